// What the plan knows of columns, and what comes of it.
import { writeFileSync } from "node:fs";
import { count, max, mean, sum } from "millrace";
import { describe, expect, test } from "vitest";
import { sql } from "../../packages/connectors/test/support/duckdb.ts";
import { environment, temporary } from "./support.ts";

const SALES = `SELECT * FROM (VALUES
  ('b', 9.5::DECIMAL(38,18), 1.25::DECIMAL(12,2), DATE '2024-01-02', TIMESTAMP '2024-01-01 00:00:00.000001', 1::UTINYINT),
  ('a', 1.123456789012345678, 2.50, DATE '2024-01-03', TIMESTAMP '2024-01-01 00:00:00.000003', 2),
  ('b', 100, NULL, NULL, TIMESTAMP '2024-01-01 00:00:00.000002', 3)) sales(shop, rate, price, day, "at", n)`;

async function setUp(options = {}) {
  const at = temporary();
  await sql(`COPY (${SALES}) TO '${at("in.parquet")}'`);
  const env = environment({ warnings: false });
  const sales = env.readParquet(at("in.parquet"), options);
  /** The rows as DuckDB prints them, after their types. */
  async function written(rows) {
    await rows.writeAsParquet(at("out.parquet"), { overwrite: true }).execute();
    const types = await sql(`DESCRIBE FROM '${at("out.parquet")}'`);
    const cells = await sql(`SELECT COLUMNS(*)::VARCHAR FROM '${at("out.parquet")}'`);
    return [types.map((column) => `${column.column_name} ${column.column_type}`), ...cells.map(Object.values)];
  }
  return { at, env, sales, written };
}

const never = () => expect.unreachable();
const spelt = (schema) => schema?.map(({ name, type }) => `${name} ${type}`).join("; ");
const ALL = "shop string; rate decimal(38,18); price decimal(12,2); day day; at timestamp(us,local); n uint8";

test.each([
  [(rows) => rows, ALL],
  [
    (rows) =>
      rows
        .filter((row) => never(row))
        .sortBy("day")
        .distinct()
        .first(2)
        .cache(),
    ALL,
  ],
  [(rows) => rows.zipWithIndex({ as: "id" }), `id int; ${ALL}`],
  [(rows) => rows.project("day", "n"), "f0 day; f1 uint8"],
  [(rows) => rows.map((row) => ({ when: row.day, twice: never(row.n) })), "when day; twice unknown"],
  [
    (rows) => rows.map(({ rate, at, day, ...rest }) => ({ ...rest, n: 1 })),
    "shop string; price decimal(12,2); n unknown",
  ],
  [
    (rows) =>
      rows
        .join(rows)
        .where("n")
        .equalTo("n")
        .with((a, b) => ({ from: a.day, to: b.day })),
    "from day; to day",
  ],
  [
    (rows) => rows.aggregate({ rows: count(), total: sum("price"), usual: mean("n"), last: max("day") }),
    "rows int; total decimal(38,2); usual double; last day",
  ],
  [(rows) => rows.groupBy("shop").aggregate({ rows: count() }), "f0 string; f1 record<rows:int>"],
  [(rows) => rows.map((row) => never(row)), undefined],
  [(rows) => rows.flatMap((row) => [row]), undefined],
])("the schema of %s", async (job, expected) => {
  expect(spelt(await job((await setUp()).sales).schema())).toBe(expected);
});

test("CSV has a schema, and JSON Lines and collections have none", async () => {
  const [at, env] = [temporary(), environment()];
  writeFileSync(at("in.csv"), "name,2024\na,1\n");
  writeFileSync(at("in.jsonl"), '{"a":1}\n');
  expect(spelt(await env.readCsvFile(at("in.csv")).schema())).toBe("name string; 2024 string");
  expect(await env.readJsonLines(at("in.jsonl")).schema()).toBeUndefined();
  expect(await env.fromElements({ a: 1 }).schema()).toBeUndefined();
});

