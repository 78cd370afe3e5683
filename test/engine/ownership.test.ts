// A function owns the row it is given: no change that it makes shows in another row, or is lost.
import { writeFileSync } from "node:fs";
import { count, ExecutionEnvironment, max, min, session, sliding, sum, tumbling } from "millrace";
import { firstValueFrom, lastValueFrom, Subject } from "rxjs";
import { afterAll, describe, expect, test } from "vitest";
import { environment, range, SETUPS, temporary } from "./support.ts";

const HINTS = ["broadcastLeft", "broadcastRight", "shuffle"];
const sorted = async (rows) => (await rows.collect()).map((row) => JSON.stringify(row)).sort();
const texts = (rows) => rows.map((row) => JSON.stringify(row)).sort();

const SOURCES = {
  "plain rows": async (env, rows) => env.fromCollection(rows).setParallelism(1),
  "JSON Lines": async (env, rows) => {
    const path = temporary()("rows.jsonl");
    writeFileSync(path, rows.map((row) => JSON.stringify(row)).join("\n"));
    return env.readJsonLines(path);
  },
  "typed columns": async (env, rows) => env.fromArrow(await env.fromCollection(rows).toArrow()),
  "a computed column": async (env, rows) =>
    (await SOURCES["typed columns"](env, rows)).map((row) => ({ ...row, log: row.log.filter(Boolean) })),
};

