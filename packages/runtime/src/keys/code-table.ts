import { generate } from "@millrace/sdk";
import { MOST_CODES } from "./codes.ts";
import { withRoom } from "./key-words.ts";

export const MOST_PARTS = 32;
// A larger table does not stay in the processor's cache.
const MOST_CACHED_KEYS = 8192;
const KEYS_AT_ONCE = 512;
/** A little more than is needed, so that the parts do not all compete for the same lines of the cache. */
const PART_WORDS = 2 * MOST_CODES + 80;

// Constants, for the reason that `codes.ts` gives. Pages that are never touched cost nothing.
/** The codes of each part in turn. */
const given = new Int32Array(MOST_PARTS * PART_WORDS);
/** The hash of each key, and in the end its number. */
const numbers = new Int32Array(MOST_CODES);
const fetched = new Int32Array(KEYS_AT_ONCE);

/** Numbers distinct sequences of codes from 0, in the order they first come. All must have as many parts. */
export class CodeTable {
  size = 0;
  /** Open addressing, at most half full. A slot is 0, or a key's number plus 1 under the bits of its hash that the mask leaves. */
  #slots = new Int32Array(1024);
  /** For each key the codes of its parts. */
  #codes = new Int32Array();
  #hashes = new Int32Array();
  #parts = 0;

  get weight(): number {
    return (16 + 8 * this.#parts) * this.size;
  }

  /** The numbers of up to `MOST_CODES` keys, valid until any table's next call. Unless it `adds` new keys, theirs is -1. */
  numbersOf(count: number, parts: number, codesAt: (part: number) => Int32Array, adds: boolean): Int32Array {
    this.#parts = parts;
    numbers.fill(0, 0, count);
    for (let part = 0; part < parts; part++) {
      given.set(codesAt(part), part * PART_WORDS);
      absorb(part * PART_WORDS, count);
    }
    if (adds) this.#makeRoom(this.size + count);
    const search = searchFor(parts);
    const isLarge = this.size > MOST_CACHED_KEYS;
    const step = isLarge ? KEYS_AT_ONCE : count;
    for (let from = 0; from < count; from += step) {
      const to = Math.min(count, from + step);
      if (isLarge) {
        fetchSlots(from, to, this.#slots);
        fetched[0] = fetchCodes(to - from, this.#codes, 2 * parts);
      }
      this.size = search(from, to, this.#slots, this.#codes, this.#hashes, this.size, adds);
    }
    return numbers.subarray(0, count);
  }

  clear(): void {
    this.size = 0;
    this.#slots.fill(0);
  }

  #makeRoom(size: number): void {
    if (2 * size > this.#slots.length) {
      this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * size)));
      enterAll(this.#hashes, this.size, this.#slots);
    }
    this.#codes = withRoom(this.#codes, 2 * this.#parts * size);
    this.#hashes = withRoom(this.#hashes, size);
  }
}

/** Unlike the hash that places rows, this one never shows in a result. */
function absorb(start: number, count: number): void {
  for (let index = 0, at = start; index < count; index++, at += 2) {
    let hash = Math.imul(numbers[index] ^ given[at + 1], 0x9e3779b1 | 0);
    hash = Math.imul(hash ^ (hash >>> 16) ^ given[at], 0x85ebca6b | 0);
    hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35 | 0);
    numbers[index] = hash ^ (hash >>> 16);
  }
}

function enterAll(hashes: Int32Array, size: number, slots: Int32Array): void {
  const mask = slots.length - 1;
  for (let number = 0; number < size; number++) {
    let slot = hashes[number] & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = (hashes[number] & ~mask) | (number + 1);
  }
}

// These two read what a search will need, in loops so short that the processor fetches many lines at once.

function fetchSlots(from: number, to: number, slots: Int32Array): void {
  const mask = slots.length - 1;
  for (let index = from; index < to; index++) fetched[index - from] = slots[numbers[index] & mask] & mask;
}

/** Its result only keeps the reads from being optimised away. */
function fetchCodes(count: number, codes: Int32Array, width: number): number {
  let any = 0;
  // One less, but not below zero, with no branch to guess.
  for (let index = 0; index < count; index++) any |= codes[(fetched[index] + (~(fetched[index] - 1) >> 31)) * width];
  return any;
}

/** Replaces some hashes with the numbers of their keys, and gives the new size. There must be room to add them all. */
type Search = (
  from: number,
  to: number,
  slots: Int32Array,
  codes: Int32Array,
  hashes: Int32Array,
  size: number,
  adds: boolean,
) => number;

const searches: Search[] = [];

/** Generated, so that there is no loop over a key's words. */
function searchFor(parts: number): Search {
  if (searches[parts]) return searches[parts];
  const words = Array.from({ length: 2 * parts }, (_, at) => ({
    own: `given[2 * index + ${(at >> 1) * PART_WORDS + (at & 1)}]`,
    stored: `codes[${2 * parts} * number + ${at}]`,
  }));
  searches[parts] = generate<Search>(
    `function search(from, to, slots, codes, hashes, size, adds) {
      const mask = slots.length - 1;
      for (let index = from; index < to; index++) {
        const hash = numbers[index];
        let slot = hash & mask, number;
        for (;; slot = (slot + 1) & mask) {
          const entry = slots[slot];
          number = (entry & mask) - 1;
          if (number < 0) break;
          if (((entry ^ hash) & ~mask) !== 0) continue;
          if ((${words.map(({ own, stored }) => `(${own} ^ ${stored})`).join(" | ")}) === 0) break;
        }
        if (number < 0 && adds) {
          number = size++;
          slots[slot] = (hash & ~mask) | size;
          hashes[number] = hash;
          ${words.map(({ own, stored }) => `${stored} = ${own};`).join("\n")}
        }
        numbers[index] = number;
      }
      return size;
    }`,
    { given, numbers },
  );
  return searches[parts];
}
