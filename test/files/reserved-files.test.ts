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
])("%s: the file is reserved (%s), and holds what a disk's does", async (name, isReserved, rowsOf) => {
  const { fileSystem, files, reserved } = reservingStore();
  const env = ExecutionEnvironment.create({ parallelism: 2, warnings: false });
  env.provide(fileSystemToken("mem"), () => fileSystem);
  for (const path of ["mem://b/out.csv", at(`${name}.out`)]) rowsOf(env).writeAsCsv(path);
  await env.execute();
  expect(String(files.get("mem://b/out.csv"))).toBe(readFileSync(at(`${name}.out`), "utf8"));
  expect(reserved.length > 0).toBe(isReserved);
});
