// Where all parts of keys are dictionaries with few entries, each combination of entries is looked up only once.

import { codesOf } from "@millrace/columns";
import type { Column } from "@millrace/sdk";

const MOST_COMBINATIONS = 1 << 17;
const MOST_COMBINATIONS_PER_ROW = 8;
/** A key that is not in the table has the number -1. */
const UNKNOWN = -2;

/** A cache in front of a table of keys. It holds for as long as the table gives each key the same number. */
export class Combinations {
  #dictionaries: readonly Column[] = [];
  #numbers = new Int32Array();

  /** Gives nothing for other keys. `lookUp` gets those that are new here, in their order. */
  numbersOf(parts: readonly Column[], lookUp: (parts: readonly Column[]) => Int32Array): Int32Array | undefined {
    const coded = parts.map(codesOf);
    if (!coded.every((part) => part !== undefined)) return undefined;
    const { length } = parts[0];
    const dictionaries = coded.map(({ entries }) => entries);
    if (dictionaries.some((entries, at) => entries !== this.#dictionaries[at])) {
      const count = dictionaries.reduce((product, entries) => product * entries.length, 1);
      if (count > Math.min(MOST_COMBINATIONS, MOST_COMBINATIONS_PER_ROW * length)) return undefined;
      [this.#dictionaries, this.#numbers] = [dictionaries, new Int32Array(count).fill(UNKNOWN)];
    }
    const places = coded[0].codes.slice();
    for (const { codes, entries } of coded.slice(1)) appendCodes(places, codes, entries.length);
    const numbers = new Int32Array(length);
    const done = numberKnown(places, this.#numbers, numbers);
    if (done === length) return numbers;
    const firsts = numbers.slice(0, listUnknown(places, done, this.#numbers, numbers));
    const found = lookUp(parts.map((part) => part.take(firsts)));
    for (let at = 0; at < firsts.length; at++) this.#numbers[places[firsts[at]]] = found[at];
    numberKnown(places, this.#numbers, numbers);
    return numbers;
  }
}

function appendCodes(places: Int32Array, codes: Int32Array, entries: number): void {
  for (let index = 0; index < places.length; index++) places[index] = places[index] * entries + codes[index];
}

/** Stops at the first unknown key, and gives its position. */
function numberKnown(places: Int32Array, known: Int32Array, numbers: Int32Array): number {
  const { length } = places;
  for (let index = 0; index < length; index++) {
    const number = known[places[index]];
    if (number === UNKNOWN) return index;
    numbers[index] = number;
  }
  return length;
}

/** Lists where each unknown combination first comes, and counts them. It leaves them with a wrong number. */
function listUnknown(places: Int32Array, from: number, known: Int32Array, firsts: Int32Array): number {
  let count = 0;
  for (let index = from; index < places.length; index++) {
    if (known[places[index]] !== UNKNOWN) continue;
    known[places[index]] = 0;
    firsts[count++] = index;
  }
  return count;
}
