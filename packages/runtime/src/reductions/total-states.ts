// Totals as they cross an exchange: `[high, low, flags, count, big]`, where a column that says nothing is of nulls.

import { Fixed, nulls, tupleColumn, Values, viewAs } from "@millrace/columns";
import { type Column, DOUBLE, type FixedVector, INT32 } from "@millrace/sdk";
import { COUNT, FLAGS, HIGH, LOW, TOTAL_SIZE } from "./totals.ts";

/** The flags of a total of no values. */
export const EMPTY = -1;

export interface TotalStates {
  readonly highs: Float64Array;
  /** None if all are zero. */
  readonly lows: Float64Array | undefined;
  readonly flags: Int32Array;
  /** Only a mean needs them. */
  readonly counts: Float64Array | undefined;
  readonly bigs: ArrayLike<bigint | null> | undefined;
}

export function packTotals(
  totals: Float64Array,
  bigAt: ((at: number) => bigint | null) | undefined,
  withCounts: boolean,
): Column {
  const size = totals.length / TOTAL_SIZE;
  const doublesAt = (place: number): Column => new Fixed(DOUBLE, everyTotals(totals, place));
  return tupleColumn([
    doublesAt(HIGH),
    hasLows(totals) ? doublesAt(LOW) : nulls(size),
    new Fixed(INT32, flagsOf(totals)),
    withCounts ? doublesAt(COUNT) : nulls(size),
    bigAt ? new Values(Array.from({ length: size }, (_, at) => bigAt(at))) : nulls(size),
  ]);
}

export function unpackTotals(states: Column): TotalStates {
  const [highs, lows, flags, counts, bigs] = ["0", "1", "2", "3", "4"].map((at) => states.field(at) as Column);
  return {
    highs: doublesOf(highs) as Float64Array,
    lows: doublesOf(lows),
    flags: viewAs(Int32Array, (flags.decoded() as FixedVector).bytes),
    counts: doublesOf(counts),
    bigs: bigs.type.kind === "null" ? undefined : (bigs.values() as ArrayLike<bigint | null>),
  };
}

/** With zero for a null. */
function doublesOf(column: Column): Float64Array | undefined {
  if (column.type.kind === "null") return undefined;
  const { bytes, validity } = column.decoded() as FixedVector;
  const doubles = viewAs(Float64Array, bytes);
  return validity ? doubles.map((value, index) => (validity[index] === 0 ? 0 : value)) : doubles;
}

function everyTotals(totals: Float64Array, place: number): Float64Array {
  const numbers = new Float64Array(totals.length / TOTAL_SIZE);
  for (let group = 0; group < numbers.length; group++) numbers[group] = totals[TOTAL_SIZE * group + place];
  return numbers;
}

function hasLows(totals: Float64Array): boolean {
  for (let at = LOW; at < totals.length; at += TOTAL_SIZE) if (totals[at] !== 0) return true;
  return false;
}

function flagsOf(totals: Float64Array): Int32Array {
  const flags = new Int32Array(totals.length / TOTAL_SIZE);
  for (let group = 0, at = 0; group < flags.length; group++, at += TOTAL_SIZE)
    flags[group] = totals[at + COUNT] === 0 ? EMPTY : totals[at + FLAGS];
  return flags;
}
