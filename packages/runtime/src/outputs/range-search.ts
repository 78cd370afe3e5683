// Finds the range of each key among sorted bounds. Its plain twin is a scan with `compareKeys`.

import { gatherWords, range } from "@millrace/columns";
import { compareAt, type KeyWords, PAST_END } from "../keys/key-words.ts";

const GREATEST = 0x7fffffff;

/** A key's lead is its word at some depth, less the last bit, so that the difference of two cannot overflow. */
function leadOf(words: Int32Array, at: number, end: number): number {
  return (at < end ? words[at] : PAST_END) >>> 1;
}

/** Searches by one word, the first in which the bounds differ, and compares whole keys only where that word is a bound's. */
export class RangeSearch {
  /** Each bound once. */
  readonly #bounds: KeyWords;
  /** For each of those and for the end, how many of the given bounds are before it. */
  readonly #ranks: Int32Array;
  /** The words that all bounds begin with. */
  readonly #prefix: Int32Array;
  /** Those of the bounds after the prefix, padded to a power of two. */
  readonly #leads: Int32Array;
  /** For each bound, where those with its lead end. */
  readonly #leadEnds: Int32Array;

  constructor(given: KeyWords) {
    const firsts = range(0, given.starts.length).filter((at) => at === 0 || compareAt(given, at - 1, given, at) !== 0);
    const [words, starts, ends] = [given.words, gatherWords(given.starts, firsts), gatherWords(given.ends, firsts)];
    const last = firsts.length - 1;
    const agreeAt = (depth: number): boolean =>
      starts[0] + depth < ends[0] &&
      starts[last] + depth < ends[last] &&
      words[starts[0] + depth] === words[starts[last] + depth];
    let depth = 0;
    while (agreeAt(depth)) depth++;
    this.#bounds = { words, starts, ends };
    this.#ranks = Int32Array.of(...firsts, given.starts.length);
    this.#prefix = words.slice(starts[0], starts[0] + depth);
    this.#leads = new Int32Array(2 ** (32 - Math.clz32(firsts.length))).fill(GREATEST);
    this.#leads.set(starts.map((start, at) => leadOf(words, start + depth, ends[at])));
    this.#leadEnds = this.#leads.map((lead) => Math.min(firsts.length, this.#leads.lastIndexOf(lead) + 1));
  }

  /** For each key, twice the number of bounds below it, plus one if it equals a bound. */
  placesOf(keys: KeyWords): Int32Array {
    return this.#settled(keys, countLeadsBelow(keys, this.#prefix.length, this.#leads));
  }

  /** Replaces the counts of lesser leads with places. */
  #settled(keys: KeyWords, places: Int32Array): Int32Array {
    const { words, starts, ends } = keys;
    const [bounds, ranks, prefix, leads, leadEnds] = [
      this.#bounds,
      this.#ranks,
      this.#prefix,
      this.#leads,
      this.#leadEnds,
    ];
    for (let index = 0; index < places.length; index++) {
      const start = starts[index];
      const end = ends[index];
      let depth = 0;
      while (depth < prefix.length && start + depth < end && words[start + depth] === prefix[depth]) depth++;
      let low = 0;
      let high = ranks.length - 1;
      if (depth === prefix.length) {
        low = places[index];
        high = leads[low] === leadOf(words, start + depth, end) ? leadEnds[low] : low;
      }
      let order = 1;
      while (low < high && order !== 0) {
        const middle = (low + high) >> 1;
        order = compareAt(keys, index, bounds, middle, depth);
        if (order < 0) high = middle;
        else low = order === 0 ? middle : middle + 1;
      }
      places[index] = 2 * ranks[low] + (order === 0 ? 1 : 0);
    }
    return places;
  }
}

/** With no branch to guess, the processor searches for several keys at once. */
function countLeadsBelow({ words, starts, ends }: KeyWords, depth: number, leads: Int32Array): Int32Array {
  const counts = new Int32Array(starts.length);
  for (let index = 0; index < counts.length; index++) {
    const lead = leadOf(words, starts[index] + depth, ends[index]);
    let low = 0;
    for (let step = leads.length >> 1; step > 0; step >>= 1) low += step & ((leads[low + step - 1] - lead) >> 31);
    counts[index] = low;
  }
  return counts;
}
