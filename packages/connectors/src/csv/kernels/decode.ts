// A batch is mostly decoded straight after its scan. Its bytes and its index are then still in the kernels' memory.
import type { Validity } from "@millrace/sdk";
import type { Ranges } from "../../text/ranges.ts";
import type { IndexedRecords } from "../rows/record-index.ts";
import type { Kernels, ScannedCopy } from "./kernels.ts";

interface Records {
  readonly ranges: Ranges;
  readonly indexed: IndexedRecords;
}

/** The arguments with which both kernels begin. */
type Cells = [text: number, starts: number, entries: number, count: number, bounds: number, stride: number];

/** The kernels' copy of these records' bytes and index, if they still have it. */
export function scannedCopyOf({ ranges: { bytes }, indexed: { index } }: Records): ScannedCopy | undefined {
  const copy = index.scanned;
  if (!copy || copy.kernels.lastScan !== copy || copy.count !== index.count) return undefined;
  return copy.lines.buffer === bytes.buffer && copy.lines.byteOffset === bytes.byteOffset ? copy : undefined;
}

function cellsInMemory(records: Records, cell: number): { kernels: Kernels; cells: Cells } | undefined {
  const copy = scannedCopyOf(records);
  if (!copy) return undefined;
  const { ranges, indexed } = records;
  const { index, entries } = indexed;
  const { kernels, text, bounds } = copy;
  kernels.freeFrom(copy.end);
  const [starts, positions] = [kernels.put(ranges.starts), kernels.put(entries)];
  return { kernels, cells: [text, starts, positions, entries.length, bounds + 4 * cell, 4 * index.stride] };
}

/** Where the cells' texts lie, unless one has padding or a doubled quote. */
export function locateScanned(records: Records, cell: number): Ranges | undefined {
  const found = cellsInMemory(records, cell);
  if (!found) return undefined;
  const { kernels, cells } = found;
  if (!kernels.exports.locateTexts(...cells)) return undefined;
  const [starts, ends] = [cells[1], cells[2]].map((address) => kernels.wordsAt(address, cells[3]).slice());
  return { bytes: records.ranges.bytes, starts, ends };
}

/** The cells as numbers. `left` of them are NaN, and yet to be read. */
export function readScanned(
  records: Records,
  cell: number,
  areWhole: boolean,
): { numbers: Float64Array; validity: Validity; left: number } | undefined {
  const found = cellsInMemory(records, cell);
  if (!found) return undefined;
  const { kernels, cells } = found;
  const count = cells[3];
  const [target, valid] = [kernels.allocate(8 * count), kernels.allocate(count)];
  const left = kernels.exports.readNumbers(...cells, areWhole, target, valid);
  const { buffer } = kernels.bytes;
  const validity = kernels.exports.metEmptyCell.value ? new Uint8Array(buffer, valid, count).slice() : undefined;
  return { numbers: new Float64Array(buffer, target, count).slice(), validity, left };
}
