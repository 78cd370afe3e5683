// Takes tuples and records apart, as a column of each part is far cheaper to look up, hash and sort than their objects.

import { recordColumn, recordShape, tupleColumn, tupleShape, Values } from "@millrace/columns";
import type { Column } from "@millrace/sdk";
import { MOST_PARTS } from "./code-table.ts";
import { partsInOrder } from "./encode-keys.ts";
import { KeyKind, kindOfKey } from "./kinds.ts";

/** Keys with the same `outline` are equal just if their parts are. */
export interface KeyParts {
  readonly outline: string;
  readonly parts: readonly Column[];
}

export function keyPartsOf(keys: Column): KeyParts {
  const fields = partsInOrder(keys);
  const inner = fields?.map(({ column }) => keyPartsOf(column)) ?? [];
  const parts = inner.flatMap((field) => field.parts);
  if (!fields || parts.length > MOST_PARTS) return { outline: "", parts: [keys] };
  const outline = fields.map(({ name }, at) => `${JSON.stringify(name)}(${inner[at].outline})`).join();
  return { outline: keys.type.kind + outline, parts };
}

/** JavaScript arrays or objects as a column of tuples or records, unless they differ in shape. Other keys stay as they are. */
export function inColumns(keys: Column): Column | undefined {
  if (!(keys instanceof Values)) return keys;
  const [first] = keys.array;
  const kind = kindOfKey(first);
  if (kind < KeyKind.Array) return keys;
  const names = Object.keys(first as object);
  if (names.length === 0 || names.length > MOST_PARTS) return undefined;
  const shape = kind === KeyKind.Array ? tupleShape(names.length) : recordShape(names);
  const columns = shape.split(keys.array)?.map((values) => new Values(values));
  if (!columns) return undefined;
  if (kind === KeyKind.Array) return tupleColumn(columns);
  return recordColumn(new Map(names.map((name, at) => [name, columns[at]])), keys.length);
}
