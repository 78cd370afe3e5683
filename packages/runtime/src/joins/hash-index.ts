import type { Column } from "@millrace/sdk";
import { KeyIndex } from "../keys/key-index.ts";
import { keyPartsOf } from "../keys/key-parts.ts";
import { positionsFound } from "./found.ts";
import { IntegerIndex } from "./integer-index.ts";

// Sifting pays only while it lets few keys through. After a batch in which it did not, so many are not sifted.
const MOST_SHARE_PASSED = 1 / 2;
const PAUSE = 16;

/** Numbers distinct keys of any kind from 0, in the order they first come. */
export class HashIndex {
  readonly size: number;
  readonly numbersInTurn = true;
  readonly #keys: Column;
  readonly #outline: string;
  readonly #byParts: KeyIndex;
  /** Of the first of several parts, if that is an integer. It rules most keys out before their other parts are decoded. */
  readonly #sieve: IntegerIndex | undefined;
  /** For keys that do not come apart as the table's do. */
  #whole: KeyIndex | undefined;
  #pause = 0;

  constructor(keys: Column) {
    const { outline, parts } = keyPartsOf(keys);
    this.#keys = keys;
    this.#outline = outline;
    this.#byParts = indexOf(parts);
    this.#sieve = parts.length > 1 ? IntegerIndex.of(parts[0]) : undefined;
    this.size = this.#byParts.size;
  }

  /** Each key's number, or -1. */
  find(keys: Column): Int32Array {
    if (this.size === 0) return new Int32Array(keys.length).fill(-1);
    if (this.#outline === "") return this.#byParts.find([keys]);
    const { outline, parts } = keyPartsOf(keys);
    if (outline === this.#outline) return this.#findParts(parts);
    this.#whole ??= indexOf([this.#keys]);
    return this.#whole.find([keys]);
  }

  #findParts(parts: readonly Column[]): Int32Array {
    if (!this.#sieve || this.#pause-- > 0) return this.#byParts.find(parts);
    const numbers = this.#sieve.find(parts[0]);
    const passed = positionsFound(numbers, true);
    if (passed.length > MOST_SHARE_PASSED * numbers.length) this.#pause = PAUSE;
    if (passed.length > 0) scatter(this.#byParts.find(parts.map((part) => part.take(passed))), passed, numbers);
    return numbers;
  }
}

function indexOf(parts: readonly Column[]): KeyIndex {
  const index = new KeyIndex();
  if (parts[0].length > 0) index.add(parts);
  return index;
}

function scatter(numbers: Int32Array, positions: Int32Array, target: Int32Array): void {
  for (let index = 0; index < positions.length; index++) target[positions[index]] = numbers[index];
}
