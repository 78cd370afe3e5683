// Sums. The rounding error of every addition is kept and added at the end (Knuth's TwoSum), so a sum of fractions is
// right to its last digit in all but contrived cases, whatever the order, and a sum of whole numbers is exact.

import { MillraceError, show } from "@millrace/sdk";

/** Flags for what has been added. */
export const FRACTION = 1;
const BEYOND_SAFE = 2;
export const BIGINT = 4;

/** The places of a total's numbers, in an array that may hold many totals. */
export const HIGH = 0;
export const LOW = 1;
export const COUNT = 2;
export const FLAGS = 3;
export const TOTAL_SIZE = 4;

type Numbers = Float64Array | number[];

export function addExactly(totals: Numbers, at: number, value: number): void {
  const before = totals[at + HIGH];
  const sum = totals[at + COUNT] === 0 ? value : before + value;
  const added = sum - before;
  totals[at + LOW] += before - (sum - added) + (value - added);
  totals[at + HIGH] = sum;
}

export function addNumber(totals: Numbers, at: number, value: number): void {
  addExactly(totals, at, value);
  totals[at + COUNT]++;
  // Once there is a fraction, it does not matter what else there is.
  if ((value | 0) === value || totals[at + FLAGS] === FRACTION) return;
  totals[at + FLAGS] |=
    Math.floor(value) !== value ? FRACTION : Math.abs(value) > Number.MAX_SAFE_INTEGER ? BEYOND_SAFE : 0;
}

/** Adds any value, but for a bigint, which it gives back for the caller to add up. Nulls are skipped. */
export function addValue(totals: Numbers, at: number, value: unknown): bigint | undefined {
  if (typeof value === "number") {
    addNumber(totals, at, value);
  } else if (typeof value === "bigint") {
    totals[at + COUNT]++;
    totals[at + FLAGS] |= BIGINT;
    return value;
  } else if (value !== null && value !== undefined) {
    throw notANumber("add up", value);
  }
  return undefined;
}

export function notANumber(action: string, value: unknown): MillraceError {
  const remedy = 'Convert it first; a CSV column is text until you type it, as in columns: { delay: "int" }.';
  return new MillraceError("INVALID_ROW", `Cannot ${action} ${show(value)}, which is not a number. ${remedy}`);
}

export function mergeTotal(totals: Numbers, at: number, others: Numbers, from: number): void {
  if (others[from + COUNT] === 0) return;
  addExactly(totals, at, others[from + HIGH]);
  totals[at + LOW] += others[from + LOW];
  totals[at + COUNT] += others[from + COUNT];
  totals[at + FLAGS] |= others[from + FLAGS];
}

export function wholeTotal(totals: Numbers, at: number, big = 0n): bigint {
  return BigInt(totals[at + HIGH]) + BigInt(totals[at + LOW]) + big;
}

/** Null for no values. A bigint if one was added to whole numbers, or if safe integers add up to what no number holds. */
export function valueOfTotal(totals: Numbers, at: number, big?: bigint): number | bigint | null {
  const [high, low, flags] = [totals[at + HIGH], totals[at + LOW], totals[at + FLAGS]];
  if (totals[at + COUNT] === 0) return null;
  const sum = low === 0 || !Number.isFinite(low) ? high : high + low;
  if (flags & FRACTION || !Number.isFinite(sum)) return big === undefined ? sum : sum + Number(big);
  if (flags & BIGINT) return wholeTotal(totals, at, big);
  if (flags & BEYOND_SAFE || Number.isSafeInteger(sum)) return sum;
  const exact = wholeTotal(totals, at);
  return BigInt(sum) === exact ? sum : exact;
}

/** One total, as plain data: its numbers, and the sum of its bigints. */
export type Total = [numbers: number[], big: bigint | undefined];

export const totals = {
  create: (): Total => [[0, 0, 0, 0], undefined],
  add(total: Total, value: unknown): Total {
    const big = addValue(total[0], 0, value);
    if (big !== undefined) total[1] = (total[1] ?? 0n) + big;
    return total;
  },
  merge(earlier: Total, later: Total): Total {
    mergeTotal(earlier[0], 0, later[0], 0);
    if (later[1] !== undefined) earlier[1] = (earlier[1] ?? 0n) + later[1];
    return earlier;
  },
  value: ([numbers, big]: Total): number | bigint | null => valueOfTotal(numbers, 0, big),
};
