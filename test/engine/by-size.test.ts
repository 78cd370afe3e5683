// Sorts and joins pick their way by the size of their rows, which must not show in a result.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { count } from "millrace";
import { describe, expect, test } from "vitest";
import { environment, RUNNERS, range, temporary } from "./support.ts";

const KIB = 1024;

/** The numbers below `length`, of which the planner cannot tell how many they are. */
const unknown = (env, length) => env.generateSequence(0, length - 1).flatMap((n) => [n]);

async function stagesOf(env, rows) {
  rows.writeAsJsonLines(temporary()("rows.jsonl"));
  return (await env.execute()).stages;
}

describe("a sort in ranges", () => {
  // A third of the rows share a key.
  const rows = range(20_000).map((n) => ({ n, key: n % 3 === 0 ? 500 : (n * 7919) % 2003 }));
  const read = (env) => {
    const path = temporary()("rows.csv");
    writeFileSync(path, `n,key\n${rows.map(({ n, key }) => `${n},${key}\n`).join("")}`);
    return env.readCsvFile(path, { columns: { n: "int", key: "int" } });
  };

  test.each(RUNNERS)("is stable, and counts its partitions, on %s", async (runner) => {
    const env = environment({ runner, memoryLimit: 256 * KIB, parallelism: 3 });
    const sorted = await read(env).sortBy("key", "desc").zipWithIndex({ as: "id" }).collect();
    expect(sorted).toEqual(rows.toSorted((a, b) => b.key - a.key).map((row, id) => ({ id, ...row })));
  });

  test("ends its partitions where a sort without ranges does", async () => {
    const ids = (memoryLimit) =>
      read(environment({ runner: "local", memoryLimit, parallelism: 3 }))
        .sortBy("key")
        .zipWithUniqueId()
        .collect();
    expect(await ids(64 * KIB)).toEqual(await ids(undefined));
  });

  test("counts a skipped row once, though it reads the file twice", async () => {
    const path = temporary()("rows.csv");
    writeFileSync(path, `n\n${rows.map(({ n }) => `${n}\n`).join("")}bad\n`);
    const env = environment({ runner: "local", warnings: false });
    const read = env.readCsvFile(path, { columns: { n: "int" }, onInvalid: "skip" }).setParallelism(2);
    read.sortBy("n").writeAsJsonLines(temporary()("rows.jsonl"));
    const { counters, stages } = await env.execute();
    expect(stages.map((stage) => stage.bytesWritten > 0)).toEqual([false, true, true]);
    expect(counters["millrace.skippedRows"]).toBe(1);
  });

  test("stores a file's rows only in the exchange", async () => {
    const env = environment({ runner: "local", memoryLimit: 400 * KIB });
    const [sample, exchange, sort] = await stagesOf(env, read(env).setParallelism(2).sortBy("key"));
    expect(exchange.bytesWritten).toBeGreaterThan(400 * KIB);
    expect([sample.bytesWritten, sort.spilledBytes]).toEqual([0, 0]);
  });
});

