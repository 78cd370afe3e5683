// A value of a key as 64 bits, in two words: the low one first. Equal values have equal codes, in no useful order.
//
// A number is its double. The doubles whose top byte is below 16 are too tiny to matter, so that byte is free to tell
// other kinds. `codeWords` is the definition; the loops before it are shortcuts that list in `rest` what they leave to it.

import { dataViewOf } from "@millrace/columns";
import type { BytesVector } from "@millrace/sdk";
import { type KeyWords, SIGN, Tag } from "./key-words.ts";

// Every loop writes to these. V8 checks an array that is an argument at each turn of a loop, which takes longer than
// the work does, but builds a constant one into the code.
export const MOST_CODES = 8192;
export const codes = new Int32Array(2 * MOST_CODES);
export const rest = new Int32Array(MOST_CODES);
const doubles = new Float64Array(codes.buffer);

/** Strings of 8 to 15 bytes take two codes: their first eight bytes, and in `codes` that of the others. */
export const pairs = { count: 0 };
export const pairPositions = new Int32Array(MOST_CODES);
export const heads = new Int32Array(2 * MOST_CODES);

const LONGEST_STRING = 15;
/** What the longest string takes as key words. */
const MOST_WORDS = 5;
/** Plus the string's length, shifted likewise. Its bytes fill the code from the low end. */
const STRING = 1 << 24;
const DATE = 9 << 24;
/** The low word is the tag of null, false or true. */
export const CONSTANT = 10 << 24;
/** The low word is the value's number in a table of key words, or of pairs of codes. */
export const LISTED = 11 << 24;
export const PAIRED = 12 << 24;
const LEAST_DOUBLE = 16 << 24;
const INFINITY = 0x7ff00000;

/** Minus zero is not, as it equals zero, nor is NaN, which has many forms. */
function isOwnCode(low: number, high: number): boolean {
  return ((high & ~SIGN) >= LEAST_DOUBLE && (high & ~SIGN) < INFINITY) || (high | low) === 0;
}

/** Like the other shortcuts, it gives how many positions it has put in `rest`. */
export function codeDoubles(numbers: Float64Array): number {
  const { length } = numbers;
  doubles.set(numbers);
  let count = 0;
  for (let index = 0; index < length; index++)
    if (!isOwnCode(codes[2 * index], codes[2 * index + 1])) rest[count++] = index;
  return count;
}

export function codeDates(milliseconds: Float64Array): number {
  let count = 0;
  for (let index = 0; index < milliseconds.length; index++)
    if (!codeDate(milliseconds[index], 2 * index)) rest[count++] = index;
  return count;
}

function codeDate(milliseconds: number, at: number): boolean {
  codes[at] = milliseconds;
  codes[at + 1] = DATE | (Math.floor(milliseconds / 2 ** 32) & 0xffffff);
  return Math.floor(milliseconds) === milliseconds && Math.abs(milliseconds) < 2 ** 55;
}

/** Where strings start, and then where they end. */
const bounds = new Int32Array(2 * MOST_CODES);
// By a string's length, the bits that are its own in the word at its start and in the next.
const LOW_MASKS = Int32Array.of(0, 0xff, 0xffff, 0xffffff, -1, -1, -1, -1);
const HIGH_MASKS = Int32Array.of(0, 0, 0, 0, 0, 0xff, 0xffff, 0xffffff);

/** Reads whole words, so leaves the strings at the very end. */
export function codeStrings({ bytes, starts, ends }: BytesVector): number {
  bounds.set(starts);
  bounds.set(ends, MOST_CODES);
  return codeRanges(dataViewOf(bytes), bytes.length - LONGEST_STRING - 1, starts.length);
}

function codeRanges(view: DataView, lastStart: number, strings: number): number {
  let count = 0;
  for (let index = 0; index < strings; index++) {
    const start = bounds[index];
    const length = bounds[MOST_CODES + index] - start;
    if (length > LONGEST_STRING || start > lastStart || !codeBytes(view, start, length, index)) rest[count++] = index;
  }
  return count;
}

/** Declines a character of four bytes, as key words spell it in six. */
function codeBytes(view: DataView, start: number, length: number, index: number): boolean {
  const tail = start + (length & 8);
  const low = view.getInt32(tail, true) & LOW_MASKS[length & 7];
  const high = view.getInt32(tail + 4, true) & HIGH_MASKS[length & 7];
  codes[2 * index] = low;
  codes[2 * index + 1] = high | (STRING + ((length & 7) << 24));
  if (hasLongLead(low)) return false;
  if (length < 8) return true;
  const first = view.getInt32(start, true);
  const second = view.getInt32(start + 4, true);
  return !hasLongLead(first) && !hasLongLead(second) && addPair(index, first, second);
}

