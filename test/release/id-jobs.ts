import { KEY_KINDS, SOURCES } from "./inputs.ts";

const ns = (rows) => Array.from(rows, (row) => row.n).join(" ");
const pair = (left, right) => [left?.n ?? null, right?.n ?? null];

const LAYOUTS = {
  rebalance: (rows) => rows.rebalance(),
  "filter and resize": (rows) => rows.filter((row) => row.price > 30).setParallelism(4),
  partitionByHash: (rows) => rows.partitionByHash("item"),
  "partitionByHash of two fields": (rows) => rows.partitionByHash("shop", "units"),
  partitionByRange: (rows) => rows.partitionByRange("note").zipWithUniqueId(),
  sortPartition: (rows) => rows.sortPartition("shop", "desc").sortPartition((row) => row.units),
  sortBy: (rows) => rows.sortBy("note").zipWithUniqueId(),
  "sortBy descending": (rows) => rows.sortBy("units", "desc"),
  "sortBy a tuple": (rows) => rows.sortBy((row) => [row.shop, -row.price]),
  "sortBy and first": (rows) => rows.sortBy("price", "desc").first(25),
  sample: (rows) => rows.sample(0.2, { seed: 7 }),
  "sample after a shuffle": (rows) => rows.partitionByHash("shop").sample(0.5, { seed: 8 }),
  union: (rows) => rows.filter((row) => row.units === null).union(rows.distinct("shop"), rows.first(3)),
  cache: (rows) => rows.partitionByHash("note").cache().zipWithUniqueId(),
};

const GROUPS = {
  aggregate: (rows, { count, sum, min, max, mean }) =>
    rows
      .groupBy("item")
      .aggregate({ n: count(), sum: sum("price"), min: min("note"), max: max("units"), mean: mean("units") }),
  "aggregate by two fields": (rows, { count }) => rows.groupBy("units", "shop").aggregate({ n: count() }),
  "aggregate of all rows": (rows, { count, sum }) => rows.aggregate({ n: count(), units: sum("units") }),
  sum: (rows) => rows.groupBy("item").sum("units"),
  min: (rows) => rows.groupBy((row) => row.item % 17).min("price"),
  maxBy: (rows) => rows.groupBy("shop").maxBy("units"),
  reduce: (rows) => rows.groupBy("item").reduce((a, b) => ({ ...b, note: `${a.note}, ${b.note}` })),
  reduceGroup: (rows) => rows.groupBy("units").reduceGroup((group, key) => [key, ns(group)]),
  first: (rows) => rows.groupBy("shop").first(3),
  sortGroup: (rows) => rows.groupBy("shop").sortGroup("units", "desc").sortGroup("note").first(4),
  "distinct by a field": (rows) => rows.distinct("note"),
  "distinct records": (rows) => rows.map((row) => ({ units: row.units, shop: row.shop })).distinct(),
  "distinct tuples": (rows) => rows.project("shop", "item").distinct(),
  "groups of groups": (rows) => rows.distinct("item", "shop").groupBy("item").sum("price").groupBy("shop").minBy("n"),
};

const HINTS = {
  join: [undefined, "broadcastLeft", "broadcastRight", "shuffle"],
  leftOuterJoin: [undefined, "broadcastRight", "shuffle"],
  rightOuterJoin: [undefined, "broadcastLeft", "shuffle"],
  fullOuterJoin: [undefined, "shuffle"],
};

const JOINS = {
  ...Object.fromEntries(
    Object.entries(HINTS).flatMap(([type, hints]) =>
      hints.map((hint) => [
        hint ? `${type} by ${hint}` : type,
        (sales, items) => sales[type](items, { hint }).where("item").equalTo("item"),
      ]),
    ),
  ),
  "join of equal nulls": (sales, items) =>
    sales
      .join(items, { nullsEqual: true })
      .where("units", "shop")
      .equalTo((item) => [item.item, item.shop])
      .with(pair),
  coGroup: (sales, items) =>
    sales
      .coGroup(items)
      .where("units")
      .equalTo("item")
      .with((lefts, rights, key) => [key, ns(lefts), ns(rights)]),
};

/** Of the large table. They keep few fields, as spelling out the rows would take longer than the job. */
const LARGE = {
  "splits and samples": (rows) => rows.zipWithUniqueId({ as: "id" }).sample(0.05, { seed: 9 }),
  "sum by many ints": (rows) => rows.groupBy("item").sum("units").project("n", "units"),
  "distinct by many strings": (rows) => rows.distinct("note").project("n"),
  "sortBy many strings": (rows) => rows.sortBy("note").zipWithUniqueId({ as: "id" }).project("id", "n"),
  "join on many ints": (rows) =>
    rows
      .filter((row) => row.price < 20)
      .leftOuterJoin(rows, { hint: "shuffle" })
      .where("n")
      .equalTo("item")
      .with(pair),
};

