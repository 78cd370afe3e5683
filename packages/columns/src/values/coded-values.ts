// A column's values for a loop that looks each up by its code, so that a dictionary need not be spelt out.

import { type Column, type DataType, type Demand, type FixedVector, isPrimitive } from "@millrace/sdk";
import { codesOf, valuesOfEntries } from "../base-column.ts";
import { range } from "../buffers.ts";
import { millisecondsOf } from "./timestamps.ts";

/** Value `i` is `values[codes[i]]`. Do not change either list. */
export interface CodedValues {
  readonly values: ArrayLike<unknown>;
  readonly codes: Int32Array;
}

/** No object is shared, as only primitives are left in a dictionary. */
export function codedValues(column: Column, demand?: Demand): CodedValues {
  const coded = isWorthConvertingWhole(column.type) ? codesOf(column) : undefined;
  if (coded) return { values: valuesOfEntries(coded.entries), codes: coded.codes };
  return { values: column.values(demand), codes: range(0, column.length) };
}

/** A filter may have left few of a dictionary's entries in use, and a decimal's text or bigint is slow to make. */
function isWorthConvertingWhole(type: DataType): boolean {
  return type.kind === "decimal" ? type.as === "number" || type.as === "mixed" : isPrimitive(type);
}

const entryTimes = new WeakMap<Column, Float64Array>();

/** For a column whose values are `Date`s: the numbers that `<` and `-` make of them, which takes no `Date`. */
export function codedTimes(column: Column): CodedValues | undefined {
  const { type } = column;
  if (type.kind !== "day" && !(type.kind === "timestamp" && type.as === "date")) return undefined;
  const coded = codesOf(column);
  const vector = (coded?.entries ?? column).decoded();
  if (vector.layout !== "fixed") return undefined;
  if (!coded) return { values: timesOf(vector), codes: range(0, column.length) };
  const values = entryTimes.get(coded.entries) ?? timesOf(vector);
  entryTimes.set(coded.entries, values);
  return { values, codes: coded.codes };
}

const LATEST_DATE = 8.64e15;

/** A null counts as 0, and an invalid date as NaN. */
function timesOf(vector: FixedVector): Float64Array {
  const { validity } = vector;
  const times = millisecondsOf(vector);
  for (let index = 0; index < times.length; index++) {
    if (validity !== undefined && validity[index] === 0) times[index] = 0;
    else if (Math.abs(times[index]) > LATEST_DATE) times[index] = Number.NaN;
  }
  return times;
}
