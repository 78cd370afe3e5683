// A stable external merge sort of keyed rows: sorted runs, stored as blocks and merged as they are read.

import { ColumnBuilder, columnOf } from "@millrace/columns";
import type { Batch, Column, Flow } from "@millrace/sdk";
import { encodeKeys } from "../keys/encode-keys.ts";
import { compareAt, type KeyWords } from "../keys/key-words.ts";
import { detach } from "../rows/detach.ts";
import { concat, expand, isSynchronous } from "../rows/flows.ts";
import { splitKeyed } from "../rows/keyed.ts";
import type { TaskScope } from "../task/scope.ts";
import { freeSpentBuffers } from "../task/spent-buffers.ts";
import { BLOCKS_AHEAD, inOrder, keyOfRow, mergeRuns } from "./merge.ts";
import { SpillFile, type Stored } from "./spill-file.ts";

const BLOCK_BYTES = 256 * 1024;
// A merge holds two blocks of each run, and a copy of what it takes from them.
const BLOCKS_PER_RUN = 4;
const FEWEST_RUNS_MERGED = 8;
// A short run stays in the processor's cache while it is sorted; but many runs need more than one pass to merge.
const RUN_BYTES = 12 * 2 ** 20;
// Up to this, rows are better sorted at once than spilled and merged, if memory is plentiful.
const MOST_BYTES_AT_ONCE = 32 * 2 ** 20;
// One string of a batch can keep alive the chunk that it was cut from, however few rows a filter left.
const LEAST_BATCH_WEIGHT = 16 * 1024;
// With a limit, so many rows more are gathered before the best are picked again.
const SPARE_ROWS = 1024;

/**
 * Reads the whole flow. What it returns needs no awaiting, so groups can stream from it into a user's function.
 * Rows after the first `limit` may be left out.
 */
export async function sort(
  flow: Flow,
  descending: readonly boolean[],
  scope: TaskScope,
  limit = Infinity,
): Promise<Iterable<Batch>> {
  const sorter = new Sorter(descending, scope, limit);
  for await (const batch of scope.paced(flow)) sorter.add(columnOf(batch));
  for await (const _ of scope.paced(sorter.mergeDown()));
  return sorter.results();
}

/** Sorts buckets whose keys follow each other. Every second one has only one key, and so is in order already. */
export function sortRanges(buckets: readonly Flow[], descending: readonly boolean[], scope: TaskScope): Flow {
  const sorter = new Sorter(descending, scope, Infinity);
  function* add(batch: Batch): Iterable<Batch> {
    sorter.add(columnOf(batch));
    yield [];
  }
  function* last(): Iterable<Batch> {
    yield* sorter.mergeDown();
    yield* sorter.results();
    sorter.clear();
  }
  const sorted = buckets.map((bucket, at) => (at % 2 === 1 ? bucket : expand(bucket, add, { last })));
  return sorted.every(isSynchronous) ? oneAfterTheOther(sorted) : concat(sorted);
}

function* oneAfterTheOther(flows: readonly Iterable<Batch>[]): Iterable<Batch> {
  for (const flow of flows) yield* flow;
}

class Sorter {
  readonly #descending: readonly boolean[];
  readonly #scope: TaskScope;
  readonly #limit: number;
  readonly #runBytes: number;
  readonly #firstRunBytes: number;
  readonly #blockBytes: number;
  #file: SpillFile;
  #held = new ColumnBuilder();
  #runs: Stored[][] = [];
  #batchesHeld = 0;
  #lastSpilled: KeyWords | undefined;
  /** Once `limit` rows are known, the key that a further one must beat. */
  #toBeat: KeyWords | undefined;

