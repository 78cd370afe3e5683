// Adds columns that hold nothing but numbers and nulls to totals.

import type { Vector } from "@millrace/sdk";
import { isPlainNumber, plainNumbers } from "../keys/plain-numbers.ts";
import { addNumber, TOTAL_SIZE } from "./totals.ts";

// A stretch of rows is copied here first, as V8 need not check a constant array at each turn of a loop.
const STRETCH = 4096;
const groups = new Int32Array(STRETCH);
const numbers = new Float64Array(STRETCH);

/** Adds the first rows, for as long as it is sure that they are numbers, and counts them. No total may be of decimals. */
export function addNumbers(totals: Float64Array, allGroups: Int32Array, vector: Vector): number {
  const doubles = vector.layout === "fixed" && isPlainNumber(vector.type) ? plainNumbers(vector) : undefined;
  if (!doubles && vector.layout !== "values") return 0;
  for (let start = 0; start < vector.length; start += STRETCH) {
    const end = Math.min(vector.length, start + STRETCH);
    groups.set(allGroups.subarray(start, end));
    if (doubles) numbers.set(doubles.subarray(start, end));
    else if (!copyNumbers(vector.values(), start, end)) return start;
    addAll(totals, vector.validity ? keepValid(vector.validity.subarray(start, end)) : end - start);
  }
  return vector.length;
}

function copyNumbers(values: ArrayLike<unknown>, start: number, end: number): boolean {
  for (let index = start; index < end; index++) {
    const value = values[index];
    if (typeof value !== "number") return false;
    numbers[index - start] = value;
  }
  return true;
}

function keepValid(validity: Uint8Array): number {
  let count = 0;
  for (let index = 0; index < validity.length; index++) {
    groups[count] = groups[index];
    numbers[count] = numbers[index];
    count += validity[index];
  }
  return count;
}

function addAll(totals: Float64Array, count: number): void {
  for (let index = 0; index < count; index++) addNumber(totals, TOTAL_SIZE * groups[index], numbers[index]);
}
