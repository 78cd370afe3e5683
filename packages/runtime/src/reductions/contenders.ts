// Most rows are no group's least or greatest. Among numbers and days that shows without spelling a key.

import { millisecondsOf, partsOf, range } from "@millrace/columns";
import type { Column, Validity, Vector } from "@millrace/sdk";
import { withRoom } from "../keys/key-words.ts";
import { isPlainNumber, plainNumbers } from "../keys/plain-numbers.ts";
import { isWideNumber, smallNumbers } from "../keys/wide-numbers.ts";
import { doublesAmong } from "./add-numbers.ts";

export class Contenders {
  readonly #sign: number;
  /** For each group the least number so far, times the sign, or NaN. */
  #bounds = new Float64Array();
  #size = 0;
  #areDays = false;

  /** The sign is 1 to look for the least, and -1 for the greatest. */
  constructor(sign: number) {
    this.#sign = sign;
  }

  get weight(): number {
    return 8 * this.#size;
  }

  /** The positions of the values, less some of those that do not beat an earlier one of their group. */
  among(groups: Int32Array, size: number, values: Column): Int32Array {
    const vector = partsOf(values).partOf ? undefined : values.decoded();
    const numbers = vector && numbersOf(vector);
    if (!numbers) return range(0, groups.length);
    const areDays = vector.type.kind === "day";
    this.#bounds = withRoom(this.#bounds, size).fill(Number.NaN, areDays === this.#areDays ? this.#size : 0, size);
    [this.#size, this.#areDays] = [size, areDays];
    const positions = new Int32Array(groups.length);
    return positions.subarray(0, listBetter(groups, numbers, vector.validity, this.#sign, this.#bounds, positions));
  }
}

/** NaN where a double may not stand for the value. */
function numbersOf(vector: Vector): Float64Array | undefined {
  if (vector.layout === "values") return doublesAmong(vector.values());
  if (vector.layout !== "fixed") return undefined;
  if (vector.type.kind === "day") return millisecondsOf(vector);
  return isPlainNumber(vector.type)
    ? plainNumbers(vector)
    : isWideNumber(vector.type)
      ? smallNumbers(vector)
      : undefined;
}

function listBetter(
  groups: Int32Array,
  numbers: Float64Array,
  validity: Validity,
  sign: number,
  bounds: Float64Array,
  positions: Int32Array,
): number {
  let count = 0;
  for (let index = 0; index < groups.length; index++) {
    const isNull = validity !== undefined && validity[index] === 0;
    const number = isNull ? Infinity : sign * numbers[index];
    if (number >= bounds[groups[index]]) continue;
    if (!isNull) bounds[groups[index]] = number;
    positions[count++] = index;
  }
  return count;
}
