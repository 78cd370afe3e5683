import { bufferOf, bytesOf } from "@millrace/columns";
import { compacted, sizeOf } from "../../text/ranges.ts";
import { type CsvFormat, DELIMITERS } from "../format.ts";
import type { Cells } from "../rows/cells.ts";
import type { CsvRecords } from "../rows/records.ts";
import { type Field, fieldOfVector, valueAt } from "../write/fields.ts";
import { textOf } from "../write/row-writer.ts";
import { type Style, spellCell } from "../write/style.ts";
import { scannedCopyOf } from "./decode.ts";
import { isPlainDialect, type Kernels, kernelsFor, kindOf, type ScannedCopy } from "./kernels.ts";

// As in piece.as, which describes each.
const KINDS = { cells: 0, texts: 1, numbers: 2, integers: 3, times: 4, ids: 5, nulls: 6 };
// biome-ignore format: in the groups of piece.as
const WORDS = [
  "kind", "field", "values", "validity", "nanos", "starts", "ends",
  "entries", "flags", "bounds", "stride", "firstCell", "cellCount", "kinds", "forcedFlags",
] as const;
type Piece = Partial<Record<(typeof WORDS)[number], number>>;

// As in piece.as.
const ROWS_AT_ONCE = 128;
const SPAN_SIZE = 8;

/** The most that a cell takes beyond twice its bytes, as `1e20` or a date does, with its delimiter. */
const CELL_GROWTH = 36;
/** For the cells that JavaScript writes, of which a bigint with an exponent may grow to any size. */
const SPARE_BYTES = 64 << 10;
const MAX_OUTPUT_BYTES = 32 << 20;
/** Where no field is a cell, any dialect will do. */
const ANY_DIALECT = { delimiter: ",", quote: '"', trim: true };

/** A field, or cells that follow each other both in their records and in the output. */
type Run = Exclude<Field, { kind: "cells" }> | { readonly kind: "cells"; readonly cells: Cells[] };

/**
 * The bytes of `count` rows with these fields, if the kernels can make them. The style must be plain.
 * They hold until the kernels are next used.
 */
export function writeWithKernel(
  given: readonly Field[],
  count: number,
  style: Style,
  guarded: boolean,
): Uint8Array | undefined {
  const formats = given.flatMap((field) => (field.kind === "cells" ? field.cells.records.format : []));
  // The kernels take one dialect at a time.
  const dialect = formats.find((format) => (format.quote || '"') === '"' && isPlainDialect(format));
  const fields = given.map((field) =>
    field.kind === "cells" && !haveOneDialect(field.cells.records.format, dialect)
      ? (fieldOfVector(field.cells.decoded()) as Field)
      : field,
  );
  const runs = runsOf(fields);
  const textBytes = textBytesOf(runs);
  const mostBytesOf = (rows: number) => 2 * textBytes + rows * (fields.length + 1) * CELL_GROWTH + SPARE_BYTES;
  const size = mostBytesOf(count);
  if (size > MAX_OUTPUT_BYTES) return undefined;

  const marksAlike = dialect?.delimiter === style.delimiter && dialect.quote === '"';
  const quotesAlike = (records: CsvRecords) => marksAlike && !(guarded && holdsOtherDelimiters(records));
  // Indexing uses the kernels too, so it must be done before anything is put in their memory.
  const prepared = runs.map((run) => prepare(run, quotesAlike));
  const scanned = prepared.map((run) => run.scanned?.()).find((copy) => copy !== undefined);
  const kernels = kernelsFor(dialect ?? ANY_DIALECT, 0, scanned);
  if (!kernels) return undefined;
  const table = new Int32Array(runs.length * WORDS.length);
  for (let at = 0, field = 0; at < runs.length; at++) {
    const piece = { kind: KINDS[runs[at].kind], field, ...prepared[at].layOut(kernels) };
    table.set(wordsOf(piece), at * WORDS.length);
    field += piece.cellCount ?? 1;
  }
  const pieces = kernels.put(table);
  const atOnce = Math.min(count, ROWS_AT_ONCE);
  const spans = kernels.allocate(SPAN_SIZE * runs.length * atOnce);
  const scratch = kernels.allocate(mostBytesOf(atOnce));
  const target = kernels.allocate(size);

  let spare = SPARE_BYTES;
  kernels.writeCell = (field, row, out) => {
    const cell = spellCell(textOf(valueAt(fields[field], row), style), style, guarded, field === 0);
    if (cell.length >= CELL_GROWTH / 3) spare -= Math.max(0, Buffer.byteLength(cell) + 1 - CELL_GROWTH);
    return spare < 0 ? out : out + kernels.bytes.write(cell, out);
  };
  kernels.exports.configureOutput(style.delimiter.charCodeAt(0), style.rowDelimiter === "\r\n", guarded);
  const end = kernels.exports.writeRows(pieces, runs.length, fields.length, count, spans, scratch, target);
  kernels.writeCell = undefined;
  return spare < 0 ? undefined : kernels.bytes.subarray(target, end);
}

