// Most joins are on ids: integers from a narrow range. A bit for each integer of the range finds them without hashing,
// in little memory, and in order if they come in order. Its plain twin is a scan of the sorted keys with `compareKeys`.

import { safeIntegers, viewAs } from "@millrace/columns";
import type { Column, Validity } from "@millrace/sdk";
import { encodeKeys } from "../keys/encode-keys.ts";
import { type KeyWords, SIGN } from "../keys/key-words.ts";

// The range may be this wide for any keys, and wider for many. It takes a byte for every four integers.
const WIDTH_FOR_ANY = 2 ** 23;
const WIDTH_PER_KEY = 64;
const GREATEST_WIDTH = 2 ** 30;

/** Numbers distinct integers from 0, in rising order. */
export class IntegerIndex {
  readonly size: number;
  /** The keys came in the order of their numbers. */
  readonly numbersInTurn: boolean;
  readonly #least: number;
  readonly #width: number;
  /** For every 32 integers two words: which of them are keys, and how many keys are below them. */
  readonly #blocks: Int32Array;

  private constructor(numbers: Float64Array, least: number, width: number) {
    this.#least = least;
    this.#width = width;
    this.#blocks = new Int32Array(2 * Math.ceil(width / 32));
    setBits(numbers, least, this.#blocks);
    this.size = countBits(this.#blocks);
    this.numbersInTurn = neverFall(numbers);
  }

  /** Nothing unless all the keys are safe integers, and close enough. */
  static of(keys: Column): IntegerIndex | undefined {
    if (keys.length === 0 || !Number.isInteger(exactNumbers(keys.slice(0, 1))[0])) return undefined;
    const numbers = exactNumbers(keys);
    const ends = Float64Array.of(numbers[0], numbers[0]);
    if (!widenToAll(numbers, ends)) return undefined;
    const width = ends[1] - ends[0] + 1;
    const most = Math.min(GREATEST_WIDTH, Math.max(WIDTH_FOR_ANY, WIDTH_PER_KEY * keys.length));
    return width <= most ? new IntegerIndex(numbers, ends[0], width) : undefined;
  }

  /** Each key's number, or -1. The keys may be of any kind. */
  find(keys: Column): Int32Array {
    const [least, width, blocks] = [this.#least, this.#width, this.#blocks];
    const { type } = keys;
    const isNarrow = least >= -(2 ** 30) && least + width <= 2 ** 30;
    const vector = isNarrow && type.kind === "int" && type.bits === 64 && type.signed ? keys.decoded() : undefined;
    return vector?.layout === "fixed" && !hasNulls(vector.validity)
      ? ranksOfLongs(viewAs(Int32Array, vector.bytes), least | 0, width | 0, blocks)
      : ranksOf(exactNumbers(keys), least, width, blocks);
  }
}

/** False if one is not a safe integer. */
function widenToAll(numbers: Float64Array, ends: Float64Array): boolean {
  for (let index = 0; index < numbers.length; index++) {
    const number = numbers[index];
    if (!Number.isSafeInteger(number)) return false;
    if (number < ends[0]) ends[0] = number;
    if (number > ends[1]) ends[1] = number;
  }
  return true;
}

function neverFall(numbers: Float64Array): boolean {
  for (let index = 1; index < numbers.length; index++) if (numbers[index] < numbers[index - 1]) return false;
  return true;
}

function setBits(numbers: Float64Array, least: number, blocks: Int32Array): void {
  for (let index = 0; index < numbers.length; index++) {
    const offset = (numbers[index] - least) | 0;
    blocks[2 * (offset >> 5)] |= 1 << offset;
  }
}

function countBits(blocks: Int32Array): number {
  let count = 0;
  for (let at = 0; at < blocks.length; at += 2) {
    blocks[at + 1] = count;
    count += bitsIn(blocks[at]);
  }
  return count;
}

function bitsIn(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function ranksOf(numbers: Float64Array, least: number, width: number, blocks: Int32Array): Int32Array {
  const ranks = new Int32Array(numbers.length);
  for (let index = 0; index < numbers.length; index++) {
    const offset = (numbers[index] - least) | 0;
    // The sum, as the difference may have rounded a fraction away.
    ranks[index] = least + offset === numbers[index] ? rankAt(offset, width, blocks) : -1;
  }
  return ranks;
}

/** `ranksOf` for 64-bit integers, as pairs of words. The range must lie within 31 bits, so that no difference wraps into it. */
function ranksOfLongs(words: Int32Array, least: number, width: number, blocks: Int32Array): Int32Array {
  const ranks = new Int32Array(words.length >> 1);
  for (let index = 0; index < ranks.length; index++) {
    const low = words[2 * index];
    ranks[index] = words[2 * index + 1] === low >> 31 ? rankAt((low - least) | 0, width, blocks) : -1;
  }
  return ranks;
}

function rankAt(offset: number, width: number, blocks: Int32Array): number {
  if (offset < 0 || offset >= width) return -1;
  // The key's bit becomes the sign, and those of greater integers go.
  const bits = blocks[2 * (offset >> 5)] << ~offset;
  return bits < 0 ? blocks[2 * (offset >> 5) + 1] + bitsIn(bits) - 1 : -1;
}

/** For each key that equals a safe integer, that; for any other, a number that is none. */
function exactNumbers(keys: Column): Float64Array {
  const vector = keys.type.kind === "int" || keys.type.kind === "safeInt" ? keys.decoded() : undefined;
  if (vector?.layout !== "fixed" || hasNulls(vector.validity)) return numbersSpelt(encodeKeys(keys));
  if (vector.type.kind === "safeInt") return viewAs(Float64Array, vector.bytes);
  return vector.width === 8 ? safeIntegers(vector) : new Float64Array(vector.values() as ArrayLike<number>);
}

const hasNulls = (validity: Validity): boolean => validity?.includes(0) === true;

/** Undoes `WordWriter.number`. Keys of other kinds have another length, or read as NaN. */
function numbersSpelt({ words, starts, ends }: KeyWords): Float64Array {
  const numbers = new Float64Array(starts.length);
  const halves = viewAs(Int32Array, numbers);
  for (let index = 0; index < numbers.length; index++) {
    const start = starts[index];
    if (ends[index] - start !== 2) {
      numbers[index] = Number.NaN;
      continue;
    }
    const flip = ~words[start] >> 31;
    halves[2 * index] = words[start + 1] ^ flip;
    halves[2 * index + 1] = words[start] ^ (flip | SIGN);
  }
  return numbers;
}
