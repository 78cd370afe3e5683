// Writes rows that hold lines as they were read. What a zip or a join has put around a line is spelt, and the line copied.
import { bytesOf, Merged, partsOf, Sequence, Struct } from "@millrace/columns";
import type { Column } from "@millrace/sdk";
import type { OutputBuffer } from "../output/output-buffer.ts";
import { rowsWithAllDigits } from "../text/all-digits.ts";
import { JsonLines } from "./json-lines.ts";
import { joinPieces } from "./kernels/join.ts";
import { piecesOf } from "./pieces.ts";
import { stringifyInOrder } from "./stringify-json.ts";

/** Appends the JSON of one value of a column, or nothing for `undefined`. */
type Spelling = (row: number, output: OutputBuffer) => void;

const COMMA = 0x2c;
const CLOSING_BRACE = 0x7d;
const SPACE = 0x20;

/** Gives false, having written nothing, if the batch holds no lines. */
export function copyLines(batch: Column, output: OutputBuffer): boolean {
  if (!holdsLines(batch)) return false;
  const pieces = piecesOf(batch);
  const joined = pieces && joinPieces(pieces, batch.length);
  if (joined) output.appendBytes(joined);
  else spellRows(batch, output);
  return true;
}

export function spellRows(batch: Column, output: OutputBuffer): void {
  const spell = spellingOf(batch, []);
  for (let row = 0; row < batch.length; row++) {
    const start = output.length;
    spell(row, output);
    append(output.length > start ? "\n" : "null\n", output);
  }
}

function holdsLines(column: Column): boolean {
  if (column instanceof Merged) return holdsLines(column.first) || holdsLines(column.second);
  if (column instanceof Struct) return column.type.kind !== "extension" && column.children.some(holdsLines);
  const { parts, partOf } = partsOf(column);
  return partOf ? parts.some(holdsLines) : column instanceof JsonLines;
}

function spellingOf(column: Column, path: readonly string[]): Spelling {
  if (column instanceof JsonLines) {
    const { starts, ends } = column.ranges;
    // A part of a Buffer costs more to make than one of a plain array.
    const bytes = bytesOf(column.ranges.bytes);
    return (row, output) => output.appendBytes(bytes.subarray(starts[row], ends[row]));
  }
  if (column instanceof Sequence) return (row, output) => append(String(column.first + row * column.step), output);
  if (column instanceof Merged) return mergedSpelling(spellingOf(column.first, path), spellingOf(column.second, path));
  if (column instanceof Struct && column.type.kind !== "extension") return structSpelling(column, path);
  const { parts, partOf } = partsOf(column);
  if (partOf) {
    const spellings = parts.map((part) => spellingOf(part, path));
    const counts = parts.map(() => 0);
    const ranks = partOf.map((part) => counts[part]++);
    return (row, output) => spellings[partOf[row]](ranks[row], output);
  }
  const values = rowsWithAllDigits(column);
  return (row, output) => {
    if (values[row] !== undefined) append(stringifyInOrder(values[row], column.type, path), output);
  };
}

function structSpelling({ type, names, children, validity }: Struct, path: readonly string[]): Spelling {
  const isTuple = type.kind === "tuple";
  const keys = names.map((name) => (isTuple ? "" : `${JSON.stringify(name)}:`));
  const spellings = children.map((child, at) => spellingOf(child, [...path, names[at]]));
  return (row, output) => {
    if (validity?.[row] === 0) return append("null", output);
    append(isTuple ? "[" : "{", output);
    const start = output.length;
    for (let at = 0; at < keys.length; at++) {
      const fieldStart = output.length;
      if (fieldStart > start) append(",", output);
      append(keys[at], output);
      const valueStart = output.length;
      spellings[at](row, output);
      if (output.length > valueStart) continue;
      if (isTuple) append("null", output);
      else output.length = fieldStart;
    }
    append(isTuple ? "]" : "}", output);
  };
}

/** The second record is written over the first one's closing brace, and its own opening brace becomes a comma. */
function mergedSpelling(first: Spelling, second: Spelling): Spelling {
  return (row, output) => {
    const start = output.length;
    first(row, output);
    if (isEmptyRecord(output.bytes, start)) {
      output.length = start;
      return second(row, output);
    }
    const seam = --output.length;
    second(row, output);
    const addsNothing = isEmptyRecord(output.bytes, seam);
    output.bytes[seam] = addsNothing ? CLOSING_BRACE : COMMA;
    if (addsNothing) output.length = seam + 1;
  };
}

function isEmptyRecord(bytes: Uint8Array, start: number): boolean {
  let at = start + 1;
  while (bytes[at] <= SPACE) at++;
  return bytes[at] === CLOSING_BRACE;
}

/** Above this, a call to the native encoder beats a loop. */
const LONGEST_LOOPED = 32;

function append(text: string, output: OutputBuffer): void {
  let done = 0;
  if (text.length <= LONGEST_LOOPED) {
    const bytes = output.reserve(text.length);
    while (done < text.length && text.charCodeAt(done) < 0x80) bytes[output.length++] = text.charCodeAt(done++);
  }
  if (done < text.length) output.appendText(text.slice(done));
}
