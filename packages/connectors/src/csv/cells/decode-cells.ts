// Turns valid cells into vectors, with no string or object for a cell in its usual spelling.
import { Bytes, dataViewOf, Fixed, Values, viewAs } from "@millrace/columns";
import {
  BOOLEAN,
  DOUBLE,
  generate,
  INT64,
  SAFE_INT,
  STRING,
  TIMESTAMP,
  type Validity,
  type Vector,
} from "@millrace/sdk";
import { type Ranges, sizeOf } from "../../text/ranges.ts";
import { type CsvFormat, isSpace, quoteByte, SPACE } from "../format.ts";
import { locateScanned, readScanned } from "../kernels/decode.ts";
import type { IndexedRecords } from "../rows/record-index.ts";
import { CellReader } from "./cell-reader.ts";

interface Records {
  readonly format: CsvFormat;
  readonly ranges: Ranges;
  readonly indexed: IndexedRecords;
}

/** Where the cells of one column lie, quotes and spaces included. The caller may change the result. */
export function cellRanges({ format, ranges, indexed }: Records, position: number): Ranges {
  const { entries, index } = indexed;
  const cells = { bytes: ranges.bytes, starts: new Int32Array(entries.length), ends: new Int32Array(entries.length) };
  const bounds = index.bounds.subarray(format.columns[position].cell);
  locateCells(ranges.starts, entries, bounds, index.stride, Buffer.byteLength(format.delimiter), cells);
  return cells;
}

function locateCells(
  records: Int32Array,
  entries: Int32Array,
  bounds: Int32Array,
  stride: number,
  gap: number,
  { starts, ends }: Ranges,
): void {
  for (let at = 0; at < records.length; at++) {
    const record = records[at];
    const bound = entries[at] * stride;
    starts[at] = record + bounds[bound];
    ends[at] = record + bounds[bound + 1] - gap;
  }
}

/** The values of the column at `position` of the records' format. */
export function decodeCells(records: Records, position: number): Vector {
  const { format, ranges } = records;
  const { type, nullable, cell } = format.columns[position];
  if (type === "string") return decodeStrings(records, position, nullable);
  const reader = new CellReader(format, ranges.bytes);
  if (type === "bigint") return decodeBigInts(reader, position, cellRanges(records, position));
  const { index, entries } = records.indexed;
  const begun = type === "int" || type === "number" ? readScanned(records, cell, type === "int") : undefined;
  const numbers = begun?.numbers ?? new Float64Array(entries.length).fill(Number.NaN);
  const gap = Buffer.byteLength(format.delimiter);
  const bounds = index.bounds.subarray(cell);
  const validity =
    begun?.left === 0
      ? begun.validity
      : NUMBER_LOOPS[type](
          reader,
          position,
          ranges.starts,
          entries,
          bounds,
          index.stride,
          gap,
          numbers,
          begun?.validity,
        );
  if (type === "boolean") return new Fixed(BOOLEAN, new Uint8Array(numbers), validity);
  if (type === "date") return new Fixed(TIMESTAMP, widened(numbers), validity);
  return new Fixed(type === "int" ? SAFE_INT : DOUBLE, numbers, validity);
}

/** Reads the cells whose numbers are NaN. */
type NumberLoop = (
  reader: CellReader,
  position: number,
  starts: Int32Array,
  entries: Int32Array,
  bounds: Int32Array,
  stride: number,
  gap: number,
  numbers: Float64Array,
  validity: Validity,
) => Validity;

/** Each type has a loop of its own, into which V8 inlines the one method that it calls. */
const NUMBER_LOOPS: Record<"int" | "number" | "date" | "boolean", NumberLoop> = {
  int: numberLoop("int"),
  number: numberLoop("number"),
  date: numberLoop("time"),
  boolean: numberLoop("boolean"),
};

function numberLoop(method: keyof CellReader): NumberLoop {
  return generate(`(reader, position, starts, entries, bounds, stride, gap, numbers, validity) => {
    for (let at = 0; at < numbers.length; at++) {
      if (numbers[at] === numbers[at]) continue;
      const bound = entries[at] * stride;
      const value = reader.${method}(starts[at] + bounds[bound], starts[at] + bounds[bound + 1] - gap, position);
      if (value === null) (validity ??= new Uint8Array(numbers.length).fill(1))[at] = 0;
      numbers[at] = +value;
    }
    return validity;
  }`);
}

