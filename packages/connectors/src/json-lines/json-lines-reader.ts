import { isAscii } from "node:buffer";

import { type InputSpec, type JsonLinesReadOptions, NESTED_TOO_DEEPLY, type TaskContext } from "@millrace/sdk";
import { SKIPPED_ROWS, skippingNote } from "../text/doubts.ts";
import { explain, Fault } from "../text/fault.ts";
import { type LineBlock, nextLineStart } from "../text/line-blocks.ts";
import { type LineParser, lineReader, linesOf } from "../text/line-reader.ts";
import type { Reject, RejectingReader } from "../text/rejects.ts";
import type { TextFile } from "../text/text-file.ts";
import { faultIndex, tryParse } from "./find-fault.ts";
import { JSON_LINES, JsonLines } from "./json-lines.ts";
import { scanLines } from "./kernels/scan.ts";
import { tooDeepAt } from "./nesting.ts";
import { withPathFields } from "./path-fields.ts";

/** Enough lines to spread the cost of a batch, in bytes that stay in the processor's cache. */
const BLOCK_BYTES = 480 << 10;
const OPENING_BRACKET = 0x5b;

/** A line that is not JSON, or is too deep. */
type BadLine = Omit<Reject, "reason">;

/** Reads one JSON value from each line that is not blank. */
export function jsonLinesReader(spec: Extract<InputSpec, { format: "jsonLines" }>): RejectingReader {
  const { options } = spec;
  const lines = lineReader(spec, {
    blockBytes: BLOCK_BYTES,
    createParser: (context) => createParser(options, context),
    countRows: options.onInvalid === "skip" ? undefined : countValues,
  });
  return {
    ...lines,
    plan: async (request, context) => ({ ...(await lines.plan(request, context)), encoding: JSON_LINES.name }),
    rejectsOf: (range, context) =>
      lines.visitBlocks<Reject[]>(range, context, (block) => [
        parseBlock(block, new Set()).bad.map((line) => ({ ...line, reason: faultOf(line).problem })),
      ]),
  };
}

function createParser({ onInvalid, rejects, fileColumn }: JsonLinesReadOptions, context: TaskContext): LineParser {
  const asked = new Set<string>();
  return {
    *parse(block, file) {
      const { values, bad } = parseBlock(block, asked);
      if (bad.length > 0) {
        const fault = faultOf(bad[0]);
        if (onInvalid !== "skip") throw yield* explain(fault, file, context);
        context.counter(SKIPPED_ROWS).add(bad.length);
        const problem = isPartOfArray(bad[0].text) ? fault.text : fault.problem;
        context.doubt({ kind: "invalid", file, offset: fault.offset, text: `${problem} ${skippingNote(rejects)}` });
      }
      if (block.isWholeFile && isOneArray(values, file)) {
        const text = "the file is one JSON array, and gives one row. For a row from each item, read it with readJson.";
        context.doubt({ kind: "array", file, offset: block.offset + values.ranges.starts[0], text });
      }
      if (values.length > 0) yield withPathFields(values, file, fileColumn);
    },
  };
}

function isOneArray({ length, ranges }: JsonLines, { label }: TextFile): boolean {
  return length === 1 && ranges.bytes[ranges.starts[0]] === OPENING_BRACKET && !/\.(jsonl|ndjson)\b/i.test(label);
}

function parseBlock({ bytes, offset }: LineBlock, asked: Set<string>): { values: JsonLines; bad: BadLine[] } {
  const scanned = scanLines(bytes, [...asked]);
  if (scanned) return { values: new JsonLines(scanned.lines, { asked, fields: scanned.fields }), bad: [] };
  // Something is wrong or unusual, so `JSON.parse` judges each line.
  const lines = linesOf(bytes);
  const [starts, ends] = [new Int32Array(lines.length), new Int32Array(lines.length)];
  const sizeOf = isAscii(bytes) ? (text: string) => text.length : Buffer.byteLength;
  const parsed: unknown[] = [];
  const bad: BadLine[] = [];
  for (let index = 0, start = 0; index < lines.length; index++) {
    const line = lines[index];
    const end = start + sizeOf(line);
    const json = jsonOf(line);
    const value = json === "" ? undefined : tryParse(json);
    if (value !== undefined) {
      const isPadded = json.length < line.length;
      starts[parsed.length] = isPadded ? end - sizeOf(line.trimStart()) : start;
      ends[parsed.length] = isPadded ? start + sizeOf(line.trimEnd()) : end;
      parsed.push(value);
    } else if (json !== "") {
      bad.push({ offset: offset + start, text: line });
    }
    start = nextLineStart(bytes, end);
  }
  const ranges = { bytes, starts: starts.subarray(0, parsed.length), ends: ends.subarray(0, parsed.length) };
  return { values: new JsonLines(ranges, { asked, parsed }), bad };
}

/** Trimming also drops the byte-order mark that joining files with `cat` leaves within one. */
function jsonOf(line: string): string {
  return line.trim();
}

function countValues(bytes: Buffer): number {
  return scanLines(bytes, [])?.lines.starts.length ?? linesOf(bytes).filter((line) => jsonOf(line) !== "").length;
}

function faultOf({ offset, text: line }: BadLine): Fault {
  const at = (index: number, text: string) =>
    new Fault("INVALID_INPUT", offset + Buffer.byteLength(line.slice(0, index)), text);
  const tooDeep = tooDeepAt(line);
  if (tooDeep >= 0) {
    return at(
      tooDeep,
      `the value ${NESTED_TOO_DEEPLY}. Read the lines with readTextFile, or pass { onInvalid: "skip" }.`,
    );
  }
  const index = line.length - line.trimStart().length + faultIndex(jsonOf(line));
  const rest = line.slice(index, index + 20).trimEnd();
  const problem =
    rest === "" ? "the line ends before its JSON value does" : `this is not JSON: ${JSON.stringify(rest)}`;
  const remedy = isPartOfArray(line)
    ? "Read it with readJson if the file is one JSON array: JSON Lines has one whole value on each line."
    : 'Mend the line, or pass { onInvalid: "skip" }.';
  return at(index, `${problem}. ${remedy}`);
}

function isPartOfArray(line: string): boolean {
  return /^\s*(?:\[\s*\{?|\{)\s*$|[}\]]\s*,\s*$/.test(line);
}
