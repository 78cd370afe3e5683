// Turns totals into a column of sums or means.

import { Fixed, mixed, positionsOf, range, Values } from "@millrace/columns";
import type { Column, DataType } from "@millrace/sdk";
import { BIGINT, COUNT, FLAGS, FRACTION, HIGH, LOW, TOTAL_SIZE, valueOfTotal, wholeTotal } from "./totals.ts";
import { asFraction, formIn, scaleIn, UNIT_SHIFT } from "./units.ts";

export type SumKind = "sum" | "sumOrZero" | "mean";
/** For the few groups that have one, the part of the total that is a bigint. */
type Bigs = ReadonlyMap<number, bigint>;

/** Of the first `count` groups. */
export function resultsOfTotals(totals: Float64Array, bigs: Bigs, count: number, gives: SumKind): Column {
  const units = gives === "mean" ? new Int32Array(count) : unitsOf(totals, count);
  const resultsIn = (unit: number, groups: Int32Array): Column =>
    unit === 0 ? new Values(numbersOf(totals, bigs, groups, gives)) : decimalsOf(totals, bigs, groups, unit);
  if (areAlike(units)) return resultsIn(units[0] ?? 0, range(0, count));
  const distinct = [...new Set(units)];
  return mixed(
    distinct.map((unit) => resultsIn(unit, positionsOf(units, unit))),
    units.map((unit) => distinct.indexOf(unit)),
  );
}

function unitsOf(totals: Float64Array, count: number): Int32Array {
  const units = new Int32Array(count);
  for (let group = 0; group < count; group++) units[group] = totals[TOTAL_SIZE * group + FLAGS] >> UNIT_SHIFT;
  return units;
}

function areAlike(units: Int32Array): boolean {
  for (let index = 1; index < units.length; index++) if (units[index] !== units[0]) return false;
  return true;
}

function numbersOf(totals: Float64Array, bigs: Bigs, groups: Int32Array, gives: SumKind): unknown[] {
  const values = new Array<unknown>(groups.length);
  const [isMean, hasBigs] = [gives === "mean", bigs.size > 0];
  for (let index = 0; index < groups.length; index++) {
    const at = TOTAL_SIZE * groups[index];
    const sum = totals[at + HIGH] + totals[at + LOW];
    const count = totals[at + COUNT];
    const flags = totals[at + FLAGS];
    // Zero may have lost its sign.
    const isUsual = !hasBigs && sum !== 0 && Math.abs(sum) <= Number.MAX_SAFE_INTEGER;
    if (isUsual && flags <= FRACTION) values[index] = isMean ? sum / count : sum;
    else if (isUsual && flags === BIGINT) values[index] = isMean ? sum / count : BigInt(sum);
    else values[index] = numberOf(totals, at, bigs.get(groups[index]), gives);
  }
  return values;
}

/** The plain twin of the shortcuts above. */
function numberOf(totals: Float64Array, at: number, big: bigint | undefined, gives: SumKind): unknown {
  const isOrdinary = totals[at + FLAGS] >> UNIT_SHIFT === 0;
  const sum = isOrdinary ? valueOfTotal(totals, at, big) : asFraction(totals, at, big)[HIGH];
  if (sum === null) return gives === "sumOrZero" ? 0 : null;
  return gives === "mean" ? Number(sum) / totals[at + COUNT] : sum;
}

/** In 128 bits if all have at most 38 digits, and else in 256. */
function decimalsOf(totals: Float64Array, bigs: Bigs, groups: Int32Array, unit: number): Column {
  const typeOf = (precision: number): DataType => ({
    kind: "decimal",
    precision,
    scale: scaleIn(unit),
    as: formIn(unit),
  });
  const words = bigs.size === 0 && safeWordsOf(totals, groups);
  if (words) return new Fixed(typeOf(38), words);
  const sums = Array.from(groups, (group) => wholeTotal(totals, TOTAL_SIZE * group, bigs.get(group)));
  const isLong = sums.some((sum) => sum >= 10n ** 38n || sum <= -(10n ** 38n));
  const limbs = sums.flatMap((sum) => (isLong ? [sum, sum >> 64n, sum >> 128n, sum >> 192n] : [sum, sum >> 64n]));
  return new Fixed(typeOf(isLong ? 76 : 38), BigUint64Array.from(limbs));
}

/** Four words for each sum, if all are safe integers. */
function safeWordsOf(totals: Float64Array, groups: Int32Array): Int32Array | undefined {
  const words = new Int32Array(4 * groups.length);
  for (let index = 0; index < groups.length; index++) {
    const sum = totals[TOTAL_SIZE * groups[index] + HIGH] + totals[TOTAL_SIZE * groups[index] + LOW];
    if (Math.abs(sum) > Number.MAX_SAFE_INTEGER) return undefined;
    const high = Math.floor(sum / 2 ** 32);
    words[4 * index] = sum;
    words[4 * index + 1] = high;
    words[4 * index + 2] = words[4 * index + 3] = high >> 31;
  }
  return words;
}
