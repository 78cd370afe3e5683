// Finds the range of each key among sorted bounds. Its plain twin is a scan with `compareKeys`.

import { compareAt, type KeyWords, PAST_END } from "../keys/key-words.ts";

const GREATEST = 0x7fffffff;

/** Searches by one word, the first in which the bounds differ, and compares whole keys only where that word is a bound's. */
export class RangeSearch {
  readonly #bounds: KeyWords;
  /** The words that all bounds begin with. */
  readonly #prefix: Int32Array;
  /** The next word of each bound, less its last bit so that differences cannot overflow; padded to a power of two. */
  readonly #leads: Int32Array;
  /** For each bound, where those with its lead end. */
  readonly #leadEnds: Int32Array;

  constructor(bounds: KeyWords) {
    const { words, starts, ends } = bounds;
    const count = starts.length;
    const wordOf = (at: number, depth: number): number =>
      starts[at] + depth < ends[at] ? words[starts[at] + depth] : PAST_END;
    let depth = 0;
    while (starts[0] + depth < ends[0] && wordOf(0, depth) === wordOf(count - 1, depth)) depth++;
    this.#bounds = bounds;
    this.#prefix = words.slice(starts[0], starts[0] + depth);
    this.#leads = new Int32Array(2 ** (32 - Math.clz32(count))).fill(GREATEST);
    for (let at = 0; at < count; at++) this.#leads[at] = wordOf(at, depth) >>> 1;
    this.#leadEnds = this.#leads.map((lead) => Math.min(count, this.#leads.lastIndexOf(lead) + 1));
  }

  /** For each key, twice the number of bounds below it, plus one if it equals a bound. */
  placesOf(keys: KeyWords): Int32Array {
    const { words, starts, ends } = keys;
    const [bounds, prefix, leads, leadEnds] = [this.#bounds, this.#prefix, this.#leads, this.#leadEnds];
    const places = new Int32Array(starts.length);
    for (let index = 0; index < places.length; index++) {
      const start = starts[index];
      const end = ends[index];
      let depth = 0;
      while (depth < prefix.length && start + depth < end && words[start + depth] === prefix[depth]) depth++;
      let low = 0;
      let high = bounds.starts.length;
      if (depth === prefix.length) {
        const lead = (start + depth < end ? words[start + depth] : PAST_END) >>> 1;
        // Without a branch, which would be mispredicted half of the time.
        for (let step = leads.length >> 1; step > 0; step >>= 1) low += step & ((leads[low + step - 1] - lead) >> 31);
        high = leads[low] === lead ? leadEnds[low] : low;
      }
      let isBound = 0;
      while (low < high) {
        const middle = (low + high) >> 1;
        const order = compareAt(keys, index, bounds, middle, depth);
        if (order > 0) low = middle + 1;
        else high = middle;
        if (order === 0) isBound = 1;
      }
      places[index] = 2 * low + isBound;
    }
    return places;
  }
}
