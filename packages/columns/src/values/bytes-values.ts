import { isAscii } from "node:buffer";
import type { BytesVector } from "@millrace/sdk";
import { bufferOf, joinRanges } from "../buffers.ts";
import { storageOf } from "../widths.ts";
import { extensionValues } from "./extensions.ts";
import { withNulls } from "./with-nulls.ts";

/** What functions get for strings and bytes. */
export function bytesValues(vector: BytesVector): ArrayLike<unknown> {
  const { type, bytes, starts, ends, validity } = vector;
  const stored =
    storageOf(type).kind === "string"
      ? stringsOf(vector)
      : Array.from(starts, (start, index) => Buffer.from(bytes.subarray(start, ends[index])));
  const values = withNulls(stored, validity);
  return type.kind === "extension" ? extensionValues(type, values) : values;
}

/** V8 gives a longer string pages of its own, which are slow to come by. */
const STRETCH_BYTES = 1 << 16;

/** Decoding a stretch of text at once and cutting it is several times as fast as decoding each string. */
function stringsOf({ bytes, starts, ends, length }: BytesVector): string[] {
  const joined = bufferOf(joinRanges(bytes, starts, ends));
  const isAllAscii = isAscii(joined);
  const strings = new Array<string>(length);
  let [text, textStart, textEnd] = ["", 0, 0];
  for (let index = 0, start = 0; index < length; index++) {
    const end = start + ends[index] - starts[index];
    if (end > textEnd) {
      textStart = start;
      textEnd = Math.max(end, start + STRETCH_BYTES);
      text = joined.toString("latin1", textStart, textEnd);
    }
    let at = isAllAscii ? end : start;
    while (at < end && joined[at] < 0x80) at++;
    strings[index] = at === end ? text.slice(start - textStart, end - textStart) : joined.toString("utf8", start, end);
    start = end;
  }
  return strings;
}
