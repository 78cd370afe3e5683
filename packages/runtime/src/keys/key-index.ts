import { codesOf, partsOf } from "@millrace/columns";
import type { Column } from "@millrace/sdk";
import { CodeTable } from "./code-table.ts";
import { MOST_CODES } from "./codes.ts";
import { Combinations } from "./combinations.ts";
import { KeyCoder } from "./key-coder.ts";

/**
 * Numbers distinct keys from 0, in the order they first come. A key is given as its parts, of which there must be as many
 * each time, and at most `MOST_PARTS`. `WordTable` is the plain twin.
 */
export class KeyIndex {
  readonly #coders: KeyCoder[] = [];
  readonly #table = new CodeTable();
  /** What was not found holds only until more is added. */
  #combinations = { added: new Combinations(), found: new Combinations() };

  get size(): number {
    return this.#table.size;
  }

  /** About how many bytes it holds. */
  get weight(): number {
    return this.#coders.reduce((total, coder) => total + coder.weight, this.#table.weight);
  }

  /** Each key's number. A new key gets the next one. */
  add(parts: readonly Column[]): Int32Array {
    const { size } = this;
    const add = (some: readonly Column[]): Int32Array => this.#numbersOf(some, true);
    const numbers = this.#combinations.added.numbersOf(parts, add) ?? add(parts);
    if (this.size > size) this.#combinations.found = new Combinations();
    return numbers;
  }

  /** Each key's number, or -1. */
  find(parts: readonly Column[]): Int32Array {
    const find = (some: readonly Column[]): Int32Array => this.#numbersOf(some, false);
    return this.#combinations.found.numbersOf(parts, find) ?? find(parts);
  }

  /** Empties it, and keeps its memory for what comes next. */
  clear(): void {
    this.#table.clear();
    this.#combinations = { added: new Combinations(), found: new Combinations() };
    for (const coder of this.#coders) coder.clear();
  }

  #numbersOf(given: readonly Column[], adds: boolean): Int32Array {
    // Decoded first, so that whoever needs them next finds them so.
    const parts = given.map((part) => (codesOf(part) || partsOf(part).partOf ? part : part.decoded()));
    const numbers = new Int32Array(parts[0].length);
    for (let start = 0; start < numbers.length; start += MOST_CODES) {
      const end = Math.min(numbers.length, start + MOST_CODES);
      const codesAt = (at: number): Int32Array => {
        this.#coders[at] ??= new KeyCoder();
        return this.#coders[at].codesOf(parts[at].slice(start, end), adds);
      };
      numbers.set(this.#table.numbersOf(end - start, parts.length, codesAt, adds), start);
    }
    return numbers;
  }
}
