import { LF } from "../../text/place.ts";
import { compacted, joinBriefly, type Ranges, sizeOf } from "../../text/ranges.ts";
import { ABSENT, type CsvFormat, type Dialect, perFormat } from "../format.ts";
import { RecordIndex } from "../rows/record-index.ts";
import { Tokenizer } from "../tokenizer.ts";
import { FILLER, type Kernels, kernelsFor, kindOf, OTHER_KIND, SLACK } from "./kernels.ts";

/** Adds the regular records from an offset on to an index, and gives the offset of the first line it leaves. */
export type Scan = (from: number) => number;

const cellKinds = perFormat((format) => {
  const { width, columns } = format;
  const kinds = new Uint8Array(width);
  // Two columns may read one cell, each with its own type.
  for (const column of columns) {
    if (column.cell !== ABSENT) kinds[column.cell] = kinds[column.cell] === 0 ? kindOf(column, format) : OTHER_KIND;
  }
  return kinds;
});

/** A scan of whole lines with SIMD, if the kernels can take them. It holds until the kernels are next used. */
export function scanner(lines: Uint8Array, format: CsvFormat, dialect: Dialect, index: RecordIndex): Scan | undefined {
  const kernels = kernelsFor(dialect, lines.length);
  if (!kernels) return undefined;
  const text = kernels.put(lines);
  kernels.bytes.fill(FILLER, text + lines.length, text + lines.length + SLACK);
  const { scan, ...tables } = scanOf(kernels, text, text + lines.length, format, index, index.capacity);

  return (from) => {
    const wasEmpty = index.count === 0;
    const stop = scan(from);
    index.scanned = wasEmpty ? { kernels, lines, text, ...tables, count: index.count } : undefined;
    kernels.lastScan = index.scanned;
    return stop;
  };
}

/** More would leave the processor's cache. */
const MAX_SCANNED_BYTES = 512 << 10;

/** Finds the cells of valid records. Entry `i` is that of record `i`; its start and end are of no use. */
export function indexKnownRecords(format: CsvFormat, records: Ranges): RecordIndex {
  const index = new RecordIndex(format.width, records.starts.length);
  addKnownRecords(format, records, index);
  return index;
}

function addKnownRecords(format: CsvFormat, records: Ranges, index: RecordIndex): void {
  const { bytes, starts, ends } = records;
  const { length } = starts;
  const size = sizeOf(records) + length;
  if (size > MAX_SCANNED_BYTES && length > 1) {
    for (const [from, to] of [
      [0, length >> 1],
      [length >> 1, length],
    ]) {
      addKnownRecords(format, { bytes, starts: starts.subarray(from, to), ends: ends.subarray(from, to) }, index);
    }
    return;
  }
  const scan = knownScanner(format, compacted(records), size, index);
  const tokenizer = new Tokenizer(format);
  for (let at = 0, first = index.count; ; ) {
    if (scan) at = scan(at);
    const record = index.count - first;
    if (record === length) return;
    tokenizer.read(bytes, starts[record], ends[record]);
    index.add(tokenizer);
    at += ends[record] - starts[record] + 1;
  }
}

/** As `joinWithGaps`, but several times as fast for records that fill much of their bytes. Use the result at once. */
export function joinRecords(format: CsvFormat, records: Ranges): Uint8Array {
  const { bytes, starts, ends } = records;
  const size = sizeOf(records) + starts.length;
  const isJoined = size === (ends.at(-1) ?? 0) + 1 - starts[0];
  const kernels = !isJoined && bytes.length <= 8 * size ? kernelsFor(format, Math.max(size, bytes.length)) : undefined;
  if (!kernels) return joinBriefly(records);
  const text = kernels.allocate(size);
  kernels.exports.joinLines(kernels.put(bytes), kernels.put(starts), kernels.put(ends), starts.length, text);
  return kernels.bytes.subarray(text, text + size);
}

/** A scan of the records as lines, which take `size` bytes. */
function knownScanner(
  format: CsvFormat,
  { bytes, starts, ends }: Ranges,
  size: number,
  index: RecordIndex,
): Scan | undefined {
  const kernels = kernelsFor(format, Math.max(size, bytes.length));
  if (!kernels) return undefined;
  const text = kernels.allocate(size);
  const end = kernels.exports.joinLines(
    kernels.put(bytes),
    kernels.put(starts),
    kernels.put(ends),
    starts.length,
    text,
  );
  return scanOf(kernels, text, end, format, index, starts.length).scan;
}

function scanOf(
  kernels: Kernels,
  text: number,
  end: number,
  format: CsvFormat,
  index: RecordIndex,
  capacity: number,
): { scan: Scan; flags: number; bounds: number; end: number } {
  const { exports } = kernels;
  const { width } = format;
  const { stride } = index;
  const kinds = kernels.put(cellKinds(format));

  const starts = kernels.allocate(4 * capacity);
  const ends = kernels.allocate(4 * capacity);
  const flags = kernels.allocate(4 * capacity);
  const bounds = kernels.allocate(4 * capacity * stride);
  const blocks = kernels.allocate(end - text);
  const breaks = kernels.allocate(4 * (end - text));
  // A first line that is empty must not look like the second half of a CRLF.
  kernels.bytes[text - 1] = LF;
  const scan: Scan = (from) => {
    const room = Math.min(capacity, index.capacity - index.count);
    const count = exports.scan(text, text + from, end, width, kinds, blocks, breaks, starts, ends, flags, bounds, room);
    if (count > 0) {
      index.starts.set(kernels.wordsAt(starts, count), index.count);
      index.ends.set(kernels.wordsAt(ends, count), index.count);
      index.flags.set(kernels.wordsAt(flags, count), index.count);
      index.bounds.set(kernels.wordsAt(bounds, count * stride), index.count * stride);
      index.count += count;
      index.maySpanLines ||= exports.spansLines.value !== 0;
      index.hasUnchecked ||= exports.leftUnchecked.value !== 0;
    }
    return exports.stoppedAt.value - text;
  };
  return { scan, flags, bounds, end: blocks };
}
