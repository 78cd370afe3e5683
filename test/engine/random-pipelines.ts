// Random pipelines over typed files, each run twice: on columns, and on rows that a function has built first.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { count, ExecutionEnvironment, max, mean, min, sum } from "millrace";
import { expect } from "vitest";

const isLong = (row) => (row.text ?? "").length > 1;
const bump = (row) => (row.n ?? 0) + 1;
const addUp = (a, b) => ({ ...a, x: a.x + b.x });
const longestText = {
  create: () => 0,
  add: (most, row) => Math.max(most, row.text?.length ?? 0),
  merge: (a, b) => Math.max(a, b),
};
const hinted = (hint) => (rows, other) =>
  rows
    .leftOuterJoin(other().distinct("n"), { hint })
    .where("k")
    .equalTo("n")
    .with((left, right) => ({ ...left, text: right?.text ?? null, at: right?.at ?? null }));

const renumbered = (row, id) => (id % 2 === 0 ? row : { ...row, n: id });

/** Each takes and gives records of `k`, `n`, `x`, `text` and `at`. */
const STEPS = {
  filter: (rows) => rows.filter((row) => row.k % 3 !== 0),
  filterByHelper: (rows) => rows.filter((row) => isLong(row)),
  filterThatAssigns: (rows) =>
    rows.filter((row) => {
      if (row.k > 3) row.text = row.text?.toUpperCase() ?? null;
      return row.k !== 2;
    }),
  filterThatChangesDate: (rows) =>
    rows.filter((row) => row.k > 4 || !(row.at instanceof Date) || row.at.setUTCFullYear(2000)),
  literal: (rows) => rows.map((row) => ({ at: row.at, text: row.text, x: row.x * 2, n: row.k, k: row.k })),
  spread: (rows) => rows.map((row) => ({ ...row, k: (row.k * 7) % 5 })),
  spreadByHelper: (rows) => rows.map((row) => ({ ...row, n: bump(row) })),
  resultByHelper: (rows) => rows.zipWithIndex().map(([id, row]) => renumbered(row, id)),
  flatMapAsFilter: (rows) => rows.flatMap((row) => (row.k % 3 === 0 ? [] : [row])),
  flatMapTwice: (rows) => rows.flatMap((row) => [0, 1].map((more) => ({ ...row, k: (row.k + more) % 7 }))),
  rest: (rows) => rows.map(({ n, ...rest }) => ({ n: rest.k + (n ?? 0), ...rest })),
  assign: (rows) =>
    rows.map((row) => {
      row.x += 0.25;
      return row;
    }),
  zip: (rows) => rows.zipWithIndex().map(([id, row]) => ({ ...row, n: id })),
  zipAs: (rows) => rows.zipWithUniqueId({ as: "id" }).map(({ id, n, ...rest }) => ({ ...rest, n: id })),
  sample: (rows) => rows.sample(0.7, { seed: 3 }),
  sortByText: (rows) => rows.sortBy("text", "desc"),
  sortByTuple: (rows) => rows.sortBy((row) => [row.n, row.at]),
  top: (rows) => rows.sortBy("x", "desc").first(9),
  sortPartition: (rows) => rows.sortPartition("k").sortPartition("at", "desc"),
  byHash: (rows) => rows.partitionByHash("text", "k"),
  byRange: (rows) => rows.partitionByRange("at"),
  rebalance: (rows) => rows.rebalance(),
  resize: (rows) => rows.setParallelism(2),
  first: (rows) => rows.first(30),
  cache: (rows) => rows.cache(),
  union: (rows, other) => rows.union(other().map(({ k, n, x, at }) => ({ text: "more", at, x, n, k }))),
  distinct: (rows) => rows.distinct(),
  distinctBy: (rows) => rows.distinct("n", "text"),
  sum: (rows) => rows.groupBy("text").sum("x"),
  min: (rows) => rows.groupBy("k").min("at"),
  maxBy: (rows) => rows.groupBy("n").maxBy("text"),
  reduce: (rows) => rows.groupBy("k").reduce(addUp),
  firstOfGroups: (rows) => rows.groupBy("k").sortGroup("x", "desc").first(2),
  shuffleJoin: hinted("shuffle"),
  broadcastJoin: hinted("broadcastRight"),
};

