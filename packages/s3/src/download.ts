import type { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { mapConcurrently } from "@millrace/sdk";
import { type Connection, SILENCE_MS } from "./connection.ts";
import { locationOf } from "./location.ts";
import { type PartBuffer, sizeOf } from "./part-buffer.ts";

const RANGES_AT_ONCE = 8;

/** Fills `bytes` with those of an object from `start` on; with a `version`, only of that one. */
export function download(
  connection: Connection,
  path: string,
  start: number,
  bytes: Uint8Array,
  version?: string,
): Promise<Uint8Array> {
  const end = start + bytes.length;
  let done = 0;
  let wanted = version;
  // An attempt goes on where the one before broke off.
  return connection.send(async ({ quick }) => {
    if (done === bytes.length) return bytes;
    const range = `${start + done}-${end - 1}`;
    const answer = await quick.getObject({ ...locationOf(path), Range: `bytes=${range}`, IfMatch: wanted });
    const body = answer.Body as Readable;
    const watchdog = setTimeout(() => body.destroy(failure("ETIMEDOUT")), SILENCE_MS);
    try {
      // Not every store heeds a condition or a range.
      if (wanted !== undefined && versionOf(answer.ETag) !== wanted) throw failure("PreconditionFailed");
      if (answer.ContentLength !== bytes.length - done) throw new Error(`the store did not send the bytes ${range}`);
      wanted = versionOf(answer.ETag);
      // Iterating would join the chunks that are waiting, which is one more copy of them.
      await finished(
        body.on("data", (chunk: Uint8Array) => {
          watchdog.refresh();
          bytes.set(chunk, done);
          done += chunk.length;
        }),
      );
      if (done < bytes.length) throw failure("ECONNRESET");
      return bytes;
    } finally {
      clearTimeout(watchdog);
      if (!body.readableEnded) body.destroy();
    }
  });
}

/** Gives a part's bytes, with the stored ones among them. */
export async function fetchRanges(connection: Connection, { bytes, ranges }: PartBuffer): Promise<Uint8Array> {
  await mapConcurrently(ranges, RANGES_AT_ONCE, (range) =>
    download(connection, range.file.path, range.start, bytes.subarray(range.offset, range.offset + sizeOf(range))),
  );
  return bytes;
}

/** Some stores quote an ETag in one answer and not in another. */
export function versionOf(etag = ""): string {
  return etag.startsWith('"') ? etag : `"${etag}"`;
}

function failure(code: string): Error {
  return Object.assign(new Error(code), { code });
}
