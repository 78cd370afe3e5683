// With far fewer groups than rows, a batch of long integers or decimals is added up by itself, in plain doubles.

import { codesOf, range, safeIntegers } from "@millrace/columns";
import type { Column } from "@millrace/sdk";
import { isWideNumber } from "../keys/wide-numbers.ts";

const FEWEST_ROWS_PER_GROUP = 8;

// A stretch of rows is copied here first, as V8 need not check a constant array at each turn of a loop.
const STRETCH = 4096;
const groups = new Int32Array(STRETCH);
const positions = new Int32Array(STRETCH);

/** For each group, its unscaled sum and its number of rows. */
export interface Subtotals {
  readonly sums: Float64Array;
  readonly counts: Int32Array;
}

interface Integers {
  readonly values: Float64Array;
  /** The greatest magnitude, or NaN. */
  readonly reach: number;
}

const integersOfEntries = new WeakMap<Column, Integers>();
/** All the aggregates of a batch get the same array of groups, and some the same column. */
const batches = new WeakMap<Int32Array, { readonly counts: Int32Array; readonly sums: Map<Column, Float64Array> }>();

/** Gives them if there is no null, and every sum is sure to be exact. */
export function subtotalsOf(allGroups: Int32Array, size: number, column: Column): Subtotals | undefined {
  if (size * FEWEST_ROWS_PER_GROUP > allGroups.length || !isWideNumber(column.type)) return undefined;
  const batch = batches.get(allGroups) ?? { counts: countsOf(allGroups, size), sums: new Map() };
  batches.set(allGroups, batch);
  const sums = batch.sums.get(column) ?? sumsOf(allGroups, size, column);
  if (sums) batch.sums.set(column, sums);
  return sums && { sums, counts: batch.counts };
}

function sumsOf(allGroups: Int32Array, size: number, column: Column): Float64Array | undefined {
  const coded = codesOf(column);
  const vector = (coded?.entries ?? column).decoded();
  if (vector.layout !== "fixed" || vector.validity) return undefined;
  const { values, reach } = (coded && integersOfEntries.get(vector)) ?? withReach(safeIntegers(vector));
  if (coded) integersOfEntries.set(vector, { values, reach });
  if (!(reach * allGroups.length <= Number.MAX_SAFE_INTEGER)) return undefined;
  const [sums, allPositions] = [new Float64Array(size), coded?.codes ?? range(0, allGroups.length)];
  for (let start = 0; start < allGroups.length; start += STRETCH) {
    groups.set(allGroups.subarray(start, start + STRETCH));
    positions.set(allPositions.subarray(start, start + STRETCH));
    addUp(sums, values, Math.min(STRETCH, allGroups.length - start));
  }
  return sums;
}

function addUp(sums: Float64Array, values: Float64Array, count: number): void {
  for (let index = 0; index < count; index++) sums[groups[index]] += values[positions[index]];
}

function countsOf(allGroups: Int32Array, size: number): Int32Array {
  const counts = new Int32Array(size);
  for (let index = 0; index < allGroups.length; index++) counts[allGroups[index]]++;
  return counts;
}

const withReach = (values: Float64Array): Integers => ({ values, reach: reachOf(values) });

function reachOf(values: Float64Array): number {
  // A fraction, so that V8 expects a double from the start.
  let reach = 0.5;
  for (let index = 0; index < values.length; index++) reach = Math.max(reach, Math.abs(values[index]));
  return reach;
}