test.each([
  [(rows) => rows, ["shop", "rate", "price", "day", "at", "n"]],
  [
    (rows) =>
      rows
        .filter((row) => never(row.n))
        .groupBy("shop")
        .aggregate({ total: sum("price") }),
    ["shop", "price", "n"],
  ],
  [
    (rows) =>
      rows
        .zipWithIndex()
        .sortBy("f1.day")
        .map(([id, row]) => [id, row.n]),
    ["day", "n"],
  ],
  [(rows) => rows.map((row) => ({ ...row, twice: row.n * 2 })).project("twice", "shop"), ["shop", "n"]],
  [
    (rows) =>
      rows
        .join(rows)
        .where("n")
        .equalTo("n")
        .map(([a, b]) => a.price + b.rate),
    ["rate", "price", "n"],
  ],
  [(rows) => rows.countElementsPerPartition(), []],
])("%s reads %j", async (job, columns) => {
  const { env, sales } = await setUp();
  job(sales).writeAsJsonLines();
  const [source] = (await env.getExecutionPlan()).stages[0].operators;
  expect(source.columns).toEqual(columns);
  expect((await env.explain()).replace(/\s+/g, " ")).toContain(columns.join(", ") || "no column");
});

describe("a column that is only carried along keeps its type and digits", () => {
  const isShop = (row) => row.shop === "a";
  const pick = (rows) => rows.map(({ rate, at }) => ({ rate, at }));
  test.each([
    (rows) => rows.filter((row) => isShop(row)),
    (rows) => rows.map((row) => ({ ...row, keep: isShop(row) })).filter((row) => row.keep),
    (rows) => rows.filter((row) => Object.assign(row, { shop: `${row.shop}!` }).shop === "a!"),
    (rows) => rows.rebalance().groupBy("shop").first(1).sortBy("shop").first(1),
    (rows) => rows.minBy("shop").cache(),
    (rows) => rows.map((row) => (isShop(row) ? { ...row, extra: 1 } : row)).filter((row) => row.extra),
    (rows) => rows.map((row) => Object.assign(row, isShop(row) && { extra: 1 })).filter((row) => row.extra),
    (rows) =>
      rows
        .filter(isShop)
        .leftOuterJoin(rows.first(0))
        .where("n")
        .equalTo("n")
        .max("f1.n")
        .map(([left]) => left),
    (rows) =>
      rows
        .filter(isShop)
        .leftOuterJoin(rows, { hint: "shuffle" })
        .where("n")
        .equalTo("n")
        .with((_, b) => ({ rate: b?.rate, at: b?.at ?? null })),
    (rows) =>
      rows
        .map((row) => JSON.parse(JSON.stringify({ shop: row.shop })))
        .filter(isShop)
        .join(rows)
        .where("shop")
        .equalTo("shop")
        .with((untyped, typed) => ({ ...untyped, ...typed })),
  ])("%s", async (job) => {
    const { sales, written } = await setUp();
    const [types, row, ...others] = await written(job(sales));
    expect(types).toEqual(expect.arrayContaining(["rate DECIMAL(38,18)", "at TIMESTAMP"]));
    expect(row).toEqual(expect.arrayContaining(["1.123456789012345678", "2024-01-01 00:00:00.000003"]));
    expect(others).toEqual([]);
  });

  test("in a union with other columns", async () => {
    const { sales, written } = await setUp();
    const both = pick(sales.first(1)).union(sales.filter(isShop).map(({ rate, day }) => ({ rate, day })));
    expect(await written(both.sortBy("rate"))).toEqual([
      ["rate DECIMAL(38,18)", "day DATE", "at TIMESTAMP"],
      ["1.123456789012345678", "2024-01-03", null],
      ["9.500000000000000000", null, "2024-01-01 00:00:00.000001"],
    ]);
  });

  test("with no rows left", async () => {
    const { sales, written } = await setUp();
    expect(await written(pick(sales.filter(() => false).sortBy("n")))).toEqual([
      ["rate DECIMAL(38,18)", "at TIMESTAMP"],
    ]);
  });
});

