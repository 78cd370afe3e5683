import { codesOf, partsOf } from "@millrace/columns";
import type { Column } from "@millrace/sdk";
import { CodeTable } from "./code-table.ts";
import { MOST_CODES } from "./codes.ts";
import { KeyCoder } from "./key-coder.ts";

/**
 * Numbers distinct keys from 0, in the order they first come. A key is given as its parts, of which there must be as many
 * each time, and at most `MOST_PARTS`. `WordTable` is the plain twin.
 */
export class KeyIndex {
  readonly #coders: KeyCoder[] = [];
  readonly #table = new CodeTable();

  get size(): number {
    return this.#table.size;
  }

  /** About how many bytes it holds. */
  get weight(): number {
    return this.#coders.reduce((total, coder) => total + coder.weight, this.#table.weight);
  }

  /** Each key's number. A new key gets the next one. */
  add(parts: readonly Column[]): Int32Array {
    return this.#numbersOf(parts, true);
  }

  /** Each key's number, or -1. */
  find(parts: readonly Column[]): Int32Array {
    return this.#numbersOf(parts, false);
  }

  /** Empties it, and keeps its memory for what comes next. */
  clear(): void {
    this.#table.clear();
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
