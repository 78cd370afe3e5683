// The copies that keep a function's changes to its own row. The planner's `Ownership` says where they are needed.
import { types } from "node:util";
import { ColumnBuilder, recordShape, tupleShape, Values } from "@millrace/columns";
import {
  type Column,
  checkNesting,
  type DataType,
  decodeAs,
  encodeAs,
  fieldsOf,
  type RegisteredType,
} from "@millrace/sdk";
import { libraryCodecOf, travelsByFields } from "@millrace/shipping";
import { joinError, splitError } from "../codec/built-ins.ts";
import { isOfBuiltInClass } from "../codec/value-groups.ts";

// A window's state holds its rows in a list within a list.
const ENGINE_LEVELS = 2;

// Compiling a shape pays only for some rows, and only for shapes that recur.
const FEWEST_FOR_SHAPE = 64;
const MOST_FIELDS = 64;

type Fields = Record<string, unknown>;
type Copies = Map<unknown, unknown>;

/** By prototype. Any job's codec for a class gives an equal instance, so the thread's jobs share these. */
const registered = new WeakMap<object, RegisteredType>();

export function copyThrough(type: RegisteredType): void {
  registered.set(type.type.prototype, type);
}

/** The same rows, of which none shares an object with another or with `column`. */
export function unshared(column: Column): Column {
  if (!mayHoldObjects(column.type) || (column instanceof Values && !column.array.some(isObject))) return column;
  if (column instanceof Values) return new Values(flatCopies(column.array) ?? column.array.map(copyOf));
  const copy = new ColumnBuilder(copyOf);
  copy.add(column);
  return copy.column();
}

/** Code for one shape is several times faster than `copyOf`. Gives nothing unless all rows are alike and flat. */
function flatCopies(rows: readonly unknown[]): unknown[] | undefined {
  const [first] = rows;
  if (rows.length < FEWEST_FOR_SHAPE || !isObject(first)) return undefined;
  const fields = Object.values(first);
  if (fields.length > MOST_FIELDS || fields.some(isObject) || Object.getOwnPropertySymbols(first).length > 0)
    return undefined;
  const shape = Array.isArray(first) ? tupleShape(first.length) : recordShape(Object.keys(first));
  const columns = shape.split(rows);
  return columns && !columns.some((values) => values.some(isObject)) ? shape.build(columns, rows.length) : undefined;
}

/** Any other column builds its objects anew for each row. */
function mayHoldObjects(type: DataType): boolean {
  if (type.kind === "any" || (type.kind === "extension" && type.name === "json")) return true;
  if (type.kind === "list") return mayHoldObjects(type.item);
  return fieldsOf(type)?.some((field) => mayHoldObjects(field.type)) ?? false;
}

/** A deep copy. What cannot be copied, such as an instance of an unregistered class with private fields, is shared. */
export function copyOf<T>(value: T): T {
  return isObject(value) ? (copyObject(value, undefined, 0) as T) : value;
}

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

function copyObject(value: object, copies: Copies | undefined, depth: number): unknown {
  if (copies?.has(value)) return copies.get(value);
  if (Array.isArray(value)) {
    // What a RegExp found has fields beside its items.
    const items = "index" in value ? Object.assign([], value) : value.slice();
    return items.some(isObject) ? copyFields(value, items, copies, depth) : items;
  }
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) {
    const fields = { ...value };
    return copies || holdsObject(fields) ? copyFields(value, fields, copies, depth) : fields;
  }
  if (prototype === Date.prototype) return new Date(value as Date);
  if (prototype === URL.prototype) return new URL(value as URL);
  if (Buffer.isBuffer(value)) return Buffer.from(value);
  if (types.isTypedArray(value)) return value.slice();
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return structuredClone(value);
  if (prototype === Map.prototype || prototype === Set.prototype) return copyCollection(value, copies, depth);
  if (prototype === RegExp.prototype) return new RegExp(value as RegExp);
  if (types.isNativeError(value) && isOfBuiltInClass(value)) {
    const error = joinError(splitError(value));
    return copyFields(value, error, copies, depth, Object.getOwnPropertyNames(error));
  }
  const type = registered.get(prototype);
  if (type) return decodeAs(type, copyOf(encodeAs(type, value)));
  // The values of those libraries never change.
  if (prototype !== null && (!travelsByFields(prototype.constructor) || libraryCodecOf(prototype.constructor)))
    return value;
  return copyFields(value, Object.setPrototypeOf({ ...value }, prototype), copies, depth);
}

/** Unlike `Object.values`, this allocates nothing. */
function holdsObject(fields: Fields): boolean {
  for (const name in fields) if (isObject(fields[name])) return true;
  return false;
}

/** Most rows are flat, so the table that keeps cycles is made only for one that is not. */
function copyFields(
  original: object,
  shallow: object,
  known: Copies | undefined,
  depth: number,
  names: Iterable<string | number> = Array.isArray(shallow) ? shallow.keys() : Object.keys(shallow),
): object {
  checkNesting(depth - ENGINE_LEVELS);
  let copies = known?.set(original, shallow);
  for (const name of names) {
    const field = (shallow as Fields)[name];
    if (!isObject(field)) continue;
    copies ??= new Map([[original, shallow]]);
    (shallow as Fields)[name] = copyObject(field, copies, depth + 1);
  }
  return shallow;
}

function copyCollection(original: object, known: Copies | undefined, depth: number): object {
  checkNesting(depth - ENGINE_LEVELS);
  const copy = original instanceof Map ? new Map() : new Set();
  const copies = (known ?? new Map()).set(original, copy);
  const inner = (item: unknown): unknown => (isObject(item) ? copyObject(item, copies, depth + 1) : item);
  for (const [key, value] of (original as Map<unknown, unknown>).entries()) {
    if (copy instanceof Map) copy.set(inner(key), inner(value));
    else copy.add(inner(value));
  }
  return copy;
}
