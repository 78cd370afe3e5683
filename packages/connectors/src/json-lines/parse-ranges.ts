// Builds values from bytes that are known to be JSON.
import { isAscii } from "node:buffer";
import { bufferOf, parseJson, positionsOf, recordShape } from "@millrace/columns";
import { fillGaps, joinWithGaps, type Ranges, takeRanges } from "../text/ranges.ts";
import type { Fields } from "./kernels/scan.ts";
import { shortNumbersOf } from "./short-numbers.ts";

const COMMA = 0x2c;
const OPENING_BRACKET = Buffer.from("[");
const CLOSING_BRACKET = 0x5d;
const OPENING_BRACE = 0x7b;

/** Parses the values as one list, in which V8 makes each object by the shape of the one before. */
export function parseRanges(ranges: Ranges): unknown[] {
  const { bytes, starts, ends } = ranges;
  if (starts.length === 0) return [];
  const numbers = shortNumbersOf(ranges);
  if (numbers) return numbers;
  const list = Buffer.concat([OPENING_BRACKET, joinWithGaps(ranges)]);
  fillGaps(ranges, list.subarray(1), COMMA);
  list[list.length - 1] = CLOSING_BRACKET;
  try {
    return parseJson(list.toString(isAscii(list) ? "latin1" : "utf8")) as unknown[];
  } catch {
    // The list is longer and deeper than its values, so it may pass a limit that they keep.
    return Array.from(starts, (start, at) => parseJson(bufferOf(bytes).toString("utf8", start, ends[at])));
  }
}

/**
 * Records of just these fields. Any other line is parsed whole, as a name that is not found may be inherited, or be a
 * slip whose error lists all fields. Gives nothing if that goes for every line.
 */
export function parseFields(lines: Ranges, names: readonly string[], fields: Fields): unknown[] | undefined {
  const wanted = names.map((name) => fields.get(name) as Ranges);
  const hasAll = linesWithAll(lines, wanted);
  if (!hasAll.includes(1)) return undefined;
  const shape = recordShape(names);
  if (!hasAll.includes(0)) return shape.build(wanted.map(parseRanges), hasAll.length);

  const found = positionsOf(hasAll, 1);
  const columns = wanted.map((field) => parseRanges(takeRanges(field, found)));
  const partial = shape.build(columns, found.length);
  const whole = parseRanges(takeRanges(lines, positionsOf(hasAll, 0)));
  const rows = new Array(hasAll.length);
  for (let at = 0, wholes = 0; at < rows.length; at++) rows[at] = hasAll[at] ? partial[at - wholes] : whole[wholes++];
  return rows;
}

export function isRecordAt({ bytes, starts }: Ranges, line: number): boolean {
  return bytes[starts[line]] === OPENING_BRACE;
}

function linesWithAll(lines: Ranges, fields: readonly Ranges[]): Uint8Array {
  const flags = new Uint8Array(lines.starts.length);
  for (let at = 0; at < flags.length; at++) flags[at] = isRecordAt(lines, at) ? 1 : 0;
  for (const { starts } of fields) for (let at = 0; at < flags.length; at++) if (starts[at] < 0) flags[at] = 0;
  return flags;
}
