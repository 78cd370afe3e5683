import {
  BaseColumn,
  bytesOf,
  fromMeta,
  gatherBytes,
  gatherWords,
  lengthsOf,
  nulls,
  positionsOf,
  range,
  Struct,
  toMeta,
  viewAs,
} from "@millrace/columns";
import { type Column, type DataType, type Demand, demandAmong, type Encoding, type Packed } from "@millrace/sdk";
import { compacted, type Ranges, rangesOf, sizeOf } from "../../text/ranges.ts";
import { CellReader } from "../cells/cell-reader.ts";
import { ABSENT, type CsvFormat, perFormat } from "../format.ts";
import { indexKnownRecords, joinRecords } from "../kernels/scan.ts";
import { Cells } from "./cells.ts";
import { type IndexedRecords, OVERQUOTED, type RecordIndex } from "./record-index.ts";
import { rowBuilder } from "./row-builder.ts";
import { rowTypeOf } from "./row-type.ts";

/** What is known of records besides their bytes: one of these at least. */
interface Known {
  readonly indexed?: IndexedRecords;
  /** For each record, one of the three values below. Only an untidy one must be indexed to be copied. */
  readonly tidiness?: Uint8Array;
}

const UNTIDY = 0;
/** Spelt as a writer would spell it. */
const TIDY = 1;
const TIDY_BUT_FOR_QUOTES = 2;

const layoutOf = perFormat((format) => ({
  kind: format.tuples ? ("tuple" as const) : ("record" as const),
  names: format.columns.map(({ name }) => name),
}));

/** Valid CSV records, as bytes. No work on them is in proportion to the buffer that they were taken from. */
export class CsvRecords extends BaseColumn {
  readonly format: CsvFormat;
  readonly type: DataType;
  readonly length: number;
  readonly #ranges: Ranges;
  readonly #tidiness: Uint8Array | undefined;
  readonly #cells: (Column | undefined)[] = [];
  #indexed: IndexedRecords | undefined;
  #partlyIndexed: IndexedRecords | undefined;
  #reader: CellReader | undefined;
  #compacted: Ranges | undefined;
  #mostBytes: number | undefined;
  #lastTaken: CsvRecords | undefined;

  constructor(format: CsvFormat, ranges: Ranges, { indexed, tidiness }: Known) {
    super();
    this.format = format;
    this.type = rowTypeOf(format);
    this.length = ranges.starts.length;
    this.#ranges = ranges;
    this.#indexed = indexed;
    this.#tidiness = tidiness;
  }

  /** All the records of `index`. */
  static of(format: CsvFormat, bytes: Uint8Array, index: RecordIndex): CsvRecords {
    const { starts, ends, count } = index;
    const ranges = { bytes, starts: starts.subarray(0, count), ends: ends.subarray(0, count) };
    const records = new CsvRecords(format, ranges, { indexed: { index, entries: range(0, count) } });
    records.#compacted = ranges;
    records.#mostBytes = bytes.length;
    return records;
  }

  /** Where the records lie, in bytes that hold little else. */
  get ranges(): Ranges {
    this.#compacted ??= compacted(this.#ranges);
    return this.#compacted;
  }

  /** The records take no more than this together. */
  get mostBytes(): number {
    this.#mostBytes ??= sizeOf(this.#ranges);
    return this.#mostBytes;
  }

  /** Where their cells lie. Records that were stored as bytes are indexed again on first use. */
  get indexed(): IndexedRecords {
    this.#indexed ??= { index: indexKnownRecords(this.format, this.ranges), entries: range(0, this.length) };
    return this.#indexed;
  }

  /** As `indexed`, for copying whole records: a tidy one may have the complement of its flags in place of an entry. */
  get indexedIfUntidy(): IndexedRecords {
    this.#partlyIndexed ??= this.#indexUntidy();
    return this.#partlyIndexed;
  }

  /** One value of a record that either index holds. */
  valueAt(row: number, position: number): unknown {
    const { format, ranges } = this;
    const { index, entries } = this.#indexed ?? this.indexedIfUntidy;
    const bound = entries[row] * index.stride + format.columns[position].cell;
    const [start, next] = [ranges.starts[row] + index.bounds[bound], ranges.starts[row] + index.bounds[bound + 1]];
    this.#reader ??= new CellReader(format, ranges.bytes);
    return this.#reader.value(start, next - Buffer.byteLength(format.delimiter), position);
  }