/** Turns whole numbers into 64-bit integers, in place. */
function widened(numbers: Float64Array): Int32Array {
  const words = viewAs(Int32Array, numbers);
  for (let at = 0; at < numbers.length; at++) {
    const high = Math.floor(numbers[at] / 2 ** 32);
    words[2 * at] = numbers[at] - high * 2 ** 32;
    words[2 * at + 1] = high;
  }
  return words;
}

function decodeBigInts(reader: CellReader, position: number, { starts, ends }: Ranges): Vector {
  const integers = new BigInt64Array(starts.length);
  let validity: Validity;
  for (let at = 0; at < starts.length; at++) {
    const value = reader.bigint(starts[at], ends[at], position) as bigint | null;
    if (value === null) {
      validity ??= new Uint8Array(starts.length).fill(1);
      validity[at] = 0;
    } else if (BigInt.asIntN(64, value) !== value) {
      return new Values(Array.from(starts, (start, cell) => reader.bigint(start, ends[cell], position)));
    }
    integers[at] = value ?? 0n;
  }
  return new Fixed(INT64, integers, validity);
}

/** Only if a cell has a doubled quote are they all copied. */
function decodeStrings(records: Records, position: number, nullable: boolean): Vector {
  const { format } = records;
  const quote = quoteByte(format);
  const located = locateScanned(records, format.columns[position].cell);
  const cells = located ?? cellRanges(records, position);
  const escaped = located ? [] : narrowToText(cells, quote, format.trim);
  const text = escaped.length > 0 ? unescaped(cells, escaped, quote) : cells.bytes;
  return new Bytes(STRING, text, cells.starts, cells.ends, nullable ? whereFilled(cells) : undefined);
}

/** Takes spaces and quotes off each range, and lists the cells that have a quote inside. */
function narrowToText({ bytes, starts, ends }: Ranges, quote: number, trim: boolean): number[] {
  const view = dataViewOf(bytes);
  const escaped: number[] = [];
  for (let at = 0; at < starts.length; at++) {
    let start = starts[at];
    let end = ends[at];
    // A cell that a short row lacks may lie past the end.
    if (start === end) starts[at] = ends[at] = 0;
    if (start === end || (bytes[start] > SPACE && bytes[start] !== quote && bytes[end - 1] > SPACE)) continue;
    while (trim && start < end && isSpace(bytes[start])) start++;
    while (trim && start < end && isSpace(bytes[end - 1])) end--;
    if (start < end && bytes[start] === quote) {
      if (holdsByte(view, ++start, --end, quote)) escaped.push(at);
    }
    starts[at] = start;
    ends[at] = end;
  }
  return escaped;
}

function holdsByte(view: DataView, start: number, end: number, byte: number): boolean {
  const repeated = Math.imul(byte, 0x01010101);
  let at = start;
  // Four bytes at a time: subtracting one from each borrows only where one is zero.
  for (; at + 4 <= end; at += 4) {
    const differences = view.getInt32(at, true) ^ repeated;
    if ((differences - 0x01010101) & ~differences & 0x80808080) return true;
  }
  while (at < end && view.getUint8(at) !== byte) at++;
  return at < end;
}

/** Copies the cells, and halves the quotes of those that `escaped` lists. The ranges are moved to the copy. */
function unescaped(cells: Ranges, escaped: readonly number[], quote: number): Uint8Array {
  const { bytes, starts, ends } = cells;
  const copy = new Uint8Array(sizeOf(cells));
  for (let at = 0, out = 0, next = 0; at < starts.length; at++) {
    const doubled = escaped[next] === at ? quote : -1;
    if (doubled >= 0) next++;
    const [start, end] = [starts[at], ends[at]];
    starts[at] = out;
    for (let from = start; from < end; from += bytes[from] === doubled ? 2 : 1) copy[out++] = bytes[from];
    ends[at] = out;
  }
  return copy;
}

function whereFilled({ starts, ends }: Ranges): Validity {
  const validity = new Uint8Array(starts.length);
  for (let at = 0; at < starts.length; at++) validity[at] = +(ends[at] > starts[at]);
  return validity.includes(0) ? validity : undefined;
}