test.each([{}, { decimals: "string" }, { decimals: "number" }])("decimals go by their value: %j", async (options) => {
  const { sales, written } = await setUp(options);
  expect(await sales.sortBy("rate").project("n").collect()).toEqual([[2], [1], [3]]);
  expect(
    await written(sales.aggregate({ most: max("rate"), total: sum("rate"), price: sum("price"), last: max("at") })),
  ).toEqual([
    ["most DECIMAL(38,18)", "total DECIMAL(38,18)", "price DECIMAL(38,2)", "last TIMESTAMP"],
    ["100.000000000000000000", "110.623456789012345678", "3.75", "2024-01-01 00:00:00.000003"],
  ]);
});

describe("equal decimals meet as keys", () => {
  test.each([1, 2, 3])("in a union of two types, in %d partitions", async (parallelism) => {
    const { env, sales } = await setUp();
    env.setParallelism(parallelism);
    const all = sales.project("rate").union(sales.project("price"), sales.project("rate"));
    expect(await all.distinct(0).sortBy(0).collect()).toEqual(
      [null, "1.123456789012345678", 1.25, 2.5, 9.5, 100].map((key) => [key]),
    );
    expect(await all.join(sales, { hint: "shuffle" }).where(0).equalTo("rate").count()).toBe(6);
  });

  test("where one side has them as a function gets them", async () => {
    const { sales } = await setUp();
    const built = sales.mapPartition((rows) => rows);
    expect(await sales.distinct("rate").join(built, { hint: "shuffle" }).where("rate").equalTo("rate").count()).toBe(3);
    expect(
      await sales
        .join(sales)
        .where("rate")
        .equalTo((row) => row.rate)
        .count(),
    ).toBe(3);
    expect(await sales.union(built).distinct("rate").count()).toBe(3);
  });
});

describe("what a function changes in its row goes on", () => {
  const rename = (row) => Object.assign(row, { name: "mine" });

  test.each([
    [
      (rows) =>
        rows
          .filter((row) => rename(row))
          .rebalance()
          .map((row) => ({ name: "default", ...row }))
          .project("name")
          .first(1),
      ["mine"],
    ],
    [(rows) => rows.minBy((row) => rename(row).n).project("name"), ["mine"]],
    [
      (rows) =>
        rows
          .first(1)
          .filter((row) => {
            for (const time of [row.at, row.day]) time.setTime(0);
            return true;
          })
          .project("at", "day"),
      [new Date(0), new Date(0)],
    ],
    [
      (rows) =>
        rows
          .map((row) => ({ price: { amount: 0 }, ...row, has: row.price !== null }))
          .maxBy("n")
          .project("price", "has"),
      [null, false],
    ],
  ])("%s", async (job, expected) => {
    expect(await job((await setUp()).sales).collect()).toEqual([expected]);
  });

  test("and can be in the way of an id", async () => {
    const renamed = (await setUp()).sales.filter((row) => rename(row)).rebalance();
    await expect(renamed.zipWithIndex({ as: "name" }).project("n").collect()).rejects.toThrow(/already has a field/);
  });
});

test("decimals of two scales and plain numbers add up together", async () => {
  const { env, sales } = await setUp();
  const all = sales.project("price").union(sales.project("rate"), env.fromElements([0.25]));
  for (const parallelism of [1, 3]) {
    expect(await all.setParallelism(parallelism).sum(0).collect()).toEqual([[expect.closeTo(114.62345678901235, 12)]]);
  }
});

test.each([
  [{}, (rows) => rows.zipWithIndex().filter(([, row]) => row.price > 1), []],
  [{}, (rows) => rows.map((row) => ({ ...row, twice: row.n * 2 })), []],
  [{}, (rows) => rows.filter((row) => row.rate > 1).map((row) => String(row.rate)), [/"rate".*decimals: "string"/]],
  [{}, (rows) => rows.distinct("at"), [/"at".*timestamps: "bigint"/]],
  [{ decimals: "number", timestamps: "bigint" }, (rows) => rows.distinct(), []],
])("with %j, %s warns of %s", async (options, job, expected) => {
  const { at, sales } = await setUp(options);
  const { warnings } = await job(sales).writeAsJsonLines(at("out.jsonl")).execute();
  expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});
