import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { folder } from "../../packages/connectors/test/support/drive.ts";
import { sql } from "../../packages/connectors/test/support/duckdb.ts";
import { environment } from "../engine/support.ts";

const byNumber = (rows) => rows.toSorted((a, b) => a.n - b.n);

test.each([
  ["csv", (env, path) => env.readCsvFile(path, { columns: { n: "int", "k y": "string?", year: "string" } })],
  ["parquet", (env, path) => env.readParquet(path)],
])("the folders of %s files that DuckDB writes become columns", async (format, read) => {
  const at = folder();
  const values = ["a/b", "two words", "é 日本", "50%+1=x", "..", "", null];
  const tuples = values.map((value, n) => `(${n}, ${value === null ? "NULL" : `'${value}'`}, '${2020 + (n % 2)}')`);
  await sql(
    `COPY (FROM (VALUES ${tuples}) t(n, "k y", year)) TO '${at("out")}' (FORMAT ${format}, PARTITION_BY (year, "k y"))`,
  );
  const expected = values.map((value, n) => ({ n, year: String(2020 + (n % 2)), "k y": value }));
  expect(byNumber(await read(environment(), at("out")).collect())).toEqual(expected);
});

describe.each([
  ["Csv", "readCsvFile"],
  ["JsonLines", "readJsonLines"],
  ["Parquet", "readParquet"],
  ["Arrow", "readArrow"],
])("%s", (format, reader) => {
  async function written(files) {
    const [env, at] = [environment(), folder()];
    for (const [name, row] of Object.entries(files)) env.fromElements(row)[`writeAs${format}`](at(name));
    await env.execute();
    return { at, read: (name, options?) => env[reader](at(name), options) };
  }

  test("folders below the path are columns, and fileColumn comes last", async () => {
    const { at, read } = await written({ "x=0/y=2024/_m=a%2Fb/p": { a: "1" }, "x=0/y=NULL/p": { a: "2" } });
    const rows = [
      { a: "1", y: "2024", _m: "a/b" },
      { a: "2", y: null, _m: null },
    ];
    expect(JSON.stringify(await read("x=0").collect())).toBe(JSON.stringify(rows));
    expect(await read("x=0/y=2*/*/p").collect()).toEqual([rows[0]]);
    expect(await read("x=0/y=NULL/p").collect()).toEqual([{ a: "2" }]);
    expect(await read("x=0", { partitions: false }).collect()).toEqual([{ a: "1" }, { a: "2" }]);
    const named = await read("x=0", { fileColumn: "file" }).sortBy("a", "desc").first(1).collect();
    expect(Object.entries(named[0]).at(-1)).toEqual(["file", at("x=0/y=NULL/p")]);
    await expect(read("x=0", { fileColumn: "a" }).collect()).rejects.toThrow("Set fileColumn to another name");
  });

  test("a file's own column comes before its folder's, also in a filter", async () => {
    const { read } = await written({ "y=1/p": { y: "2" }, "y=2/p": { y: "3" } });
    expect(
      await read("")
        .filter((row) => row.y === "2")
        .collect(),
    ).toEqual([{ y: "2" }]);
  });

  if (format === "JsonLines") return;

  test.skipIf(format === "Csv")("a folder's value takes the type that other files give its column", async () => {
    const own = { a: 1, n: 1n, x: 0.5, on: false, at: new Date(0) };
    const { read } = await written({
      "all/old": own,
      "all/n=2/x=1.5/on=true/at=2024-01-31 10%3A00%3A00.0/p": { a: 2 },
    });
    const fromPath = { a: 2, n: 2n, x: 1.5, on: true, at: new Date("2024-01-31T10:00Z") };
    expect(await read("all").collect()).toEqual([fromPath, own]);
    const misfit = await written({ old: own, "n=two/p": { a: 2 } });
    await expect(misfit.read("").collect()).rejects.toThrow('holds "two" for the column "n"');
  });

  test("a filter on a folder's column reads no other's rows, and changes nothing", async () => {
    const { at, read } = await written({ "y=1/p": { a: "1", old: "x" }, "y=2/p": { a: "2" }, "y=3/p": { a: "3" } });
    const [year, isWanted] = ["3", (row) => row.y === "3"];
    const run = async (name, filter) => {
      const numbered = read("y=*/p").setParallelism(3).filter(filter).zipWithUniqueId({ as: "id" });
      const { stages } = await numbered.writeAsJsonLines(at(name)).execute();
      return { text: readFileSync(at(name), "utf8"), bytes: stages[0].bytesRead };
    };
    const [pruned, whole] = [await run("a", (row) => row.y === year), await run("b", (row) => isWanted(row))];
    expect(pruned.text).toBe('{"id":2,"a":"3","old":null,"y":"3"}\n');
    expect(whole.text).toBe(pruned.text);
    expect(pruned.bytes).toBeLessThan(whole.bytes / 2);

    writeFileSync(at("y=2/p"), Buffer.of(0xff, 0xfe, 0xfd));
    expect((await run("c", (row) => row.y === year)).text).toContain('"a":"3"');
    await expect(run("d", (row) => row.y !== year)).rejects.toThrow("y=2/p");
  });

  test("columns selects among the folders' too", async () => {
    const { read } = await written({ "y=1/m=2/p": { a: "1", b: "2" } });
    const select = (names) =>
      read("", { columns: format === "Csv" ? Object.fromEntries(names.map((it) => [it, "string"])) : names });
    expect(await select(["a"]).collect()).toEqual([{ a: "1" }]);
    expect(await select(["m", "b"]).schema()).toEqual(["m", "b"].map((name) => ({ name, type: "string" })));
    expect(await select(["y"]).collect()).toEqual([{ y: "1" }]);
  });
});

