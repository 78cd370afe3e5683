import { LF } from "../../text/place.ts";
import { fillGaps, joinWithGaps, type Ranges } from "../../text/ranges.ts";
import { FIRST_FREE, kernelsUpTo, MOST_BYTES, SLACK } from "./kernels.ts";

/** Where each line holds the value of a top-level field. A start is negative if the value was not found. */
export type Fields = ReadonlyMap<string, Ranges>;

interface Scanned {
  readonly lines: Ranges;
  readonly fields: Fields;
}

/** The start of a field in a record that is certain to lack it. */
export const ABSENT = -1;

const TEXT = FIRST_FREE;

/**
 * Finds the value on each line of valid UTF-8 that is not blank, and these fields of it. Gives nothing unless all are
 * certain to be JSON.
 */
export function scanLines(bytes: Uint8Array, names: readonly string[]): Scanned | undefined {
  return scan(bytes, names);
}

/** As `scanLines`, for lines that lie anywhere. */
export function findFields(lines: Ranges, names: readonly string[]): Fields | undefined {
  return scan(joinWithGaps(lines), names, (copy) => fillGaps(lines, copy, LF))?.fields;
}

function scan(bytes: Uint8Array, names: readonly string[], endLines?: (copy: Buffer) => void): Scanned | undefined {
  if (bytes.length > MOST_BYTES) return undefined;
  const keys = names.map((name) => JSON.stringify(name));
  const columns = 2 + 2 * keys.length;
  const capacity = Math.min((bytes.length >> 1) + 1, Math.floor(MOST_BYTES / 4 / columns));
  const textEnd = TEXT + bytes.length;
  const table = (textEnd + SLACK) & -4;
  const keysAt = table + 4 * columns * capacity;
  let keysEnd = keysAt + 4 * (keys.length + 1);
  const kernels = kernelsUpTo(keysEnd + Buffer.byteLength(keys.join("")) + SLACK);
  if (!kernels) return undefined;
  const { bytes: memory, words } = kernels;

  memory.set(bytes, TEXT);
  endLines?.(memory.subarray(TEXT));
  memory[textEnd] = LF;
  words[keysAt >> 2] = keysEnd;
  for (const [at, key] of keys.entries()) {
    keysEnd += memory.write(key, keysEnd);
    words[(keysAt >> 2) + at + 1] = keysEnd;
  }
  const count = kernels.exports.scan(TEXT, textEnd, keysAt, keys.length, table, capacity);
  if (count < 0) return undefined;

  const copies = new Int32Array(columns * count);
  function column(at: number): Int32Array {
    const start = (table >> 2) + at * capacity;
    copies.set(words.subarray(start, start + count), at * count);
    return copies.subarray(at * count, (at + 1) * count);
  }
  const pair = (at: number): Ranges => ({ bytes, starts: column(2 * at), ends: column(2 * at + 1) });
  return { lines: pair(0), fields: new Map(names.map((name, at) => [name, pair(at + 1)])) };
}
