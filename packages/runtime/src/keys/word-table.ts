import { avalanche } from "./hash.ts";
import { type KeyWords, withRoom } from "./key-words.ts";

// A larger table does not stay in the processor's cache.
const MOST_CACHED_KEYS = 16384;
const KEYS_AT_ONCE = 256;

/** Numbers distinct keys from 0, in the order they first come. */
export class WordTable {
  size = 0;
  /** Open addressing. Each slot is a hash and then where its key's words begin, or 0 if it is free. */
  #slots: Int32Array = new Int32Array(2 * 1024);
  /** For each key its number, its length and its words, so that a search touches memory in just two places. */
  #entries = new Int32Array();
  #entriesEnd = 0;

  /** About how many bytes it holds. */
  get weight(): number {
    return 4 * (this.#slots.length + this.#entriesEnd);
  }

  /** Each key's number. A new key gets the next one. */
  add(keys: KeyWords): Int32Array {
    const count = keys.starts.length;
    while (4 * (this.size + count) > this.#slots.length) this.#slots = doubledSlots(this.#slots);
    this.#entries = withRoom(this.#entries, this.#entriesEnd + 2 * count + keys.words.length);
    return this.#numbersOf(keys, true);
  }

  /** Each key's number, or -1. */
  find(keys: KeyWords): Int32Array {
    return this.#numbersOf(keys, false);
  }

  #numbersOf(keys: KeyWords, adds: boolean): Int32Array {
    const numbers = hashesOf(keys);
    for (let start = 0; start < numbers.length; start += KEYS_AT_ONCE) {
      const end = Math.min(numbers.length, start + KEYS_AT_ONCE);
      if (this.size > MOST_CACHED_KEYS) fetched[0] = prefetch(numbers, start, end, this.#slots, this.#entries);
      this.#search(keys, numbers, start, end, adds);
    }
    return numbers;
  }

  /** Replaces these hashes with the numbers of their keys. */
  #search({ words, starts, ends }: KeyWords, numbers: Int32Array, from: number, to: number, adds: boolean): void {
    const slots = this.#slots;
    const entries = this.#entries;
    const mask = slots.length - 2;
    for (let index = from; index < to; index++) {
      const hash = numbers[index];
      const start = starts[index];
      const length = ends[index] - start;
      let slot = (hash << 1) & mask;
      let at = slots[slot + 1];
      while (at !== 0) {
        if (slots[slot] === hash && entries[at - 1] === length) {
          let same = 0;
          while (same < length && entries[at + same] === words[start + same]) same++;
          if (same === length) break;
        }
        slot = (slot + 2) & mask;
        at = slots[slot + 1];
      }
      if (at === 0 && adds) {
        at = this.#entriesEnd + 2;
        this.#entriesEnd = at + length;
        slots[slot] = hash;
        slots[slot + 1] = at;
        entries[at - 2] = this.size++;
        entries[at - 1] = length;
        for (let done = 0; done < length; done++) entries[at + done] = words[start + done];
      }
      numbers[index] = at === 0 ? -1 : entries[at - 2];
    }
  }
}

/** Keeps the reads of `prefetch` from being optimised away. */
const fetched = new Int32Array(1);

/** Reads what a search for these hashes will need, in a loop so short that the processor fetches many at once. */
function prefetch(hashes: Int32Array, from: number, to: number, slots: Int32Array, entries: Int32Array): number {
  const mask = slots.length - 2;
  let any = 0;
  for (let index = from; index < to; index++) any |= entries[slots[((hashes[index] << 1) & mask) + 1]];
  return any;
}

/** Unlike the hash that places rows, this one never shows in a result. */
function hashesOf({ words, starts, ends }: KeyWords): Int32Array {
  const hashes = new Int32Array(starts.length);
  for (let index = 0; index < hashes.length; index++) {
    let hash = 0;
    for (let at = starts[index], end = ends[index]; at < end; at++) {
      hash = Math.imul(hash ^ words[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hashes[index] = avalanche(hash);
  }
  return hashes;
}

/** Twice as many slots, with the same entries. */
export function doubledSlots(old: Int32Array): Int32Array<ArrayBuffer> {
  const slots = new Int32Array(old.length * 2);
  const mask = slots.length - 2;
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue;
    let slot = (old[from] << 1) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = old[from];
    slots[slot + 1] = old[from + 1];
  }
  return slots;
}

/** The position at which each number from `next` on first comes, given that they first come in order. */
export function firstPositions(numbers: Int32Array, next: number): Int32Array {
  const positions = new Int32Array(numbers.length);
  return positions.subarray(0, listFirsts(numbers, next, positions));
}

function listFirsts(numbers: Int32Array, next: number, positions: Int32Array): number {
  let count = 0;
  for (let index = 0; index < numbers.length; index++) {
    // No branch, as the processor could not guess it. Only a number from before is below the next one.
    positions[count] = index;
    count += (next + count - 1 - numbers[index]) >>> 31;
  }
  return count;
}
