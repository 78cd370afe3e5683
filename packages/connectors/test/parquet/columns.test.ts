import { readFileSync } from "node:fs";
import { codesOf } from "@millrace/columns";
import { createReader } from "@millrace/connectors";
import { rowsOf } from "@millrace/sdk";
import { describe, expect, test } from "vitest";
import { FileMetadata } from "../../src/parquet/format/structs.ts";
import { decode } from "../../src/parquet/format/thrift.ts";
import { readArrowFields } from "../../src/parquet/schema/arrow-schema.ts";
import { contextOf, failure, folder, read, write } from "../support/drive.ts";
import { sql } from "../support/duckdb.ts";
import { fileOf, int32s } from "./by-hand.ts";

async function open(path, options = {}) {
  const reader = await createReader({ format: "parquet", paths: [path], options });
  const { splits, type } = await reader.plan({ parallelism: 1, exact: true }, contextOf());
  const batches = [];
  for await (const batch of reader.read(splits[0], contextOf())) batches.push(batch);
  return { type, batches };
}

async function written(flows, options?) {
  const path = folder()("out.parquet");
  await write(
    "parquet",
    path,
    flows.map((flow) => flow.values()),
    options,
  );
  return path;
}

function footerOf(path) {
  const bytes = readFileSync(path);
  return decode(FileMetadata, bytes.subarray(-8 - bytes.readUInt32LE(bytes.length - 8)));
}

/** Taking rows keeps a row group from being copied. */
const taken = (batch) => batch.take(Int32Array.from({ length: batch.length }, (_, index) => index));

const ITEM = { name: "item", physical: "INT32" };
const REQUIRED = [{ ...ITEM, repetition: "REQUIRED", fieldId: 7 }];

describe("lists", () => {
  const group = (name, repetition, converted?) => ({ name, repetition, converted, children: 1 });
  // The second row begins in the first page, fills the second and ends in the third.
  const pages = [
    { repetitions: [0, 0, 1], definitions: [0, 1, 1], values: int32s(1, 2) },
    { repetitions: [1], definitions: [1], values: int32s(3) },
    { repetitions: [1, 0], definitions: [1, 1], values: int32s(4, 5) },
  ];

  test.each([
    ["a repeated field", [{ ...ITEM, name: "a", repetition: "REPEATED" }]],
    ["two levels", [group("a", "REQUIRED", "LIST"), { ...ITEM, repetition: "REPEATED" }]],
    ["a map without values", [group("a", "REQUIRED", "MAP"), group("key_value", "REPEATED"), ...REQUIRED]],
  ])("are read across pages, and written as they were declared: %s", async (_, elements) => {
    const rows = [{ a: [] }, { a: [1, 2, 3, 4] }, { a: [5] }];
    const { batches } = await open(fileOf(elements, 3, pages));
    expect([2, 0, 1].map((row) => rowsOf(batches[0].slice(row, row + 1))[0])).toEqual([rows[2], rows[0], rows[1]]);
    const output = await written([batches.map(taken)]);
    expect(await read("parquet", output)).toEqual(rows);
    expect(footerOf(output).schema.slice(1)).toEqual(elements);
  });
});

describe("INT96", () => {
  const int96 = (nanos, day) => Buffer.concat([Buffer.from(BigInt64Array.of(nanos).buffer), int32s(day)]);
  const fileWith = (values) => fileOf([{ name: "at", physical: "INT96", repetition: "REQUIRED" }], 1, [{ values }]);

  test("is a Date, or nanoseconds", async () => {
    const path = fileWith(int96(1_000_001n, 2_440_587));
    expect(await read("parquet", path)).toEqual([{ at: new Date("1969-12-31T00:00:00.001Z") }]);
    expect(await read("parquet", path, { timestamps: "bigint" })).toEqual([{ at: 1_000_001n - 86_400n * 10n ** 9n }]);
  });

  test("that has overflowed is refused as a value, and passes untouched", async () => {
    const stored = int96(-32_509_551_616_000n, -105_862_232);
    const path = fileWith(stored);
    await expect(read("parquet", path)).rejects.toMatchObject(failure("INVALID_INPUT", "overflowed"));
    const output = await written([(await open(path)).batches.map(taken)], { compression: "none" });
    expect(readFileSync(output).includes(stored)).toBe(true);
  });
});

