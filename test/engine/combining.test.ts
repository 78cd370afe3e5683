// How many states a combiner sends depends on whether keys come back. The results never do.
import { readFileSync } from "node:fs";
import { count } from "millrace";
import { expect, test } from "vitest";
import { environment, temporary } from "./support.ts";

const ROWS = 400_000;

test.each([
  ["lie together", (index) => index >> 2, 1.01],
  ["come back after a long cycle", (index) => index % 35_000, 4.5],
  ["are few", (index) => (index * 7919) % 1000, 2],
])("keys that %s are folded before they travel", async (_, keyOf, mostPerGroup) => {
  const expected = new Map();
  for (let index = 0; index < ROWS; index++) expected.set(keyOf(index), (expected.get(keyOf(index)) ?? 0) + 1);
  const [env, path] = [environment({ runner: "local" }), temporary()("counts")];
  env
    .generateSequence(0, ROWS - 1)
    .groupBy(keyOf)
    .aggregate({ rows: count() })
    .map(([key, { rows }]) => `${key} ${rows}`)
    .writeAsText(path);
  const [{ rows: sent }] = (await env.execute()).stages;
  const lines = Array.from(expected, ([key, rows]) => `${key} ${rows}`);
  expect(readFileSync(path, "utf8").trim().split("\n").sort().join() === lines.sort().join()).toBe(true);
  expect(sent).toBeLessThanOrEqual(mostPerGroup * expected.size);
});
