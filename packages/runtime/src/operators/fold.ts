// Finishes each group of rows or states that are sorted by key.

import { concatColumns, range } from "@millrace/columns";
import type { OperationOf } from "@millrace/planner";
import type { Batch, Column, Flow } from "@millrace/sdk";
import { Runs, startsRun } from "../keys/runs.ts";
import { firstPositions } from "../keys/word-table.ts";
import type { Accumulator } from "../reductions/accumulator.ts";
import { accumulatorsFor } from "../reductions/accumulators.ts";
import { foldFor } from "../reductions/folds.ts";
import { expand } from "../rows/flows.ts";
import { type Keyed, mapKeyed, splitKeyed, withKeys } from "../rows/keyed.ts";
import { RowBatch } from "../rows/row-batch.ts";
import { BatchBuffer } from "../spill/batch-buffer.ts";
import type { Subtask } from "../task/subtask.ts";

export async function fold(
  subtask: Subtask,
  { reduction, of, whole, access, givesKeys }: OperationOf<"fold">,
  given: Flow,
): Promise<Flow> {
  // No sort has read the states of a whole set, and whoever asks for the result may not hear an abort meanwhile.
  const input = whole && of === "states" ? (await BatchBuffer.of(given, subtask.scope)).batches() : given;
  const makeAccumulator = accumulatorsFor(reduction, subtask.context);
  const runs = new Runs();
  /** The last group so far, which the next batch may go on with. */
  let open: Keyed | undefined;

  const resumed = (): Accumulator => {
    const accumulator = makeAccumulator();
    if (open) accumulator.merge(Int32Array.of(0), 1, open.rows);
    return accumulator;
  };
  const finished = (accumulator: Accumulator, keys: Column): Batch => {
    if (keys.length === 0) return [];
    if (givesKeys) return keys;
    const results = accumulator.results(keys.length);
    return reduction.kind === "aggregate" && !whole ? withKeys(keys, results) : results;
  };
  const each = (batch: Batch): Batch => {
    const { keys, rows } = splitKeyed(batch);
    const groups = runs.number(keys);
    const firsts = firstPositions(groups, open ? 1 : 0);
    const newKeys = firsts.length === keys.length ? keys : keys.take(firsts);
    const allKeys = concatColumns(open ? [open.keys, newKeys] : [newKeys]);
    const size = allKeys.length;
    const accumulator = resumed();
    if (of === "rows") accumulator.add(groups, size, new RowBatch(rows, access));
    else accumulator.merge(groups, size, rows);
    open = splitKeyed(concatColumns([withKeys(allKeys.slice(size - 1, size), accumulator.states(size - 1))]));
    return finished(accumulator, allKeys.slice(0, size - 1));
  };
  const last = (): Batch => {
    if (open) return finished(resumed(), open.keys);
    const { ofNothing } = foldFor(reduction, whole, subtask.context);
    return ofNothing ? [ofNothing()] : [];
  };
  return expand(input, (batch) => [batch.length === 0 ? [] : subtask.guard(() => each(batch))], {
    last: () => [subtask.guard(last)],
  });
}

export function limitGroups({ count }: OperationOf<"limitGroups">, input: Flow): Flow {
  const runs = new Runs();
  let seenInGroup = 0;
  return mapKeyed(input, ({ keys, rows }) => {
    const groups = runs.number(keys);
    const isAmongFirst = (position: number): boolean => {
      if (startsRun(groups, position)) seenInGroup = 0;
      return seenInGroup++ < count;
    };
    return rows.take(range(0, rows.length).filter(isAmongFirst));
  });
}
