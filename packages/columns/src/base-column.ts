import { type Column, type DataType, type Demand, isPrimitive, type Packed, type Vector } from "@millrace/sdk";
import { gatherValues, gatherWords, range } from "./buffers.ts";

/** What every column can do once it can be decoded. A subclass replaces whatever it can do more cheaply. */
export abstract class BaseColumn implements Column {
  abstract readonly length: number;
  abstract readonly type: DataType;

  abstract decoded(): Vector;

  /** What a column that is made on demand turns out to be. */
  resolved(): Column {
    return this;
  }

  values(demand?: Demand): ArrayLike<unknown> {
    return this.decoded().values(demand);
  }

  field(name: string): Column | undefined {
    return this.type.kind === "record" || this.type.kind === "tuple" ? this.decoded().field(name) : undefined;
  }

  lacks(name: string): boolean {
    const { type } = this;
    return type.kind === "record" && !type.fields.some((field) => field.name === name) && !this.decoded().validity;
  }

  take(positions: Int32Array): Column {
    return new Selection(this, positions);
  }

  slice(start: number, end: number): Column {
    return start === 0 && end === this.length ? this : this.take(range(start, end));
  }

  narrow(_demand: Demand): Column {
    return this;
  }

  pack(): Packed {
    return this.decoded().pack();
  }
}

/** Some of another column's values. They are fetched when they are first needed, which may be never. */
class Selection extends BaseColumn {
  readonly length: number;
  readonly type: DataType;
  readonly source: Column;
  readonly positions: Int32Array;
  #decoded: Vector | undefined;

  constructor(source: Column, positions: Int32Array) {
    super();
    this.length = positions.length;
    this.type = source.type;
    this.source = source;
    this.positions = positions;
  }

  decoded(): Vector {
    this.#decoded ??= this.source.decoded().gather(this.positions);
    return this.#decoded;
  }

  override take(positions: Int32Array): Column {
    return this.withPositions(gatherWords(this.positions, positions));
  }

  override slice(start: number, end: number): Column {
    return this.withPositions(this.positions.subarray(start, end));
  }

  protected withPositions(positions: Int32Array): Column {
    return new Selection(this.source, positions);
  }
}

const entryValues = new WeakMap<Column, ArrayLike<unknown>>();

/** The values of a dictionary's entries, which are primitives. */
export function valuesOfEntries(entries: Column): ArrayLike<unknown> {
  const values = entryValues.get(entries) ?? entries.values();
  entryValues.set(entries, values);
  return values;
}

/** A selection from entries that many batches share and that never change, so each is turned into a value once. */
export class Dictionary extends Selection {
  override values(demand?: Demand): ArrayLike<unknown> {
    // Rows must not share an object, and numbers are faster to gather first.
    if (!isPrimitive(this.type) || this.source.decoded().layout === "fixed") return super.values(demand);
    return gatherValues(valuesOfEntries(this.source), this.positions);
  }

  protected override withPositions(positions: Int32Array): Column {
    return new Dictionary(this.source, positions);
  }
}

/** If the column is a dictionary: its entries, and the position there of each value. */
export function codesOf(given: Column): { readonly codes: Int32Array; readonly entries: Column } | undefined {
  const column = given instanceof BaseColumn ? given.resolved() : given;
  return column instanceof Dictionary ? { codes: column.positions, entries: column.source } : undefined;
}
