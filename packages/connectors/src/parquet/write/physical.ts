// Gives values, none of which is null, the form in which Parquet stores them.

import { Bytes, dataViewOf, Fixed, joinRanges, sizeOfRanges, viewAs } from "@millrace/columns";
import { BYTES } from "@millrace/sdk";
import type { ByteWriter } from "../format/byte-writer.ts";
import type { SchemaElement } from "../format/structs.ts";
import { physicalWidth } from "../schema/leaf-types.ts";

export function toPhysical(vector: Fixed | Bytes, element: SchemaElement): Fixed | Bytes {
  if (vector.layout === "bytes" || vector.length === 0) return vector;
  const width = physicalWidth(element);
  if (width === undefined) return withoutSignBytes(toBigEndian(vector, vector.width), vector.width);
  const fixed = (data: ArrayBufferView): Fixed => new Fixed({ kind: "bytes", width }, data);
  if (vector.type.kind === "decimal" && element.physical === "FIXED_LEN_BYTE_ARRAY")
    return fixed(toBigEndian(vector, width));
  if (width === vector.width) return vector;
  if (vector.width < 4) return fixed(new Int32Array(vector.values() as ArrayLike<number>));
  return fixed(lowWords(viewAs(Int32Array, vector.bytes), vector.width / 4, width / 4));
}

/** Keeps `to` of every `from` words. A decimal's precision says that the others are only its sign. */
function lowWords(words: Int32Array, from: number, to: number): Int32Array {
  const kept = new Int32Array((words.length / from) * to);
  for (let at = 0, out = 0; at < words.length; at += from) {
    for (let word = 0; word < to; word++) kept[out++] = words[at + word];
  }
  return kept;
}

function toBigEndian({ bytes, width: from, length }: Fixed, width: number): Uint8Array {
  const integers = new Uint8Array(length * width);
  for (let at = 0, out = 0; at < bytes.length; at += from) {
    const sign = bytes[at + from - 1] >= 0x80 ? 0xff : 0;
    for (let byte = width - 1; byte >= 0; byte--) integers[out++] = byte < from ? bytes[at + byte] : sign;
  }
  return integers;
}

/** Big-endian integers, each in as few bytes as it needs. */
function withoutSignBytes(integers: Uint8Array, width: number): Bytes {
  const [starts, ends] = [0, 1].map(() => new Int32Array(integers.length / width));
  for (let index = 0; index < starts.length; index++) {
    let start = index * width;
    ends[index] = start + width;
    while (start + 1 < ends[index] && integers[start] === (integers[start + 1] >= 0x80 ? 0xff : 0)) start++;
    starts[index] = start;
  }
  return new Bytes(BYTES, integers, starts, ends);
}

export function plainSize(vector: Fixed | Bytes): number {
  if (vector.layout === "fixed") return vector.bytes.length;
  return 4 * vector.length + sizeOfRanges(vector.starts, vector.ends);
}

/** Appends physical values, of which there is one at least. */
export function writePlain(vector: Fixed | Bytes, { physical }: SchemaElement, output: ByteWriter): void {
  if (vector.layout === "fixed") {
    output.append(physical === "BOOLEAN" ? packBits(vector.bytes) : vector.bytes);
    return;
  }
  // The gap after each value takes the length of the next.
  const { starts, ends } = vector;
  const first = output.length;
  output.uint32(0);
  const joined = joinRanges(vector.bytes, starts, ends, 4, (size) => output.room(size));
  if (joined.buffer === output.bytes.buffer) output.length += joined.length - 4;
  else output.append(joined.subarray(0, -4));
  writeLengths(starts, ends, dataViewOf(output.bytes), first);
}

function writeLengths(starts: Int32Array, ends: Int32Array, view: DataView, first: number): void {
  for (let index = 0, at = first; index < starts.length; index++) {
    const size = ends[index] - starts[index];
    view.setInt32(at, size, true);
    at += 4 + size;
  }
}

function packBits(flags: Uint8Array): Uint8Array {
  const bits = new Uint8Array(Math.ceil(flags.length / 8));
  for (let index = 0; index < flags.length; index++) bits[index >> 3] |= flags[index] << (index & 7);
  return bits;
}
