// Thrift's compact protocol, in which Parquet spells footers and page headers.
//
// A copied column needs its metadata back bit for bit. hyparquet's parser turns statistics into JavaScript values,
// forgets column orders and the widths of integers, and allocates whatever length a damaged list claims.

import { bufferOf } from "@millrace/columns";
import { ByteReader, cutShort } from "./byte-reader.ts";
import { ByteWriter } from "./byte-writer.ts";

const WIRE = { true: 1, false: 2, i8: 3, i16: 4, i32: 5, i64: 6, double: 7, binary: 8, list: 9, set: 10, struct: 12 };
const DEEPEST = 32;

/** How one kind of value is read and written. */
export interface Thrift<T> {
  readonly wire: number;
  read(input: ByteReader, wire: number): T;
  write(output: ByteWriter, value: T): void;
}

export type ValueOf<Kind> = Kind extends Thrift<infer T> ? T : never;

export function decode<T>(kind: Thrift<T>, bytes: Uint8Array): T {
  return kind.read(new ByteReader(bytes), kind.wire);
}

export function encode<T>(kind: Thrift<T>, value: T): Uint8Array {
  const output = new ByteWriter();
  kind.write(output, value);
  return output.view();
}

const integer = (wire: number): Thrift<number> => ({
  wire,
  read: (input) => input.zigzag(),
  write: (output, value) => output.zigzag(value),
});

export const i32 = integer(WIRE.i32);
export const i64 = integer(WIRE.i64);
export const i8: Thrift<number> = { wire: WIRE.i8, read: (input) => input.byte(), write: (to, it) => to.byte(it) };

/** Only as a field, whose header holds the value. */
export const bool: Thrift<boolean> = { wire: WIRE.true, read: (_, wire) => wire === WIRE.true, write() {} };

const binaryAs = (encoding: BufferEncoding): Thrift<string> => ({
  wire: WIRE.binary,
  read: (input) => input.textSince(input.skip(input.varint()), encoding),
  write(output, value) {
    output.varint(Buffer.byteLength(value, encoding));
    output.append(Buffer.from(value, encoding));
  },
});

export const text = binaryAs("utf8");
/** Any bytes, as a character each, so that they can travel in JSON. */
export const binary = binaryAs("latin1");

/** A struct that is passed on unread, as a character for each of its bytes. */
export const opaque: Thrift<string> = {
  wire: WIRE.struct,
  read(input) {
    const start = input.at;
    skip(input, WIRE.struct);
    return input.textSince(start, "latin1");
  },
  write: (output, value) => output.append(Buffer.from(value, "latin1")),
};

export const toOpaque = <T>(kind: Thrift<T>, value: T): string => bufferOf(encode(kind, value)).toString("latin1");
export const fromOpaque = <T>(kind: Thrift<T>, value: string): T => decode(kind, Buffer.from(value, "latin1"));

/** A code that has no name here stays a number. */
export function enumOf<const Name extends string>(...names: Name[]): Thrift<Name | number> {
  return {
    wire: WIRE.i32,
    read(input) {
      const code = input.zigzag();
      return names[code] ?? code;
    },
    write: (output, value) => output.zigzag(typeof value === "number" ? value : names.indexOf(value)),
  };
}

export function listOf<T>(item: Thrift<T>): Thrift<readonly T[]> {
  return {
    wire: WIRE.list,
    read(input) {
      const items: T[] = [];
      for (let left = readListHeader(input).length; left > 0; left--) items.push(item.read(input, item.wire));
      return items;
    },
    write(output, items) {
      output.byte((Math.min(items.length, 15) << 4) | item.wire);
      if (items.length >= 15) output.varint(items.length);
      for (const each of items) item.write(output, each);
    },
  };
}

type Fields = Record<string, readonly [id: number, kind: Thrift<unknown>]>;
type ValuesOf<F extends Fields> = { readonly [Name in keyof F]: ValueOf<F[Name][1]> };

/** Fields that are not listed are skipped. */
export function struct<const Required extends Fields, const Optional extends Fields = Record<never, never>>(
  required: Required,
  optional?: Optional,
): Thrift<ValuesOf<Required> & Partial<ValuesOf<Optional>>> {
  const fields = Object.entries({ ...required, ...optional } as Fields)
    .map(([name, [id, kind]]) => ({ name, id, kind }))
    .sort((left, right) => left.id - right.id);
  const byId = new Map(fields.map((field) => [field.id, field]));
  const requiredNames = Object.keys(required);
  return {
    wire: WIRE.struct,
    read(input) {
      const value: Record<string, unknown> = {};
      for (let id = 0, header = input.byte(); header !== 0; header = input.byte()) {
        id = header >> 4 ? id + (header >> 4) : input.zigzag();
        const wire = header & 15;
        const field = byId.get(id);
        if (field && family(field.kind.wire) === family(wire)) value[field.name] = field.kind.read(input, wire);
        else skip(input, wire);
      }
      for (const name of requiredNames) if (value[name] === undefined) throw new Error(`a header lacks its ${name}`);
      return value as never;
    },
    write(output, given) {
      let last = 0;
      for (const { name, id, kind } of fields) {
        const value = given[name];
        if (value === undefined) continue;
        const wire = value === false ? WIRE.false : kind.wire;
        output.byte(id - last > 15 ? wire : ((id - last) << 4) | wire);
        if (id - last > 15) output.zigzag(id);
        kind.write(output, value);
        last = id;
      }
      output.byte(0);
    },
  };
}

/** Writers are careless about the widths of integers. */
function family(wire: number): number {
  return wire === WIRE.false ? WIRE.true : wire >= WIRE.i8 && wire <= WIRE.i64 ? WIRE.i64 : wire;
}

function readListHeader(input: ByteReader): { wire: number; length: number } {
  const header = input.byte();
  const length = header >> 4 === 15 ? input.varint() : header >> 4;
  if (length > input.left) throw cutShort();
  return { wire: header & 15, length };
}

function skip(input: ByteReader, wire: number, depth = 0): void {
  if (depth > DEEPEST) throw new Error("a header is nested too deeply");
  if (wire === WIRE.struct) {
    for (let header = input.byte(); header !== 0; header = input.byte()) {
      if (header >> 4 === 0) input.varint();
      skip(input, header & 15, depth + 1);
    }
  } else if (wire === WIRE.list || wire === WIRE.set) {
    const { wire: item, length } = readListHeader(input);
    for (let left = length; left > 0; left--) skip(input, item <= WIRE.false ? WIRE.i8 : item, depth + 1);
  } else if (wire === WIRE.i8) input.byte();
  else if (wire === WIRE.double) input.skip(8);
  else if (wire === WIRE.binary) input.skip(input.varint());
  else if (family(wire) === WIRE.i64) input.varint();
  else if (family(wire) !== WIRE.true) throw new Error("a header is garbled");
}
