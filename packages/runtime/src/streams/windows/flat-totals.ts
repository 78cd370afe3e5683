// Counts, sums and means of many windows in one typed array. As nested lists, they cost several reads of memory for
// each element, and most of a checkpoint's time.
import { type Context, FieldPath, type Reduction, userCodeOfReduction } from "@millrace/sdk";
import { type PartReader, valueReader } from "../../keys/readers.ts";
import { addValue, COUNT, TOTAL_SIZE, type Total } from "../../reductions/totals.ts";
import { copyOf } from "../../rows/copy.ts";
import type { SpanStates } from "./span-states.ts";

export interface TotalsLayout {
  /** One for each total. A count has none. */
  readonly readers: readonly (PartReader | undefined)[];
  /** For `sum(field)`, whose result is a row of the window with this field replaced. */
  readonly replaces?: FieldPath;
  /** That row must be a copy, as the element is the script's. */
  readonly isBorrowed?: boolean;
  /** Functions may change an element that other windows have too. */
  readonly copies?: boolean;
  readonly context: Context;
}

/** Nothing if the reduction needs more than totals. That goes by its kinds alone, as a checkpoint's `form` does. */
export function totalsLayoutOf(
  reduction: Reduction,
  { overlaps, isBorrowed }: { overlaps: boolean; isBorrowed: boolean },
  context: Context,
): TotalsLayout | undefined {
  if (reduction.kind === "sum") {
    return { readers: [valueReader(reduction.field)], replaces: new FieldPath(reduction.field), isBorrowed, context };
  }
  if (reduction.kind !== "aggregate") return undefined;
  const readers: (PartReader | undefined)[] = [];
  for (const [, spec] of reduction.aggregates) {
    if (spec.kind !== "count" && spec.kind !== "sum" && spec.kind !== "mean") return undefined;
    readers.push(spec.kind === "count" || spec.key === undefined ? undefined : valueReader(spec.key));
  }
  return { readers, copies: overlaps && userCodeOfReduction(reduction).length > 0, context };
}

export class FlatTotals implements SpanStates {
  length = 0;
  /** The row that stands for each window, if the layout `replaces` a field. */
  readonly rows: unknown[] = [];
  /** It is kept, or V8 could leave the work out. */
  touched = 0;
  readonly #layout: TotalsLayout;
  readonly #stride: number;
  #numbers: Float64Array;
  /** The sums of bigints, by the place of their total. */
  readonly #bigints = new Map<number, bigint>();

  constructor(layout: TotalsLayout) {
    this.#layout = layout;
    this.#stride = layout.readers.length * TOTAL_SIZE;
    this.#numbers = new Float64Array(this.#stride);
  }

  /** With `rows`, all that it holds. Nothing if a bigint has been added. */
  get numbers(): Float64Array | undefined {
    return this.#bigints.size > 0 ? undefined : this.#numbers.subarray(0, this.length * this.#stride);
  }

  start(row: unknown): void {
    this.add(this.#open(this.#owned(row)), row);
  }

  add(slot: number, element: unknown): void {
    const { readers, replaces, copies, context } = this.#layout;
    const row = copies ? copyOf(element) : element;
    const numbers = this.#numbers;
    let at = slot * this.#stride;
    // As in the fold, a row that has the field stands in for one that lacks it.
    if (replaces && numbers[at + COUNT] === 0 && !replaces.existsIn(this.rows[slot]) && replaces.existsIn(row)) {
      this.rows[slot] = this.#owned(row);
    }
    for (let index = 0; index < readers.length; index++, at += TOTAL_SIZE) {
      const read = readers[index];
      if (!read) numbers[at + COUNT]++;
      const big = read && addValue(numbers, at, read(row, context));
      if (big !== undefined) this.#bigints.set(at, (this.#bigints.get(at) ?? 0n) + big);
    }
  }

  get(slot: number): unknown {
    const numbers = this.#numbers;
    const totals = this.#layout.readers.map((read, index): Total | number => {
      const at = slot * this.#stride + index * TOTAL_SIZE;
      if (!read) return numbers[at + COUNT];
      return [[numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3]], this.#bigints.get(at)];
    });
    return this.#layout.replaces ? [this.rows[slot], totals[0]] : totals;
  }

  push(state: unknown): void {
    const [row, ...totals] = this.#layout.replaces ? (state as unknown[]) : [undefined, ...(state as unknown[])];
    const start = this.#open(row) * this.#stride;
    for (const [index, total] of (totals as (Total | number)[]).entries()) {
      const at = start + index * TOTAL_SIZE;
      if (typeof total === "number") this.#numbers[at + COUNT] = total;
      else this.#numbers.set(total[0], at);
      if (typeof total !== "number" && total[1] !== undefined) this.#bigints.set(at, total[1]);
    }
  }

  /** Takes window `index` of what `numbers` gave. */
  pushNumbers(numbers: Float64Array, index: number, row: unknown): void {
    const start = this.#open(row) * this.#stride;
    for (let at = 0; at < this.#stride; at++) this.#numbers[start + at] = numbers[index * this.#stride + at];
  }

  touch(slots: Int32Array): void {
    const [numbers, stride] = [this.#numbers, this.#stride];
    let total = 0;
    for (let at = 0; at < slots.length; at++) {
      const start = Math.max(0, slots[at]) * stride;
      // A window's numbers may straddle two lines of the cache.
      total += numbers[start] + numbers[start + stride - 1];
    }
    this.touched = total;
  }

  #owned(row: unknown): unknown {
    return this.#layout.isBorrowed ? copyOf(row) : row;
  }

  #open(row: unknown): number {
    if (this.#layout.replaces) this.rows.push(row);
    if ((this.length + 1) * this.#stride > this.#numbers.length) {
      const larger = new Float64Array(2 * this.#numbers.length);
      larger.set(this.#numbers);
      this.#numbers = larger;
    }
    return this.length++;
  }
}
