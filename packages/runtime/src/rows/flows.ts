import { batchLengthOf, ColumnBuilder, columnOf, range } from "@millrace/columns";
import type { Batch, Column, Flow } from "@millrace/sdk";

const SAMPLED_ROWS = 32;
const HEAVY_ROW_BYTES = 8192;

export function isSynchronous<B>(flow: Flow<B>): flow is Iterable<B> {
  return Symbol.iterator in flow;
}

interface Ending<B> {
  /** The batches that follow the last one's. */
  readonly last?: () => Iterable<B>;
  /** Asked after each batch. Once it holds, the rest of the flow is never computed. */
  readonly isDone?: () => boolean;
}

/** Turns each batch into any number of others. A synchronous flow stays so. */
export function expand<A, B>(
  flow: Flow<A>,
  each: (batch: A) => Iterable<B>,
  { last, isDone }: Ending<B> = {},
): Flow<B> {
  if (isSynchronous(flow)) {
    return (function* () {
      for (const batch of flow) {
        yield* each(batch);
        if (isDone?.()) break;
      }
      if (last) yield* last();
    })();
  }
  return (async function* () {
    for await (const batch of flow) {
      yield* each(batch);
      if (isDone?.()) break;
    }
    if (last) yield* last();
  })();
}

export function mapBatches<A, B>(flow: Flow<A>, change: (batch: A) => B): Flow<B> {
  return expand(flow, (batch) => [change(batch)]);
}

/** As `mapBatches`, for a change that needs a column of at least one row. */
export function mapColumns(flow: Flow, change: (column: Column) => Batch): Flow {
  return mapBatches(flow, (batch) => (batch.length === 0 ? [] : change(columnOf(batch))));
}

/** A column that weighs about `weight`, in batches of a handy size. */
export function* inBatches(column: Column, weight: number): Iterable<Column> {
  const length = batchLengthOf(column.length, weight);
  for (let start = 0; start < column.length; start += length)
    yield column.slice(start, Math.min(column.length, start + length));
}

/** Weighing copies the rows, so a first one that is heavy stands for all. */
export function sampledWeight(column: Column): number {
  const sample = new ColumnBuilder();
  sample.add(column.slice(0, 1));
  const count = sample.weight > HEAVY_ROW_BYTES ? 0 : Math.min(column.length, SAMPLED_ROWS);
  sample.add(column.take(range(0, count).map((at) => Math.floor(((at + 0.5) * column.length) / count))));
  return (sample.weight * column.length) / sample.length;
}

export function concat<B>(flows: readonly Flow<B>[]): Flow<B> {
  if (flows.length === 1) return flows[0];
  return (async function* () {
    for (const flow of flows) yield* flow;
  })();
}
