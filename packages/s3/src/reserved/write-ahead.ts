import { pendingObject } from "../compose.ts";
import type { Connection } from "../connection.ts";
import type { PartBuffer } from "../part-buffer.ts";
import { type PartSizes, partsOf, type SentPart, type StoredPart } from "../parts.ts";
import { type NewObject, newObject, Upload } from "../upload.ts";
import { firstNumberOf, zoneWidth } from "./part-numbers.ts";

/** What a task knows of a reserved file. */
export interface Ticket {
  readonly object: NewObject;
  readonly uploadId: string;
  readonly tasks: number;
}

/** The bytes of a staged file from `start` up to `end` are not in its object, but are these parts of the reserved one. */
export interface Receipt {
  readonly start: number;
  readonly end: number;
  readonly parts: readonly StoredPart[];
}

/**
 * Sends the middle of a file to the reserved upload, and stages its two ends at `path`. The driver can thus drop the
 * first chunk, or join it to a short neighbour, and still have a stretch at each end that is long enough to be copied.
 */
export async function writeAhead(
  connection: Connection,
  path: string,
  chunks: AsyncIterable<Uint8Array>,
  { object, uploadId, tasks, task }: Ticket & { readonly task: number },
  sizes: PartSizes,
): Promise<Receipt | undefined> {
  const spare: PartBuffer[] = [];
  const middle = new Upload(connection, object, spare, uploadId);
  let headBytes: number | undefined;
  let [start, end] = [0, 0];

  async function* measuringFirst() {
    for await (const chunk of chunks) {
      headBytes ??= chunk.length + 2 * sizes.least;
      yield chunk;
    }
  }

  async function* ends() {
    let isInTail = false;
    for await (const [part, next] of withNext(partsOf(measuringFirst(), sizes, spare) as AsyncIterable<SentPart>)) {
      const { length } = part.sends;
      isInTail ||= !next || next.isShort || middle.parts.length === zoneWidth(tasks);
      if (isInTail) {
        yield part;
      } else if (start < (headBytes as number)) {
        start += length;
        end = start;
        yield part;
      } else {
        end += length;
        await middle.add(part, firstNumberOf(task, tasks) + middle.parts.length);
      }
    }
    await middle.finishAdding();
  }

  try {
    await (await pendingObject(connection, new Upload(connection, newObject(path), spare), ends())).publish();
  } finally {
    await middle.untilQuiet();
  }
  return end > start ? { start, end, parts: middle.parts } : undefined;
}

async function* withNext<T>(items: AsyncIterable<T>): AsyncGenerator<readonly [T, T?]> {
  let held: T | undefined;
  for await (const item of items) {
    if (held) yield [held, item];
    held = item;
  }
  if (held) yield [held];
}
