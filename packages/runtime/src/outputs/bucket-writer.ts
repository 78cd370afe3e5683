import { batchLengthOf, ColumnBuilder } from "@millrace/columns";
import type { Column } from "@millrace/sdk";
import { byBucket } from "../rows/buckets.ts";
import type { Outcome } from "../task/protocol.ts";
import type { Subtask } from "../task/subtask.ts";
import type { Router } from "./routing.ts";

const BLOCK_BYTES = 512 * 1024;
// With many buckets, blocks get smaller so that no more than this waits; but not smaller than the least.
const WAITING_BYTES = 16 * 2 ** 20;
const LEAST_BLOCK_BYTES = 64 * 1024;
// A batch this long is a block by itself; shorter ones are put together.
const ROWS_WORTH_A_BLOCK = 256;
// So many rows for each bucket are worth cutting a batch into blocks at once.
const ROWS_WORTH_CUTTING = 2048;
// What it takes to note that some rows in a row share a bucket.
const STRETCH_BYTES = 16;

/** Gathers rows, until there are enough for a block of every bucket or memory is short. */
export class BucketWriter {
  readonly #subtask: Subtask;
  readonly #buckets: number;
  readonly #mostBytes: number;
  /** Each batch is ordered by bucket while it is in the processor's cache, so that a block is made of long stretches. */
  readonly #waiting = new ColumnBuilder();
  /** For each bucket, the start and the end of each of its stretches. */
  readonly #stretches = new Map<number, number[]>();
  readonly #rows = new Map<number, number>();
  #stretchCount = 0;

  /** `used` of the `buckets` get rows. */
  constructor(subtask: Subtask, buckets: number, used: number) {
    this.#subtask = subtask;
    this.#buckets = buckets;
    const blockBytes = Math.max(LEAST_BLOCK_BYTES, Math.min(BLOCK_BYTES, WAITING_BYTES / used));
    this.#mostBytes = Math.min(blockBytes * used, subtask.scope.budget / 4);
  }

  async addTo(bucket: number, batch: Column): Promise<void> {
    const rows = batch.narrow(this.#subtask.inputDemands[0]);
    if (rows.length < ROWS_WORTH_A_BLOCK) {
      this.#note(bucket, 0, rows.length);
      return this.#hold(rows);
    }
    await this.#flush();
    await this.#write(bucket, rows);
  }

  async route(batch: Column, router: Router): Promise<void> {
    const { order, offsets } = byBucket(
      this.#subtask.guard(() => router(batch)),
      this.#buckets,
    );
    const rows = batch.narrow(this.#subtask.inputDemands[0]);
    const isCut = rows.length >= ROWS_WORTH_CUTTING * this.#buckets;
    if (isCut) await this.#flush();
    for (let bucket = 0; bucket < this.#buckets; bucket++) {
      const [start, end] = [offsets[bucket], offsets[bucket + 1]];
      if (start === end) continue;
      if (isCut) await this.#write(bucket, rows.take(order.subarray(start, end)));
      else this.#note(bucket, start, end);
    }
    if (!isCut) await this.#hold(rows.take(order));
  }

  async finish(): Promise<Outcome> {
    await this.#flush();
    return { buckets: [...this.#rows] };
  }

  /** For rows of the batch that is held next. */
  #note(bucket: number, start: number, end: number): void {
    const stretches = this.#stretches.get(bucket) ?? [];
    if (stretches.push(this.#waiting.length + start, this.#waiting.length + end) === 2)
      this.#stretches.set(bucket, stretches);
    this.#stretchCount++;
  }

  async #hold(rows: Column): Promise<void> {
    this.#waiting.add(rows);
    if (this.#waiting.weight + STRETCH_BYTES * this.#stretchCount >= this.#mostBytes) await this.#flush();
  }

  async #flush(): Promise<void> {
    if (this.#waiting.length === 0) return;
    const all = this.#waiting.column();
    const length = batchLengthOf(all.length, this.#waiting.weight);
    for (const [bucket, stretches] of this.#stretches) {
      const positions = positionsIn(stretches);
      for (let start = 0; start < positions.length; start += length)
        await this.#write(bucket, all.take(positions.subarray(start, start + length)));
    }
    this.#waiting.clear();
    this.#stretches.clear();
    this.#stretchCount = 0;
  }

  async #write(bucket: number, batch: Column): Promise<void> {
    const { scope } = this.#subtask;
    const block = this.#subtask.guard(() => scope.codec.encode(batch));
    this.#rows.set(bucket, (this.#rows.get(bucket) ?? 0) + batch.length);
    scope.tally.bytesWritten += block.length;
    await scope.setting.io.write(bucket, block);
  }
}

function positionsIn(stretches: readonly number[]): Int32Array {
  let count = 0;
  for (let at = 0; at < stretches.length; at += 2) count += stretches[at + 1] - stretches[at];
  const positions = new Int32Array(count);
  for (let at = 0, out = 0; at < stretches.length; at += 2)
    for (let position = stretches[at], end = stretches[at + 1]; position < end; position++) positions[out++] = position;
  return positions;
}
