import { expect, test } from "vitest";
import { environment, RUNNERS, temporary } from "./support.ts";

function expectNoGap({ phases, durationMs }) {
  let reached = 0;
  for (const phase of phases) {
    expect(phase.startMs).toBeCloseTo(reached, 6);
    expect(phase.durationMs).toBeGreaterThanOrEqual(0);
    reached += phase.durationMs;
  }
  expect(reached).toBeCloseTo(durationMs, 6);
}

function resultsOf(env) {
  const results = [];
  env.events.subscribe((event) => event.result && results.push(event.result));
  return results;
}

test.each(RUNNERS)("the phases of a job add up to its time on %s", async (runner) => {
  const env = environment({ runner });
  const results = resultsOf(env);
  await env.generateSequence(1, 10).sortBy("*").writeAsText(temporary()("out")).execute();
  await env.fromElements(1).collect();
  await env.fromAsyncIterable(() => [1]).collect();
  expect(results.map(({ phases }) => phases.map(({ name }) => name).join(" "))).toEqual([
    "plan start run commit",
    "plan start run commit collect",
    "plan start run commit",
  ]);
  for (const result of results) expectNoGap(result);
});

test("a job that starts again is planned again", async () => {
  const env = environment({ runner: "workers", parallelism: 1 });
  const results = resultsOf(env);
  env.provide("buffer", () => [], { dispose() {} });
  const dying = env.fromPartitions([[1], [2]]).map((row, { partition, attempt, get }) => {
    if (partition === 1 && attempt === 0) process.exit(1);
    return get("buffer").push(row);
  });
  await dying.count();
  expect(results[0].phases.filter(({ name }) => name === "plan")).toHaveLength(2);
  expectNoGap(results[0]);
});
