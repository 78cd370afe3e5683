// Compares objects with the column that they were built from, so that only what differs loses its type.

import { isDeepStrictEqual } from "node:util";
import {
  concatColumns,
  gatherValues,
  mixed,
  partsOf,
  positionsOf,
  recordColumn,
  recordShape,
  tupleColumn,
  tupleShape,
  Values,
  whereValid,
} from "@millrace/columns";
import { type Column, DEEPEST_NESTING, fieldsOf, inObjectOrder, isPrimitive } from "@millrace/sdk";
import { nullsIn } from "./paths.ts";

// Rows that are used as dictionaries can have endless shapes.
const MOST_SHAPES = 32;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

/** A column of `values` that is `column` wherever they are still its values. Given `only`, no other field has changed. */
export function revised(column: Column, values: readonly unknown[], only?: readonly string[]): Column {
  const { parts, partOf } = partsOf(column);
  if (partOf && !only) return revisedGroups(column, parts.length, partOf, values, revised);
  if (!fieldsOf(column.type)) return revisedValues(column, values);
  const validity = nullsIn(column);
  const whole = validity ? undefined : revisedFields(column, values, only);
  if (whole) return whole;

  const shapes = new Map([["", 0]]);
  const shapeOf = Int32Array.from(values, (value, at) => {
    const shape = isObject(value) && validity?.[at] !== 0 ? JSON.stringify(Object.keys(value)) : "";
    if (!shapes.has(shape) && shapes.size <= MOST_SHAPES) shapes.set(shape, shapes.size);
    return shapes.get(shape) ?? 0;
  });
  if (shapes.size === 1 && !validity) return new Values(values);
  return revisedGroups(
    column,
    shapes.size,
    shapeOf,
    values,
    (rows, some) => (!nullsIn(rows) && revisedFields(rows, some)) || revisedValues(rows, some),
  );
}

function revisedGroups(
  column: Column,
  count: number,
  groupOf: Int32Array,
  values: readonly unknown[],
  revise: (column: Column, values: readonly unknown[]) => Column,
): Column {
  let hasChanged = false;
  const parts = Array.from({ length: count }, (_, group) => {
    const positions = positionsOf(groupOf, group);
    const before = column.take(positions);
    const after = positions.length === 0 ? before : revise(before, gatherValues(values, positions));
    hasChanged ||= after !== before;
    return after;
  });
  return hasChanged ? mixed(parts, groupOf) : column;
}

/** Gives nothing unless all rows are plain, and have the same fields. */
function revisedFields(column: Column, rows: readonly unknown[], only?: readonly string[]): Column | undefined {
  const isTuple = column.type.kind === "tuple";
  const found = isObject(rows[0]) && Array.isArray(rows[0]) === isTuple ? Object.keys(rows[0]) : undefined;
  // Columns have no place for a field that a symbol names, or that is not enumerable. An array's `length` is one.
  if (found && Reflect.ownKeys(rows[0] as object).length > found.length + Number(isTuple)) return undefined;
  const fields = found && (isTuple ? tupleShape(found.length) : recordShape(found)).split(rows);
  if (!found || !fields) return undefined;
  const names = fieldsOf(column.type)?.map(({ name }) => name) ?? [];
  const hasSameNames =
    only !== undefined ||
    isDeepStrictEqual(
      found,
      inObjectOrder(names.map((name) => [name, null])).map(([name]) => name),
    );
  let hasChanged = !hasSameNames;
  const children = (hasSameNames ? names : found).map((name) => {
    const [own, now] = [column.field(name), fields[found.indexOf(name)]];
    const child = !own ? new Values(now) : only?.includes(name) === false ? own : revised(own, now);
    hasChanged ||= child !== own;
    return [name, child] as const;
  });
  if (!hasChanged) return column;
  // With no type or order to keep, the objects go on as they are: a later step may know them by their identity.
  const keepsNothing = children.every(([name, child], at) => name === found[at] && child instanceof Values);
  if (keepsNothing && !only) return new Values(rows);
  return isTuple
    ? tupleColumn(
        children.map(([, child]) => child),
        column.length,
      )
    : recordColumn(new Map(children), column.length);
}

function revisedValues(column: Column, values: readonly unknown[]): Column {
  // A column may hand out the same objects again, but its copy builds new ones.
  const copy = isPrimitive(column.type) ? column : concatColumns([column]);
  const before = copy.values();
  // Objects that are held as such must not stand in for their clones, as other rows may hold them too.
  const areSame = copy instanceof Values ? Object.is : areEqual;
  const isSame = new Uint8Array(values.length);
  for (let index = 0; index < values.length; index++) isSame[index] = Number(areSame(before[index], values[index]));
  if (!isSame.includes(0)) return column;
  if (!isSame.includes(1)) return new Values(values);
  return whereValid(
    isSame,
    column.take(positionsOf(isSame, 1)),
    new Values(gatherValues(values, positionsOf(isSame, 0))),
  );
}

/** It looks only into the kinds of object that columns build, as any other may hide its state. Fields' order counts. */
function areEqual(a: unknown, b: unknown, depth = 0): boolean {
  if (!isObject(a) || !isObject(b) || a === b) return Object.is(a, b);
  const prototype = Object.getPrototypeOf(a);
  if (prototype !== Object.getPrototypeOf(b) || depth > DEEPEST_NESTING) return false;
  if (prototype === Date.prototype) return Object.is(Number(a), Number(b));
  if (ArrayBuffer.isView(a)) return isDeepStrictEqual(a, b);
  if (a instanceof Map && b instanceof Map) return prototype === Map.prototype && areEqual([...a], [...b], depth);
  if (prototype !== Object.prototype && prototype !== Array.prototype) return false;
  const [names, others] = [Reflect.ownKeys(a), Reflect.ownKeys(b)];
  return (
    names.length === others.length &&
    names.every((name, at) => name === others[at] && areEqual(Reflect.get(a, name), Reflect.get(b, name), depth + 1))
  );
}
