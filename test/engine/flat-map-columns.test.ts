// A flatMap takes what its items copy from the columns. Plain JavaScript on plain rows says what must come out.
import { describe, expect, test } from "vitest";
import { environment, RUNNERS, range, temporary } from "./support.ts";

const ROWS = range(7).map((n) => ({
  n,
  fare: n + 0.5,
  text: range(n).join(" "),
  tags: range(n % 3).map(String),
  legs: range(n % 2).map(() => ({ seen: 0 })),
  stop: n % 3 === 1 ? null : { at: n },
}));

async function read(runner = "local", rows = ROWS) {
  const [env, path] = [environment({ runner }), temporary()];
  const columns = { fare: "decimal(9,2)" };
  await env.fromCollection(rows).writeAsParquet(path("in.parquet"), { columns }).execute();
  return { env, path, rows: env.readParquet(path("in.parquet")) };
}

const isOdd = (row) => row.n % 2 === 1;
const mark = (row, n) => Object.assign(row, { n });
const stamping = { map: (make) => [{ ...make(1), fare: -1 }] };

const CARRY_FARE = [
  (row) => (row.n > 2 ? [row] : []),
  (row) => (isOdd(row) ? [row, row] : []),
  (row) => (mark(row, row.n * 2).n > 2 ? [row] : []),
  (row) => (row.stop ? [{ fare: row.fare, at: row.stop.at }] : []),
  (row) => [{ fare: row.fare, at: row.stop?.at ?? null }],
  ({ n, ...rest }) => [...(n > 1 ? [{ ...rest, n: -n }] : []), { ...rest, n }],
  ({ n, fare, text }) => [
    { fare, name: "n", value: String(n) },
    { fare, name: "text", value: text },
  ],
  (row) => row.tags.map((tag, at) => ({ ...row, tag, at })),
  (row) => row.legs.map((leg) => ({ ...row, count: ++leg.seen })),
  (row) => row.text.split(" ").flatMap((word) => (word > "1" ? [{ fare: row.fare, word }] : [])),
  (row) => {
    if (row.n === 3) return [];
    row.n++;
    return [row];
  },
  (row) => {
    const all = [];
    for (const tag of row.tags) all.push({ fare: row.fare, tag });
    return all;
  },
  function* ({ fare, n }) {
    for (let at = 0; at < n; at++) yield { fare, at };
    yield* [{ fare, at: -1 }];
  },
  function* (row) {
    for (const n of [1, 2]) {
      mark(row, n);
      yield row;
    }
  },
  function* (row) {
    const seen = [];
    for (const tag of row.tags) yield { fare: row.fare, count: seen.push(tag), seen };
  },
];

const OTHERS = [
  (row) => [row.n, row.text],
  (row) => {
    const guarded = row?.stop;
    const stop = row.stop;
    return [guarded, stop];
  },
  (row) => {
    const _unused = row.text.length;
    return [{ n: row.n }];
  },
  (row) => [row.fare, row.fare],
  (row) => [[row.n, row.text.length]],
  (row) => (row.n > 2 ? [row] : [{ n: row.n }]),
  (row) => (row.n > 2 ? [{ n: row.n }] : row.tags),
  (row) => stamping.map((at) => ({ fare: row.fare, at })),
  (row) => [{ n: row.n, fare: row.fare }].filter(({ fare }) => fare > 3),
  (row) => row.legs.map((row) => ({ ...row })),
  (row) => row.tags.map((_, at, all) => ({ ...row, last: at === 0 && all.push("x") })).slice(-1),
  (row) => {
    const all = [{ n: row.n, fare: row.fare }];
    all[0].n += all[0].fare;
    return all;
  },
];

const plainly = (fn) => structuredClone(ROWS).flatMap((row) => Array.from(fn(row), (item) => structuredClone(item)));

test.each([...CARRY_FARE, ...OTHERS])("%s", async (fn) => {
  const { rows } = await read();
  const items = rows.flatMap(fn);
  expect(await items.collect()).toEqual(plainly(fn));
  expect(await items.count()).toBe(plainly(fn).length);
  expect(await items.map((item) => item?.fare).collect()).toEqual(plainly(fn).map((item) => item?.fare));
});

test.each(CARRY_FARE)("a field that the items copy keeps its type: %s", async (fn) => {
  const { env, path, rows } = await read();
  await rows.flatMap(fn).writeAsParquet(path("out.parquet")).execute();
  expect(await env.readParquet(path("out.parquet")).schema()).toContainEqual({ name: "fare", type: "decimal(9,2)" });
});

test("only the fields that are used later are read", async () => {
  const { env, path, rows } = await read();
  rows
    .flatMap((row) => (isOdd(row) ? [row] : []))
    .map((row) => row.text)
    .writeAsText(path("out.txt"));
  expect(await env.explain()).toContain("Reads 2 of 6 columns: n, text.");
});

test("a field's map is trusted only if the field is a list", async () => {
  const { rows } = await read();
  const stamped = rows.map((row) => ({ fare: row.fare, tags: stamping }));
  const items = stamped.flatMap((row) => row.tags.map((at) => ({ fare: row.fare, at })));
  expect(await items.collect()).toEqual(ROWS.map(() => ({ fare: -1, at: 1 })));
});

describe.each(RUNNERS)("on %s", (runner) => {
  test("endless items end with what is wanted of them", async () => {
    const { rows } = await read(runner);
    const endless = rows.flatMap(function* ({ fare }) {
      for (let at = 0; ; at++) yield { fare, at };
    });
    expect((await endless.first(20_000).collect()).at(-1)).toEqual({ fare: 0.5, at: 19_999 });
  });

  test("a constant in a generator's item keeps its identity", async () => {
    const { rows } = await read(runner);
    class Kind {}
    for (const kind of [{ name: "bus" }, ["bus"], new Kind(), new Date(0)]) {
      const generators = [
        function* ({ fare }) {
          yield { fare, kind };
          yield { fare, kind };
        },
        function* (row) {
          row.kind = kind;
          yield row;
          row.n++;
          yield row;
        },
      ];
      for (const generator of generators) {
        const known = rows.flatMap(generator).filter((item) => item.kind === kind);
        expect(await known.count()).toBe(2 * ROWS.length);
      }
    }
  });

  test("a failure is the function's", async () => {
    const { rows } = await read(runner);
    const failing = rows.flatMap((row) => [{ at: row.stop.at }]);
    await expect(failing.collect()).rejects.toMatchObject({ code: "USER_FUNCTION_FAILED" });
  });

  test("each item owns the objects of its row", async () => {
    const { rows } = await read(runner);
    const counts = rows.flatMap((row) => [row, row]).map((row) => row.tags.push("x"));
    expect(await counts.collect()).toEqual(ROWS.flatMap(({ tags }) => [tags.length + 1, tags.length + 1]));
  });
});
