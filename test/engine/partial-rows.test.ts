// A function gets only what it reads of its row, and numbers for dates that it only compares. It must not notice.
// biome-ignore-all lint/suspicious/noAssignInExpressions: these are the functions under test
import { expect, test } from "vitest";
import { environment, range, temporary } from "./support.ts";

const [END, FAR] = [new Date("2024-03-01"), new Date("2030-01-01")];
const ROWS = range(6).map((n) => ({
  n,
  day: n % 2 ? null : new Date(Date.UTC(2024, n)),
  stop: n === 2 ? null : { at: new Date(Date.UTC(2024, n)), n },
}));

async function read() {
  const [env, path] = [environment({ runner: "local" }), temporary()];
  await env.fromCollection(ROWS).writeAsParquet(path("in.parquet")).execute();
  return env.readParquet(path("in.parquet"));
}

function isOpen({ day }) {
  day ??= FAR;
  return day > END;
}

test.each([
  ({ n }) => n++,
  ({ n }) => (n += 1) > 2,
  ({ stop }) => (stop ||= { n: -1 }).n,
  (row) => (row ??= {}).n,
  isOpen,
  (row) => isOpen(row),
  ({ day }) => (day += "") && day > "M",
])("a variable that is updated has its field's value first: %s", async (fn) => {
  const rows = await read();
  expect(await rows.map(fn).collect()).toEqual(ROWS.map(fn));
  const kept = rows.filter(fn).map(({ n }) => n);
  expect(await kept.collect()).toEqual(ROWS.filter(fn).map(({ n }) => n));
});

test.each([
  ["as it is made", (rows) => rows],
  ["after a sort", (rows) => rows.sortBy("n")],
])("a date that is undefined compares as NaN, and one that is null as 0, %s", async (_, then) => {
  const dated = (row) => ({ n: row.n, day: row.day, at: row.stop?.at });
  const rows = then((await read()).map(dated));
  const compared = (row) => ({ n: row.n, gaps: [row.at - END, row.day - END] });
  expect(await rows.map(compared).collect()).toEqual(ROWS.map(dated).map(compared));
  expect(await rows.filter((row) => row.at < FAR).count()).toBe(5);
});
