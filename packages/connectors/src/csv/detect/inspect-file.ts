import type { CsvReadOptions, DriverContext } from "@millrace/sdk";
import { resultOf, type Steps } from "../../files/steps.ts";
import { DEFAULT_MAX_RECORD_BYTES, type TextFile } from "../../text/encoding.ts";
import { checkUtf8, Fault, recordTooLarge } from "../../text/fault.ts";
import { CR, LF } from "../../text/place.ts";
import { type TextWindow, withWindow } from "../../text/text-window.ts";
import { dayFirstShownBy } from "../cells/dates.ts";
import { markShownBy } from "../cells/numbers.ts";
import { strayText } from "../faults.ts";
import {
  ABSENT,
  type CsvColumn,
  type CsvFormat,
  type Dialect,
  endsLinesAtLf,
  isTabSeparated,
  MAX_COLUMNS,
} from "../format.ts";
import { quoted } from "../names.ts";

import { Tokenizer } from "../tokenizer.ts";
import { type Company, columnsByName, columnsByPosition, headerNames, requestedNames } from "./columns.ts";
import { detectDelimiter } from "./delimiter.ts";
import { beginsWithUnits, findHeader } from "./header.ts";
import { type SampleCells, type SampleRecord, sampleCells, sampleRecords } from "./sample.ts";

/** A file whose top has been read. */
export interface CsvFile extends TextFile {
  readonly format: CsvFormat;
  /** The text offset below the header. It is the start of a line. */
  readonly dataStart: number;
  /** Says which rows above the header were taken for titles. */
  readonly titles?: string;
  /** Where the first row is, if it may hold units and nothing would refuse it. */
  readonly unitsAt?: number;
  /** The values that the file's path gives, by position among the format's columns. */
  readonly constants?: ReadonlyMap<number, unknown>;
}

/** Records from which the delimiter and the header are judged. */
const LAYOUT_RECORDS = 100;
/** Records from which the spelling of numbers and dates is judged. */
const SPELLING_RECORDS = 1000;
/** Where records are long, the sample grows up to this size to hold a few of them. */
const MAX_SAMPLE_BYTES = 1 << 20;
const FEW_RECORDS = 8;

/**
 * Learns a file's format from its top. It is done once, on the driver, so that how the file is split has no bearing
 * on how it is read. Gives nothing for a file without records.
 */
export function inspectFile(
  file: TextFile,
  given: CsvReadOptions,
  context: DriverContext,
  company: Company,
  spareBuffers: Buffer[],
) {
  const { maxRecordBytes = DEFAULT_MAX_RECORD_BYTES, quote = '"' } = given;
  // A quote that escapes itself is doubled, as it is anyway.
  const options = { ...given, escape: given.escape === quote ? undefined : given.escape };
  const names = requestedNames(options, company);
  return resultOf(
    withWindow<never, CsvFile | undefined>(
      file,
      { maxRecordBytes, lfOnly: endsLinesAtLf(options), spareBuffers },
      context,
      function* (window) {
        yield* window.extend();
        yield* window.skipTo(file.textStart);
        const declared = yield* skipPreamble(window, options);
        const firstLine = window.cursor;
        const { dialect, records } = yield* sampleTop(window, file, { delimiter: declared, ...options }, names);
        const hasHeader = options.header !== false;
        const keepsEmptyRows = !hasHeader && options.skipEmptyRows === false;
        const titles =
          hasHeader && options.skipRows === undefined && records.length > 0 ? findHeader(records, names) : 0;
        const top = records[titles] ?? (keepsEmptyRows ? emptyRowAt(firstLine, options) : undefined);
        if (!top) return undefined;

        checkTop(window, top, dialect, { hasHeader, maxRecordBytes });
        const dataStart = hasHeader ? top.end + 1 : firstLine;
        const below = records.slice(titles + 1);
        const layout = layoutOf(top, below, options, company);
        const hasUnits = hasHeader && !options.columns && !options.nullValues && beginsWithUnits(below);
        const spelling = spellingOf(layout.columns, options, () => {
          const sample = sampleCells(window, dialect, layout.width, SPELLING_RECORDS + (options.skipFooter ?? 0));
          return aboveFooter(sample, SPELLING_RECORDS, window, options).filter(({ start }) => start >= dataStart);
        });
        const { comment: _, ...syntax } = dialect;
        const format = { ...syntax, ...layout, ...spelling, nullValues: options.nullValues };
        const unitsAt = hasUnits ? below[0].start : undefined;
        return { ...file, dataStart, format, unitsAt, titles: titles > 0 ? describeTitles(titles, top) : undefined };
      },
    ),
  );
}

