// Cuts each partition of a large sort into ranges that fit in memory, so that the rows go to disk only in the exchange.
import type { Subplan } from "../lowering/subplan.ts";

// Such a range stays in the processor's cache while it is sorted.
const RANGE_BYTES = 4 * 2 ** 20;
const SHARE_OF_MEMORY = 1 / 16;
// Of all partitions together. With more, the exchange's blocks would be small.
const MOST_RANGES = 256;
const RANGES_FOR_UNKNOWN_SIZE = 64;
const FEWEST_WORTH_CUTTING = 3;

/** How many ranges each partition gets, if it is cut at all. */
export function rangesPerPartition({ bytes, width }: Subplan, memoryLimit: number): number | undefined {
  const rangeBytes = Math.min(RANGE_BYTES, memoryLimit * SHARE_OF_MEMORY);
  const all = bytes === undefined ? RANGES_FOR_UNKNOWN_SIZE : Math.min(MOST_RANGES, bytes / rangeBytes);
  const each = Math.floor(all / width);
  return each >= FEWEST_WORTH_CUTTING ? each : undefined;
}
