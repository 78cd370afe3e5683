import { ColumnBuilder, nulls, partsOf } from "@millrace/columns";
import type { Column } from "@millrace/sdk";

const MAX_ROWS = 128 << 10;
const MAX_BYTES = 16 << 20;
const CELL_BYTES = 8;

/** Columns of one length. */
export interface Table {
  readonly rows: number;
  readonly columns: ReadonlyMap<string, Column>;
}

/** Gathers settled columns into row groups. Where one ends depends on the rows alone, and not on their batches. */
export class RowGroupBuilder {
  #rows = 0;
  #bytes = 0;
  readonly #columns = new Map<string, ColumnBuilder>();
  /** The columns that have had a value, and so take room in every row from there on. */
  readonly #filled = new Set<string>();

  /** Each group holds until the next is asked for. */
  *add(table: Table): Generator<Table> {
    const weights = this.#weigh(table);
    for (let start = 0; start < table.rows; ) {
      const limit = Math.min(table.rows, start + MAX_ROWS - this.#rows);
      const end = this.#fill(weights, start, limit);
      for (const [name, column] of table.columns) this.#padded(name).add(column.slice(start, end));
      this.#rows += end - start;
      if (this.#rows === MAX_ROWS || this.#bytes >= MAX_BYTES) yield* this.flush();
      start = end;
    }
  }

  *flush(): Generator<Table> {
    if (this.#rows === 0) return;
    const columns = new Map([...this.#columns.keys()].map((name) => [name, this.#padded(name).column()]));
    yield { rows: this.#rows, columns };
    for (const builder of this.#columns.values()) builder.clear();
    this.#rows = this.#bytes = 0;
  }

  /** Counts the bytes of rows from `start` on, and gives where it reached the `limit` or a full group. */
  #fill(weights: Float64Array, start: number, limit: number): number {
    let end = start;
    while (end < limit && this.#bytes < MAX_BYTES) this.#bytes += weights[end++];
    return end;
  }

  /** A column's builder, with nulls for the rows that lacked it. */
  #padded(name: string): ColumnBuilder {
    const builder = this.#columns.get(name) ?? new ColumnBuilder();
    this.#columns.set(name, builder);
    if (builder.length < this.#rows) builder.add(nulls(this.#rows - builder.length));
    return builder;
  }

  #weigh({ rows, columns }: Table): Float64Array {
    const weights = new Float64Array(rows).fill(CELL_BYTES * this.#filled.size);
    for (const [name, column] of columns) {
      addContents(column, weights);
      const first = this.#filled.has(name) ? -1 : firstValue(column);
      if (first < 0) continue;
      this.#filled.add(name);
      addToValid(undefined, CELL_BYTES, weights.subarray(first));
    }
    return weights;
  }
}

function firstValue(column: Column): number {
  const vector = column.decoded();
  return vector.layout === "values" ? vector.array.findIndex((it) => it !== null) : (vector.validity?.indexOf(1) ?? 0);
}

/** Adds what each value holds beyond its own cell. */
function addContents(column: Column, weights: Float64Array): void {
  const { parts, partOf } = partsOf(column);
  if (partOf) {
    const [ofParts, next] = [parts.map(contentsOf), parts.map(() => 0)];
    for (let row = 0; row < weights.length; row++) weights[row] += ofParts[partOf[row]][next[partOf[row]]++];
    return;
  }
  const vector = column.decoded();
  if (vector.layout === "bytes") {
    addLengths(vector.starts, vector.ends, weights);
  } else if (vector.layout === "list") {
    const { offsets } = vector;
    const items = contentsOf(vector.items.slice(offsets[0], offsets[vector.length]));
    for (let row = 0, item = 0; row < weights.length; row++) {
      while (item < offsets[row + 1] - offsets[0]) weights[row] += CELL_BYTES + items[item++];
    }
  } else if (vector.layout === "struct") {
    for (const child of vector.children) {
      addContents(child, weights);
      addToValid(child.decoded().validity, CELL_BYTES, weights);
    }
  } else if (vector.layout === "fixed" && vector.width > CELL_BYTES) {
    addToValid(vector.validity, vector.width, weights);
  }
}

function addLengths(starts: Int32Array, ends: Int32Array, weights: Float64Array): void {
  for (let row = 0; row < weights.length; row++) weights[row] += ends[row] - starts[row];
}

function addToValid(validity: Uint8Array | undefined, bytes: number, weights: Float64Array): void {
  for (let row = 0; row < weights.length; row++) if (validity?.[row] !== 0) weights[row] += bytes;
}

function contentsOf(column: Column): Float64Array {
  const weights = new Float64Array(column.length);
  addContents(column, weights);
  return weights;
}