/** At most `count` of some records from the top, which were sampled with as many more as the footer has. */
function aboveFooter<T>(records: readonly T[], count: number, { atEnd }: TextWindow, options: CsvReadOptions): T[] {
  const { header, skipEmptyRows, skipFooter = 0 } = options;
  // A header is no footer, and the footer may be empty rows, which no sample holds.
  const fewest = header === false && skipEmptyRows !== false ? 0 : 1;
  return records.slice(0, atEnd ? Math.max(fewest, records.length - skipFooter) : count);
}

function describeTitles(count: number, { cells }: SampleRecord): string {
  const rows = `${count} title ${count === 1 ? "row" : "rows"}`;
  return `skipped ${rows} above the header, which begins with ${quoted(cells[0])}`;
}

/** Stands for the first record of a file that has nothing but empty rows. */
function emptyRowAt(start: number, { columns = ["string"] }: CsvReadOptions): SampleRecord {
  const width = Object.keys(columns).length;
  return { start, end: start, cells: [], present: [], width, malformed: false, bareQuote: false, afterBlank: false };
}

/** Moves past `skipRows` and Excel's `sep=` line, and gives the delimiter that the latter names. */
function* skipPreamble(window: TextWindow, { skipRows = 0 }: CsvReadOptions): Steps<never, string | undefined> {
  const start = window.bytes.toString("utf8", window.position, Math.min(window.length, window.position + 256));
  const declared = /^sep=([^\r\n"\w\ufffd])\1*(?:[\r\n]|$)/iu.exec(start)?.[1];
  for (let left = Math.max(skipRows, declared ? 1 : 0); left > 0; left--) {
    const ending = yield* window.skipLine();
    if (ending === undefined) break;
    if (window.position === window.length && !window.atEnd) yield* window.extend();
    if (ending === CR && window.position < window.length && window.bytes[window.position] === LF) window.position++;
  }
  return declared;
}

function* sampleTop(
  window: TextWindow,
  file: TextFile,
  options: CsvReadOptions,
  names: readonly string[] | undefined,
): Steps<never, { dialect: Dialect; records: SampleRecord[] }> {
  const { quote = '"', escape: mark, trim = true, comment, skipFooter = 0 } = options;
  const dialectWith = (delimiter: string) => ({ delimiter, quote, escape: mark, trim, comment });
  const sampleBy = (delimiter: string) => {
    const records = sampleRecords(window, dialectWith(delimiter), LAYOUT_RECORDS + skipFooter);
    return aboveFooter(records, LAYOUT_RECORDS, window, options);
  };
  for (;;) {
    const sample = onceForEachSplit(window, sampleBy);
    const usual = isTabSeparated(file.label) ? "\t" : undefined;
    const delimiter = options.delimiter ?? detectDelimiter(sample, options, names, usual);
    const dialect = dialectWith(delimiter);
    const records = sample(delimiter);
    if (records.length === 0) {
      const fault = skipToRecord(window, dialect);
      if (!window.atEnd) yield* window.advance();
      else if (fault) throw fault;
      else return { dialect, records };
    } else if (records.length >= FEW_RECORDS || window.atEnd || window.length >= MAX_SAMPLE_BYTES) {
      return { dialect, records };
    } else {
      yield* window.extend();
    }
  }
}

/** All delimiters that the window lacks give the same sample, so that is taken once too. */
function onceForEachSplit(window: TextWindow, sampleBy: (delimiter: string) => SampleRecord[]): typeof sampleBy {
  const lines = window.bytes.subarray(window.position, window.limit);
  const samples = new Map<string | undefined, SampleRecord[]>();
  return (delimiter) => {
    const key = lines.includes(delimiter) ? delimiter : undefined;
    const records = samples.get(key) ?? sampleBy(delimiter);
    samples.set(key, records);
    return records;
  };
}

/** Moves past blank lines and comments, in a window without a whole record. Gives the fault if the text ended here. */
function skipToRecord(window: TextWindow, dialect: Dialect): Fault | undefined {
  const tokenizer = new Tokenizer(dialect);
  while (window.position < window.limit) {
    const kind = tokenizer.read(window.bytes, window.position, window.limit);
    if (kind === "unclosed") return tokenizer.faultAtEnd(window.offset);
    window.position = Math.min(tokenizer.end + 1, window.limit);
  }
  return undefined;
}

/** Checks the header, or else the first row as far as the table's layout depends on it. */
function checkTop(
  { bytes, offset, length }: TextWindow,
  { start, end, width, malformed }: SampleRecord,
  dialect: Dialect,
  { hasHeader, maxRecordBytes }: { hasHeader: boolean; maxRecordBytes: number },
): void {
  if (end - start > maxRecordBytes) throw recordTooLarge(start, maxRecordBytes);
  if (width > MAX_COLUMNS) {
    const text = `this row has ${width} fields, and at most ${MAX_COLUMNS} are read. Check the option delimiter.`;
    throw new Fault("INVALID_INPUT", start, text);
  }
  const record = bytes.subarray(Math.max(0, start - offset), Math.max(0, end - offset));
  checkUtf8(record, start);
  if (endsLinesAtLf(dialect) && hasHeader && end - offset === length && record.includes(CR)) {
    const text = "this file's lines end in a CR alone, which is text under the option escape. Save it with LF or CRLF.";
    throw new Fault("INVALID_INPUT", start, text);
  }
  if (hasHeader && malformed) {
    const tokenizer = new Tokenizer(dialect);
    tokenizer.read(bytes, start - offset, end - offset);
    throw strayText(offset + tokenizer.strayAt, dialect);
  }
}

function layoutOf(
  top: SampleRecord,
  below: readonly SampleRecord[],
  { header = true, columns, ragged, escape: mark, nullValues }: CsvReadOptions,
  company: Company,
): Pick<CsvFormat, "width" | "tuples" | "columns"> {
  const tuples = columns ? Array.isArray(columns) : !header;
  const allAdmitNull = !columns && (mark ?? nullValues) !== undefined;
  const admitting = (found: CsvColumn[]) => (allAdmitNull ? found.map((it) => ({ ...it, nullable: true })) : found);
  if (header && !tuples) {
    const names = headerNames(top, below);
    return { width: names.length, tuples, columns: admitting(columnsByName(names, columns, top.start, company)) };
  }
  const fromPaths = tuples ? [] : company.fromPaths;
  const listed = Object.keys(columns ?? []).filter((name) => !fromPaths.includes(name));
  const width = ragged ? Math.max(top.width, listed.length) : top.width;
  return { width, tuples, columns: admitting(columnsByPosition(width, columns, top.start, fromPaths)) };
}

/** The decimal mark and each column's order of day and month, where the sample shows one and never the other. */
function spellingOf(
  columns: readonly CsvColumn[],
  { decimal, dateFormat, nullValues }: CsvReadOptions,
  sample: () => readonly SampleCells[],
): Pick<CsvFormat, "columns" | "decimal" | "dateFormat"> {
  const numbers = decimal ? [] : columns.filter(({ type }) => type === "number");
  const dates = dateFormat ? [] : columns.filter(({ type }) => type === "date");
  const records = numbers.length + dates.length > 0 ? sample() : [];
  const shown = <T>(within: readonly CsvColumn[], shownBy: (text: string) => T | undefined): T | undefined => {
    const texts = new Set<string>();
    for (const { cell } of within) if (cell !== ABSENT) for (const record of records) texts.add(record.textAt(cell));
    // A mark for null, such as -99.9 or 12/31/9999, need not be spelt as the values are.
    const signs = new Set([...texts].filter((text) => !nullValues?.includes(text)).map(shownBy));
    signs.delete(undefined);
    return signs.size === 1 ? [...signs][0] : undefined;
  };
  return {
    columns: columns.map((column) =>
      dates.includes(column) ? { ...column, dayFirst: shown([column], dayFirstShownBy) } : column,
    ),
    decimal: decimal ?? shown(numbers, markShownBy),
    dateFormat,
  };
}