describe("a join of sides of unknown size", () => {
  const joined = (env, call, [lefts, rights], options) =>
    unknown(env, lefts)
      .map((n) => ({ left: n, key: n % 11 === 0 ? null : (n * 7) % 500 }))
      [call](
        unknown(env, rights).map((n) => ({ right: n, key: 100 + (n % 450) })),
        options,
      )
      .where("key")
      .equalTo("key");

  // With this limit, a task can hold about 450 rows.
  const options = { runner: "local", memoryLimit: 224 * KIB };
  const WAYS = {
    "copies the right side": [1500, 200],
    "holds a part of the right side": [1500, 600],
    "holds a part of the left side": [200, 1500],
    "merges both sides": [1500, 1500],
  };

  describe.each(["join", "leftOuterJoin", "rightOuterJoin", "semiJoin", "antiJoin"])("%s", (call) => {
    test.each(Object.entries(WAYS))("gives the same rows and ids where it %s", async (_, sizes) => {
      const env = environment(options);
      const expected = await joined(env, call, sizes, { hint: "shuffle" }).zipWithIndex().collect();
      expect(await joined(env, call, sizes).zipWithIndex().collect()).toEqual(expected);
      const texts = (rows) => rows.map((row) => JSON.stringify(row)).sort();
      expect(texts(await joined(env, call, sizes).collect())).toEqual(texts(expected.map(([, row]) => row)));
    });
  });

  const rowsMoved = async (env, rows) => {
    rows.writeAsJsonLines(temporary()("rows.jsonl"));
    const plan = await env.getExecutionPlan();
    const { stages } = await env.execute();
    return stages.filter((_, at) => plan.stages[at].output.kind === "exchange").map((stage) => stage.rows);
  };

  test.each(RUNNERS)("moves rows only if the first side is too large to copy, on %s", async (runner) => {
    const env = environment({ ...options, runner });
    const moved = (sizes) => rowsMoved(env, joined(env, "join", sizes));
    expect(await moved(WAYS["copies the right side"])).toEqual([0, 0]);
    expect(await moved(WAYS["holds a part of the right side"])).toEqual([600, 1500]);
  });

  const inPartitions = (rows) => rows.mapPartition((all) => [[...all]]).collect();

  test.each(["join", "semiJoin", "antiJoin"])(
    "%s leaves its rows where a shuffle does, if that shows",
    async (call) => {
      const env = environment(options);
      for (const sizes of Object.values(WAYS)) {
        const expected = await inPartitions(joined(env, call, sizes, { hint: "shuffle" }));
        expect(await inPartitions(joined(env, call, sizes))).toEqual(expected);
      }
    },
  );

  test("does not let the timing of mapAsync, which shows in the size of blocks, decide the order", async () => {
    const env = environment(options);
    const arriving = unknown(env, 200).mapAsync(async (n) => n);
    const rows = (hint) => unknown(env, 1000).join(arriving, { hint }).where(Number).equalTo(Number).collect();
    expect(await rows(undefined)).toEqual(await rows("shuffle"));
  });

  test("writes the shards that a shuffle does", async () => {
    const shards = async (hint) => {
      const path = temporary()("rows");
      const rows = joined(environment(options), "join", [1500, 200], { hint });
      await rows.writeAsJsonLines(path, { shards: true }).execute();
      return readdirSync(path).map((name) => readFileSync(`${path}/${name}`, "utf8"));
    };
    expect(await shards(undefined)).toEqual(await shards("shuffle"));
  });

  test("moves only the left rows with a match if the order shows, and none if an aggregate hides it", async () => {
    const env = environment(options);
    const rows = unknown(env, 1000).semiJoin(unknown(env, 100)).where(Number).equalTo(Number);
    expect(await rowsMoved(env, rows.sample(0.5, { seed: 1 }))).toEqual([100, 100]);
    expect(await rowsMoved(env, rows.aggregate({ rows: count() }).first(1))).toEqual([0, 0, 1]);
  });

  test("copies a side that seemed too large", async () => {
    const env = environment(options);
    const few = env.generateSequence(1, 50_000).flatMap((n) => (n % 500 === 0 ? [n] : []));
    const rows = unknown(env, 1000).semiJoin(few).where(Number).equalTo(Number);
    expect(await rowsMoved(env, rows)).toEqual([100, 0]);
    expect(await rows.collect()).toEqual([500]);
  });

  test("counts the index of a table, which is larger for text and for several parts", async () => {
    const path = temporary()("rows.csv");
    const lines = range(1500).map((n) => `${n},${n},${n},${`${n}`.padStart(20, "k")}\n`);
    writeFileSync(path, `a,b,c,text\n${lines.join("")}`);
    const env = environment(options);
    const read = () =>
      env.readCsvFile(path, { columns: { a: "int", b: "int", c: "int", text: "string" } }).setParallelism(2);
    const isCopied = async (...key) => {
      const moved = await rowsMoved(
        env,
        read()
          .semiJoin(read())
          .where(...key)
          .equalTo(...key),
      );
      return moved.at(-1) === 0;
    };
    expect([await isCopied("a"), await isCopied("a", "b", "c"), await isCopied("text")]).toEqual([true, false, false]);
  });

  test("counts the tables that a task holds already", async () => {
    const env = environment(options);
    const join = (left) => left.semiJoin(unknown(env, 400)).where(Number).equalTo(Number);
    expect(await rowsMoved(env, join(join(unknown(env, 1000))))).toEqual([0, 0, 400, 400]);
  });
});
