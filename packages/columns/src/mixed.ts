import {
  ANY,
  type Column,
  type DataType,
  type Demand,
  type Encoding,
  fieldsOf,
  optional,
  type Packed,
  rowsOf,
  type Validity,
  type Vector,
} from "@millrace/sdk";
import { BaseColumn } from "./base-column.ts";
import { bytesOf, gatherBytes, gatherWords, positionsOf, viewAs } from "./buffers.ts";
import { interleave } from "./interleave.ts";
import { toMeta } from "./meta.ts";
import { nulls } from "./vectors/fixed.ts";
import { Struct } from "./vectors/struct.ts";
import { Values } from "./vectors/values.ts";

const isNulls = ({ type }: Column): boolean => type.kind === "null";

/**
 * The values of several columns, interleaved: `partOf` says whose next value stands at each position. It lets unlike
 * rows share a batch, such as those of a union, or the matches and the nulls of an outer join, and each keep its form.
 */
export function mixed(parts: readonly Column[], partOf: Int32Array): Column {
  return parts.find((part) => part.length === partOf.length) ?? new Mixed(parts, partOf);
}

/** The values of `present` where `validity` is 1, and those of `absent` elsewhere. */
export function whereValid(
  validity: Uint8Array,
  present: Column,
  absent: Column = nulls(validity.length - present.length),
): Column {
  return mixed([present, absent], flipped(validity));
}

function concatLazily(parts: readonly Column[]): Column {
  const partOf = new Int32Array(parts.reduce((total, part) => total + part.length, 0));
  for (let at = 0, start = 0; at < parts.length; start += parts[at++].length)
    partOf.fill(at, start, start + parts[at].length);
  return mixed(parts, partOf);
}

class Mixed extends BaseColumn {
  readonly length: number;
  readonly parts: readonly Column[];
  readonly partOf: Int32Array;
  #type: DataType | undefined;
  #decoded: Vector | undefined;
  #ranks: Int32Array | undefined;

  constructor(parts: readonly Column[], partOf: Int32Array) {
    super();
    this.length = partOf.length;
    this.parts = parts;
    this.partOf = partOf;
  }

  get type(): DataType {
    this.#type ??= this.#commonType();
    return this.#type;
  }

  override values(demand?: Demand): unknown[] {
    const parts = this.parts.map((part) => part.values(demand));
    const [partOf, ranks] = [this.partOf, this.#ranksInParts()];
    const values = new Array(this.length);
    for (let index = 0; index < values.length; index++) values[index] = parts[partOf[index]][ranks[index]];
    return values;
  }

  decoded(): Vector {
    this.#decoded ??= this.#decode();
    return this.#decoded;
  }

  override field(name: string): Column | undefined {
    return fieldsOf(this.type)?.some((field) => field.name === name) ? this.#fieldOrNulls(name) : undefined;
  }

  override lacks(name: string): boolean {
    return this.#filled().every((part) => part.lacks(name));
  }

  override take(positions: Int32Array): Column {
    const partOf = gatherWords(this.partOf, positions);
    const ranks = gatherWords(this.#ranksInParts(), positions);
    return mixed(
      this.parts.map((part, at) => part.take(gatherWords(ranks, positionsOf(partOf, at)))),
      partOf,
    );
  }

  override narrow(demand: Demand): Column {
    return new Mixed(
      this.parts.map((part) => part.narrow(demand)),
      this.partOf,
    );
  }

  override pack(): Packed {
    const { length, partOf, parts } = this;
    return { encoding: MIXED, meta: String(parts.length), length, buffers: [bytesOf(partOf)], children: parts };
  }

  /** See `recordFields`. */
  recordFields(): Map<string, Column> | undefined {
    const parts = this.parts.map((part) => (part.length === 0 ? new Map<string, Column>() : recordFields(part)));
    if (!parts.every((part) => part !== undefined)) return undefined;
    // In the order of the rows, as the fields of objects would come.
    const names = new Set([...new Set(this.partOf)].flatMap((at) => [...parts[at].keys()]));
    const fieldOf = (name: string): Column[] => parts.map((part, at) => part.get(name) ?? nulls(this.parts[at].length));
    return new Map([...names].map((name) => [name, new Mixed(fieldOf(name), this.partOf)]));
  }

  #filled(): Column[] {
    return this.parts.filter((part) => part.length > 0);
  }

  #fieldOrNulls(name: string): Column {
    return new Mixed(
      this.parts.map((part) => part.field(name) ?? nulls(part.length)),
      this.partOf,
    );
  }