  constructor(descending: readonly boolean[], scope: TaskScope, limit: number) {
    this.#runBytes = Math.min(RUN_BYTES, scope.budget / 2);
    this.#firstRunBytes = Math.max(this.#runBytes, Math.min(MOST_BYTES_AT_ONCE, scope.budget / 8));
    this.#descending = descending;
    this.#scope = scope;
    this.#limit = limit;
    this.#file = new SpillFile(scope, scope.budget / 16);
    this.#blockBytes = Math.max(BLOCK_BYTES / 32, Math.min(BLOCK_BYTES, scope.budget / 256));
  }

  add(batch: Column): void {
    const rows = this.#contenders(batch);
    if (rows.length === 0) return;
    this.#held.add(rows);
    this.#batchesHeld++;
    if (this.#held.length >= 2 * this.#limit + SPARE_ROWS) this.#keepBest();
    const weight = Math.max(this.#held.weight, this.#batchesHeld * LEAST_BATCH_WEIGHT);
    if (weight > (this.#runs.length === 0 ? this.#firstRunBytes : this.#runBytes)) this.#spill();
  }

  /** After the last rows: merges runs until the rest can be merged at once. It yields empty batches, to be paced by. */
  *mergeDown(): Iterable<Batch> {
    if (this.#runs.length === 0) return;
    this.#spill();
    this.#held = new ColumnBuilder();
    const atOnce = Math.max(FEWEST_RUNS_MERGED, Math.floor(this.#scope.budget / 2 / BLOCKS_PER_RUN / this.#blockBytes));
    while (this.#runs.length > atOnce) {
      const longer: Stored[][] = [];
      for (let first = 0; first < this.#runs.length; first += atOnce) {
        const run: Stored[] = [];
        for (const batch of this.#merge(this.#runs.slice(first, first + atOnce))) {
          run.push(this.#file.write(batch));
          yield [];
        }
        longer.push(run);
      }
      this.#runs = longer;
    }
  }

  results(): Iterable<Batch> {
    return this.#runs.length === 0 ? this.#sorted() : this.#merge(this.#runs);
  }

  /** Makes it ready for other rows, once the results have been read. */
  clear(): void {
    this.#held.clear();
    this.#batchesHeld = 0;
    this.#runs = [];
    this.#lastSpilled = undefined;
    this.#file.close();
    this.#file = new SpillFile(this.#scope, this.#scope.budget / 16);
  }

  #contenders(batch: Column): Column {
    const toBeat = this.#toBeat;
    if (!toBeat) return batch;
    const keys = encodeKeys(splitKeyed(batch).keys, this.#descending);
    const positions = new Int32Array(batch.length);
    let count = 0;
    for (let index = 0; index < batch.length; index++)
      if (compareAt(keys, index, toBeat, 0) < 0) positions[count++] = index;
    return batch.take(positions.subarray(0, count));
  }

  #keepBest(): void {
    const best = new ColumnBuilder(detach);
    for (const rows of this.#sorted()) best.add(rows);
    this.#held = best;
    this.#batchesHeld = 0;
    if (best.length > 0) this.#toBeat = keyOfRow(best.column(), best.length - 1, this.#descending);
  }

  #sorted(): Iterable<Column> {
    return inOrder(this.#held, this.#descending, this.#blockBytes, this.#limit);
  }

  /** Rows that come after all of the last run lengthen it, so that sorted input needs no merging. */
  #spill(): void {
    for (const batch of this.#sorted()) {
      freeSpentBuffers();
      const last = this.#lastSpilled;
      if (!last || compareAt(last, 0, keyOfRow(batch, 0, this.#descending), 0) > 0) this.#runs.push([]);
      this.#runs[this.#runs.length - 1].push(this.#file.write(batch));
      this.#lastSpilled = keyOfRow(batch, batch.length - 1, this.#descending);
    }
    this.#held.clear();
    this.#batchesHeld = 0;
  }

  #merge(runs: readonly Stored[][]): Iterable<Batch> {
    return mergeRuns(
      runs.map((run) => this.#file.read(run, BLOCKS_AHEAD)),
      this.#descending,
      this.#blockBytes,
    );
  }
}
