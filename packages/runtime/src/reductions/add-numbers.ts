// Adds columns of numbers, and states, to totals that all have their unit. The functions of `totals.ts` do the adding.

import type { Validity } from "@millrace/sdk";
import { SIGN } from "../keys/key-words.ts";
import { EMPTY, type TotalStates } from "./total-states.ts";
import { addExactly, addNumber, COUNT, FLAGS, HIGH, LOW, TOTAL_SIZE } from "./totals.ts";

// A stretch of rows is copied here first, as V8 need not check a constant array at each turn of a loop.
const STRETCH = 2048;
const groups = new Int32Array(STRETCH);
const numbers = new Float64Array(STRETCH);
const halves = new Int32Array(numbers.buffer);
const fetched = new Float64Array(1);
// More totals do not stay in the processor's cache.
const MOST_CACHED_TOTALS = 131072;

/**
 * With `flags`, the numbers stand for integers of another kind, and each total is marked so. `reach` bounds all totals, and
 * is infinite unless they are whole and have lost no digit. Gives the new bound.
 */
export function addNumbers(
  totals: Float64Array,
  reach: number,
  allGroups: Int32Array,
  allNumbers: Float64Array,
  validity: Validity,
  flags: number,
): number {
  let bound = reach;
  for (let start = 0; start < allGroups.length; start += STRETCH) {
    const end = Math.min(allGroups.length, start + STRETCH);
    groups.set(allGroups.subarray(start, end));
    numbers.set(allNumbers.subarray(start, end));
    const count = validity ? keepValid(validity.subarray(start, end)) : end - start;
    if (totals.length > TOTAL_SIZE * MOST_CACHED_TOTALS) fetched[0] = fetchTotals(totals, count);
    if (bound <= Number.MAX_SAFE_INTEGER) bound += count * 2 ** bitsOfWholes(count);
    if (bound <= Number.MAX_SAFE_INTEGER) addWholes(totals, count);
    else if (flags === 0) addAll(totals, count);
    else addAllExactly(totals, count);
    if (flags !== 0) markAll(totals, count, flags);
  }
  return bound;
}

let doubles = new Float64Array();

/** The values as doubles, if all are numbers. They are valid until the next call. */
export function doublesAmong(values: ArrayLike<unknown>): Float64Array | undefined {
  if (doubles.length < values.length) doubles = new Float64Array(2 * values.length);
  return copyNumbers(values, doubles) ? doubles : undefined;
}

function copyNumbers(values: ArrayLike<unknown>, target: Float64Array): boolean {
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value !== "number") return false;
    target[index] = value;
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

/** A loop so short that the processor fetches many totals at once. Its result only keeps it from being optimised away. */
function fetchTotals(totals: Float64Array, count: number): number {
  let any = 0;
  for (let index = 0; index < count; index++) any += totals[TOTAL_SIZE * groups[index] + LOW];
  return any;
}

function addAll(totals: Float64Array, count: number): void {
  for (let index = 0; index < count; index++) addNumber(totals, TOTAL_SIZE * groups[index], numbers[index]);
}

/** At most how many bits the numbers' magnitudes have, if all are 32-bit integers. Minus zero is not. */
function bitsOfWholes(count: number): number {
  let bits = 0;
  for (let index = 0; index < count; index++) {
    const whole = numbers[index] | 0;
    if (whole !== numbers[index] || halves[2 * index + 1] === SIGN) return Infinity;
    bits |= whole ^ (whole >> 31);
  }
  return 32 - Math.clz32(bits);
}

function addWholes(totals: Float64Array, count: number): void {
  for (let index = 0; index < count; index++) {
    const at = TOTAL_SIZE * groups[index];
    const sum = totals[at + HIGH] + numbers[index];
    const values = totals[at + COUNT] + 1;
    totals[at + HIGH] = sum;
    totals[at + COUNT] = values;
  }
}

function addAllExactly(totals: Float64Array, count: number): void {
  for (let index = 0; index < count; index++) {
    addExactly(totals, TOTAL_SIZE * groups[index], numbers[index]);
    totals[TOTAL_SIZE * groups[index] + COUNT]++;
  }
}

function markAll(totals: Float64Array, count: number, flags: number): void {
  for (let index = 0; index < count; index++) totals[TOTAL_SIZE * groups[index] + FLAGS] |= flags;
}

/** `mergeTotal` for each state, but for its bigint. */
export function addStates(totals: Float64Array, into: Int32Array, { highs, lows, flags, counts }: TotalStates): void {
  for (let index = 0; index < into.length; index++) {
    if (flags[index] === EMPTY) continue;
    const at = TOTAL_SIZE * into[index];
    addExactly(totals, at, highs[index]);
    if (lows !== undefined) totals[at + LOW] += lows[index];
    totals[at + COUNT] += counts === undefined ? 1 : counts[index];
    totals[at + FLAGS] |= flags[index];
  }
}
