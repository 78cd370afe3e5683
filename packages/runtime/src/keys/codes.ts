// A value of a key as 64 bits, in two words: the low one first. Equal values have equal codes, in no useful order.
//
// A number is its double. The doubles whose top byte is below 16 are too tiny to matter, so that byte is free to tell
// other kinds. `codeWords` is the definition; the loops before it are shortcuts that list in `rest` what they leave to it.

import { dataViewOf, MOST_COLUMN_ROWS } from "@millrace/columns";
import type { BytesVector } from "@millrace/sdk";
import { type KeyWords, SIGN, Tag } from "./key-words.ts";

// Every loop writes to these. V8 checks an array that is an argument at each turn of a loop, which takes longer than
// the work does, but builds a constant one into the code.
export const MOST_CODES = MOST_COLUMN_ROWS;
export const codes = new Int32Array(2 * MOST_CODES);
export const rest = new Int32Array(MOST_CODES);
const doubles = new Float64Array(codes.buffer);

const LONGEST_STRING = 7;
/** Plus the string's length, shifted likewise. Its bytes fill the code from the low end. */
const STRING = 1 << 24;
const DATE = 9 << 24;
/** The low word is the tag of null, false or true. */
export const CONSTANT = 10 << 24;
/** The low word is the value's number in a table. */
export const LISTED = 11 << 24;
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

/** Reads eight bytes at a time, so leaves the strings at the very end. Key words spell a character of four bytes in six. */
export function codeStrings({ bytes, starts, ends }: BytesVector): number {
  bounds.set(starts);
  bounds.set(ends, MOST_CODES);
  return codeRanges(dataViewOf(bytes), bytes.length - 8, starts.length);
}

function codeRanges(view: DataView, lastStart: number, strings: number): number {
  let count = 0;
  for (let index = 0; index < strings; index++) {
    const start = bounds[index];
    const length = bounds[MOST_CODES + index] - start;
    rest[count++] = index;
    if (length > LONGEST_STRING || start > lastStart) continue;
    const low = view.getInt32(start, true) & LOW_MASKS[length];
    codes[2 * index] = low;
    codes[2 * index + 1] = (view.getInt32(start + 4, true) & HIGH_MASKS[length]) | (STRING + (length << 24));
    if ((low & (low << 1) & (low << 2) & (low << 3) & 0x80808080) === 0) count--;
  }
  return count;
}

/** Takes numbers and ASCII strings. */
export function codeValues(values: ArrayLike<unknown>): number {
  let count = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value === "string" && value.length <= LONGEST_STRING) {
      let low = 0;
      let high = 0;
      let units = 0;
      for (let at = value.length - 1; at >= 0; at--) {
        const unit = value.charCodeAt(at);
        high = (high << 8) | (low >>> 24);
        low = (low << 8) | unit;
        units |= unit;
      }
      codes[2 * index] = low;
      codes[2 * index + 1] = high | (STRING + (value.length << 24));
      if (units < 0x80) continue;
    } else if (typeof value === "number") {
      doubles[index] = value;
      if (isOwnCode(codes[2 * index], codes[2 * index + 1])) continue;
    }
    rest[count++] = index;
  }
  return count;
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
    if (end - start <= 3 && codeShortKey(words, start, end - start, 2 * rest[index])) continue;
    bounds[count] = start;
    bounds[MOST_CODES + count] = end;
    rest[count++] = rest[index];
  }
  return count;
}

function codeShortKey(words: Int32Array, start: number, length: number, at: number): boolean {
  const first = words[start];
  if ((first & 0xffff0000) === Tag.String) return codeString(words, start, length, at);
  if (first === Tag.Date) {
    readDouble(words, start + 1, at);
    return codeDate(doubles[at >> 1], at);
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

/** Undoes `WordWriter.string`. */
function codeString(words: Int32Array, start: number, length: number, at: number): boolean {
  // Three words hold ten bytes, of which the last three must be left over.
  if (length === 3 && (words[start + 2] & 0xffffff) !== 0) return false;
  let low = 0;
  let high = 0;
  let size = 0;
  for (let place = 4 * length - 1; place >= 2; place--) {
    const raised = (words[start + (place >> 2)] >>> (24 - 8 * (place & 3))) & 0xff;
    if (raised === 0) continue;
    high = (high << 8) | (low >>> 24);
    low = (low << 8) | (raised - 1);
    size++;
  }
  codes[at] = low;
  codes[at + 1] = high | (STRING + (size << 24));
  return true;
}
