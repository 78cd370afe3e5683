import { readFileSync } from "node:fs";
import { concatColumns, range } from "@millrace/columns";
import { ANY } from "@millrace/sdk";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { CsvRecords } from "../../src/csv/rows/records.ts";
import { CsvEncoder } from "../../src/csv/write/encoder.ts";
import { styleOf } from "../../src/csv/write/style.ts";
import { OutputBuffer } from "../../src/output/output-buffer.ts";
import { fileOf, fuzzing, numbered, open, readFiles, writeFlows } from "./harness.ts";

const PIECES = [
  "a",
  "b",
  "1",
  "0.5",
  ",",
  ";",
  "\t",
  "|",
  '"',
  " ",
  "\n",
  "\r",
  "#",
  "é",
  "🙂",
  "\ufeff",
  "sep=",
  "Title",
];
const text = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 4 });
const delimiter = fc.constantFrom(",", ";", "\t", "|");
const rowDelimiter = fc.constantFrom("\n", "\r\n");
const tableOf = (width) => fc.array(fc.array(text, { minLength: width, maxLength: width }), { maxLength: 8 });

test("tuples read back the same, with the delimiter detected", async () => {
  const table = fc.integer({ min: 1, max: 4 }).chain(tableOf);
  const property = fc.asyncProperty(table, fc.record({ delimiter, rowDelimiter }), async (rows, options) => {
    const path = await writeFlows([[rows.slice(0, 2)], [rows.slice(2)]], options);
    expect((await readFiles(path, { header: false })).rows).toEqual(rows);
  });
  await fc.assert(property, fuzzing(100));
});

test("records read back the same, with the delimiter and the header detected", async () => {
  const records = fc
    .uniqueArray(fc.oneof(text, fc.constant("__proto__")), { minLength: 1, maxLength: 4 })
    .chain((names) =>
      tableOf(names.length).map((rows) =>
        rows.map((cells) => Object.fromEntries(cells.map((cell, at) => [names[at], cell]))),
      ),
    );
  const property = fc.asyncProperty(records, fc.record({ delimiter, rowDelimiter }), async (rows, options) => {
    const { rows: found, warnings } = await readFiles(await writeFlows([[rows]], options));
    expect(found.map(Object.entries)).toEqual(rows.map(Object.entries));
    expect(warnings.filter((warning) => !warning.includes("a quote makes one row"))).toEqual([]);
  });
  await fc.assert(property, fuzzing(100));
});

test("typed values read back the same", async () => {
  const decimal = fc.tuple(fc.integer(), fc.nat(9)).map(([digits, places]) => digits / 10 ** places);
  const row = fc.tuple(
    fc.maxSafeInteger(),
    fc.oneof(fc.double(), decimal).map((value) => value + 0),
    fc.bigInt(),
    fc.boolean(),
    fc.option(fc.date({ noInvalidDate: true })),
  );
  const property = fc.asyncProperty(fc.array(row, { size: "large" }), async (rows) => {
    const path = await writeFlows([[rows]]);
    const lines = rows.map(
      (cells) => `${cells.map((cell) => (cell instanceof Date ? cell.toISOString() : cell)).join()}\n`,
    );
    expect(readFileSync(path, "utf8")).toBe(lines.join(""));
    expect(
      (await readFiles(path, { header: false, columns: ["int", "number", "bigint", "boolean", "date?"] })).rows,
    ).toEqual(rows);
  });
  await fc.assert(property, fuzzing(10));
});

