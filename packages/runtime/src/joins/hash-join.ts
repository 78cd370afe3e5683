import { range } from "@millrace/columns";
import type { OperationOf } from "@millrace/planner";
import { type Batch, type Column, type Flow, onlyFilters } from "@millrace/sdk";
import { expand } from "../rows/flows.ts";
import { dropKeys, splitKeyed } from "../rows/keyed.ts";
import { BatchBuffer } from "../spill/batch-buffer.ts";
import { sort } from "../spill/sort.ts";
import type { Subtask } from "../task/subtask.ts";
import { positionsFound } from "./found.ts";
import { JoinTable } from "./join-table.ts";
import { mergeJoin } from "./merge-join.ts";
import { MISSING, Pairs, type Side, tagRows, warnOfBlankKeys, warnOfKinds } from "./pairs.ts";

// A batch that gains no more than this for each row is still of a handy size.
const LIGHT_ROW_BYTES = 256;

type HashJoin = OperationOf<"hashJoin">;

/** Holds one side in a table, and streams the other past it. */
export async function hashJoin(subtask: Subtask, join: HashJoin, inputs: readonly Flow[]): Promise<Flow> {
  const [heldSide, streamedSide] = join.table === "left" ? [0, 1] : [1, 0];
  const held = await BatchBuffer.of(inputs[heldSide], subtask.scope, join.room);
  if (held.hasSpilled) return joinBySorting(subtask, join, inputs.with(heldSide, held.batches()));
  const table = new JoinTable(held.held(), join.nullsEqual);
  const pairs = new Pairs(subtask, join, join.tagged);
  const match =
    onlyFilters(join.type) || table.isUnique ? singleMatcher(join, table, pairs) : matcher(join, table, pairs);

  const blank = join.nullsEqual ? -1 : table.findBlank();
  let isFirst = true;
  function* probe(batch: Batch): Iterable<Batch> {
    if (batch.length === 0) return yield [];
    const { keys, rows } = splitKeyed(batch);
    if (isFirst) warnOfKinds(subtask, [table.keys, table.keys].with(streamedSide, keys));
    isFirst = false;
    const found = table.find(keys);
    if (blank >= 0 && found.includes(blank)) warnOfBlankKeys(subtask);
    yield* match(rows, found);
  }
  return expand(inputs[streamedSide], (batch) => subtask.guarded(probe(batch)));
}

/** Gives the results for some streamed rows, and what the table has found for their keys. */
type Matcher = (rows: Column, found: Int32Array) => Iterable<Batch>;

function matcher({ type, table: side }: HashJoin, table: JoinTable, pairs: Pairs): Matcher {
  const holdsLeft = side === "left";
  const keepsUnmatched = type !== "inner";
  const { positions, offsets } = table.matches;

  /** Pairs rows from `from` on until there are enough, and gives the row to go on from. */
  function fill(found: Int32Array, from: number): number {
    let row = from;
    for (; row < found.length && !pairs.isFull; row++) {
      const group = found[row];
      if (group < 0 && keepsUnmatched) pairs.add(holdsLeft ? MISSING : row, holdsLeft ? row : MISSING);
      if (group < 0) continue;
      for (let at = offsets[group]; at < offsets[group + 1]; at++)
        pairs.add(holdsLeft ? positions[at] : row, holdsLeft ? row : positions[at]);
    }
    return row;
  }

  return function* (rows, found) {
    for (let next = 0; next < found.length; ) {
      next = fill(found, next);
      yield* holdsLeft ? pairs.results(table, rows, "left") : pairs.results(rows, table, "right");
    }
  };
}

/** `matcher` for where no streamed row gives two results. A batch whose rows all give one is handed on as it is. */
function singleMatcher({ type, table: side }: HashJoin, table: JoinTable, pairs: Pairs): Matcher {
  const filters = onlyFilters(type);
  const keepsAll = !filters && type !== "inner";
  const areLight = filters || table.heaviestRow <= LIGHT_ROW_BYTES;
  return (rows, found) => {
    const kept = keepsAll ? range(0, found.length) : positionsFound(found, type !== "anti");
    const streamed: Side = kept.length === rows.length ? { take: () => rows } : rows;
    const matches = filters ? kept : table.onlyRowsOf(found, kept);
    return side === "left"
      ? pairs.resultsAt(table, matches, streamed, kept, { held: side, areLight })
      : pairs.resultsAt(streamed, kept, table, matches, { held: side, areLight });
  };
}

/** For a side that was taken to be small and is not. The results keep the order that ids may depend on. */
async function joinBySorting(subtask: Subtask, join: HashJoin, inputs: readonly Flow[]): Promise<Flow> {
  const restores = join.table === "right" && !join.tagged;
  const sorted: Flow[] = [];
  for (const input of inputs)
    sorted.push(await sort(restores ? tagRows(subtask, input) : input, [false], subtask.scope));
  const results = await mergeJoin(subtask, { ...join, tagged: join.tagged || restores }, sorted);
  return restores ? dropKeys(await sort(results, [false], subtask.scope)) : results;
}
