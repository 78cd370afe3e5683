// Spares a join's exchange and sort the rows that cannot match. The join gives the same without it.

import { nulls } from "@millrace/columns";
import type { OperationOf } from "@millrace/planner";
import type { Flow } from "@millrace/sdk";
import { mapColumns } from "../rows/flows.ts";
import { mapKeyed, splitKeyed, withKeys } from "../rows/keyed.ts";
import { BatchBuffer } from "../spill/batch-buffer.ts";
import type { Subtask } from "../task/subtask.ts";
import { positionsFound } from "./found.ts";
import { JoinTable } from "./join-table.ts";
import { warnOfKinds } from "./pairs.ts";

/** The keyed left rows whose key the right side has; or all, if those keys do not fit in memory after all. */
export async function sieve(
  subtask: Subtask,
  { nullsEqual, room }: OperationOf<"sieve">,
  [left, right]: readonly Flow[],
): Promise<Flow> {
  const rightKeys = mapKeyed(right, ({ keys }) => withKeys(keys, nulls(keys.length)));
  const held = await BatchBuffer.of(rightKeys, subtask.scope, room);
  if (held.hasSpilled) return left;
  const table = new JoinTable(held.held(), nullsEqual);
  let isFirst = true;
  return mapColumns(left, (batch) => {
    const { keys } = splitKeyed(batch);
    if (isFirst) warnOfKinds(subtask, [keys, table.keys]);
    isFirst = false;
    return batch.take(positionsFound(table.find(keys), true));
  });
}
