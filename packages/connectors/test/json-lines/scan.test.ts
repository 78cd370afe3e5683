// The kernel and the values built from what it finds, against parsing each line.
import { Merged, parseJson, recordColumn, Sequence, tupleColumn } from "@millrace/columns";
import { createReader } from "@millrace/connectors";
import fc from "fast-check";
import { expect, test } from "vitest";
import { spellRows } from "../../src/json-lines/copy-lines.ts";
import { JSON_LINES, JsonLines } from "../../src/json-lines/json-lines.ts";
import { joinPieces } from "../../src/json-lines/kernels/join.ts";
import { scanLines } from "../../src/json-lines/kernels/scan.ts";
import { parseRanges } from "../../src/json-lines/parse-ranges.ts";
import { piecesOf } from "../../src/json-lines/pieces.ts";
import { OutputBuffer } from "../../src/output/output-buffer.ts";
import { contextOf, folder } from "../support/drive.ts";

const LONG = "a key of more than sixteen bytes: ";
const NAMES = ["a", "b", "", "é", "0", "a/b", '"', "__proto__", "toString", "\ud800", "\ufffd", `${LONG}1`, `${LONG}2`];
const SCALARS =
  String.raw`0 -0 -0.0 7 1.5 1e3 -2E-2 1e+400 9007199254740993 -9007199254740993.0 0.12345678901234567890123
  true false null "" "é😀" "\"\\\/\b\f\n\r\t" "\ud800\u00E9" "12345678901234567890" "{\"a\":[1,2]},{\"b\":3}"`.split(
    /\s+/,
  );
const DAMAGE = [...'{}[]",:\\/ \t\0\x1f\x7f\v01-+.eEutfnxg@`é', "", "\n", "\r"];

const space = fc.constantFrom("", "", "", " ", "\t ");
const padded = (token) => fc.tuple(space, token, space).map((parts) => parts.join(""));
const key = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom('"a"', '"b"') },
  { weight: 3, arbitrary: fc.constantFrom(...NAMES.map((name) => JSON.stringify(name))) },
  { weight: 1, arbitrary: fc.constantFrom('"\\u0061"', '"a\\/b"', '"\\u00e9"') },
);
const { value, record } = fc.letrec((tie) => ({
  value: padded(fc.oneof({ maxDepth: 3 }, fc.constantFrom(...SCALARS), tie("list"), tie("record"))),
  list: fc.tuple(fc.array(tie("value"), { maxLength: 3 }), space).map(([items, gap]) => `[${items}${gap}]`),
  record: fc
    .tuple(fc.array(fc.tuple(padded(key), tie("value")), { maxLength: 5 }), space)
    .map(([fields, gap]) => `{${fields.map((field) => field.join(":"))}${gap}}`),
}));
const names = fc.uniqueArray(fc.oneof(fc.constantFrom("a", "b"), fc.constantFrom(...NAMES)), { maxLength: 3 });

const isRecord = (row) => typeof row === "object" && row !== null && !Array.isArray(row);
const demandOf = (fields) => fields.map((name) => [name, "all"]);
const entriesOf = (row) => (isRecord(row) ? { entries: Object.entries(row) } : row);

function isJsonLines(text) {
  try {
    for (const line of text.split(/[\r\n]/)) if (!/^[ \t]*$/.test(line)) JSON.parse(line);
    return true;
  } catch {
    return false;
  }
}

test("the kernel accepts just what JSON.parse does, whichever character is changed, added or cut", () => {
  const wrong = [];
  const lines = [...SCALARS, ...fc.sample(record, { seed: 1, numRuns: 12 }).filter((line) => line.length < 120)];
  for (const line of [...lines, '[[],{"a":[1,"b"]},2]']) {
    for (let at = 0; at <= line.length; at++) {
      const [before, after] = [line.slice(0, at), line.slice(at)];
      const texts = [before, ...DAMAGE.flatMap((put) => [before + put + after, before + put + after.slice(1)])];
      wrong.push(...texts.filter((text) => isJsonLines(text) !== (scanLines(Buffer.from(text), ["a"]) !== undefined)));
    }
  }
  expect(wrong).toEqual([]);
});