describe.each(Object.keys(SETUPS))("%s", (setup) => {
  const env = ExecutionEnvironment.create({ parallelism: 2, ...SETUPS[setup] });
  afterAll(() => env.close());

  describe.each(Object.keys(SOURCES))("%s", (source) => {
    const read = (rows) => SOURCES[source](env, rows);

    test.each([...HINTS, "cross"])("each pair has rows of its own (%s)", async (hint) => {
      const orders = await read(["o1", "o2"].map((order) => ({ k: 1, order, log: ["new"] })));
      const items = await read(["a", "b"].map((item) => ({ k: 1, item, log: ["new"] })));
      const pairs = hint === "cross" ? orders.cross(items) : orders.join(items, { hint }).where("k").equalTo("k");
      const all = [
        ["o1", "a"],
        ["o1", "b"],
        ["o2", "a"],
        ["o2", "b"],
      ];
      const merged = pairs.with((order, item) => Object.assign(order, item)).project("order", "item");
      expect(await sorted(merged)).toEqual(texts(all));

      const logged = texts(
        all.map(([order, item]) => [
          ["new", item],
          ["new", order],
        ]),
      );
      const log = ([order, item]) => {
        order.log.push(item.item);
        item.log.push(order.order);
        return [order.log, item.log];
      };
      expect(await sorted(pairs.map(log))).toEqual(logged);
      expect(await sorted(pairs.with((order, item) => [{ ...order }, { ...item }]).map(log))).toEqual(logged);
      const filtered = pairs.filter(log).map(([order, item]) => [order.log, item.log]);
      expect(await sorted(filtered)).toEqual(logged);
    });

    test("an aggregate that takes a row for its state has it alone", async () => {
      const adds = {
        create: () => null,
        add(first, row) {
          if (!first) return row;
          first.n += row.n;
          return first;
        },
        merge: (a, b) => ({ n: a.n + b.n }),
        result: (state) => state.n,
      };
      const last = { create: () => null, add: (_, row) => row, merge: (_, later) => later };
      const rows = await read([5, 7].map((n) => ({ n, log: ["new"] })));
      const totals = rows.aggregate({ a: adds, b: adds, total: sum((row) => row.n) });
      expect(await totals.collect()).toEqual([{ a: 12, b: 12, total: 12 }]);
      const lasts = rows.aggregate({ a: last, b: last }).map(({ a, b }) => [++a.n, ++b.n]);
      expect(await lasts.collect()).toEqual([[8, 8]]);
    });

    test("an object that a helper puts in place of a string is copied too", async () => {
      const split = (row) => Object.assign(row, { tags: row.tags.split(" ") });
      const row = (await read([{ tags: "a b", log: ["new"] }])).filter((row) => split(row));
      const pairs = row.cross(env.fromElements(1, 2)).with((row) => row.tags.push("c"));
      expect(await pairs.collect()).toEqual([3, 3]);
    });

    test("rows whose key was changed are partitioned again", async () => {
      const letters = [..."abcdefgh"];
      const rows = (await read([...letters, ..."ABCDEFGH"].map((k) => ({ k, log: ["new"] })))).setParallelism(3);
      const lower = (row) => {
        row.k = row.k.toLowerCase();
        return true;
      };
      const hashed = [rows.distinct("k"), rows.partitionByHash("k"), rows.groupBy("k").first(1)];
      for (const changed of [...hashed.map((each) => each.filter(lower)), hashed[0].sortPartition(lower)]) {
        const groups = changed.groupBy("k").aggregate({ n: count() });
        expect(await sorted(groups)).toEqual(texts(letters.map((k) => [k, { n: 2 }])));
      }
    });
  });

  test("a helper's change to a Date is kept, whatever the helper is called", async () => {
    const path = temporary()("in.csv");
    writeFileSync(path, "d\n2024-03-04T10:00:00Z\n");
    const dates = { normalize: (date) => date.setUTCHours(0) };
    const rows = env.readCsvFile(path, { columns: { d: "date" } }).filter((r) => dates.normalize(r.d));
    expect(await rows.collect()).toEqual([{ d: new Date("2024-03-04") }]);
  });

  // Enough pairs for the planner to read the functions.
  test.each(HINTS)("a large join copies for a method that changes its row (%s)", async (hint) => {
    class Amount {
      value = 100;
      normalize() {
        this.value /= 10;
        return this.value;
      }
    }
    const side = env.generateSequence(0, 1099).map((x) => ({ k: x >> 1, amount: new Amount() }));
    const pairs = side.join(side, { hint }).where("k").equalTo("k");
    const values = pairs.with((a, b) => a.amount.normalize() + b.amount.normalize());
    expect(await values.collect()).toEqual(new Array(2200).fill(20));
  });

  test("an instance with private fields is copied through its registered type", async () => {
    class Tally {
      #n;
      constructor(n) {
        this.#n = n;
      }
      add(amount) {
        this.#n += amount;
        return this.#n;
      }
    }
    const own = environment(SETUPS[setup]);
    own.registerType(Tally, { encode: (tally) => tally.add(0), decode: (n) => new Tally(n) });
    const pairs = own.fromElements(1, 2, 3, 4).cross(own.fromElements(new Tally(10)));
    expect(await pairs.with((amount, tally) => tally.add(amount)).collect()).toEqual([11, 12, 13, 14]);
  });

  test("a join that spills copies too", async () => {
    const small = environment({ ...SETUPS[setup], memoryLimit: 2 ** 20 });
    const many = small.generateSequence(1, 9000).map(() => ({ k: 1, uses: 0, text: "x".repeat(100) }));
    const two = small.fromElements({ k: 1, uses: 0 }, { k: 1, uses: 0 });
    const uses = two
      .join(many, { hint: "broadcastRight" })
      .where("k")
      .equalTo("k")
      .with((a, b) => ++a.uses + ++b.uses);
    expect(await uses.collect()).toEqual(new Array(18_000).fill(2));
  });

  test("a key stays as it was read when its row is changed", async () => {
    const rows = env.fromCollection(range(4).map(() => ({ k: ["a"], n: 1 })));
    const add = (a, b) => {
      a.k.push(Math.random());
      return Object.assign(a, { n: a.n + b.n });
    };
    expect(await rows.groupBy("k").reduce(add).project("n").collect()).toEqual([[4]]);
    const clear = (group, key) => {
      for (const row of group) row.k.length = 0;
      return key;
    };
    const one = rows.setParallelism(1);
    expect(await one.groupBy("k").reduceGroup(clear).collect()).toEqual([["a"]]);
    const both = one.coGroup(one).where("k").equalTo("k");
    expect(await both.with((lefts, _, key) => clear(lefts, key)).collect()).toEqual([["a"]]);
    const keyed = rows
      .toStream()
      .assignTimestamps(() => 0)
      .keyBy("k");
    expect(await keyed.window(tumbling(10)).process(clear).collect()).toEqual([["a"]]);
    expect(await keyed.countWindow(1).process(clear).collect()).toEqual(range(4).map(() => ["a"]));
  });

  test("each aggregate and each window gets the row as it came", async () => {
    const takes = { create: () => 0, add: (total, row) => total + row.n--, merge: (a, b) => a + b };
    const rows = env.fromElements({ k: 1, n: 5 }, { k: 1, n: 5 });
    expect(await rows.aggregate({ a: takes, b: takes }).collect()).toEqual([{ a: 10, b: 10 }]);
    const keyed = rows
      .toStream()
      .assignTimestamps(() => 0)
      .keyBy("k");
    expect(await keyed.countWindow(2).aggregate({ a: takes, b: takes }).collect()).toEqual([[1, { a: 10, b: 10 }]]);
    const slid = keyed.window(sliding(20, 10)).aggregate({ a: takes });
    expect(await slid.collect()).toEqual(range(2).map(() => [1, { a: 10 }]));
  });

  test("the least and the greatest of one row are two values", async () => {
    const row = env.fromElements({ k: 1, day: new Date(0) }).setParallelism(1);
    const span = { from: min("day"), to: max("day") };
    const widen = ([, { from, to }]) => to.setTime(5) - from.getTime();
    expect(await row.groupBy("k").aggregate(span).map(widen).collect()).toEqual([5]);
    expect(await row.toStream().keyBy("k").countWindow(1).aggregate(span).map(widen).collect()).toEqual([5]);
  });

  test("a session's function may change its key", async () => {
    const times = env.fromElements(0, 20, 40, 41).toStream();
    const sessions = times
      .assignTimestamps((time) => time)
      .keyBy(() => ["a"])
      .window(session(10));
    expect(await sessions.process((_, key) => key.push("b")).collect()).toEqual([2, 2, 2]);
  });

  test("errors and patterns are copied like all else that travels", async () => {
    const rule = env.fromElements({ pattern: /a/g, error: new TypeError("No", { cause: { uses: 0 } }) });
    const used = env
      .generateSequence(1, 4)
      .cross(rule)
      .with((_, { pattern, error }) => {
        error.message += "!";
        return [pattern.test("a"), String(error), ++error.cause.uses];
      });
    expect(await used.collect()).toEqual(range(4).map(() => [true, "TypeError: No!", 1]));
  });

  describe("a helper's result that only looks like its row is kept", () => {
    async function typedRows() {
      const path = temporary()("in.parquet");
      const rows = env.fromCollection([1, 2].map((n) => ({ n, day: new Date(0), list: [{ b: 1, a: 2 }] })));
      await rows.writeAsParquet(path).execute();
      return env.readParquet(path);
    }

    test("an instance with other private fields", async () => {
      const query = (row, page) => ({ ...row, query: new URLSearchParams({ page }) });
      const rows = (await typedRows()).map((row) => ({ ...row, query: new URLSearchParams({ page: 0 }) }));
      const texts = rows.map((row) => query(row, row.n)).map((row) => String(row.query));
      expect(await texts.collect()).toEqual(["page=1", "page=2"]);
    });

    test("an instance of a subclass", async () => {
      class Day extends Date {}
      const wrap = (row) => ({ ...row, day: new Day(row.day) });
      const rows = (await typedRows()).map((row) => wrap(row));
      expect(await rows.map((row) => row.day instanceof Day).collect()).toEqual([true, true]);
    });

    test("fields in another order", async () => {
      const reorder = (row) => ({ ...row, list: row.list.map(({ a, b }) => ({ a, b })) });
      const rows = (await typedRows()).map((row) => reorder(row));
      expect(await rows.map((row) => Object.keys(row.list[0]).join()).collect()).toEqual(["a,b", "a,b"]);
    });

    test("a clone", async () => {
      const defaults = Object.freeze(["new"]);
      const clone = (row) => ({ ...row, tags: [...row.tags] });
      const rows = (await typedRows()).map((row) => ({ ...row, tags: defaults })).map((row) => clone(row));
      expect(await rows.map((row) => row.tags.push("seen")).collect()).toEqual([2, 2]);
    });
  });

  test("a call that is tried again gets the row as it came", async () => {
    const failed = new Set();
    const flaky = async (row) => {
      row.n++;
      if (failed.has("once")) return row.n;
      failed.add("once");
      throw new Error("Try again.");
    };
    expect(await env.fromElements({ n: 0 }).mapAsync(flaky, { retries: 1 }).collect()).toEqual([1]);
  });

  test("a change shows in no cache, no other branch and no other partition's broadcast", async () => {
    const one = env.fromElements({ bytes: Uint8Array.of(0), n: 0 });
    const bump = (row) => ++row.n + ++row.bytes[0];
    const cached = env
      .generateSequence(1, 4)
      .cross(one)
      .with((_, row) => row)
      .cache();
    for (const _ of range(2)) {
      expect(await cached.map(bump).union(cached.map(bump)).collect()).toEqual(new Array(8).fill(2));
    }
    const shared = one.broadcast();
    const bumped = env
      .generateSequence(1, 6)
      .setParallelism(6)
      .map((_, context) => bump(context.broadcast(shared)[0]));
    expect(await bumped.collect()).toEqual(new Array(6).fill(2));
  });

  test("an object that a live source gives twice is two elements", async () => {
    const tick = { n: 0 };
    const twice = env.fromAsyncIterable(async function* () {
      yield* [tick, tick];
    });
    expect(await twice.map((element) => ++element.n).collect()).toEqual([1, 1]);
    expect(tick.n).toBe(0);
  });

  const windowsOf = (stream) =>
    stream
      .assignTimestamps((row) => row.n)
      .keyBy("k")
      .window(tumbling(10));

  test.each([
    ["a sum", (windows) => windows.sum("n"), { k: 1, n: 1, tags: ["a"] }],
    ["a reduction", (windows) => windows.reduce((first) => first), { k: 1, n: 1, tags: ["a"] }],
  ])("the row that %s keeps is not the live source's", async (_, finish, expected) => {
    const row = { k: 1, n: 1, tags: ["a"] };
    const results = new Subject();
    const seen = firstValueFrom(results);
    const rows = env.fromAsyncIterable(async function* () {
      yield* [{ k: 0, n: -1, tags: [] }, row];
      await seen;
      row.tags[0] = "changed";
    });
    const last = lastValueFrom(results);
    finish(windowsOf(rows)).toObservable().subscribe(results);
    expect(await last).toEqual(expected);
  });

  test("a change to a window's sum does not reach the live source's object", async () => {
    const page = { rows: [{ k: 1, n: 1, tags: [] }] };
    const sums = windowsOf(env.fromAsyncIterable(() => [page]).flatMap(({ rows }) => rows)).sum("n");
    expect(await sums.map((row) => row.tags.push("seen")).collect()).toEqual([1]);
    expect(page.rows[0].tags).toEqual([]);
  });
});

test("a stream copies no element for functions that only read", async () => {
  const tick = { n: 0 };
  const ticks = ExecutionEnvironment.create({ runner: "local" }).fromAsyncIterable(() => [tick]);
  expect(await ticks.map((element) => element === tick).collect()).toEqual([true]);
});

test("a large join copies nothing for functions that only read", async () => {
  const env = environment();
  const side = env.generateSequence(0, 1099).map((x) => ({ k: x >> 1, name: "a b", tag: {} }));
  const pairs = side.join(side, { hint: "broadcastRight" }).where("k").equalTo("k");
  const tags = pairs.with((a, b) => ({ name: a.name.replace(" ", "").toUpperCase(), tag: b.tag }));
  // Only a function that compares identities can tell, and comparing is reading.
  const repeats = tags.mapPartition(function* (rows) {
    for (const first of rows) for (const other of rows) yield first.tag === other.tag;
  });
  expect((await repeats.collect()).filter(Boolean)).toHaveLength(2);
});
