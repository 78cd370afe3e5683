import { castValues, ifItFits, Struct, type StructLayout, Values } from "@millrace/columns";
import type { Batch, Column } from "@millrace/sdk";
import { repeated } from "../../files/path-column.ts";
import { Fault } from "../../text/fault.ts";
import { cellSpelling, cellText } from "../cell-text.ts";
import { CellReader } from "../cells/cell-reader.ts";
import { Refusal } from "../cells/refusal.ts";
import { refusingFailures, type SpellingParser, spellingParser } from "../cells/spelling-parser.ts";
import type { CsvFile } from "../detect/inspect-file.ts";
import { ABSENT, type CsvColumn, type CsvFormat, shareFormat } from "../format.ts";
import { quoted } from "../names.ts";
import type { RecordIndex } from "../rows/record-index.ts";
import { CsvRecords } from "../rows/records.ts";
import { CELL_TYPES } from "../rows/row-type.ts";
import { Tokenizer } from "../tokenizer.ts";
import type { RecordRules } from "./rules.ts";

/** Hears of the record at this entry of the index. The fault's offset is within the batch. */
type Refuse = (record: number, fault: Fault) => void;

/** Checks the cells of a file's records, and makes batches of the valid ones. They stay bytes where they can. */
export class RowMaker {
  /** The file's format, but with text in place of each column that is parsed here. */
  readonly format: CsvFormat;
  readonly #file: CsvFile;
  readonly #rules: RecordRules;
  readonly #layout: StructLayout;
  /** Positions among the columns. */
  readonly #typed: readonly number[];
  readonly #parsers = new Map<number, SpellingParser>();
  readonly #gap: number;

  constructor(file: CsvFile, rules: RecordRules) {
    const { format, constants } = file;
    const columns = format.columns.map((column, position): CsvColumn => {
      const fn = rules.functions.get(column.name);
      const text = constants?.get(position) ?? "";
      const parser =
        column.cell === ABSENT
          ? fn && (() => refusingFailures(fn)(text as string))
          : spellingParser(column, format, fn);
      if (parser) this.#parsers.set(position, parser);
      return parser ? { ...column, type: "string", nullable: false } : column;
    });
    this.format = shareFormat({ ...format, columns });
    this.#file = file;
    this.#rules = rules;
    this.#layout = { kind: format.tuples ? "tuple" : "record", names: columns.map(({ name }) => name) };
    this.#typed = columns.flatMap(({ type, cell }, position) => (type === "string" || cell === ABSENT ? [] : position));
    this.#gap = Buffer.byteLength(format.delimiter);
  }

  /** Checks every typed cell now, so that whether a row is valid never depends on what the job reads of it. */
  rowsOf(bytes: Buffer, index: RecordIndex, refuse: Refuse): Batch {
    if (this.#rules.ownLengths) return this.#tuplesOf(bytes, index);
    const invalid = new Set<number>();
    const refuseOnce: Refuse = (record, fault) => {
      invalid.add(record);
      refuse(record, fault);
    };
    if (this.#typed.length > 0 && index.hasUnchecked) this.#checkTyped(bytes, index, refuseOnce);
    const parsed = this.#parsers.size > 0 ? this.#parse(bytes, index, invalid, refuseOnce) : undefined;
    const all = CsvRecords.of(this.format, bytes, index);
    const records = invalid.size === 0 ? all : all.take(all.indexed.entries.filter((record) => !invalid.has(record)));
    if (!parsed && !this.#file.constants) return records;
    const children = this.format.columns.map((_, position) => this.#columnAt(position, records, parsed?.get(position)));
    return new Struct(this.#layout, records.length, children);
  }

  #checkTyped(bytes: Buffer, index: RecordIndex, refuse: Refuse): void {
    const cells = new CellReader(this.format, bytes);
    for (let record = index.nextUnchecked(0); record < index.count; record = index.nextUnchecked(record + 1)) {
      for (const position of this.#typed) {
        const { cell } = this.format.columns[position];
        const value = cells.value(
          index.cellStart(record, cell),
          index.cellStart(record, cell + 1) - this.#gap,
          position,
        );
        if (!(value instanceof Refusal)) continue;
        refuse(record, this.#faultOf(value, bytes, index, record, position));
        break;
      }
    }
  }

  /** The values of the valid records, for each column that has a parser. */
  #parse(bytes: Buffer, index: RecordIndex, invalid: ReadonlySet<number>, refuse: Refuse): Map<number, unknown[]> {
    const columns = [...this.#parsers].map(([position, parse]) => {
      return { position, parse, cell: this.format.columns[position].cell, values: [] as unknown[] };
    });
    let count = 0;
    for (let record = 0; record < index.count; record++) {
      if (invalid.has(record)) continue;
      const refused = columns.find(({ parse, cell, values }) => {
        values[count] = parse(cell === ABSENT ? "" : this.#spellingAt(bytes, index, record, cell));
        return values[count] instanceof Refusal;
      });
      if (!refused) count++;
      else refuse(record, this.#faultOf(refused.values[count] as Refusal, bytes, index, record, refused.position));
    }
    return new Map(columns.map(({ position, values }) => [position, values.slice(0, count)]));
  }

  #spellingAt(bytes: Buffer, index: RecordIndex, record: number, cell: number): string {
    return cellSpelling(
      bytes,
      index.cellStart(record, cell),
      index.cellStart(record, cell + 1) - this.#gap,
      this.format,
    );
  }

  #columnAt(position: number, records: CsvRecords, values: unknown[] | undefined): Column {
    const { format, constants } = this.#file;
    const { name, type } = format.columns[position];
    if (values && this.#rules.functions.has(name)) return new Values(values);
    // A bigint may be too long for its vector.
    if (values) return ifItFits(() => castValues(values, CELL_TYPES[type], name)) ?? new Values(values);
    if (constants?.has(position)) return repeated(constants.get(position), CELL_TYPES[type], records.length);
    return records.cellsAt(position);
  }

  #faultOf(refusal: Refusal, bytes: Buffer, index: RecordIndex, record: number, position: number): Fault {
    const { cell, name } = this.format.columns[position];
    const start = cell === ABSENT ? index.starts[record] : index.cellStart(record, cell);
    const text =
      cell === ABSENT
        ? String(this.#file.constants?.get(position) ?? "")
        : cellText(bytes, start, index.cellStart(record, cell + 1) - this.#gap, { ...this.format, escape: undefined });
    const subject = this.format.tuples ? `field ${cell + 1}` : `the column ${quoted(name)}`;
    const code = refusal.ambiguous ? "AMBIGUOUS_INPUT" : "INVALID_INPUT";
    const message = `${subject} holds ${quoted(text)}, which ${refusal.reason}`;
    return new Fault(code, Math.min(start, index.ends[record]), message, refusal.cause);
  }

  #tuplesOf(bytes: Buffer, { starts, ends, count }: RecordIndex): unknown[][] {
    const tokenizer = new Tokenizer(this.format);
    const { bounds } = tokenizer;
    const parse = this.#parsers.get(0);
    const constants = [...(this.#file.constants?.values() ?? [])];
    return Array.from(starts.subarray(0, count), (start, record) => {
      tokenizer.read(bytes, start, ends[record]);
      const cells = Array.from({ length: tokenizer.count }, (_, cell) => {
        const place = [bytes, bounds[cell], bounds[cell + 1] - this.#gap, this.format] as const;
        return parse ? parse(cellSpelling(...place)) : cellText(...place);
      });
      return cells.concat(constants);
    });
  }
}