const hasLongLead = (word: number): boolean => (word & (word << 1) & (word << 2) & (word << 3) & 0x80808080) !== 0;

function addPair(index: number, first: number, second: number): true {
  const at = pairs.count++;
  pairPositions[at] = index;
  heads[2 * at] = first;
  heads[2 * at + 1] = second;
  return true;
}

/** Takes numbers and ASCII strings. */
export function codeValues(values: ArrayLike<unknown>): number {
  let count = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value === "string") {
      if (value.length <= LONGEST_STRING && codeText(value, index)) continue;
    } else if (typeof value === "number") {
      doubles[index] = value;
      if (isOwnCode(codes[2 * index], codes[2 * index + 1])) continue;
    }
    rest[count++] = index;
  }
  return count;
}

function codeText(text: string, index: number): boolean {
  const { length } = text;
  let low = 0;
  let high = 0;
  let units = 0;
  for (let at = length - 1; at >= (length & 8); at--) {
    const unit = text.charCodeAt(at);
    high = (high << 8) | (low >>> 24);
    low = (low << 8) | unit;
    units |= unit;
  }
  codes[2 * index] = low;
  codes[2 * index + 1] = high | (STRING + ((length & 7) << 24));
  if (length < 8) return units < 0x80;
  for (let at = 7; at >= 0; at--) {
    const unit = text.charCodeAt(at);
    high = (high << 8) | (low >>> 24);
    low = (low << 8) | unit;
    units |= unit;
  }
  return units < 0x80 && addPair(index, low, high);
}

/** Codes key `i` at position `rest[i]`. Gives those that do not fit in a code, and leaves their positions in `rest`. */
export function codeWords({ words, starts, ends }: KeyWords): KeyWords {
  bounds.set(starts);
  bounds.set(ends, MOST_CODES);
  const count = codeShortKeys(words, starts.length);
  return { words, starts: bounds.subarray(0, count), ends: bounds.subarray(MOST_CODES, MOST_CODES + count) };
}

function codeShortKeys(words: Int32Array, keys: number): number {
  let count = 0;
  for (let index = 0; index < keys; index++) {
    const start = bounds[index];
    const end = bounds[MOST_CODES + index];
    if (end - start <= MOST_WORDS && codeShortKey(words, start, end - start, rest[index])) continue;
    bounds[count] = start;
    bounds[MOST_CODES + count] = end;
    rest[count++] = rest[index];
  }
  return count;
}

function codeShortKey(words: Int32Array, start: number, length: number, index: number): boolean {
  const first = words[start];
  const at = 2 * index;
  if ((first & 0xffff0000) === Tag.String) return codeString(words, start, length, index);
  if (first === Tag.Date) {
    readDouble(words, start + 1, at);
    return codeDate(doubles[index], at);
  }
  if (length === 1) {
    codes[at] = first;
    codes[at + 1] = CONSTANT;
    return true;
  }
  // The tags of the other kinds read as NaN.
  readDouble(words, start, at);
  return length === 2 && isOwnCode(codes[at], codes[at + 1]);
}

/** Undoes `WordWriter.number`. */
function readDouble(words: Int32Array, start: number, at: number): void {
  const flip = ~words[start] >> 31;
  codes[at] = words[start + 1] ^ flip;
  codes[at + 1] = words[start] ^ (flip | SIGN);
}

const spelling = new DataView(new ArrayBuffer(4 * MOST_WORDS));

/** Undoes `WordWriter.string`, whose first two bytes are a tag and whose last word ends with zeros. */
function codeString(words: Int32Array, start: number, length: number, index: number): boolean {
  const last = words[start + length - 1];
  const zeros = last === 0 ? 4 : (31 - Math.clz32(last & -last)) >> 3;
  const size = 4 * length - 2 - zeros;
  if (size > LONGEST_STRING) return false;
  for (let at = 0; at < length - 1; at++) spelling.setInt32(4 * at, words[start + at] - 0x01010101);
  spelling.setInt32(4 * (length - 1), zeros === 4 ? 0 : last - (0x01010101 << (8 * zeros)));
  return codeBytes(spelling, 2, size, index);
}
