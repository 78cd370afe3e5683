// Spells a column of keys as words, without building a JavaScript value for each where its type allows.

import {
  bigIntegerReader,
  bufferOf,
  dataViewOf,
  millisecondsOf,
  offsetsOf,
  partsOf,
  positionsOf,
  Values,
  viewAs,
} from "@millrace/columns";
import type { BytesVector, Column, DataType, FixedVector, StructVector, Validity } from "@millrace/sdk";
import { fieldsOf } from "@millrace/sdk";
import { nullsIn } from "../rows/paths.ts";
import { fromOffsets, type KeyWords, SIGN, Tag } from "./key-words.ts";
import { isWideNumber, scaleOf, smallNumbers } from "./wide-numbers.ts";
import { WordWriter } from "./word-writer.ts";

/** One direction orders whole keys; several order the parts of a tuple. */
export function encodeKeys(keys: Column, descending: readonly boolean[] = [false]): KeyWords {
  if (descending.length === 1 || keys.length === 0) return directed(encode(keys), descending[0]);
  const parts = descending.map((isDown, at) => directed(encode(keys.field(String(at)) as Column), isDown));
  return joined(parts, keys.length);
}

/** The fields of tuples or records that are never null, in the order in which they count. */
export function partsInOrder(keys: Column): { name: string; column: Column }[] | undefined {
  const names = fieldsOf(keys.type)?.map(({ name }) => name);
  if (!names?.length || nullsIn(keys)) return undefined;
  return (keys.type.kind === "record" ? names.sort() : names).map((name) => ({
    name,
    column: keys.field(name) as Column,
  }));
}

export function directed(keys: KeyWords, descending: boolean): KeyWords {
  if (!descending) return keys;
  const words = new Int32Array(keys.words.length);
  for (let at = 0; at < words.length; at++) words[at] = ~keys.words[at];
  return { ...keys, words };
}

/** Each of the unlike parts of a column by its own type, so that a key's words never depend on its neighbours. */
export function encodeByPart(column: Column, encodePart: (part: Column) => KeyWords): KeyWords {
  const { parts, partOf } = partsOf(column);
  if (!partOf) return encodePart(column);
  const encoded = parts.map((part) => encodeByPart(part, encodePart));
  const next = new Int32Array(parts.length);
  return encodeEach(column.length, undefined, (out, index) => {
    const { words, starts, ends } = encoded[partOf[index]];
    const own = next[partOf[index]]++;
    for (let at = starts[own]; at < ends[own]; at++) out.word(words[at]);
  });
}

export const isDate = (type: DataType): boolean =>
  type.kind === "day" || (type.kind === "timestamp" && type.as === "date");

const encode = (column: Column): KeyWords => encodeByPart(column, encodeUniform);

function encodeUniform(column: Column): KeyWords {
  const vector = column.decoded();
  const { type } = vector;
  if (vector.layout === "bytes" && type.kind === "string")
    return spelt(vector.length, (out, ends) => spellStrings(vector, out, ends));
  if (vector.layout === "struct" && type.kind !== "extension") return encodeStruct(vector);
  if (vector.layout === "fixed" && isWideNumber(type)) return encodeWideNumbers(vector);
  if (vector.layout === "fixed" && isDate(type))
    return encodeNumbers(millisecondsOf(vector), vector.validity, Tag.Date);
  const values = vector.values();
  if (values instanceof Float64Array) return encodeNumbers(values, undefined);
  return spelt(vector.length, (out, ends) => spellValues(values, out, ends));
}

/** Runs a loop that spells `length` keys, and notes in `ends` where each ends. */
function spelt(length: number, spell: (out: WordWriter, ends: Int32Array) => void): KeyWords {
  const out = new WordWriter(2 * length + 2);
  const offsets = new Int32Array(length + 1);
  spell(out, offsets.subarray(1));
  return fromOffsets(out.words.subarray(0, out.length), offsets);
}

function encodeEach(length: number, validity: Validity, write: (out: WordWriter, index: number) => void): KeyWords {
  return spelt(length, (out, ends) => {
    for (let index = 0; index < length; index++) {
      if (validity?.[index] === 0) out.word(Tag.Null);
      else write(out, index);
      ends[index] = out.length;
    }
  });
}

function spellValues(values: ArrayLike<unknown>, out: WordWriter, ends: Int32Array): void {
  for (let index = 0; index < ends.length; index++) {
    out.value(values[index]);
    ends[index] = out.length;
  }
}

function encodeNumbers(numbers: Float64Array, validity: Validity, tag?: number): KeyWords {
  if (validity || tag !== undefined) {
    return encodeEach(numbers.length, validity, (out, index) => {
      if (tag !== undefined) out.word(tag);
      out.number(numbers[index]);
    });
  }
  const [words, offsets] = [new Int32Array(2 * numbers.length), new Int32Array(numbers.length + 1)];
  spellNumbers(numbers, viewAs(Int32Array, numbers), words, offsets);
  return fromOffsets(words, offsets);
}

/** `WordWriter.number` for many. `halves` are the bits of `numbers`. */
function spellNumbers(numbers: Float64Array, halves: Int32Array, words: Int32Array, offsets: Int32Array): void {
  for (let index = 0, at = 0; index < numbers.length; index++, at += 2) {
    const value = numbers[index];
    const flip = halves[at + 1] >> 31;
    const isUsual = value > 0 || value < 0;
    words[at] = isUsual ? halves[at + 1] ^ (flip | SIGN) : value === 0 ? SIGN : Tag.NotANumber;
    words[at + 1] = isUsual ? halves[at] ^ flip : 0;
    offsets[index + 1] = at + 2;
  }
}