const ENDS = {
  rows: (rows) => rows,
  project: (rows) => rows.project("text", "at"),
  aggregate: (rows) =>
    rows
      .groupBy("k", "text")
      .aggregate({ x: sum("x"), n: mean("n"), from: min("at"), to: max((row) => row.n), rows: count(), longestText }),
  total: (rows) => rows.aggregate({ n: sum("n"), text: max("text") }),
  reduceGroup: (rows) => rows.groupBy("at").reduceGroup((group, at) => [at, [...group].map(({ k }) => k).join()]),
  pairs: (rows, other) => rows.fullOuterJoin(other().first(8)).where("text", "k").equalTo("text", "n"),
  spreadPairs: (rows, other) =>
    rows
      .leftOuterJoin(
        other()
          .first(8)
          .map(({ k, x }) => ({ key: k, y: x })),
      )
      .where("n")
      .equalTo("key")
      .with((left, right) => ({ ...left, ...right, z: right?.y })),
  cross: (rows, other) => rows.cross(other().first(2)).with((left, right) => [left.text, left.x + right.x]),
};

const CSV_COLUMNS = { k: "int", n: "int?", x: "number", text: "string?", at: "date?" };
const FORMATS = {
  parquet: {
    write: (rows, path) => rows.writeAsParquet(path, { overwrite: true, shards: true }),
    read: (env, path) => env.readParquet(path),
  },
  csv: {
    write: (rows, path) => rows.writeAsCsv(path, { overwrite: true }),
    read: (env, path) => env.readCsvFile(path, { columns: CSV_COLUMNS }),
  },
  jsonl: {
    write: (rows, path) => rows.writeAsJsonLines(path, { overwrite: true }),
    read: (env, path) => env.readJsonLines(path),
  },
};

const record = fc.record(
  {
    k: fc.nat(6),
    n: fc.option(fc.integer({ min: -2, max: 9 })),
    x: fc.integer({ min: -40, max: 40 }).map((quarters) => quarters / 4),
    text: fc.option(fc.constantFrom("a", "bb", "c,d", 'e"f', "é😀", "\uffff", "x".repeat(200))),
    at: fc.option(fc.nat(4).map((day) => new Date(Date.UTC(2024, 0, day, 12)))),
  },
  { noNullPrototype: true },
);

const pipeline = fc.record({
  records: fc.array(record, { minLength: 1, maxLength: 80, size: "max" }),
  format: fc.constantFrom("parquet", "parquet", "csv", "csv", "jsonl"),
  steps: fc.array(fc.constantFrom(...Object.keys(STEPS)), { minLength: 1, maxLength: 4 }),
  end: fc.constantFrom(...Object.keys(ENDS)),
});

/** `env` runs the job on columns. The plain twin runs locally, with plenty of memory. `at` names temporary files. */
export async function expectColumnsToGiveWhatRowsGive(env, at, { seed, numRuns }) {
  const local = ExecutionEnvironment.create({ runner: "local", parallelism: 3 });
  env.setParallelism(3);
  const property = fc.asyncProperty(pipeline, async ({ records, format, steps, end }) => {
    const input = at(`in.${format}`);
    await FORMATS[format].write(local.fromCollection(records), input).execute();
    async function results(on, start) {
      const source = () => start(FORMATS[format].read(on, input).setParallelism(3));
      const rows = steps.reduce((sofar, step) => STEPS[step](sofar, source), source());
      const numbered = ENDS[end](rows, source).zipWithIndex().cache();
      await numbered.writeAsJsonLines(at("out.jsonl"), { overwrite: true }).execute();
      return [await numbered.collect(), readFileSync(at("out.jsonl"), "utf8")];
    }
    expect(await results(env, (rows) => rows)).toStrictEqual(
      await results(local, (rows) => rows.map((row) => Object(row))),
    );
  });
  await fc
    .assert(property, { seed, numRuns: numRuns * Number(process.env.MILLRACE_FUZZ ?? 1) })
    .finally(() => local.close());
}