/** What depends on a key's hash, equality and order, as one set. */
function byKey(rows, key, { count }) {
  const few = rows.filter((row) => row.n < 12);
  return rows
    .groupBy(key)
    .aggregate({ n: count() })
    .union(
      rows.distinct(key).project("n"),
      rows.sortBy(key, "desc").zipWithUniqueId({ as: "id" }).project("id", "n"),
      few.join(rows, { hint: "shuffle" }).where(key).equalTo(key).with(pair),
    );
}

const SPILLING = { parallelism: 3, memoryLimit: 4096 };
const SETTINGS = [{ parallelism: 1 }, { parallelism: 2 }, { parallelism: 3 }, { parallelism: 7 }, SPILLING];
const LARGE_SETTINGS = [{ parallelism: 2 }, { parallelism: 7 }, { parallelism: 3, memoryLimit: 2 ** 19 }];

const numbered = (source, settings, build) => ({
  label: source,
  settings,
  run: (job) =>
    build((name) => SOURCES[source](job, name), job)
      .zipWithIndex()
      .collect(),
});

/** Pairs settings with sources, starting one further for each job: every pair for every job would take too long. */
function inTurn(allSettings, turn, makeRun) {
  const sources = Object.keys(SOURCES);
  return allSettings.map((settings, index) => makeRun(sources[(turn + index) % sources.length], settings));
}

const smallJobs = (builders, apply) =>
  Object.entries(builders).map(([name, build], turn) => ({
    name,
    runs: inTurn(SETTINGS, turn, (source, settings) =>
      // A small file is one partition unless it is asked to be more.
      numbered(source, settings, (read, job) =>
        apply(build, (name) => read(name).setParallelism(settings.parallelism), job),
      ),
    ),
  }));

const largeJobs = Object.entries(LARGE).map(([name, build], turn) => ({
  name,
  runs: inTurn(LARGE_SETTINGS, turn, (source, settings) => numbered(source, settings, (read) => build(read("ledger")))),
}));

const keyJobs = KEY_KINDS.collection.map((kind) => ({
  name: `keys: ${kind}`,
  runs: Object.keys(SOURCES)
    .filter((source) => KEY_KINDS[source].includes(kind))
    .flatMap((source) => {
      const run = (key, parallelism) =>
        numbered(source, { parallelism }, (read, job) =>
          byKey(read("keys").setParallelism(parallelism), key, job.millrace),
        );
      // Written out, so that the planner can see which field the selector reads.
      const selector = new Function(`return (row) => row.${kind}`)();
      return [run(kind, 3), { ...run(selector, 2), label: `${source} by selector` }];
    }),
}));

/** With no zip after a join, nothing restores the left side's order, and these show where the join left its rows. */
const AFTER_A_JOIN = {
  first: (rows) => rows.first(20),
  sample: (rows) => rows.sample(0.2, { seed: 3 }),
  "partition sizes": (rows) => rows.countElementsPerPartition(),
  "partition indexes": (rows) => rows.map((row, { partition }) => [partition, row.n]),
  "ties of a sort": (rows) => rows.sortBy("shop").first(20),
  distinct: (rows) => rows.distinct("shop"),
  sum: (rows) => rows.groupBy("shop").sum("units"),
};

const positionalJobs = Object.entries(AFTER_A_JOIN).map(([name, build]) => ({
  name: `${name} after a join of sides of unknown size`,
  runs: ["join", "leftOuterJoin"].flatMap((type) =>
    [{ parallelism: 3 }, SPILLING].map((settings) => ({
      label: type,
      settings,
      run(job) {
        const [sales, items] = ["sales", "items"].map((table) =>
          SOURCES.collection(job, table).flatMap((row) => [row]),
        );
        const joined = sales[type](items).where("item").equalTo("item");
        return build(joined.with((sale) => sale)).collect();
      },
    })),
  ),
}));

/** Jobs whose results show the order that a shuffle leaves. Most end in `zipWithIndex`. */
export const ID_JOBS = [
  ...smallJobs({ ...LAYOUTS, ...GROUPS }, (build, read, job) => build(read("sales"), job.millrace)),
  ...smallJobs(JOINS, (build, read) => build(read("sales"), read("items"))),
  ...largeJobs,
  ...keyJobs,
  ...positionalJobs,
];