describe("a required column", () => {
  const input = () => open(fileOf(REQUIRED, 2, [{ values: int32s(1, 2) }]));

  test("stays so, also when its rows have become objects", async () => {
    const { type, batches } = await input();
    expect(footerOf(await written([batches, [[{ item: 3 }]]], { type })).schema.slice(1)).toEqual(REQUIRED);
  });

  test.each([
    ["its row group", (batch) => [[taken(batch), [{ item: null }]]]],
    ["another partition", (batch) => [[batch], [[{}]]]],
  ])("becomes optional for a null in %s", async (_, flowsOf) => {
    const output = await written(flowsOf((await input()).batches[0]));
    expect(footerOf(output).schema[1]).toEqual({ ...REQUIRED[0], repetition: "OPTIONAL" });
    expect(await sql(`FROM '${output}'`)).toEqual([{ item: 1 }, { item: 2 }, { item: null }]);
  });
});

test.each([
  ["1.5::DECIMAL(4,1)", 1.5, 0.125],
  ["1.5::FLOAT", 1.5, 0.1],
  ["DATE '2024-01-01'", new Date("2024-01-01"), new Date(1)],
  ["'2024-01-01'::TIMESTAMP_NS", new Date("2024-01-01"), new Date("9999-12-31")],
  ["MAP {'k': 1}", { k: 1 }, { k: 0.5 }],
])("a value that does not fit the planned type of %s keeps its own", async (expression, first, second) => {
  const path = folder()("in.parquet");
  await sql(`COPY (SELECT ${expression} AS a) TO '${path}'`);
  const { type, batches } = await open(path);
  const changed = [{ a: second }];
  for (const flows of [[batches, [changed]], [[taken(batches[0]), changed]]]) {
    expect(await read("parquet", await written(flows, { type }))).toEqual([{ a: first }, { a: second }]);
  }
});

test("metadata is kept, unless it lists the columns", async () => {
  const keyValues = ["owner", "org.apache.spark.sql.parquet.row.metadata"].map((key) => ({ key, value: "x" }));
  const { batches } = await open(fileOf(REQUIRED, 1, [{ values: int32s(1) }], { keyValues }));
  expect(footerOf(await written([batches])).keyValues).toEqual([keyValues[0]]);
});

test("a column that GeoParquet's metadata names is a geometry, and stays one", async () => {
  const keyValues = [{ key: "geo", value: '{"columns":{"place":{"encoding":"WKB"}}}' }];
  const point = Buffer.concat([Buffer.of(1), int32s(1), Buffer.from(Float64Array.of(3, 4).buffer)]);
  const elements = [{ name: "place", physical: "BYTE_ARRAY", repetition: "REQUIRED" }];
  const { batches } = await open(fileOf(elements, 1, [{ values: Buffer.concat([int32s(21), point]) }], { keyValues }));
  const output = await written([batches.map(taken)]);
  expect(footerOf(output).schema.slice(1)).toEqual(elements);
  expect(await read("parquet", output)).toEqual([{ place: { type: "Point", coordinates: [3, 4] } }]);
});

test("a time zone travels in the Arrow schema, which gains the new columns", async () => {
  const zoned = { kind: "timestamp", unit: "us", zone: "Asia/Tokyo", as: "date" };
  const first = await written([[]], { type: { kind: "record", fields: [{ name: "à", type: zoned }] } });
  const { type } = await open(first);
  expect(type.fields[0].type).toMatchObject(zoned);
  const { keyValues } = footerOf(await written([[[{ id: 0, à: new Date(0) }]]], { type }));
  expect([...readArrowFields(keyValues[0].value)]).toMatchObject([
    ["id", { code: 2, type: { bits: 32, signed: 1 } }],
    ["à", { code: 10, type: { unit: 2, zone: "Asia/Tokyo" } }],
  ]);
});

