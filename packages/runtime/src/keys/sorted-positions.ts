// A stable radix sort of key words: by the first word, and then each run of ties by the next.

import { range } from "@millrace/columns";
import { areSingleWords, compareAt, type KeyWords, PAST_END, SIGN } from "./key-words.ts";

// Below this, clearing a radix pass's counters costs more than comparing.
const FEWEST_FOR_RADIX = 40;
// Wider digits save a pass, and have more counters to clear.
const FEWEST_FOR_WIDE_DIGITS = 4096;
const WIDEST_DIGIT = 11;

/** The positions of the keys in sorted order. */
export function sortedPositions(keys: KeyWords): Int32Array {
  return new RadixSort(keys).run();
}

export function areSorted(keys: KeyWords): boolean {
  if (areSingleWords(keys)) return areWordsSorted(keys.words);
  let inOrder = 1;
  while (inOrder < keys.starts.length && compareAt(keys, inOrder - 1, keys, inOrder) <= 0) inOrder++;
  return inOrder >= keys.starts.length;
}

function areWordsSorted(words: Int32Array): boolean {
  for (let index = 1; index < words.length; index++)
    if ((words[index - 1] ^ SIGN) > (words[index] ^ SIGN)) return false;
  return true;
}

function longestOf({ starts, ends }: KeyWords): number {
  let longest = 0;
  for (let index = 0; index < starts.length; index++) longest = Math.max(longest, ends[index] - starts[index]);
  return longest;
}

const counts = new Int32Array(1 << WIDEST_DIGIT);

// A sort's runs are no longer than this, as a rule.
const MOST_SCRATCH_WORDS = 3 << 19;
let scratch = new Int32Array();

/** Memory that the next call uses again. */
function scratchOf(words: number): Int32Array {
  if (words > MOST_SCRATCH_WORDS) return new Int32Array(words);
  if (words > scratch.length) scratch = new Int32Array(Math.min(2 * words, MOST_SCRATCH_WORDS));
  return scratch;
}

class RadixSort {
  readonly #keys: KeyWords;
  readonly #mostWords: number;
  readonly #order: Int32Array;
  /** Beside each entry of `order`, the word that it is being sorted by. */
  readonly #digits: Int32Array;
  readonly #spareOrder: Int32Array;
  readonly #spareDigits: Int32Array;
  /** Three entries for each stretch that is still to sort: its start, its end, and the words that it agrees in. */
  readonly #pending: number[];

  constructor(keys: KeyWords) {
    const { length } = keys.starts;
    this.#keys = keys;
    this.#mostWords = areSingleWords(keys) ? 1 : longestOf(keys);
    this.#order = range(0, length).slice();
    const memory = scratchOf(3 * length);
    this.#digits = memory.subarray(0, length);
    this.#spareOrder = memory.subarray(length, 2 * length);
    this.#spareDigits = memory.subarray(2 * length, 3 * length);
    this.#pending = [0, length, 0];
  }

  run(): Int32Array {
    const pending = this.#pending;
    while (pending.length > 0) {
      const depth = pending.pop() as number;
      const end = pending.pop() as number;
      const start = pending.pop() as number;
      const differing = this.#loadDigits(start, end, depth);
      if (end - start < FEWEST_FOR_RADIX) this.#insertionSort(start, end);
      else this.#radixSort(start, end, differing);
      if (depth + 1 < this.#mostWords) this.#noteTies(start, end, depth);
    }
    return this.#order;
  }

  /** Gives the bits in which any two of the digits differ. */
  #loadDigits(start: number, end: number, depth: number): number {
    const { words, starts, ends } = this.#keys;
    const order = this.#order;
    const digits = this.#digits;
    let differing = 0;
    for (let index = start; index < end; index++) {
      const at = starts[order[index]] + depth;
      digits[index] = at < ends[order[index]] ? words[at] : PAST_END;
      differing |= digits[index] ^ digits[start];
    }
    return differing;
  }

  #insertionSort(start: number, end: number): void {
    const order = this.#order;
    const digits = this.#digits;
    for (let index = start + 1; index < end; index++) {
      const position = order[index];
      const digit = digits[index];
      let place = index;
      for (; place > start && (digits[place - 1] ^ SIGN) > (digit ^ SIGN); place--) {
        order[place] = order[place - 1];
        digits[place] = digits[place - 1];
      }
      order[place] = position;
      digits[place] = digit;
    }
  }

  /** One pass for each few bits that differ, from the lowest up, to the spare arrays and back. */
  #radixSort(start: number, end: number, differing: number): void {
    const bits = end - start < FEWEST_FOR_WIDE_DIGITS ? 8 : WIDEST_DIGIT;
    let isInSpare = false;
    for (let left = differing; left !== 0; isInSpare = !isInSpare) {
      const shift = 31 - Math.clz32(left & -left);
      const mask = (1 << Math.min(bits, 32 - Math.clz32(left) - shift)) - 1;
      left &= ~(mask << shift);
      if (isInSpare)
        distribute(this.#spareOrder, this.#spareDigits, this.#order, this.#digits, start, end, shift, mask);
      else distribute(this.#order, this.#digits, this.#spareOrder, this.#spareDigits, start, end, shift, mask);
    }
    if (!isInSpare) return;
    this.#order.set(this.#spareOrder.subarray(start, end), start);
    this.#digits.set(this.#spareDigits.subarray(start, end), start);
  }

  #noteTies(start: number, end: number, depth: number): void {
    const { starts, ends } = this.#keys;
    const digits = this.#digits;
    for (let first = start, next = start + 1; first < end; first = next++) {
      while (next < end && digits[next] === digits[first]) next++;
      if (next - first === 1) continue;
      const position = this.#order[first];
      if (starts[position] + depth < ends[position]) this.#pending.push(first, next, depth + 1);
    }
  }
}

function distribute(
  order: Int32Array,
  digits: Int32Array,
  toOrder: Int32Array,
  toDigits: Int32Array,
  start: number,
  end: number,
  shift: number,
  mask: number,
): void {
  counts.fill(0, 0, mask + 1);
  countDigits(digits, start, end, shift, mask);
  placeDigits(start, mask);
  for (let index = start; index < end; index++) {
    const digit = digits[index];
    const position = order[index];
    const place = counts[(digit >>> shift) & mask]++;
    toOrder[place] = position;
    toDigits[place] = digit;
  }
}

function countDigits(digits: Int32Array, start: number, end: number, shift: number, mask: number): void {
  for (let index = start; index < end; index++) counts[(digits[index] >>> shift) & mask]++;
}

/** Turns each count into the place where its digit begins. */
function placeDigits(start: number, mask: number): void {
  for (let digit = 0, place = start; digit <= mask; digit++) {
    const count = counts[digit];
    counts[digit] = place;
    place += count;
  }
}
