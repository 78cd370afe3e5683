import { range } from "@millrace/columns";
import { generate } from "@millrace/sdk";
import { MOST_CODES } from "./codes.ts";
import { withRoom } from "./key-words.ts";

export const MOST_PARTS = 16;
/** More do not stay in the processor's cache. */
const MOST_CACHED_KEYS = 32768;
/** Up to so many slots, a table is kept emptier than it must be, as more keys then lie in their first slot. */
const MOST_SPARSE_SLOTS = 1 << 17;
/** A little more than is needed, so that the parts do not all compete for the same lines of the cache. */
const PART_WORDS = 2 * MOST_CODES + 80;

// Constants, for the reason that `codes.ts` gives.
/** The codes of each part in turn, and then of the two parts of a long string. */
const given = new Int32Array((MOST_PARTS + 2) * PART_WORDS);
const hashes = new Int32Array(MOST_CODES);
const numbers = new Int32Array(MOST_CODES);
const misses = new Int32Array(MOST_CODES);
const repeats = new Int32Array(MOST_CODES);
const fetched = new Int32Array(1);

/**
 * Numbers distinct sequences of codes from 0, in the order they first come. All must have as many parts. Most keys are
 * found by two short loops without branches, in which the processor fetches many lines of memory at once.
 */
export class CodeTable {
  size = 0;
  /** Open addressing, at most half full. A slot is 0, or a key's number plus 1 under the bits of its hash that the mask leaves. */
  #slots = new Int32Array(1024);
  /** For each key the codes of its parts. */
  #codes = new Int32Array();
  #hashes = new Int32Array();
  #parts = 0;
  readonly #firstPlace: number;

  /** A table that is asked while another gets its codes must keep its own in places after those. */
  constructor(firstPlace = 0) {
    this.#firstPlace = firstPlace;
  }

