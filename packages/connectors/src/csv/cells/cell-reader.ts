import { isAscii } from "node:buffer";
import { cellText, unescapeQuotes } from "../cell-text.ts";
import { type CsvFormat, quoteByte, SPACE } from "../format.ts";
import { startOfDay, timeOfDay } from "./calendar.ts";
import { type CellParser, cellParsers } from "./cell-parser.ts";
import { assumedMark } from "./numbers.ts";
import { HIGH_MASKS, LOW_MASKS, MAX_SHORT_BYTES } from "./short-cells.ts";

const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;
const COLON = 0x3a;
const PLAIN_NUMBER = /^-?(?=.?\d)\d{0,30}([.,]?)\d{0,30}$/;
// "true" and "fals", as words.
const TRUE_WORD = 0x65757274;
const FALSE_WORD = 0x736c6166;
/** So many digits are exact in a double, and so is their quotient by a power of ten after rounding. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** Cutting cells from a long string is fast, but V8 is slow to allocate one of more than 128 KiB. */
const PAGE_BITS = 16;

// Short strings that recur are made once, which also spares every later Map lookup its hashing. The key is the
// string's bytes and its length, in two words; a newcomer takes over its slot.
const SLOT_BITS = 14;
const sharedKeys = new Int32Array(2 << SLOT_BITS);
const sharedStrings = new Array<string>(1 << SLOT_BITS).fill("");
/** A reader stops sharing once it has made so many more strings than it has found, as each that is kept costs the collector. */
const MOST_NET_MISSES = 512;

/** The value of four digits, a byte each and the first lowest. */
function fourDigits(word: number): number {
  const pairs = (Math.imul(word, 10) + (word >>> 8)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >>> 16);
}

/**
 * Reads well-formed cells from UTF-8 bytes, with one method for each type. Each takes the usual spelling straight
 * from the bytes and leaves any other to the column's parser, so the result may be a `Refusal`.
 */
export class CellReader {
  readonly #bytes: Buffer;
  readonly #view: DataView;
  readonly #format: CsvFormat;
  readonly #parsers: readonly CellParser[];
  readonly #quote: number;
  readonly #mark: number;
  readonly #lastWord: number;
  /** Stretches of the bytes as strings, a character for each. Each is made on first use. */
  readonly #pages: (string | undefined)[];
  #ascii: boolean | undefined;
  #netMisses = 0;
  /** The ten bytes of the last date as three words, and its time. Neighbouring rows are often of one day. */
  #yearWord = 0;
  #monthWord = 0;
  #dayWord = 0;
  #dayStart = Number.NaN;

  constructor(format: CsvFormat, bytes: Uint8Array) {
    this.#bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#format = format;
    this.#parsers = cellParsers(format);
    this.#quote = quoteByte(format);
    this.#mark = assumedMark(format)?.charCodeAt(0) ?? -1;
    this.#lastWord = bytes.length - 8;
    this.#pages = new Array((bytes.length >> PAGE_BITS) + 1);
  }

