// A file is reserved only if no partition can turn out to need other columns, as what is written ahead cannot be revised.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { count, ExecutionEnvironment, fileSystemToken } from "millrace";
import { afterAll, beforeAll, expect, test } from "vitest";

const root = mkdtempSync(join(tmpdir(), "millrace-reserved-"));
const at = (name) => join(root, name);
afterAll(() => rmSync(root, { recursive: true }));

beforeAll(async () => {
  const texts = {
    "ab.csv": "a,b\n1,x\n2,y\n",
    "ba.csv": "b,a\nz,3\n",
    "ac.csv": "a,c\n2,q\n",
    "years.csv": "name,2024,1999\nx,1,2\n",
    "uneven.csv": "1\n2\n3\n4\n5,6,7\n",
    "k=1/part.csv": "a\n1\n",
    "k=2/part.csv": "a\n2\n",
  };
  for (const [name, text] of Object.entries(texts)) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), text);
  }
  const env = ExecutionEnvironment.create();
  env.fromElements({ a: 1, inner: { x: 1 } }).writeAsParquet(at("1.parquet"));
  env.fromElements({ b: "b", a: 2 }).writeAsParquet(at("2.parquet"));
  env.fromElements({ inner: { x: 1, y: 2 } }).writeAsParquet(at("xy.parquet"));
  env.fromElements({ inner: { y: 3, x: 4 } }).writeAsParquet(at("yx.parquet"));
  env.fromElements({ items: [1] }, { items: [1, 2] }).writeAsParquet(at("lists.parquet"));
  await env.execute();
});

function reservingStore() {
  const [files, reserved] = [new Map(), []];
  const store = async (path, chunks) => {
    const copies = [];
    for await (const chunk of chunks) {
      copies.push(Buffer.from(chunk.file ? files.get(chunk.file.path).subarray(chunk.start, chunk.end) : chunk));
    }
    files.set(path, await buffer(copies));
    return "a receipt";
  };
  const compose = async (path, sections) => {
    await store("pending", sections);
    return { publish: () => Boolean(files.set(path, files.get("pending"))), discard() {} };
  };
  const fileSystem = {
    stat: async (path) => (files.has(path) ? { size: files.get(path).length, version: "1" } : undefined),
    list: async (directory) => [...files.keys()].filter((path) => path.startsWith(directory)),
    read: async (path, start, end) => files.get(path).subarray(start, end),
    write: store,
    writeAhead: store,
    rename: async (from, to) => void files.set(to, files.get(from)),
    remove: async (path) => void files.delete(path),
    async reserve(path) {
      reserved.push(path);
      return { ticket: path, compose: (sections) => compose(path, sections), discard() {} };
    },
  };
  return { fileSystem, files, reserved };
}

const csv = (env, name = "ab.csv", options = {}) => env.readCsvFile(at(name), options).setParallelism(2);
const outerJoin = (env, right = csv(env, "ac.csv")) => csv(env).leftOuterJoin(right).where("a").equalTo("a");
const parquet = (env, ...names) => env.readParquet(names.map((name) => at(`${name}.parquet`)));
const addsField = (row) => Object.assign(row, row.a === "2" && { late: true });

test.each([
  ["numbered records", true, (env) => csv(env).zipWithIndex()],
  [
    "files whose columns have another order",
    true,
    (env) => env.readCsvFile([at("ab.csv"), at("ba.csv")], { columns: { a: "int", b: "string" } }),
  ],
  ["folders", true, (env) => env.readCsvFile(at("k=*/*.csv"))],
  ["Parquet files that lack columns", true, (env) => env.readParquet([at("2.parquet"), at("1.parquet")])],
  ["an outer join", true, (env) => csv(env).fullOuterJoin(csv(env, "ba.csv")).where("a").equalTo("a")],
  ["a side that may be missing", true, (env) => csv(env).zipWithPrevious()],
  ["an empty partition", true, (env) => csv(env).filter((row) => row.a === "2")],
  ["an aggregate", true, (env) => csv(env).groupBy("b").aggregate({ rows: count() })],
  ["a header that orders", true, csv, ["b", "a"]],
  ["a header that renames", true, csv, ["x", "y"]],
  [
    "an inner join, spread",
    true,
    (env) =>
      csv(env)
        .join(csv(env, "ac.csv"))
        .where("a")
        .equalTo("a")
        .with((l, r) => ({ ...l, ...r })),
  ],
  ["nested fields in another order", false, (env) => parquet(env, "2", "yx", "xy")],
  ["a header with a further column", false, csv, ["a", "b", "note"]],
  ["a header with a name twice", false, csv, ["a", "a", "b"]],
  ["a header that moves numbers", false, (env) => csv(env, "years.csv"), ["1999", "title", "2024"]],
  ["an outer join, spread", false, (env) => outerJoin(env).with((left, right) => ({ ...left, ...right }))],
  [
    "a missing row, spread later",
    false,
    (env) =>
      outerJoin(env)
        .with((_, right) => right)
        .map((row) => ({ ...row })),
  ],
  [
    "a missing row that has an empty record",
    false,
    (env) =>
      outerJoin(
        env,
        csv(env, "ac.csv").map(({ a }) => ({ a, none: {} })),
      ),
  ],
  [
    "the previous row, spread",
    false,
    (env) =>
      csv(env)
        .zipWithPrevious()
        .map(([before, { a }]) => ({ ...before, next: a })),
  ],
  ["a nested record, spread", false, (env) => parquet(env, "2", "1").map(({ a, inner }) => ({ a, ...inner }))],
  ["a function that adds a field", false, (env) => csv(env).filter(addsField)],
  ["a computed field", false, (env) => csv(env).map(({ a }) => ({ a: a === "1" ? { x: a } : { y: a } }))],
  ["a union", false, (env) => csv(env).union(env.readCsvFile(at("k=1/part.csv")))],
  ["lists", false, (env) => env.readParquet(at("lists.parquet")).rebalance()],
  [
    "ragged tuples",
    false,
    (env) =>
      csv(env, "uneven.csv", { header: false, ragged: true })
        .zipWithIndex()
        .map(([id, cells]) => ({ id, cells })),
  ],
])("%s: the file is reserved (%s), and holds what a disk's does", async (name, isReserved, rowsOf, header) => {
  const { fileSystem, files, reserved } = reservingStore();
  const env = ExecutionEnvironment.create({ parallelism: 2, warnings: false });
  env.provide(fileSystemToken("mem"), () => fileSystem);
  for (const path of ["mem://b/out.csv", at(`${name}.out`)]) rowsOf(env).writeAsCsv(path, { header });
  await env.execute();
  expect(String(files.get("mem://b/out.csv"))).toBe(readFileSync(at(`${name}.out`), "utf8"));
  expect(reserved.length > 0).toBe(isReserved);
});
