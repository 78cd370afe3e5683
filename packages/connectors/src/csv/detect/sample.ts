import type { TextWindow } from "../../text/text-window.ts";
import { cellText } from "../cell-text.ts";
import { type Dialect, MAX_COLUMNS } from "../format.ts";
import { scanner } from "../kernels/scan.ts";
import { RecordIndex } from "../rows/record-index.ts";
import { Tokenizer } from "../tokenizer.ts";

/** More than a window holds, unless its records lack most of their cells. */
const MAX_SAMPLE_CELLS = 1 << 21;

/** A record at the top of a file. */
export interface SampleRecord {
  /** Offsets in the text. */
  readonly start: number;
  readonly end: number;
  /** Its cells; `width` is more only past `MAX_COLUMNS`. */
  readonly cells: readonly string[];
  readonly width: number;
  /** Whether each cell has text, or at least quotes. */
  readonly present: readonly boolean[];
  /** Text follows a closing quote. */
  readonly malformed: boolean;
  /** A cell that is not quoted holds a quote. */
  readonly bareQuote: boolean;
  readonly afterBlank: boolean;
}

export interface SampleCells {
  readonly start: number;
  textAt(cell: number): string;
}

type Contents = Pick<SampleRecord, "cells" | "present" | "bareQuote">;

/** Mostly only a record's width is needed, so its cells are read on first use. The bytes must last until then. */
class LazyRecord implements SampleRecord {
  readonly start: number;
  readonly end: number;
  readonly width: number;
  readonly malformed: boolean;
  readonly afterBlank: boolean;
  readonly #readContents: () => Contents;
  #read: Contents | undefined;

  /** The one that `tokenizer` has just read, in bytes that lie at `offset`. */
  constructor(tokenizer: Tokenizer, offset: number, afterBlank: boolean, readContents: () => Contents) {
    this.start = offset + tokenizer.bounds[0];
    this.end = offset + tokenizer.end;
    this.width = tokenizer.count;
    this.malformed = tokenizer.strayAt >= 0;
    this.afterBlank = afterBlank;
    this.#readContents = readContents;
  }

  get cells(): readonly string[] {
    return this.#contents.cells;
  }

  get present(): readonly boolean[] {
    return this.#contents.present;
  }

  get bareQuote(): boolean {
    return this.#contents.bareQuote;
  }

  get #contents(): Contents {
    this.#read ??= this.#readContents();
    return this.#read;
  }
}

function contentsAt(bytes: Buffer, start: number, limit: number, dialect: Dialect, tokenizer: Tokenizer): Contents {
  tokenizer.read(bytes, start, limit);
  const { bounds, delimiterLength } = tokenizer;
  const cells: string[] = [];
  const present: boolean[] = [];
  let bareQuote = false;
  for (let cell = 0; cell < Math.min(tokenizer.count, MAX_COLUMNS); cell++) {
    const [from, to] = [bounds[cell], bounds[cell + 1] - delimiterLength];
    const text = cellText(bytes, from, to, dialect);
    const spelt = () => bytes.toString("latin1", from, to).trim();
    cells.push(text);
    present.push(text !== "" || spelt() !== "");
    bareQuote ||= dialect.quote !== false && text.includes(dialect.quote) && !spelt().startsWith(dialect.quote);
  }
  return { cells, present, bareQuote };
}

/** Up to `count` whole records from the window's position on. They hold until it moves. */
export function sampleRecords(window: TextWindow, dialect: Dialect, count: number): SampleRecord[] {
  const { bytes, limit, offset } = window;
  const tokenizer = new Tokenizer(dialect);
  const records: SampleRecord[] = [];
  let afterBlank = false;
  for (let at = window.position; at < limit && records.length < count; ) {
    const kind = tokenizer.read(bytes, at, limit);
    if (kind === "unclosed") break;
    const { end } = tokenizer;
    const start = at;
    if (kind === "record") {
      const readContents = () => contentsAt(bytes, start, limit, dialect, tokenizer);
      records.push(new LazyRecord(tokenizer, offset, afterBlank, readContents));
    }
    if (kind !== "comment") afterBlank = kind === "blank";
    at = end + (bytes[end] === 0x0d && bytes[end + 1] === 0x0a ? 2 : 1);
  }
  return records;
}

/** Up to `count` whole records from the window's position on, with `width` cells. Those that a record lacks are empty. */
export function sampleCells(window: TextWindow, dialect: Dialect, width: number, count: number): SampleCells[] {
  const lines = window.bytes.subarray(window.position, window.limit);
  const tokenizer = new Tokenizer(dialect);
  const index = new RecordIndex(width, Math.min(count, Math.ceil(MAX_SAMPLE_CELLS / width)));
  // Planning runs in V8's interpreter, where the tokenizer is very slow.
  let at = scanner(lines, { ...dialect, width, tuples: true, columns: [] }, dialect, index)?.(0) ?? 0;
  for (; at < lines.length && index.count < index.capacity; at = tokenizer.end + 1) {
    const kind = tokenizer.read(lines, at, lines.length);
    if (kind === "unclosed") break;
    if (kind === "record") index.add(tokenizer);
  }
  const gap = tokenizer.delimiterLength;
  return Array.from({ length: index.count }, (_, record) => ({
    start: window.cursor + index.starts[record],
    textAt: (cell) => cellText(lines, index.cellStart(record, cell), index.cellStart(record, cell + 1) - gap, dialect),
  }));
}

/** The width of the table: that of a run of wider records at the end, or else the commonest, or else the greatest. */
export function usualWidth(records: readonly SampleRecord[]): number {
  const last = records.at(-1)?.width ?? 0;
  const run = records.slice(records.findIndex(({ width }) => width >= last));
  if (run.length > 1 && run.every(({ width }) => width === last)) return last;
  const counts = new Map<number, number>();
  for (const { width } of records) counts.set(width, (counts.get(width) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** Whether a cell looks like a number, a date or a time rather than a name. */
export function isFigure(cell: string): boolean {
  return /^[-+]?[.,]?\d[\d.,:/ TZeE+-]*$/.test(cell);
}
