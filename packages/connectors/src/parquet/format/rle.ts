// Parquet's hybrid of repeated and bit-packed runs, for levels and dictionary indices.

import { dataViewOf } from "@millrace/columns";
import { ByteReader, cutShort } from "./byte-reader.ts";
import type { ByteWriter } from "./byte-writer.ts";
import { unpackRuns } from "./kernels/runs.ts";

/** A shorter run is not worth interrupting bit-packed values for. */
const SHORTEST_RUN = 16;

/** The bits that it takes to spell the numbers up to `most`. */
export const bitsFor = (most: number): number => 32 - Math.clz32(most);

/** Reads `count` numbers of `width` bits each, and checks that none exceeds `most`. */
export function decodeRuns(bytes: Uint8Array, width: number, count: number, most: number): Int32Array {
  return unpackRuns(bytes, width, count, most) ?? decodeRunsPlainly(bytes, width, count, most);
}

/** The kernel's twin, which also says what is wrong. */
export function decodeRunsPlainly(bytes: Uint8Array, width: number, count: number, most: number): Int32Array {
  if (width > 32) throw new Error(`numbers claim to have ${width} bits`);
  const input = new ByteReader(bytes);
  const view = paddedView(bytes);
  const values = new Int32Array(count);
  for (let done = 0; done < count; ) {
    const header = input.varint();
    const isPacked = header % 2 === 1;
    const length = Math.min(count - done, isPacked ? (header - 1) * 4 : header / 2);
    let largest = 0;
    if (isPacked) {
      // Some writers leave off the padding of the last group.
      if (length * width > input.left * 8) throw cutShort();
      largest = unpack(view, input.at, width, values, done, done + length);
      input.at += Math.ceil((length * width) / 8);
    } else {
      for (let bit = 0; bit < width; bit += 8) largest += input.byte() * 2 ** bit;
      values.fill(largest, done, done + length);
    }
    if (largest > most) throw new Error("a level or a dictionary index is out of range");
    done += length;
  }
  return values;
}

/** The level that all `count` entries have, if one run says so. Most pages have no null, or nothing else. */
export function soleLevel(bytes: Uint8Array, count: number): number | undefined {
  const input = new ByteReader(bytes);
  const header = input.varint();
  return header % 2 === 0 && header / 2 >= count ? input.byte() : undefined;
}

/** A view that can be read eight bytes past the end of `bytes`. */
export function paddedView(bytes: Uint8Array): DataView {
  const hasRoom = bytes.byteOffset + bytes.length + 8 <= bytes.buffer.byteLength;
  if (hasRoom) return new DataView(bytes.buffer, bytes.byteOffset, bytes.length + 8);
  return dataViewOf(Buffer.concat([bytes], bytes.length + 8));
}

/** The `width` bits, 32 at most, that begin `bit` bits after the byte `start`. */
export function bitsAt(view: DataView, start: number, bit: number, width: number): number {
  const at = start + (bit >>> 3);
  const shift = bit & 7;
  const word = (view.getInt32(at, true) >>> shift) | (shift === 0 ? 0 : view.getUint8(at + 4) << (32 - shift));
  return width === 32 ? word : word & ~(-1 << width);
}

/** Gives the largest. Up to 25 bits, one load covers a number wherever in a byte it begins. */
function unpack(view: DataView, start: number, width: number, values: Int32Array, from: number, to: number): number {
  const mask = ~(-1 << width);
  let largest = 0;
  for (let index = from, bit = 0; index < to; index++, bit += width) {
    const value =
      width <= 25
        ? (view.getInt32(start + (bit >>> 3), true) >>> (bit & 7)) & mask
        : bitsAt(view, start, bit, width) >>> 0;
    values[index] = value;
    if (value > largest) largest = value;
  }
  return largest;
}

/** Appends numbers of `width` bits each, 24 at most. */
export function encodeRuns(values: Int32Array, width: number, output: ByteWriter): void {
  let packedFrom = 0;
  for (let at = 0; at < values.length; ) {
    const value = values[at];
    let end = at + 1;
    while (end < values.length && values[end] === value) end++;
    if (end - at < SHORTEST_RUN) {
      at += 8;
      continue;
    }
    pack(values, packedFrom, at, width, output);
    encodeRun(value, end - at, width, output);
    packedFrom = at = end;
  }
  pack(values, packedFrom, values.length, width, output);
}

export function encodeRun(value: number, count: number, width: number, output: ByteWriter): void {
  output.varint(2 * count);
  for (let bit = 0; bit < width; bit += 8) output.byte(value >>> bit);
}

/** Packs whole groups of eight; only the last of a page may need the padding. */
function pack(values: Int32Array, from: number, to: number, width: number, output: ByteWriter): void {
  const groups = Math.ceil((to - from) / 8);
  if (groups === 0) return;
  output.varint(2 * groups + 1);
  output.reserve(groups * width);
  const { bytes } = output;
  let out = output.length;
  for (let index = from, held = 0, bits = 0; index < from + 8 * groups; index++) {
    if (index < to) held |= values[index] << bits;
    for (bits += width; bits >= 8; bits -= 8, held >>>= 8) bytes[out++] = held;
  }
  output.length = out;
}

export function countOf(levels: Int32Array, wanted: number): number {
  let count = 0;
  for (let index = 0; index < levels.length; index++) if (levels[index] === wanted) count++;
  return count;
}