describe("many rows", () => {
  const rows = Array.from({ length: 40_000 }, (_, id) => ({
    id: id - 5,
    tag: id % 11 ? `é${id % 300}` : null,
    pair: [BigInt(id % 9) - 4n],
    long: `${"é".repeat(40)}${id % 2}`,
  }));
  const batchesOf = (size) =>
    Array.from({ length: Math.ceil(rows.length / size) }, (_, at) => rows.slice(at * size, (at + 1) * size));

  test("give the same bytes however they are batched, with bounds that hold", async () => {
    const path = await written([batchesOf(777)]);
    const { batches } = await open(path);
    expect(readFileSync(await written([batches.map(taken)])).equals(readFileSync(path))).toBe(true);
    const bounds = await sql(
      `SELECT stats_min_value, stats_max_value, stats_null_count FROM parquet_metadata('${path}')`,
    );
    expect(bounds.map(Object.values)).toEqual([
      ["-5", "39994", 0n],
      ["é0", "é99", 3637n],
      ["-4", "4", 0n],
      ["é".repeat(32), `${"é".repeat(31)}ê`, 0n],
    ]);
  });

  test("are decoded in any order, and encoded if a row group stops coming whole", async () => {
    const { batches } = await open(await written([batchesOf(8000)]));
    // The last batch begins at row 32,000, and the second page at 32,768.
    expect(rowsOf(batches[2].slice(766, 770))).toEqual(rows.slice(32_766, 32_770));
    expect(rowsOf(batches[1].take(Int32Array.of(9, 0)))).toEqual([rows[16_009], rows[16_000]]);
    // Keys go by a dictionary's codes, also after a filter.
    const { codes } = codesOf(batches[0].field("tag").take(Int32Array.of(1, 301, 2)));
    expect([codes[0] === codes[1], codes[0] === codes[2]]).toEqual([true, false]);
    const output = await written([[batches[0], batches[2]]]);
    const expected = [...rows.slice(0, 16_000), ...rows.slice(32_000)];
    expect((await sql(`SELECT id FROM '${output}'`)).map(({ id }) => id)).toEqual(expected.map(({ id }) => id));
  });
});

describe("damage", () => {
  const values = int32s(1, 2);
  const HUGE = 2 ** 31 - 1;

  test.each([
    ["claims to hold 2147483647", { header: { unpackedSize: HUGE } }, { codec: "SNAPPY" }],
    ["claims to hold 1000000000", { header: { unpackedSize: 1e9 } }, { codec: "ZSTD" }],
    ["claims to hold 2147483647 values", { header: { data: { entries: HUGE, encoding: "PLAIN" } } }, {}],
    ["ends early", { header: { size: HUGE } }, {}],
    ["points outside the file", {}, { size: 2 ** 50 }],
    ["another number of rows", {}, { entries: 2 ** 50 }],
    ["claims to have 2 rows", {}, { entries: 1 }],
    ["does not match its checksum", { header: { checksum: 1 } }, {}],
  ])("is named when a file is read or copied: %s", async (text, page, chunk) => {
    const path = fileOf(REQUIRED, 2, [{ values, ...page }], { chunk });
    await expect(read("parquet", path)).rejects.toMatchObject(failure("INVALID_INPUT", text));
    const copying = open(path).then(({ batches }) => written([batches]));
    await expect(copying).rejects.toMatchObject(failure("INVALID_INPUT", text));
  });

  test("includes a character that is cut between two strings", async () => {
    const text = [{ name: "a", physical: "BYTE_ARRAY", converted: "UTF8", repetition: "REQUIRED" }];
    const path = fileOf(text, 2, [{ values: Buffer.of(1, 0, 0, 0, 0xc3, 1, 0, 0, 0, 0xa9) }]);
    await expect(read("parquet", path)).rejects.toMatchObject(failure("INVALID_INPUT", "not valid UTF-8"));
  });
});