const digits = (maxLength) => fc.string({ unit: fc.constantFrom("0", "0", "1", "7"), minLength: 1, maxLength });
const joined = (...parts) => fc.tuple(...parts).map((pieces) => pieces.join(""));
const sign = fc.constantFrom("", "", "-", "+");
const SPELLINGS = {
  string: fc.oneof(text, fc.constantFrom("plain", "x".repeat(70), `${"y".repeat(40)},`)),
  int: joined(sign, digits(15), fc.constantFrom("", "", ".0")),
  bigint: joined(sign, digits(25), fc.constantFrom("", "", "", "e2", "e90")),
  number: fc.oneof(
    joined(sign, digits(10), fc.constant("."), digits(12)),
    joined(sign, fc.constantFrom("", "0.", "0.00000", "."), digits(18), fc.constantFrom("", "", "e10")),
    fc.constantFrom("5.", "NaN", "-0.0", "1e20"),
  ),
  boolean: fc.constantFrom("true", "N", "1"),
  date: fc.constantFrom(
    "2024-02-29",
    "2023-12-31",
    "2023-01-31 23:59",
    "0000-03-01T00:00:59",
    "2024-02-29T10:00:00.500Z",
    "1 Mar 2020",
  ),
};

const source = fc
  .array(fc.tuple(fc.constantFrom("string", "string", ...Object.keys(SPELLINGS)), fc.boolean()), {
    minLength: 1,
    maxLength: 4,
  })
  .chain((types) => {
    const cells = types.map(([type, nullable]) =>
      fc.tuple(nullable ? fc.option(SPELLINGS[type], { nil: "" }) : SPELLINGS[type], fc.nat(7)),
    );
    return fc.record({
      types: fc.constant(types.map(([type, nullable]) => type + (nullable ? "?" : ""))),
      rows: fc.array(fc.tuple(...cells), { minLength: 1 }),
      chosen: fc.oneof(fc.constant([...types.keys()]), fc.shuffledSubarray([...types.keys()], { minLength: 1 })),
      separator: fc.constantFrom(",", ",", "\t"),
      decimal: fc.constantFrom(".", ".", ","),
      trim: fc.boolean(),
      // One padded cell keeps all the records around it from the fastest paths.
      pads: fc.boolean(),
    });
  });

