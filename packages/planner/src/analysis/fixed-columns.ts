import { type DataType, fieldsOf, isPrimitive, type Node, onlyFilters, userCodeOf } from "@millrace/sdk";
import type { Typing } from "./find-types.ts";

/** Whether every row of a node is sure to have the fields that its type lists, each with a single value. */
export function hasFixedColumns(node: Node, { types, open }: Typing): boolean {
  if (open.has(node) || !endsInSingleValues(types.get(node) as DataType)) return false;
  const reached = new Set([node]);
  for (const { inputs } of reached) for (const input of inputs) reached.add(input);
  const upstream = [...reached];
  if (upstream.some(mayStrayFromType)) return false;
  // A null takes the columns of the record that it stands for, but spreading it gives none.
  return !(upstream.some(maySpread) && upstream.some((each) => mayLackRecord(each, types.get(each) as DataType)));
}

/** An empty record has no column, while a null in its place has one. */
function endsInSingleValues(type: DataType): boolean {
  const fields = fieldsOf(type);
  if (fields) return fields.length > 0 && fields.every((field) => endsInSingleValues(field.type));
  return isPrimitive(type) || type.kind === "day" || type.kind === "timestamp" || type.kind === "bytes";
}

/** The type of a union has the fields of all its inputs, and a user's source need not keep to its schema. */
function mayStrayFromType({ operator }: Node): boolean {
  return operator.kind === "union" || (operator.kind === "read" && !("paths" in operator.spec));
}

function maySpread({ operator }: Node): boolean {
  return operator.kind !== "filter" && userCodeOf(operator).length > 0;
}

/** Whether it can bring a null where its type has a record. */
function mayLackRecord({ operator }: Node, type: DataType): boolean {
  switch (operator.kind) {
    case "read":
      return fieldsOf(type)?.some((field) => fieldsOf(field.type) !== undefined) ?? false;
    case "join":
      return operator.type !== "inner" && !onlyFilters(operator.type);
    case "zipInOrder":
      return operator.gives === "previous";
    case "reduce":
      // The least of no rows.
      return operator.key === undefined;
    default:
      return false;
  }
}
