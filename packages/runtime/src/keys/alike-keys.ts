// Within one column, keys can be spelt in far fewer words than among all keys there are.

import { range, safeIntegers, viewAs } from "@millrace/columns";
import type { Column, Validity } from "@millrace/sdk";
import { directed, encodeKeys, joined } from "./encode-keys.ts";
import { keyPartsOf } from "./key-parts.ts";
import type { KeyWords } from "./key-words.ts";
import { isPlainNumber, plainNumbers } from "./plain-numbers.ts";
import { isWideNumber } from "./wide-numbers.ts";

/** A word of ranks is raised by one, so that it is never taken for `Tag.More` in either direction. */
const MOST_RANKS = 2 ** 31;

/** Whole numbers that lie close together. A null has rank 0, and any other its distance from `below`. */
interface Ranked {
  readonly numbers: Float64Array;
  readonly validity: Validity;
  readonly below: number;
  readonly ranks: number;
}

/**
 * Words that compare as those of `encodeKeys` do, but only with each other. They leave out the brackets of tuples and the
 * names of records, and neighbouring parts share a word if they are whole numbers that lie close together. They must not
 * be changed.
 */
export function encodeAlikeKeys(keys: Column, descending: readonly boolean[] = [false]): KeyWords {
  const { length } = keys;
  if (length === 0) return encodeKeys(keys);
  const pieces: KeyWords[] = [];
  let open: { words: Int32Array; ranks: number } | undefined;
  for (const [at, isDown] of descending.entries()) {
    for (const part of keyPartsOf(descending.length === 1 ? keys : (keys.field(String(at)) as Column)).parts) {
      const ranked = rankedOf(part);
      if (!ranked) {
        open = undefined;
        pieces.push(directed(encodeKeys(part), isDown));
        continue;
      }
      if (!open || open.ranks * ranked.ranks > MOST_RANKS) {
        open = { words: new Int32Array(length).fill(1), ranks: 1 };
        pieces.push({ words: open.words, starts: range(0, length), ends: range(1, length + 1) });
      }
      open.ranks *= ranked.ranks;
      appendRanks(open.words, ranked, isDown);
    }
  }
  return pieces.length === 1 ? pieces[0] : joined(pieces, length);
}

function rankedOf(column: Column): Ranked | undefined {
  const vector = column.type.kind === "any" ? undefined : column.decoded();
  if (vector?.layout !== "fixed") return undefined;
  const { type, validity } = vector;
  let numbers: Float64Array;
  if (isPlainNumber(type)) numbers = plainNumbers(vector);
  else if (isWideNumber(type)) numbers = safeIntegers(vector);
  else if (type.kind === "day") numbers = new Float64Array(viewAs(Int32Array, vector.bytes));
  else return undefined;
  if (!findBounds(numbers, validity)) return undefined;
  const ranks = bounds[1] - bounds[0] + 2;
  const isClose = ranks > 0 && ranks <= MOST_RANKS && Math.abs(bounds[0]) < 2 ** 52;
  return isClose ? { numbers, validity, below: bounds[0] - 1, ranks } : undefined;
}

/** The least and the greatest number. */
const bounds = new Float64Array(2);

/** Gives up at a number that is not whole. */
function findBounds(numbers: Float64Array, validity: Validity): boolean {
  bounds[0] = Infinity;
  bounds[1] = -Infinity;
  for (let index = 0; index < numbers.length; index++) {
    if (validity !== undefined && validity[index] === 0) continue;
    const number = numbers[index];
    if (Math.floor(number) !== number) return false;
    if (number < bounds[0]) bounds[0] = number;
    if (number > bounds[1]) bounds[1] = number;
  }
  return true;
}

function appendRanks(words: Int32Array, { numbers, validity, below, ranks }: Ranked, isDown: boolean): void {
  const [step, first] = isDown ? [-1, ranks | 0] : [1, 1];
  for (let index = 0; index < words.length; index++) {
    const rank = validity !== undefined && validity[index] === 0 ? 0 : (numbers[index] - below) | 0;
    words[index] = Math.imul(words[index] - 1, ranks) + first + Math.imul(step, rank);
  }
}
