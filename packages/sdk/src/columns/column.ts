// The one form in which rows move. `@millrace/columns` and the formats implement it.

import type { DataType } from "./data-type.ts";
import type { Demand } from "./demand.ts";

/**
 * Some values of one type. A batch is a column too: one of whole rows, whose fields are further columns.
 *
 * A column may be still encoded, or a selection of another, and does no work until it is asked for its values.
 * Its memory may be used again once the next batch of its flow is asked for; a `ColumnBuilder` keeps a copy.
 */
export interface Column {
  readonly length: number;
  readonly type: DataType;

  /** The JavaScript values. Fields outside `demand` may be left out. Do not change the list itself. */
  values(demand?: Demand): ArrayLike<unknown>;
  /** The values in a layout that loops can read. */
  decoded(): Vector;
  /** One of the fields that `type` lists. It is null where this column is. */
  field(name: string): Column | undefined;
  /** True only if every value is certain to be a record that lacks this field. */
  lacks(name: string): boolean;

  /** The values at these positions, in any order. It may hold on to `positions`. */
  take(positions: Int32Array): Column;
  slice(start: number, end: number): Column;
  /** The cheapest column to keep or move that still has all of `demand`. */
  narrow(demand: Demand): Column;
  /** Its buffers may be views of this column's, or scratch space: use them at once. */
  pack(): Packed;
}

/** For each value 1, or 0 if it is null. Absent if none is. */
export type Validity = Uint8Array | undefined;

interface VectorOf<Layout> extends Column {
  readonly layout: Layout;
  readonly validity: Validity;
  /** As `take`, but at once. */
  gather(positions: Int32Array): Vector;
}

/** Values of `width` bytes each, little-endian and aligned. A boolean is one byte. A null may hold anything. */
export interface FixedVector extends VectorOf<"fixed"> {
  readonly width: number;
  readonly bytes: Uint8Array;
}

/** Value `i` is `bytes[starts[i]]` up to `bytes[ends[i]]`, in any order. Strings are valid UTF-8, and nulls empty. */
export interface BytesVector extends VectorOf<"bytes"> {
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** List `i` is the items from `offsets[i]` up to `offsets[i + 1]`. Nulls are empty. */
export interface ListVector extends VectorOf<"list"> {
  readonly offsets: Int32Array;
  readonly items: Column;
}

/** Records or tuples, as a column for each field. */
export interface StructVector extends VectorOf<"struct"> {
  readonly names: readonly string[];
  readonly children: readonly Column[];
}

/** JavaScript values, among which nulls stand for themselves. */
export interface ValueVector extends VectorOf<"values"> {
  readonly array: readonly unknown[];
}

export type Vector = FixedVector | BytesVector | ListVector | StructVector | ValueVector;

/**
 * A column as plain buffers, for blocks and builders. Two with the same `encoding` and `meta` are joined by appending
 * each of their parts, so buffers hold lengths and never offsets.
 */
export interface Packed {
  readonly encoding: Encoding;
  readonly meta: string;
  readonly length: number;
  readonly validity?: Validity;
  /** They may be scratch memory, so copy them before another column is used. `unpack` gets each at a multiple of 8 bytes. */
  readonly buffers: readonly Uint8Array[];
  readonly children: readonly Column[];
  readonly values?: readonly unknown[];
}

export interface Encoding {
  readonly name: string;
  unpack(packed: Packed): Column;
}

/** The unit in which rows move. Rows that have no schema stay an array. */
export type Batch = unknown[] | Column;

/** The batches of one partition. It stays synchronous for as long as its source and operators are. */
export type Flow<B = Batch> = Iterable<B> | AsyncIterable<B>;

/** The rows of a batch, built if need be. */
export function rowsOf(batch: Batch, demand: Demand = "all"): unknown[] {
  const values = Array.isArray(batch) ? batch : batch.values(demand);
  if (Array.isArray(values)) return values;
  const rows = new Array(values.length);
  for (let index = 0; index < rows.length; index++) rows[index] = values[index];
  return rows;
}