describe("CSV", () => {
  const files = { "y=2023/a.csv": "n\n1\n", "y=2024/a.csv": "n\n2\n", "y=2024/b.csv": "n\n3\n" };

  test("columns types a folder's value, and the plan tells what a filter rules out", async () => {
    const [env, at] = [environment(), folder(files)];
    const recent = env.readCsvFile(at(), { columns: { y: "int", n: "int" } }).filter(({ y }) => y > 2023);
    expect(await recent.collect()).toEqual([
      { y: 2024, n: 2 },
      { y: 2024, n: 3 },
    ]);
    recent.writeAsText();
    expect(await env.explain()).toContain("A filter rules out 1 of 3 files.");
    const parsed = env.readCsvFile(at(), { columns: { y: (text) => text.slice(2) } }).filter(({ y }) => y === "23");
    expect(await parsed.collect()).toEqual([{ y: "23" }]);
    await expect(env.readCsvFile(at(), { columns: { y: "date" } }).count()).rejects.toThrow(
      'holds "2023" for the column "y"',
    );
  });

  test("ids are those of a job that reads all, also where the files cannot be cut as asked", async () => {
    const packed = gzipSync("n\n1\n2\n3\n4\n");
    const at = folder({ "y=1/a.csv.gz": packed, "y=2/a.csv.gz": packed });
    const idsWhere = async (passes) =>
      (await environment().readCsvFile(at()).setParallelism(4).filter(passes).zipWithUniqueId().collect()).map(
        ([id]) => id,
      );
    expect(await idsWhere((row) => row.y === "2")).toEqual([2, 6, 3, 7]);
    expect(await idsWhere((row) => ["2"].includes(row.y))).toEqual([2, 6, 3, 7]);
  });

  test("no file is ruled out if anything else sees its rows", async () => {
    const [env, at] = [environment(), folder(files)];
    const counting = env.readCsvFile(at()).filter((_, context) => context.counter("seen").add() ?? true);
    const rows = env.readCsvFile(at());
    counting.filter((row) => row.y === "2023").writeAsCsv(at("_a"));
    rows.filter((row) => row.y === "2023").writeAsCsv(at("_b"));
    rows.writeAsCsv(at("_c"));
    expect((await env.execute()).counters).toEqual({ seen: 3 });
    expect(readFileSync(at("_c"), "utf8")).toBe("n,y\n1,2023\n2,2024\n3,2024\n");
  });

  test("tuples and lines get columns of the path only when asked", async () => {
    const [env, at] = [environment(), folder({ "y=1/a": "x\n" })];
    const file = at("y=1/a");
    for (const ragged of [false, true]) {
      expect(await env.readCsvFile(at(), { header: false, ragged }).collect()).toEqual([["x"]]);
      const all = { header: false, ragged, partitions: true, fileColumn: "file" };
      expect(await env.readCsvFile(at(), all).collect()).toEqual([["x", "1", file]]);
    }
    const named = { header: false, columns: { y: "int", a: "string" } };
    expect(await env.readCsvFile(at(), named).collect()).toEqual([{ y: 1, a: "x" }]);
    expect(await env.readTextFile(at()).collect()).toEqual(["x"]);
    expect(await env.readTextFile(at(), { fileColumn: "file" }).collect()).toEqual([{ line: "x", y: "1", file }]);
  });
});

test("JSON values that have the field, or are no records, stay as they are", async () => {
  const [env, at] = [environment(), folder({ "y=1/a": '[{"y":5},{"n":1.0},[1]]', "y=2/a": '[{\n  "n": 1.0\n}]' })];
  await env.readJson(at()).writeAsJsonLines(at("_out")).execute();
  expect(readFileSync(at("_out"), "utf8")).toBe('{"y":5}\n{"n":1,"y":"1"}\n[1]\n{"n":1.0,"y":"2"}\n');
  await expect(env.readJson(at(), { fileColumn: "file" }).count()).rejects.toThrow("fileColumn needs records");
});

test("text order is warned of only where ids follow it and natural order differs", async () => {
  const at = folder({ "part.1.csv": "n\n1\n", "part.2.csv": "n\n2\n", "part.10.csv": "n\n10\n" });
  async function run(options, change = (rows) => rows.zipWithIndex({ as: "id" }), path = at("*.csv")) {
    const sink = change(environment({ warnings: false }).readCsvFile(path, options)).writeAsCsv(at("out"), {
      overwrite: true,
    });
    return { warnings: (await sink.execute()).warnings, text: readFileSync(at("out"), "utf8") };
  }
  const warning = expect.stringMatching(/part\.10\.csv is read before .*part\.2\.csv.*order: "natural"/);
  expect(await run({})).toEqual({ warnings: [warning], text: "id,n\n0,1\n1,10\n2,2\n" });
  expect(await run({ order: "natural" })).toEqual({ warnings: [], text: "id,n\n0,1\n1,2\n2,10\n" });
  expect((await run({ order: "text" })).warnings).toEqual([]);
  expect((await run({}, (rows) => rows)).warnings).toEqual([]);
  expect((await run({}, (rows) => rows.sortBy("n").zipWithIndex())).warnings).toEqual([]);
  expect((await run({}, undefined, at("part.1*.csv"))).warnings).toEqual([]);
});