function encodeWideNumbers(vector: FixedVector): KeyWords {
  const scale = scaleOf(vector.type);
  const numbers = smallNumbers(vector);
  if (!numbers.includes(Number.NaN)) return encodeNumbers(numbers, vector.validity);
  const read = bigIntegerReader(vector);
  return encodeEach(vector.length, vector.validity, (out, index) =>
    Number.isNaN(numbers[index]) ? out.exactNumber(read(index), scale) : out.number(numbers[index]),
  );
}

/**
 * Takes four bytes at a time. UTF-8 is what `WordWriter.string` spells, except for characters of four bytes, and adding
 * one to a byte below those carries into no other.
 */
function spellStrings(
  { bytes, starts, ends, validity, length }: BytesVector,
  out: WordWriter,
  keyEnds: Int32Array,
): void {
  const view = dataViewOf(bytes);
  const lastWord = bytes.length - 4;
  for (let index = 0; index < length; index++) {
    const start = starts[index];
    const end = ends[index];
    const first = out.length;
    if (validity !== undefined && validity[index] === 0) {
      out.word(Tag.Null);
    } else {
      const words = out.reserve(((end - start) >> 2) + 2);
      const mask = LEADING_BYTES[Math.min(end - start, 2)];
      let word = (start <= lastWord ? view.getInt32(start) : lastBytes(bytes, start)) & mask;
      let longLeads = word & (word << 1) & (word << 2) & (word << 3);
      let at = first;
      words[at++] = Tag.String | ((word + (0x01010101 & mask)) >>> 16);
      for (let from = start + 2; from <= end; from += 4) {
        const kept = LEADING_BYTES[Math.min(end - from, 4)];
        word = (from <= lastWord ? view.getInt32(from) : lastBytes(bytes, from)) & kept;
        longLeads |= word & (word << 1) & (word << 2) & (word << 3);
        words[at++] = word + (0x01010101 & kept);
      }
      if ((longLeads & 0x80808080) === 0) out.length = at;
      else out.string(bufferOf(bytes).toString("utf8", start, end));
    }
    keyEnds[index] = out.length;
  }
}

/** A big-endian word of the fewer than four bytes that are left. */
function lastBytes(bytes: Uint8Array, from: number): number {
  let word = 0;
  for (let at = from, shift = 24; at < bytes.length; at++, shift -= 8) word |= bytes[at] << shift;
  return word;
}

/** Masks for the first 0 to 4 bytes of a big-endian word. */
const LEADING_BYTES = Int32Array.of(0, 0xff000000, 0xffff0000, 0xffffff00, 0xffffffff);

function encodeStruct(vector: StructVector): KeyWords {
  const isTuple = vector.type.kind === "tuple";
  const pieces: (KeyWords | Int32Array)[] = [Int32Array.of(isTuple ? Tag.Array : Tag.Record)];
  for (const name of isTuple ? vector.names : vector.names.toSorted()) {
    if (!isTuple) pieces.push(encode(new Values([name])).words);
    pieces.push(encode(vector.field(name) as Column));
  }
  const keys = joined([...pieces, Int32Array.of(Tag.End)], vector.length);
  for (const index of vector.validity ? positionsOf(vector.validity, 0) : []) {
    keys.words[keys.starts[index]] = Tag.Null;
    keys.ends[index] = keys.starts[index] + 1;
  }
  return keys;
}

/** Each key is its own words of every piece in turn. A bare array is the same for all keys. */
export function joined(pieces: readonly (KeyWords | Int32Array)[], length: number): KeyWords {
  const constant = pieces.reduce((total, piece) => total + (piece instanceof Int32Array ? piece.length : 0), 0);
  const sizes = new Int32Array(length).fill(constant);
  for (const piece of pieces) if (!(piece instanceof Int32Array)) addSizes(sizes, piece);
  const offsets = offsetsOf(sizes);
  const starts = offsets.subarray(0, length);
  const keys = { words: new Int32Array(offsets[length]), starts, ends: sizes };
  sizes.set(starts);
  for (const piece of pieces) {
    if (piece instanceof Int32Array) appendToAll(keys, piece);
    else appendToEach(keys, piece);
  }
  return keys;
}

function addSizes(sizes: Int32Array, { starts, ends }: KeyWords): void {
  for (let index = 0; index < sizes.length; index++) sizes[index] += ends[index] - starts[index];
}

function appendToAll({ words, ends }: KeyWords, constant: Int32Array): void {
  for (let from = 0; from < constant.length; from++) {
    const word = constant[from];
    for (let index = 0; index < ends.length; index++) words[ends[index]++] = word;
  }
}

function appendToEach({ words, ends }: KeyWords, piece: KeyWords): void {
  const { words: source, starts: sourceStarts, ends: sourceEnds } = piece;
  for (let index = 0; index < ends.length; index++) {
    let at = ends[index];
    for (let from = sourceStarts[index], end = sourceEnds[index]; from < end; from++) words[at++] = source[from];
    ends[index] = at;
  }
}
