// Range bounds from a sample of keys. Nothing here is random, so every runner finds the same bounds.

import { ColumnBuilder, concatColumns } from "@millrace/columns";
import type { OperationOf, Routing } from "@millrace/planner";
import type { Column } from "@millrace/sdk";
import { encodeKeys } from "../keys/encode-keys.ts";
import { avalanche } from "../keys/hash.ts";
import { sortedPositions } from "../keys/sorted-positions.ts";
import { detach } from "../rows/detach.ts";

const MOST_KEYS = 2000;
const FEWEST_RANGE_ROWS = 1024;

/** Keys at even distances through a partition of unknown length. */
export class KeySample {
  /** Every key that was ever picked, and the positions there of those that still count. */
  readonly #picked = new ColumnBuilder(detach);
  #kept: number[] = [];
  #stride = 1;
  #seen = 0;

  get keys(): Column {
    return this.#picked.column().take(Int32Array.from(this.#kept));
  }

  add(keys: Column): void {
    const end = this.#seen + keys.length;
    const positions: number[] = [];
    for (let next = this.#next; next < end; next = this.#next) {
      const place = this.#picked.length + positions.push(next - this.#seen) - 1;
      if (this.#kept.push(place) < MOST_KEYS) continue;
      this.#kept = this.#kept.filter((_, index) => index % 2 === 0);
      this.#stride *= 2;
    }
    this.#picked.add(keys.take(Int32Array.from(positions)));
    this.#seen = end;
  }

  /** A place within the next stride that varies, so that keys which repeat with a period cannot fool the sample. */
  get #next(): number {
    return this.#kept.length * this.#stride + ((avalanche(this.#kept.length) >>> 0) % this.#stride);
  }
}

export interface PartitionSample {
  readonly keys: Column;
  /** The rows that they stand for. */
  readonly rows: number;
}

/**
 * The last key of each range but the final one, such that the ranges hold about as many rows each. Where partitions
 * end can decide an id, so it does not depend on how many ranges each has.
 */
export function rangeBounds(
  samples: readonly PartitionSample[],
  { routing, buckets }: OperationOf<"exchange">,
): Column {
  const { descending, ranges: cut } = routing as Extract<Routing, { by: "range" }>;
  const [ranges, partitions] = cut ? [cut, buckets / cut / 2] : [1, buckets];
  const all = concatColumns(samples.map(({ keys }) => keys));
  const weights = samples.flatMap(({ keys, rows }) => new Array<number>(keys.length).fill(rows / keys.length));
  const total = samples.reduce((sum, { rows }) => sum + rows, 0);
  // Of so many ranges that share a bound, all but the first stay empty.
  const sharing = Math.ceil((FEWEST_RANGE_ROWS * ranges * partitions) / total);
  const rowsUpTo = (range: number): number => {
    const within = Math.min(ranges, Math.ceil(((range % ranges) + 1) / sharing) * sharing);
    return (total * (Math.floor(range / ranges) + within / ranges)) / partitions;
  };
  const bounds: number[] = [];
  let passed = 0;
  for (const position of sortedPositions(encodeKeys(all, descending))) {
    passed += weights[position];
    while (bounds.length < ranges * partitions - 1 && passed >= rowsUpTo(bounds.length)) {
      // One key of the sample ends at most one partition.
      if (bounds.push(position) % ranges === 0) break;
    }
  }
  return all.take(Int32Array.from(bounds));
}
