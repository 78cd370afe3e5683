import { type DataType, fieldsOf, isPrimitive, type Node } from "@millrace/sdk";
import type { Typing } from "./find-types.ts";

/** Whether every row of a node is sure to have the fields that its type lists, each with a single value. */
export function hasFixedColumns(node: Node, { types, open }: Typing): boolean {
  if (open.has(node) || !endsInSingleValues(types.get(node) as DataType)) return false;
  const upstream = new Set([node]);
  for (const { operator, inputs } of upstream) {
    // The type of a union has the fields of all its inputs, and a user's source need not keep to its schema.
    if (operator.kind === "union" || (operator.kind === "read" && !("paths" in operator.spec))) return false;
    for (const input of inputs) upstream.add(input);
  }
  return true;
}

function endsInSingleValues(type: DataType): boolean {
  const isSingle = isPrimitive(type) || type.kind === "day" || type.kind === "timestamp" || type.kind === "bytes";
  return fieldsOf(type)?.every((field) => endsInSingleValues(field.type)) ?? isSingle;
}
