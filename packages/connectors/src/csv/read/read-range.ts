import type { Batch, CsvReadOptions, Demand, TaskContext } from "@millrace/sdk";
import type { Steps } from "../../files/steps.ts";
import { isPlainUtf8 } from "../../text/encoding.ts";
import { Fault } from "../../text/fault.ts";
import type { Reject } from "../../text/rejects.ts";
import type { TextWindow } from "../../text/text-window.ts";
import type { RecordIndex } from "../rows/record-index.ts";
import { BatchParser, type InvalidRecord, type ParsedLines } from "./batch-parser.ts";
import { Doubts, footerLabel } from "./doubts.ts";
import { recordsEnd, visitRecords } from "./footer.ts";
import { type CsvRange, skipRestOfRecord, withWindowAt } from "./range.ts";
import type { RecordRules } from "./rules.ts";

/**
 * Smaller batches would suit the processor's cache, but the code that runs once for each batch, and V8's work on
 * optimising it, would cost more than that saves.
 */
const BATCH_BYTES = 480 << 10;
const WIDE = 12;
/** A row that fails so near the end of its file may be part of a footer. */
const FOOTER_BYTES = 1024;

/** What one range leaves to the next of its split. Its batches then no longer hold. */
export interface SpareMemory {
  readonly buffers: Buffer[];
  index?: RecordIndex;
}

interface Reading {
  readonly rules: RecordRules;
  readonly options: CsvReadOptions;
  readonly demand: Demand;
  readonly spare: SpareMemory;
}

/** The rows that begin in a range. The last of them may run on past its end. */
export function readRange(
  range: CsvRange,
  { rules, options, demand, spare }: Reading,
  context: TaskContext,
): Steps<Batch> {
  const { file } = range;
  const { width, columns } = file.format;
  const cellsRead = Math.max(1, demand === "all" ? columns.length : demand.length);
  // Where records are wide, or few of their cells are read, it takes more bytes to make a batch worth its fixed costs.
  const chunkBytes = width >= WIDE || 2 * cellsRead <= width ? 2 * BATCH_BYTES : BATCH_BYTES;
  const doubts = new Doubts(file, options, context);
  return parseRange<Batch>(range, { ...rules, chunkBytes, spare }, context, {
    *each(lines) {
      doubts.look(lines);
      if (lines.rows.length > 0) yield lines.rows;
    },
    last: (window) => doubts.finish(() => visitRecords(window, file, rules, () => false)),
  });
}

/** The records of a range that `readRange` skips as invalid. */
export function rejectsOfRange(range: CsvRange, rules: RecordRules, context: TaskContext): Steps<Reject[]> {
  return parseRange<Reject[]>(range, { ...rules, chunkBytes: BATCH_BYTES, spare: { buffers: [] } }, context, {
    *each({ bytes, offset, invalid }) {
      yield invalid.map(({ start, end, fault }) => ({
        offset: offset + start,
        text: bytes.toString("utf8", start, end),
        reason: fault.problem,
      }));
    },
  });
}

interface Visitor<T> {
  each(lines: ParsedLines): Steps<T>;
  /** The window is past the range's last record. */
  last?(window: TextWindow): Steps<T>;
}

function* parseRange<T>(
  range: CsvRange,
  { spare, ...rules }: RecordRules & { readonly chunkBytes: number; readonly spare: SpareMemory },
  context: TaskContext,
  visitor: Visitor<T>,
): Steps<T> {
  const { file } = range;
  const progress = (bytes: number) => context.addBytesRead(bytes);
  let reported = range.start;
  const reportUpTo = (offset: number) => {
    if (isPlainUtf8(file) && offset > reported) progress(offset - reported);
    reported = Math.max(reported, offset);
  };
  const end = yield* recordsEnd(range, rules, context);
  yield* withWindowAt<T, void>(range, { ...rules, progress, spareBuffers: spare.buffers }, context, function* (window) {
    const parser = new BatchParser(file, rules, spare.index);
    for (let more = yield* skipRestOfRecord(window, range, end, rules.maxRecordBytes); more; ) {
      const before = window.cursor;
      const lines = parser.parse(window, end);
      spare.index = lines.index;
      const fatal = lines.invalid.find(({ fault }) => !rules.skipInvalid || fault.code !== "INVALID_INPUT");
      if (fatal) throw withFooterHint(fatal, lines, window, range);
      reportUpTo(Math.min(window.cursor, end));
      more = window.cursor < end && !(window.atEnd && window.position >= window.length);
      yield* visitor.each(lines);
      const stalled = window.cursor === before || window.position >= window.limit;
      if (more && stalled && !window.atEnd) yield* window.advance();
    }
    if (visitor.last) yield* visitor.last(window);
  });
  reportUpTo(range.end);
}

function withFooterHint(
  { start, end, fault }: InvalidRecord,
  lines: ParsedLines,
  window: TextWindow,
  { file }: CsvRange,
) {
  const isNearEnd = window.atEnd && window.offset + window.length - (lines.offset + end) < FOOTER_BYTES;
  if (!isNearEnd || footerLabel(lines.bytes.subarray(start, end), file.format, true) === undefined) return fault;
  return new Fault(fault.code, fault.offset, `${fault.text} If the row is a footer, set skipFooter.`, fault.cause);
}