  string(start: number, end: number): string {
    if (start === end) return "";
    const first = this.#bytes[start];
    if (first <= SPACE || this.#bytes[end - 1] <= SPACE) return cellText(this.#bytes, start, end, this.#format);
    if (first !== this.#quote) return this.#text(start, end);
    return unescapeQuotes(this.#text(start + 1, end - 1), this.#format.quote as string);
  }

  int(start: number, end: number, column: number): unknown {
    if (start === end) return this.#parsers[column]("");
    const negative = +(this.#bytes[start] === MINUS);
    const size = this.#whole(start + negative, end);
    if (size < 0) return this.parsed(start, end, column);
    // A branch on the sign would often be mispredicted.
    return size < 2 ** 31 ? (size ^ (0 - negative)) + negative : size * (1 - 2 * negative);
  }

  number(start: number, end: number, column: number): unknown {
    const bytes = this.#bytes;
    if (start === end) return this.#parsers[column]("");
    const negative = bytes[start] === MINUS;
    const first = negative ? start + 1 : start;
    let markAt = end - 1;
    while (markAt > first && bytes[markAt] !== this.#mark) markAt--;
    const places = markAt > first ? end - markAt - 1 : 0;
    const whole = this.#whole(first, places > 0 ? markAt : end);
    const fraction = places > 0 ? this.#whole(markAt + 1, end) : 0;
    if (whole < 0 || fraction < 0 || end - first > EXACT_DIGITS + 1) return this.#longNumber(start, end, column);
    const size = places > 0 ? (whole * POWERS_OF_TEN[places] + fraction) / POWERS_OF_TEN[places] : whole;
    return negative ? -size : size;
  }

  bigint(start: number, end: number, column: number): unknown {
    const first = start + +(this.#bytes[start] === MINUS);
    const size = this.#whole(first, end);
    return size < 0 ? this.parsed(start, end, column) : BigInt(first > start ? -size : size);
  }

  boolean(start: number, end: number, column: number): unknown {
    const word = end - start >= 4 ? this.#view.getInt32(start, true) : 0;
    if (word === TRUE_WORD && end - start === 4) return true;
    if (word === FALSE_WORD && end - start === 5 && this.#bytes[end - 1] === 0x65) return false;
    return this.parsed(start, end, column);
  }

  date(start: number, end: number, column: number): unknown {
    const time = this.#usualTime(start, end);
    return Number.isNaN(time) ? this.parsed(start, end, column) : new Date(time);
  }

  /** As `date`, but a usual spelling gives the milliseconds. */
  time(start: number, end: number, column: number): unknown {
    const time = this.#usualTime(start, end);
    return Number.isNaN(time) ? this.parsed(start, end, column) : time;
  }

  /** Any cell, by its column's parser. */
  parsed(start: number, end: number, column: number): unknown {
    return this.#parsers[column](this.string(start, end));
  }

  /** Any cell, by the method for its type. */
  value(start: number, end: number, column: number): unknown {
    const { type } = this.#format.columns[column];
    return type === "string" ? this.parsed(start, end, column) : this[type](start, end, column);
  }

  /** The usual spellings are `2024-01-31`, and that with `T12:30`, `T12:30:00` or `T12:30:00.000Z`. Others give NaN. */
  #usualTime(start: number, end: number): number {
    const bytes = this.#bytes;
    const length = end - start;
    const usual = length === 10 || length === 16 || length === 19 || (length === 24 && bytes[end - 1] === 0x5a);
    if (!usual || this.#format.dateFormat !== undefined) return Number.NaN;
    let time = this.#dayAt(start);
    if (length > 10) {
      const hour = this.#pair(bytes[start + 10] === SPACE ? SPACE : 0x54, start + 10);
      time += timeOfDay(hour, this.#pair(COLON, start + 13), length > 16 ? this.#pair(COLON, start + 16) : 0);
    }
    if (length > 19) time += bytes[start + 19] === POINT ? this.#digits(start + 20, 3) : Number.NaN;
    return time;
  }

  #dayAt(start: number): number {
    const year = this.#view.getInt32(start, true);
    const month = this.#view.getInt32(start + 4, true);
    const day = this.#view.getUint16(start + 8, true);
    if (day !== this.#dayWord || month !== this.#monthWord || year !== this.#yearWord) {
      this.#yearWord = year;
      this.#monthWord = month;
      this.#dayWord = day;
      this.#dayStart = startOfDay(this.#digits(start, 4), this.#pair(MINUS, start + 4), this.#pair(MINUS, start + 7));
    }
    return this.#dayStart;
  }

  /** The value of up to 15 digits, or -1 for anything else. */
  #whole(start: number, end: number): number {
    const length = end - start;
    if (length < 1 || length > 8 || end < 8) {
      const value = length < 1 || length > EXACT_DIGITS ? Number.NaN : this.#digits(start, length);
      return Number.isNaN(value) ? -1 : value;
    }
    // Eight digits at once, a byte each, as a loop of varying length is mispredicted more often than not.
    const high = (this.#view.getInt32(end - 8, true) ^ 0x30303030) & ~LOW_MASKS[8 - length];
    const low = (this.#view.getInt32(end - 4, true) ^ 0x30303030) & ~HIGH_MASKS[8 - length];
    if (((high + 0x76767676) | high | (low + 0x76767676) | low) & 0x80808080) return -1;
    return fourDigits(high) * 10_000 + fourDigits(low);
  }

  #longNumber(start: number, end: number, column: number): unknown {
    const text = this.#slice(start, end);
    const mark = PLAIN_NUMBER.exec(text)?.[1];
    const isPlain = mark === "" || mark?.charCodeAt(0) === this.#mark;
    return isPlain ? Number(text.replace(",", ".")) : this.parsed(start, end, column);
  }

  /** The two digits after a separator, or else 100, which is no month, day, hour, minute or second. */
  #pair(separator: number, at: number): number {
    const bytes = this.#bytes;
    const tens = bytes[at + 1] - ZERO;
    const ones = bytes[at + 2] - ZERO;
    return bytes[at] === separator && tens >>> 0 <= 9 && ones >>> 0 <= 9 ? 10 * tens + ones : 100;
  }

  #digits(start: number, count: number): number {
    let value = 0;
    for (let at = start; at < start + count; at++) {
      const digit = this.#bytes[at] - ZERO;
      if (digit >>> 0 > 9) return Number.NaN;
      value = value * 10 + digit;
    }
    return value;
  }

  #text(start: number, end: number): string {
    const length = end - start;
    if (length > MAX_SHORT_BYTES || start > this.#lastWord || this.#netMisses > MOST_NET_MISSES)
      return this.#slice(start, end);
    const low = this.#view.getInt32(start, true) & LOW_MASKS[length];
    const high = (this.#view.getInt32(start + 4, true) & HIGH_MASKS[length]) | (length << 24);
    const slot = Math.imul(low ^ Math.imul(high, 0x2c1b3c6d), 0x9e3779b1) >>> (32 - SLOT_BITS);
    if (sharedKeys[2 * slot] !== low || sharedKeys[2 * slot + 1] !== high) {
      sharedKeys[2 * slot] = low;
      sharedKeys[2 * slot + 1] = high;
      sharedStrings[slot] = this.#slice(start, end);
      this.#netMisses++;
    } else {
      this.#netMisses--;
    }
    return sharedStrings[slot];
  }

  #slice(start: number, end: number): string {
    const bytes = this.#bytes;
    this.#ascii ??= isAscii(bytes);
    if (!this.#ascii)
      for (let at = start; at < end; at++) if (bytes[at] > 0x7f) return bytes.toString("utf8", start, end);
    const page = start >> PAGE_BITS;
    if (end >> PAGE_BITS !== page) return bytes.toString("latin1", start, end);
    const offset = page << PAGE_BITS;
    this.#pages[page] ??= bytes.toString("latin1", offset, offset + (1 << PAGE_BITS));
    return this.#pages[page].slice(start - offset, end - offset);
  }
}