/** The rows of a generated file, each cell plain, quoted or padded. */
async function rawBatches({ types, rows, chosen, separator, decimal, trim, pads }) {
  const names = ["a", "b", "7", "d"].slice(0, types.length);
  const spell = ([value, manner], at) => {
    const cell = /^(int|number)/.test(types[at]) ? value.replace(".", decimal) : value;
    const quotesAnyway = manner === 0 || (!pads && (manner < 3 || /^[ \t]|[ \t]$|"/.test(cell)));
    if (quotesAnyway || /^[ \t]*"|[\r\n]/.test(cell) || cell.includes(separator))
      return `"${cell.replaceAll('"', '""')}"`;
    return manner === 1 ? ` ${cell} ` : cell;
  };
  const content = [names, ...rows.map((cells) => cells.map(spell))]
    .map((cells) => `${cells.join(separator)}\n`)
    .join("");
  const columns = Object.fromEntries(chosen.map((at) => [names[at], types[at]]));
  const { flows } = await open(fileOf(content), { columns, delimiter: separator, decimal, trim, skipRows: 0 });
  return [...flows[0]];
}

/** As the runtime stores records: after some others. */
const stored = (rows) => concatColumns([rows, rows]).slice(rows.length, 2 * rows.length);

function encode(batch, options, type) {
  const output = new OutputBuffer();
  const encoder = new CsvEncoder(styleOf(undefined, options), type);
  encoder.encode(batch, output);
  return { text: output.bytes.toString("utf8", 0, output.length), summary: encoder.summary() };
}

test("copying raw records gives the bytes of writing their rows", async () => {
  const numbering = fc.option(
    fc.tuple(
      fc.constantFrom(0, 995, 9997, 123_456, -1003, 2 ** 52),
      fc.constantFrom(1, 3, 1000),
      fc.constantFrom("first", "last", { field: "id" }),
    ),
  );
  const style = fc.record({
    delimiter: fc.constantFrom(",", ",", ";", ":"),
    rowDelimiter,
    header: fc.constantFrom(undefined, false),
  });
  const property = fc.asyncProperty(
    source,
    numbering,
    style,
    fc.boolean(),
    fc.boolean(),
    async (given, ids, options, thinned, moved) => {
      let [records] = await rawBatches(given);
      fc.pre(records !== undefined);
      expect(records.decoded().values()).toEqual(records.values());
      if (thinned) {
        const kept = range(0, records.length).filter((at) => at % 3 !== 1);
        const expected = records.values().filter((_, at) => at % 3 !== 1);
        records = records.take(kept);
        expect(records.values()).toEqual(expected);
      }
      const plain = (ids ? numbered(records, ...ids) : records).values();
      if (moved) records = stored(records);
      const batch = ids ? numbered(records, ...ids) : records;
      expect(encode(batch, options, batch.type)).toEqual(encode(plain, options, batch.type));
    },
  );
  await fc.assert(property, fuzzing(400));
});

test("raw records with quotes and unused columns are written without being decoded", async () => {
  const { flows } = await open(fileOf('a,b,c\n"x, y",1.50,p\n"z",2,q\n'), { columns: { b: "number", a: "string" } });
  const [records] = flows[0];
  const encoder = new CsvEncoder(styleOf(undefined, {}), ANY);
  const output = new OutputBuffer();
  encoder.encode([[0, { b: 0, a: "" }]], output);
  const decode = vi.spyOn(CsvRecords.prototype, "values");
  encoder.encode(numbered(records, 1, 1, "first"), output);
  expect(output.bytes.toString("utf8", 0, output.length)).toBe('0,0,\n1,1.5,"x, y"\n2,2,z\n');
  expect(decode).not.toHaveBeenCalled();
  decode.mockRestore();
});

test.each([3, 35])(
  "many records of %i cells, a few of them untidy, are copied as their rows are written",
  async (width) => {
    const names = Array.from({ length: width }, (_, cell) => `c${cell}`);
    const UNTIDY = [
      ["1.50", '"7"', "", "-0.0"],
      ['"plain"', '"a,""b"""', '"sep="', `"${"x".repeat(40)} "`, '""'],
    ];
    const cellAt = (row, cell) => {
      const choices = UNTIDY[cell % 2];
      return (row * 7 + cell * 13) % 47 < 2 ? choices[row % choices.length] : `${row}.5`;
    };
    const lines = Array.from({ length: 1500 }, (_, row) =>
      names.map((_, cell) => cellAt(row, cell)).slice(0, row === 700 ? 2 : width),
    );
    const file = fileOf([names, ...lines, []].join("\r\n"));
    const typeOf = (name) => [name, names.indexOf(name) % 2 ? "string" : "number?"];
    for (const chosen of [names, names.slice(1), names.toReversed()]) {
      const { flows } = await open(file, { columns: Object.fromEntries(chosen.map(typeOf)), ragged: true });
      for (const records of flows[0]) {
        const expected = encode(
          records.values().map((row, at) => [900 + at, row]),
          {},
        ).text;
        for (const batch of [records, stored(records)]) {
          expect(encode(numbered(batch, 900, 1, "first"), {}).text === expected).toBe(true);
        }
      }
    }
  },
);

test("any cell of a wide record is quoted if it comes first and could mislead", async () => {
  const names = Array.from({ length: 70 }, (_, cell) => `c${cell}`);
  for (let first = 0; first < names.length - 1; first++) {
    const lineWith = (text) => names.map((name, cell) => (cell === first ? text : name)).join();
    const file = fileOf([names, ...["x", "sep=", '"SEP=1"', "\ufeffx"].map(lineWith), ""].join("\n"));
    const next = names[first + 1];
    const { flows } = await open(file, { columns: { [names[first]]: "string", [next]: "string" } });
    const [records] = flows[0];
    expect(encode(records, {}).text).toBe(`x,${next}\n"sep=",${next}\n"SEP=1",${next}\n"\ufeffx",${next}\n`);
  }
});