/** By itself, as its loop would make V8 spend long on optimising all of the caller. */
function wordsOf(piece: Piece): number[] {
  return WORDS.map((word) => piece[word] ?? 0);
}

function haveOneDialect(a: CsvFormat, b: CsvFormat | undefined): boolean {
  return a.delimiter === b?.delimiter && a.quote === b.quote && a.trim === b.trim && a.decimal === b.decimal;
}

function holdsOtherDelimiters({ format, ranges }: CsvRecords): boolean {
  return DELIMITERS.some((mark) => mark !== format.delimiter && bufferOf(ranges.bytes).includes(mark.charCodeAt(0)));
}

function runsOf(fields: readonly Field[]): Run[] {
  const runs: Run[] = [];
  let next: { readonly records: CsvRecords; readonly cell: number; readonly run: Cells[] } | undefined;
  for (const field of fields) {
    if (field.kind !== "cells") {
      runs.push(field);
      next = undefined;
      continue;
    }
    const { records, column } = field.cells;
    const run = next?.records === records && next.cell === column.cell ? next.run : [];
    if (run.push(field.cells) === 1) runs.push({ kind: "cells", cells: run });
    next = { records, cell: column.cell + 1, run };
  }
  return runs;
}

/** Runs of the same records are no longer than those together, unless they have a cell twice. */
function textBytesOf(runs: readonly Run[]): number {
  const seen = new Map<CsvRecords, Set<number>>();
  let total = 0;
  for (const run of runs) {
    if (run.kind === "texts") total += sizeOf(run.texts);
    if (run.kind !== "cells") continue;
    const [{ records }] = run.cells;
    const own = run.cells.map(({ column }) => column.cell);
    const earlier = seen.get(records);
    if (earlier && !own.some((cell) => earlier.has(cell))) {
      for (const cell of own) earlier.add(cell);
    } else {
      total += records.mostBytes;
      seen.set(records, new Set(own));
    }
  }
  return total;
}

interface PreparedRun {
  /** Puts the run in the kernels' memory. */
  layOut(kernels: Kernels): Piece;
  /** What is there of it already. */
  scanned?(): ScannedCopy | undefined;
}

function prepare(run: Run, quotesAlike: (records: CsvRecords) => boolean): PreparedRun {
  if (run.kind !== "cells") return { layOut: layOutOf(run) };
  const [{ records }] = run.cells;
  return prepareCells(records, run.cells, quotesAlike(records));
}

function layOutOf(run: Exclude<Run, { kind: "cells" }>): PreparedRun["layOut"] {
  if (run.kind === "nulls") return () => ({});
  if (run.kind === "ids") {
    return (kernels) => ({ values: kernels.put(bytesOf(BigInt64Array.of(BigInt(run.first), BigInt(run.step)))) });
  }
  if (run.kind === "texts") {
    const { bytes, starts, ends } = compacted(run.texts);
    return (kernels) => ({ values: kernels.put(bytes), starts: kernels.put(starts), ends: kernels.put(ends) });
  }
  return (kernels) => ({
    values: kernels.put(bytesOf(run.values)),
    validity: run.validity && kernels.put(run.validity),
    nanos: run.kind === "times" && run.nanos ? kernels.put(bytesOf(run.nanos)) : 0,
  });
}

function prepareCells(records: CsvRecords, run: readonly Cells[], quotesAlike: boolean): PreparedRun {
  const { format, ranges } = records;
  const isWhole = run.length === format.width;
  const indexed = isWhole && quotesAlike ? records.indexedIfUntidy : records.indexed;
  const { index, entries } = indexed;
  const kinds = new Uint8Array(run.map(({ column }) => kindOf(column, format)));
  const scanned = () => scannedCopyOf({ ranges, indexed });
  function layOut(kernels: Kernels): Piece {
    const copy = scanned();
    return {
      values: copy?.text ?? kernels.putOnce(ranges.bytes),
      starts: kernels.putOnce(ranges.starts),
      ends: kernels.putOnce(ranges.ends),
      entries: kernels.putOnce(entries),
      flags: copy?.flags ?? kernels.putOnce(index.flags, index.count),
      bounds: copy?.bounds ?? kernels.putOnce(index.bounds, index.count * index.stride),
      stride: index.stride,
      firstCell: run[0].column.cell,
      cellCount: run.length,
      kinds: kernels.put(kinds),
      forcedFlags: quotesAlike ? 0 : ~0,
    };
  }
  return { layOut, scanned };
}