  override values(given: Demand = "all"): unknown[] {
    const { format, ranges } = this;
    const { index, entries } = this.indexed;
    const build = rowBuilder(format, this.#wanted(given));
    const numbersAt = (position: number) => this.cellsAt(position).values();
    return build(new CellReader(format, ranges.bytes), ranges.starts, entries, index.bounds, numbersAt);
  }

  decoded(): Struct {
    const cells = this.format.columns.map((_, position) => this.cellsAt(position));
    return new Struct(layoutOf(this.format), this.length, cells);
  }

  override field(name: string): Column | undefined {
    const position = layoutOf(this.format).names.indexOf(name);
    return position < 0 ? undefined : this.cellsAt(position);
  }

  /** The column at a position of the format. */
  cellsAt(position: number): Column {
    const isAbsent = this.format.columns[position].cell === ABSENT;
    this.#cells[position] ??= isAbsent ? nulls(this.length) : new Cells(this, position);
    return this.#cells[position];
  }

  override lacks(name: string): boolean {
    return !this.format.tuples && !layoutOf(this.format).names.includes(name);
  }

  /** Columns of cells are taken from one after the other. Given the same records, they go on sharing one index. */
  override take(positions: Int32Array): CsvRecords {
    const last = this.#lastTaken;
    const taken = last && areAt(last.#ranges.starts, this.#ranges.starts, positions) ? last : this.#gather(positions);
    for (const cells of this.#cells) if (cells instanceof Cells) cells.passOn(positions, taken);
    if (this.#cells.length > 0) this.#lastTaken = taken;
    return taken;
  }

  /** Records that are still as they were stored have no index to share. */
  override slice(start: number, end: number): Column {
    if (this.#indexed || this.#cells.length > 0 || end - start === this.length) return super.slice(start, end);
    const { bytes, starts, ends } = this.#ranges;
    const ranges = { bytes, starts: starts.subarray(start, end), ends: ends.subarray(start, end) };
    return new CsvRecords(this.format, ranges, { tidiness: this.#tidiness?.subarray(start, end) });
  }

  #gather(positions: Int32Array): CsvRecords {
    const { bytes, starts, ends } = this.#ranges;
    const ranges = { bytes, starts: gatherWords(starts, positions), ends: gatherWords(ends, positions) };
    const tidiness = this.#tidiness && gatherBytes(this.#tidiness, positions);
    // The index of stored records may be of any size, and the kernels would have to copy it all.
    const own = tidiness && 4 * positions.length < (this.#indexed?.index.count ?? 0) ? undefined : this.#indexed;
    const indexed = own && { index: own.index, entries: gatherWords(own.entries, positions) };
    return new CsvRecords(this.format, ranges, { indexed, tidiness });
  }

  /** It goes by the number of cells and not by their bytes, so that all batches of a file take the same form. */
  override narrow(demand: Demand): Column {
    const wanted = this.#wanted(demand) ?? this.format.columns;
    return 2 * wanted.length <= this.format.width ? this.decoded().narrow(demand) : this;
  }

  override pack(): Packed {
    const { starts, ends } = this.#ranges;
    const tidiness = this.#tidiness ?? tidinessOf(this.indexed);
    const buffers = [
      bytesOf(lengthsOf(starts, ends)),
      joinRecords(this.format, this.#compacted ?? this.#ranges),
      tidiness,
    ];
    return { encoding: CSV_RECORDS, meta: toMeta(this.format), length: this.length, buffers, children: [] };
  }

  #indexUntidy(): IndexedRecords {
    if (this.#indexed || !this.#tidiness) return this.indexed;
    const untidy = positionsOf(this.#tidiness, UNTIDY);
    if (2 * untidy.length > this.length) return this.indexed;
    return { index: this.take(untidy).indexed.index, entries: entriesOf(this.#tidiness) };
  }

  #wanted(given: Demand): string[] | undefined {
    const demand = demandAmong(given, layoutOf(this.format).names);
    return demand === "all" ? undefined : demand.map(([name]) => name);
  }
}

export const CSV_RECORDS: Encoding = {
  name: "csv",
  unpack: ({ meta, buffers: [lengths, bytes, tidiness] }) =>
    new CsvRecords(fromMeta(meta), rangesOf(bytes, viewAs(Int32Array, lengths)), { tidiness }),
};

function areAt(taken: Int32Array, starts: Int32Array, positions: Int32Array): boolean {
  if (taken.length !== positions.length) return false;
  for (let at = 0; at < taken.length; at++) if (taken[at] !== starts[positions[at]]) return false;
  return true;
}

function tidinessOf({ index: { flags }, entries }: IndexedRecords): Uint8Array {
  const tidiness = new Uint8Array(entries.length);
  for (let record = 0; record < entries.length; record++) {
    const own = flags[entries[record]];
    tidiness[record] = own === 0 ? TIDY : own === OVERQUOTED ? TIDY_BUT_FOR_QUOTES : UNTIDY;
  }
  return tidiness;
}

/** In an index of just the untidy records. */
function entriesOf(tidiness: Uint8Array): Int32Array {
  const entries = new Int32Array(tidiness.length);
  for (let record = 0, entry = 0; record < entries.length; record++) {
    const own = tidiness[record];
    entries[record] = own === UNTIDY ? entry++ : own === TIDY ? ~0 : ~OVERQUOTED;
  }
  return entries;
}
