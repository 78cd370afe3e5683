import type { Column } from "@millrace/sdk";
import type { RowBatch } from "../rows/row-batch.ts";

/**
 * The states of many groups, which takes a column at a time. Groups are numbered from 0 in the order they first come,
 * and `size` counts them all, the new ones too. `folds.ts` is the plain twin, which takes one row of one group.
 */
export interface Accumulator<Input = RowBatch> {
  /** About how many bytes it holds. */
  readonly weight: number;
  add(groups: Int32Array, size: number, input: Input): void;
  /** Takes in what `states` gave elsewhere, for rows that came after those added so far. */
  merge(groups: Int32Array, size: number, states: Column): void;
  /** Of the groups from `first` on. */
  states(first: number): Column;
  /** Of the first `count` groups. */
  results(count: number): Column;
}
