// Merges sorted runs a stretch at a time: all rows up to a bound are gathered from every run, and sorted together.

import { batchLengthOf, ColumnBuilder } from "@millrace/columns";
import type { Column } from "@millrace/sdk";
import { MillraceError } from "@millrace/sdk";
import { encodeAlikeKeys } from "../keys/alike-keys.ts";
import { encodeKeys } from "../keys/encode-keys.ts";
import { compareAt, type KeyWords } from "../keys/key-words.ts";
import { areSorted, sortedPositions } from "../keys/sorted-positions.ts";
import { splitKeyed } from "../rows/keyed.ts";

/** With a whole block ahead in every run, each stretch is long. */
export const BLOCKS_AHEAD = 2;

/** The blocks of one run that have been read and not used up. */
class Run {
  readonly blocks: Column[] = [];
  /** The last key read, unless the run has no more blocks. */
  bound: KeyWords | undefined;
  readonly #rest: Iterator<Column>;
  readonly #descending: readonly boolean[];

  constructor(blocks: Iterable<Column>, descending: readonly boolean[]) {
    this.#rest = blocks[Symbol.iterator]();
    this.#descending = descending;
  }

  readAhead(): void {
    while (this.blocks.length < BLOCKS_AHEAD) {
      const next = this.#rest.next();
      this.bound = next.done ? undefined : keyOfRow(next.value, next.value.length - 1, this.#descending);
      if (next.done) return;
      this.blocks.push(next.value);
    }
  }

  /** Takes the rows below `bound`, and with `inclusive` those at it; without a bound, all. */
  take(bound: KeyWords | undefined, inclusive: boolean): Column[] {
    const taken: Column[] = [];
    const isTaken = (block: Column, index: number): boolean =>
      !bound || compareAt(keyOfRow(block, index, this.#descending), 0, bound, 0) < Number(inclusive);
    while (this.blocks.length > 0 && isTaken(this.blocks[0], 0)) {
      const [block] = this.blocks;
      let count = isTaken(block, block.length - 1) ? block.length : 1;
      for (let high = block.length - 1; count < high; ) {
        const middle = (count + high) >> 1;
        if (isTaken(block, middle)) count = middle + 1;
        else high = middle;
      }
      taken.push(block.slice(0, count));
      if (count === block.length) this.blocks.shift();
      else this.blocks[0] = block.slice(count, block.length);
    }
    return taken;
  }
}

export function keyOfRow(keyed: Column, index: number, descending: readonly boolean[]): KeyWords {
  return encodeKeys(splitKeyed(keyed).keys.slice(index, index + 1), descending);
}

/** Of equal keys, those of the earlier run come first. A run's last `BLOCKS_AHEAD` blocks must be valid, and none empty. */
export function* mergeRuns(
  sources: readonly Iterable<Column>[],
  descending: readonly boolean[],
  blockBytes: number,
): Iterable<Column> {
  if (sources.length === 1) return yield* sources[0];
  const runs = sources.map((blocks) => new Run(blocks, descending));
  const stretch = new ColumnBuilder();
  for (;;) {
    for (const run of runs) run.readAhead();
    // The first of the runs with the least bound. It may have more rows with that key, so later runs must hold theirs back.
    let tightest: Run | undefined;
    for (const run of runs)
      if (run.bound && (!tightest?.bound || compareAt(run.bound, 0, tightest.bound, 0) < 0)) tightest = run;
    const last = tightest ? runs.indexOf(tightest) : runs.length;
    for (const [at, run] of runs.entries()) for (const rows of run.take(tightest?.bound, at <= last)) stretch.add(rows);
    if (tightest && stretch.length === 0) throw new MillraceError("INTERNAL", "A sorted run is out of order.");
    yield* inOrder(stretch, descending, blockBytes);
    stretch.clear();
    if (!tightest) return;
  }
}

/** Nothing if the rows are sorted already. Kept out of `inOrder`, which would hold the words until they are old. */
function orderOf(keyed: Column, descending: readonly boolean[]): Int32Array | undefined {
  const keys = encodeAlikeKeys(splitKeyed(keyed).keys, descending);
  return areSorted(keys) ? undefined : sortedPositions(keys);
}

/** The first `limit` of the keyed rows that `held` has, sorted, in batches of about `bytes`. */
export function* inOrder(
  held: ColumnBuilder,
  descending: readonly boolean[],
  bytes: number,
  limit = Infinity,
): Iterable<Column> {
  if (held.length === 0) return;
  const all = held.column();
  const positions = orderOf(all, descending);
  const length = batchLengthOf(held.length, held.weight, bytes);
  for (let start = 0, count = Math.min(all.length, limit); start < count; start += length) {
    const end = Math.min(count, start + length);
    yield positions ? all.take(positions.subarray(start, end)) : all.slice(start, end);
  }
}