  /** The one type of all parts but nulls. Records with the same names have in common what their fields have. */
  #commonType(): DataType {
    const [first = this.parts[0].type, ...others] = this.#filled().flatMap((part) => (isNulls(part) ? [] : part.type));
    if (others.every((type) => toMeta(type) === toMeta(first)))
      return this.#filled().some(isNulls) ? optional(first) : first;
    const outline = (type: DataType): string => JSON.stringify([type.kind, fieldsOf(type)?.map(({ name }) => name)]);
    if ((first.kind !== "record" && first.kind !== "tuple") || others.some((type) => outline(type) !== outline(first)))
      return ANY;
    return {
      kind: first.kind,
      fields: first.fields.map(({ name }) => ({ name, type: this.#fieldOrNulls(name).type })),
    };
  }

  #decode(): Vector {
    const { type, length } = this;
    if (type.kind === "null") return nulls(length);
    if (type.kind === "any") return new Values(rowsOf(this));
    const vectors = this.parts.map((part) => (part.length === 0 || isNulls(part) ? undefined : part.decoded()));
    const struct = vectors.find((vector) => vector?.layout === "struct");
    if (!struct) return interleave(vectors, this.partOf, this.#ranksInParts(), concatLazily);
    const kind = type.kind === "tuple" ? "tuple" : "record";
    const children = struct.names.map(
      (name) =>
        new Mixed(
          vectors.map((vector, at) => vector?.field(name) ?? nulls(this.parts[at].length)),
          this.partOf,
        ),
    );
    return new Struct({ kind, names: struct.names, declared: type }, length, children, this.#validityOf(vectors));
  }

  #validityOf(vectors: readonly (Vector | undefined)[]): Validity {
    const isThere = Uint8Array.from(vectors, (vector) => Number(vector !== undefined));
    const validity = gatherBytes(isThere, this.partOf);
    for (const [at, vector] of vectors.entries()) {
      if (!vector?.validity?.includes(0)) continue;
      for (const index of gatherWords(positionsOf(this.partOf, at), positionsOf(vector.validity, 0)))
        validity[index] = 0;
    }
    return validity.includes(0) ? validity : undefined;
  }

  /** For each position, its place in its part. */
  #ranksInParts(): Int32Array {
    this.#ranks ??= ranksOf(this.partOf, new Int32Array(this.parts.length));
    return this.#ranks;
  }
}

function ranksOf(partOf: Int32Array, counts: Int32Array): Int32Array {
  const ranks = new Int32Array(partOf.length);
  for (let index = 0; index < ranks.length; index++) ranks[index] = counts[partOf[index]]++;
  return ranks;
}

function flipped(flags: Uint8Array): Int32Array {
  const others = new Int32Array(flags.length);
  for (let index = 0; index < flags.length; index++) others[index] = 1 - flags[index];
  return others;
}

export const MIXED: Encoding = {
  name: "mixed",
  unpack: ({ children, buffers }) => mixed(children, viewAs(Int32Array, buffers[0])),
};

/**
 * The columns of a batch of records, for a sink that writes a table. Where the records have different fields, each is
 * null in those that lack it. Gives nothing unless all rows are known to be records.
 */
export function recordFields(column: Column): Map<string, Column> | undefined {
  if (column instanceof Mixed) return column.recordFields();
  const vector = column.type.kind === "record" ? column.decoded() : undefined;
  if (vector?.layout !== "struct" || vector.validity?.includes(0)) return undefined;
  return new Map(vector.names.map((name, at) => [name, vector.children[at]]));
}

/** The unlike columns that a batch interleaves, and whose turn it is at each position; or just the batch itself. */
export function partsOf(column: Column): { readonly parts: readonly Column[]; readonly partOf?: Int32Array } {
  return column instanceof Mixed ? column : { parts: [column] };
}
