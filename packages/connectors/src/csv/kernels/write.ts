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
  "entries", "flags", "bounds", "stride", "cells", "cellCount", "forcedFlags", "isWhole",
] as const;
type Piece = Partial<Record<(typeof WORDS)[number], number>>;

/** The most that a cell takes beyond twice its bytes, as `1e20` or a date does, with its delimiter. */
const CELL_GROWTH = 36;
/** For the cells that JavaScript writes, of which a bigint with an exponent may grow to any size. */
const SPARE_BYTES = 64 << 10;
const MAX_OUTPUT_BYTES = 32 << 20;
/** Where no field is a cell, any dialect will do. */
const ANY_DIALECT = { delimiter: ",", quote: '"', trim: true };

/** A field, or cells of the same records that follow each other. */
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
  const textBytes = runs.reduce((total, run) => total + textBytesOf(run), 0);
  const size = 2 * textBytes + count * (fields.length + 1) * CELL_GROWTH + SPARE_BYTES;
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
  const target = kernels.allocate(size);

  let spare = SPARE_BYTES;
  kernels.writeCell = (field, row, out) => {
    const cell = spellCell(textOf(valueAt(fields[field], row), style), style, guarded, field === 0);
    if (cell.length >= CELL_GROWTH / 3) spare -= Math.max(0, Buffer.byteLength(cell) + 1 - CELL_GROWTH);
    return spare < 0 ? out : out + kernels.bytes.write(cell, out);
  };
  kernels.exports.configureOutput(style.delimiter.charCodeAt(0), style.rowDelimiter === "\r\n", guarded);
  const end = kernels.exports.writeRows(pieces, runs.length, fields.length, count, target);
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

/** No run has a cell twice, so none is longer than its records. */
function runsOf(fields: readonly Field[]): Run[] {
  const runs: Run[] = [];
  const seen = new Set<number>();
  for (const field of fields) {
    if (field.kind !== "cells") {
      runs.push(field);
      continue;
    }
    const { cells } = field;
    const last = runs.at(-1);
    if (last?.kind === "cells" && last.cells[0].records === cells.records && !seen.has(cells.column.cell)) {
      last.cells.push(cells);
    } else {
      runs.push({ kind: "cells", cells: [cells] });
      seen.clear();
    }
    seen.add(cells.column.cell);
  }
  return runs;
}

function textBytesOf(run: Run): number {
  return run.kind === "cells" ? run.cells[0].records.mostBytes : run.kind === "texts" ? sizeOf(run.texts) : 0;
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
  const isWhole = run.length === format.width && run.every(({ column }, at) => column.cell === at);
  const indexed = isWhole && quotesAlike ? records.indexedIfUntidy : records.indexed;
  const { index, entries } = indexed;
  const cells = new Int32Array(2 * run.length);
  run.forEach(({ column }, at) => {
    cells[2 * at] = column.cell;
    cells[2 * at + 1] = kindOf(column, format);
  });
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
      cells: kernels.put(cells),
      cellCount: run.length,
      forcedFlags: quotesAlike ? 0 : ~0,
      isWhole: +isWhole,
    };
  }
  return { layOut, scanned };
}
