import type { Batch } from "@millrace/sdk";
import { checkUtf8, Fault, recordTooLarge } from "../../text/fault.ts";
import { CR, LF } from "../../text/place.ts";
import type { TextWindow } from "../../text/text-window.ts";
import type { CsvFile } from "../detect/inspect-file.ts";
import { raggedRecord, strayText } from "../faults.ts";
import { type CsvFormat, type Dialect, isEmptyRow, MAX_COLUMNS } from "../format.ts";
import { scanner } from "../kernels/scan.ts";
import { RecordIndex } from "../rows/record-index.ts";
import { Tokenizer } from "../tokenizer.ts";
import { RowMaker } from "./row-maker.ts";
import type { RecordRules } from "./rules.ts";

const MAX_BATCH_RECORDS = 16384;
const MAX_BATCH_CELLS = 1 << 18;
/** After the kernel has refused its very first record, so many lines go to the tokenizer without asking it. */
const KERNEL_PAUSE = 16;

/** A record that is no row. It lies from `start` to `end` in its batch's bytes. */
export interface InvalidRecord {
  readonly start: number;
  readonly end: number;
  readonly fault: Fault;
}

/** What some lines hold. The next batch reuses its memory. */
export interface ParsedLines {
  readonly rows: Batch;
  readonly bytes: Buffer;
  /** Of `bytes` in the text. */
  readonly offset: number;
  /** The records with the right number of cells. */
  readonly index: RecordIndex;
  /** In order. */
  readonly invalid: readonly InvalidRecord[];
  /** Where the empty rows begin that were left out. */
  readonly emptyRows: readonly number[];
}

/** Turns the lines in a window into batches of valid records. */
export class BatchParser {
  readonly #format: CsvFormat;
  readonly #dialect: Dialect;
  readonly #rules: RecordRules;
  readonly #tokenizer: Tokenizer;
  readonly #index: RecordIndex;
  readonly #maker: RowMaker;
  #invalid: InvalidRecord[] = [];
  #emptyRows: number[] = [];

  constructor(file: CsvFile, rules: RecordRules, spareIndex?: RecordIndex) {
    this.#maker = new RowMaker(file, rules);
    const { format } = this.#maker;
    this.#format = format;
    this.#dialect = { ...format, comment: rules.comment };
    this.#rules = rules;
    this.#tokenizer = new Tokenizer(this.#dialect);
    const capacity = Math.min(MAX_BATCH_RECORDS, Math.ceil(MAX_BATCH_CELLS / format.width));
    this.#index = spareIndex?.stride === format.width + 1 ? spareIndex : new RecordIndex(format.width, capacity);
  }

  get #isFull(): boolean {
    return this.#index.count === this.#index.capacity;
  }

  /** Takes whole records that begin before the text offset `end`, and moves the window's position past them. */
  parse(window: TextWindow, end: number): ParsedLines {
    window.finishCrlf();
    const offset = window.cursor;
    const lines = window.bytes.subarray(window.position, Math.max(window.position, window.limit));
    const index = this.#index;
    const invalid: InvalidRecord[] = [];
    this.#invalid = invalid;
    this.#emptyRows = [];
    const used = this.#findRecords(lines, window.limitBefore(end) - window.position, offset, window.atEnd);
    const bytes = lines.subarray(0, used);
    window.position += used;
    if (used > this.#rules.maxRecordBytes) this.#checkSizes(offset);
    checkUtf8(bytes, offset);
    const rows = this.#maker.rowsOf(bytes, index, (record, { code, offset: at, text, cause }) => {
      const fault = new Fault(code, offset + at, text, cause);
      invalid.push({ start: index.starts[record], end: index.ends[record], fault });
    });
    invalid.sort((a, b) => a.start - b.start);
    return { rows, bytes, offset, index, invalid, emptyRows: this.#emptyRows };
  }

  /** Fills the index with the records that begin before `stop`, and gives the number of bytes dealt with. */
  #findRecords(lines: Buffer, stop: number, offset: number, atEnd: boolean): number {
    const index = this.#index;
    const tokenizer = this.#tokenizer;
    const scan = scanner(lines.subarray(0, stop), this.#format, this.#dialect, index);
    let at = 0;
    let pause = 0;
    index.clear();
    while (at < stop && !this.#isFull) {
      if (scan && pause-- <= 0) {
        const before = index.count;
        at = scan(at);
        if (index.count === before) pause = KERNEL_PAUSE;
        if (at >= stop || this.#isFull) break;
      }
      const kind = tokenizer.read(lines, at, lines.length);
      if (kind === "unclosed") {
        // Skipping it would drop the rest of the file; but faults above it are reported first.
        if (atEnd && at === 0) throw tokenizer.faultAtEnd(offset);
        break;
      }
      if (tokenizer.end - at > this.#rules.maxRecordBytes)
        throw recordTooLarge(offset + at, this.#rules.maxRecordBytes);
      const isEmpty =
        kind === "blank" && isEmptyRow(tokenizer.count, this.#format, lines[at - 1] === CR && lines[at] === LF);
      if (kind === "record" || (isEmpty && this.#rules.keepsEmptyRows)) this.#addRecord(offset);
      else if (isEmpty) this.#emptyRows.push(at);
      at = Math.min(tokenizer.end + 1, lines.length);
    }
    return at;
  }

  #addRecord(offset: number): void {
    const { count, filled, strayAt, bounds, end } = this.#tokenizer;
    const { width, delimiter } = this.#format;
    const fits = this.#rules.ragged ? count <= MAX_COLUMNS : count >= width && filled <= width;
    if (fits && strayAt < 0) {
      this.#index.add(this.#tokenizer);
      return;
    }
    const fault =
      strayAt >= 0
        ? strayText(offset + strayAt, this.#dialect)
        : raggedRecord(offset + (count < width ? end : bounds[width]), count, width, delimiter);
    this.#invalid.push({ start: bounds[0], end, fault });
  }

  #checkSizes(offset: number): void {
    const { count, starts, ends } = this.#index;
    const { maxRecordBytes } = this.#rules;
    const start = starts.subarray(0, count).find((start, record) => ends[record] - start > maxRecordBytes);
    if (start !== undefined) throw recordTooLarge(offset + start, maxRecordBytes);
  }
}