  get weight(): number {
    return (16 + 8 * this.#parts) * this.size;
  }

  /** The numbers of up to `MOST_CODES` keys, valid until any table's next call. Unless it `adds` new keys, theirs is -1. */
  numbersOf(count: number, parts: number, codesAt: (part: number) => Int32Array, adds: boolean): Int32Array {
    this.#parts = parts;
    const first = this.#firstPlace;
    for (let part = 0; part < parts; part++) given.set(codesAt(part), (first + part) * PART_WORDS);
    hashes.fill(0, 0, count);
    for (let part = 0; part < parts; part++) absorb((first + part) * PART_WORDS, count);
    if (adds) this.#makeRoom(this.size + count);
    const { check, dropRepeats, search } = kernelsFor(first, parts);
    if (this.size > 0) guess(count, this.#slots);
    else misses.set(range(0, count));
    if (this.size > MOST_CACHED_KEYS) fetched[0] = fetchCodes(count, this.#codes, 2 * parts);
    const missed = this.size > 0 ? check(count, this.#codes) : count;
    // Where most keys are new, their rows may well lie together.
    const searched = 2 * missed > count ? dropRepeats(missed) : missed;
    this.size = search(searched, this.#slots, this.#codes, this.#hashes, this.size, adds);
    numberRepeats(missed - searched);
    return numbers.subarray(0, count);
  }

  clear(): void {
    this.size = 0;
    this.#slots.fill(0);
  }

  #makeRoom(size: number): void {
    const slots = Math.max(2 * size, Math.min(8 * this.size, MOST_SPARSE_SLOTS));
    if (slots > this.#slots.length) {
      this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(slots)));
      enterAll(this.#hashes, this.size, this.#slots);
    }
    this.#codes = withRoom(this.#codes, 2 * this.#parts * size);
    this.#hashes = withRoom(this.#hashes, size);
  }
}

/** Unlike the hash that places rows, this one never shows in a result. */
function absorb(start: number, count: number): void {
  for (let index = 0, at = start; index < count; index++, at += 2) {
    let hash = Math.imul(hashes[index] ^ given[at + 1], 0x9e3779b1 | 0);
    hash = Math.imul(hash ^ (hash >>> 16) ^ given[at], 0x85ebca6b | 0);
    hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35 | 0);
    hashes[index] = hash ^ (hash >>> 16);
  }
}

function enterAll(known: Int32Array, size: number, slots: Int32Array): void {
  const mask = slots.length - 1;
  for (let number = 0; number < size; number++) {
    let slot = known[number] & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = (known[number] & ~mask) | (number + 1);
  }
}

/** Guesses that each key is the one in its first slot. For a free slot that is key 0, which then cannot be right. */
function guess(count: number, slots: Int32Array): void {
  const mask = slots.length - 1;
  for (let index = 0; index < count; index++) {
    const number = (slots[hashes[index] & mask] & mask) - 1;
    numbers[index] = number & ~(number >> 31);
  }
}

/** Shorter than `check`, so more of its reads overlap. Its result only keeps them from being optimised away. */
function fetchCodes(count: number, codes: Int32Array, width: number): number {
  let any = 0;
  for (let index = 0; index < count; index++) any |= codes[Math.imul(numbers[index], width)];
  return any;
}

function numberRepeats(count: number): void {
  for (let at = 0; at < count; at++) numbers[repeats[at]] = numbers[repeats[at] - 1];
}

/** Generated, so that there is no loop over a key's words. */
interface Kernels {
  /** Lists the wrong guesses in `misses`, and counts them. */
  check(count: number, codes: Int32Array): number;
  /** Moves the misses that equal the key before them to `repeats`, and counts those that stay. There must be one. */
  dropRepeats(count: number): number;
  /** Settles the misses, and gives the new size. There must be room to add them all. */
  search(count: number, slots: Int32Array, codes: Int32Array, known: Int32Array, size: number, adds: boolean): number;
}

const compiled = new Map<number, Kernels>();

function kernelsFor(first: number, parts: number): Kernels {
  const kernels = compiled.get(first + parts) ?? compile(first, parts);
  compiled.set(first + parts, kernels);
  return kernels;
}

function compile(first: number, parts: number): Kernels {
  const words = Array.from({ length: 2 * parts }, (_, at) => at);
  const givenWord = (at: number, index: string): string =>
    `given[(${index} << 1) + ${(first + (at >> 1)) * PART_WORDS + (at & 1)} | 0]`;
  const storedWord = (at: number): string => `codes[Math.imul(number, ${2 * parts}) + ${at} | 0]`;
  const read = words.map((at) => `const word${at} = ${givenWord(at, "index")};`).join("\n");
  const differenceFrom = (other: typeof storedWord): string =>
    words.map((at) => `(word${at} ^ ${other(at)})`).join(" | ");
  const difference = differenceFrom(storedWord);
  return generate<Kernels>(
    `{
      check(count, codes) {
        let missed = 0;
        for (let index = 0; index < count; index++) {
          const number = numbers[index];
          ${read}
          const difference = ${difference};
          misses[missed] = index;
          missed = missed + ((difference | (0 - difference)) >>> 31) | 0;
        }
        return missed;
      },
      dropRepeats(count) {
        let kept = 1;
        for (let miss = 1; miss < count; miss++) {
          const index = misses[miss];
          ${read}
          const difference = ${differenceFrom((at) => givenWord(at, "index - 1"))};
          misses[kept] = repeats[miss - kept] = index;
          kept = kept + ((difference | (0 - difference)) >>> 31) | 0;
        }
        return kept;
      },
      search(count, slots, codes, known, size, adds) {
        const mask = slots.length - 1;
        for (let miss = 0; miss < count; miss++) {
          const index = misses[miss], hash = hashes[index];
          ${read}
          let slot = hash & mask, number;
          for (;; slot = (slot + 1) & mask) {
            const entry = slots[slot];
            number = (entry & mask) - 1;
            if (number < 0 || (((entry ^ hash) & ~mask) === 0 && (${difference}) === 0)) break;
          }
          if (number < 0 && adds) {
            number = size++;
            slots[slot] = (hash & ~mask) | size;
            known[number] = hash;
            ${words.map((at) => `${storedWord(at)} = word${at};`).join("\n")}
          }
          numbers[index] = number;
        }
        return size;
      },
    }`,
    { given, hashes, numbers, misses, repeats },
  );
}