test("rows have the fields that are asked for, and are whole if they lack one", () => {
  const line = fc.tuple(fc.oneof(record, record, value), fc.constantFrom("\n", "\r\n", "\r", "\n \n"));
  const property = fc.property(fc.array(line, { maxLength: 5 }), names, names, (lines, foreseen, wanted) => {
    const scanned = scanLines(Buffer.from(lines.flat().join("")), foreseen);
    const read = () => new JsonLines(scanned.lines, { asked: new Set(), fields: scanned.fields });
    const rows = lines.map(([json]) => parseJson(json));
    const backwards = Int32Array.from(rows.keys()).reverse();
    for (const [make, expected] of [
      [read, rows],
      [() => read().take(backwards), rows.toReversed()],
      [
        () =>
          JSON_LINES.unpack({
            buffers: read()
              .pack()
              .buffers.map((bytes) => new Uint8Array(bytes)),
          }),
        rows,
      ],
    ]) {
      expect(make().values().map(entriesOf)).toEqual(expected.map(entriesOf));
      for (const fields of [foreseen, wanted]) {
        const built = make().values(demandOf(fields));
        expect(built).toHaveLength(expected.length);
        for (const [at, row] of expected.entries()) {
          const hasAll = isRecord(row) && fields.every((name) => Object.hasOwn(row, name));
          const seen = (it) =>
            hasAll ? fields.map((name) => Object.getOwnPropertyDescriptor(it, name)) : entriesOf(it);
          expect(seen(built[at])).toEqual(seen(row));
        }
        for (const name of fields) {
          expect(make().lacks(name)).toBe(expected.every((row) => isRecord(row) && !Object.hasOwn(row, name)));
        }
      }
    }
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});

const rangesOf = (lines) => scanLines(Buffer.from(lines.join("\n")), []).lines;

test("numbers are read as they are parsed", () => {
  const number = fc.stringMatching(/^-?(0|[1-9]\d{0,16})(\.\d{1,15})?(e1)?$/);
  const same = fc.property(fc.array(number, { minLength: 1, maxLength: 2 }), (numbers) => {
    expect(parseRanges(rangesOf(numbers))).toEqual(numbers.map(parseJson));
  });
  fc.assert(same, { seed: 3, numRuns: 1000, examples: [[["-0", "-0.0", "999999999999999", "0.0000000000001"]]] });
});

test("lines that are joined from pieces are those that are spelt one by one", () => {
  const named = (fields) => recordColumn(new Map(Object.entries(fields)), Object.values(fields)[0].length);
  const SHAPES = [
    (lines) => lines,
    (lines, ids) => tupleColumn([ids, lines]),
    (lines, ids) => named({ 'é"': lines, pair: tupleColumn([lines, ids]) }),
    (lines, ids) => new Merged(named({ id: ids }), lines),
    (lines, ids) => new Merged(new Merged(lines, named({ id: ids })), named({ rank: ids })),
  ];
  const cases = fc.tuple(
    fc.array(record, { minLength: 1, maxLength: 3 }),
    fc.constantFrom(...SHAPES),
    fc.constantFrom(0, 9, 99_999, -1, 2 ** 52),
    fc.constantFrom(1, 1000),
  );
  let joined = 0;
  const same = fc.property(cases, ([lines, shape, first, step]) => {
    const batch = shape(new JsonLines(rangesOf(lines)), new Sequence(lines.length, first, step));
    const pieces = piecesOf(batch);
    if (!pieces) return;
    const output = new OutputBuffer();
    spellRows(batch, output);
    expect(Buffer.from(joinPieces(pieces, batch.length)).toString()).toBe(
      output.bytes.toString("utf8", 0, output.length),
    );
    joined++;
  });
  fc.assert(same, { seed: 4, numRuns: 300 });
  expect(joined).toBeGreaterThan(150);
});

test("a reader builds only the fields that are asked for, in every batch", async () => {
  const rows = Array.from({ length: 40_000 }, (_, n) => ({ note: { n: "inner" }, n, other: "text" }));
  const path = folder({ rows: rows.map((row) => JSON.stringify(row)).join("\n") })("rows");
  const reader = await createReader({ format: "jsonLines", paths: [path], options: {} });
  const { splits } = await reader.plan({ parallelism: 1, exact: true }, contextOf());
  const batches = Array.from(reader.read(splits[0], contextOf()), (batch) => batch.values(demandOf(["n"])));
  expect(batches.length).toBeGreaterThan(2);
  expect(JSON.stringify(batches.flat())).toBe(JSON.stringify(rows, ["n"]));
});

test.each([
  ["deep", `{"a":${"[".repeat(999)}9007199254740993${"]".repeat(999)}}`],
  ["long", `{"a":"${"x".repeat(5 << 20)}"}`],
])("a line that is too %s for the kernel is parsed", (_, line) => {
  const bytes = Buffer.from(line);
  expect(scanLines(bytes, ["a"])).toBeUndefined();
  const column = new JsonLines({ bytes, starts: Int32Array.of(0), ends: Int32Array.of(bytes.length) });
  expect(column.values(demandOf(["a"]))).toEqual([parseJson(line)]);
  expect([column.lacks("a"), column.lacks("b")]).toEqual([false, true]);
});

test("the kernel refuses more lines than its table holds", () => {
  const many = Array.from({ length: 500 }, (_, at) => `field${at}`);
  expect(scanLines(Buffer.from("{}\n".repeat(1000)), many).lines.starts).toHaveLength(1000);
  expect(scanLines(Buffer.from("{}\n".repeat(2000)), many)).toBeUndefined();
});
