import { nulls, tupleColumn, Values } from "@millrace/columns";
import type { OperationOf } from "@millrace/planner";
import { type Column, type DataType, type Flow, mergeDemands, rowsOf } from "@millrace/sdk";
import { KeyReader } from "../keys/key-columns.ts";
import { unshared } from "../rows/copy.ts";
import { mapColumns } from "../rows/flows.ts";
import { mapKeyed, withKeys } from "../rows/keyed.ts";
import { sort } from "../spill/sort.ts";
import type { Subtask } from "../task/subtask.ts";

export function attachKeys(subtask: Subtask, operation: OperationOf<"key">, input: Flow): Flow {
  const reader = new KeyReader(subtask, operation);
  const needed = mergeDemands(operation.keeps, operation.access.reads);
  return mapColumns(input, (column) => {
    const { parts, rows } = reader.read(column.narrow(needed));
    const alike = operation.namesFolders ? parts.map((part, at) => asFolderKeys(part, operation.keyTypes[at])) : parts;
    const own = operation.copiesKeys ? alike.map(unshared) : alike;
    const keys = own.length > 1 ? tupleColumn(own) : (own[0] ?? nulls(rows.length));
    return withKeys(keys, rows.narrow(operation.keeps));
  });
}

/** Values of one type name a folder each, except that empty text shares null's. */
function asFolderKeys(column: Column, planned: DataType): Column {
  if (planned.kind !== "any" && (planned.kind !== "string" || planned.required)) return column;
  const values = rowsOf(column);
  if (planned.kind === "string" && !values.includes("")) return column;
  return new Values(values.map((value) => (typeof value === "object" ? value : String(value ?? "") || null)));
}

/** Sorts keyed rows by their key, and within each key by `order`. */
export async function sortGroups(subtask: Subtask, operation: OperationOf<"sortGroups">, input: Flow): Promise<Flow> {
  const reader = new KeyReader(subtask, operation);
  const widened = mapKeyed(input, (batch) => {
    const { parts, rows } = reader.read(batch.rows);
    return withKeys(tupleColumn([batch.keys, ...parts]), rows);
  });
  const sorted = await sort(widened, [false, ...operation.order.map(({ descending }) => descending)], subtask.scope);
  return mapKeyed(sorted, ({ keys, rows }) => tupleColumn([keys.field("0") as Column, rows, keys]));
}

export function attachMeasures(subtask: Subtask, operation: OperationOf<"measure">, input: Flow): Flow {
  const reader = new KeyReader(subtask, operation);
  return mapKeyed(input, (batch) => {
    const { parts, rows } = reader.read(batch.rows);
    // The row's next function may change an object that is also a measure.
    return tupleColumn([batch.keys, rows, ...parts.map(unshared)]);
  });
}
