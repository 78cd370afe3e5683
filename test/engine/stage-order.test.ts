// On workers, stages that do not need each other run at once, and the job ends as if they had taken turns.
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { expect, test } from "vitest";
import { environment, temporary } from "./support.ts";

/** Two stages of one task each, of which the first waits until the second has run. */
function laterFirst(env, first, second) {
  const path = temporary()("ran");
  const one = (fn) => env.fromElements(1).setParallelism(1).mapAsync(fn).rebalance();
  const waiting = one(async (row, context) => {
    while (!existsSync(path)) await pause(5, undefined, { signal: context.signal });
    await pause(50);
    return first(row, context);
  });
  const running = one(async (row, context) => {
    writeFileSync(path, "");
    return second(row, context);
  });
  return waiting.union(running);
}

const workers = (options) => environment({ runner: "workers", parallelism: 2, ...options });
const warning = (text) => (_, context) => {
  context.warn(text);
  return text;
};
const failing = (text) => () => {
  throw new Error(text);
};

test("rows and warnings come in the order of the plan", async () => {
  const env = workers({ warnings: false });
  const warnings = [];
  env.events.subscribe((event) => event.type === "warning" && warnings.push(event.message));
  expect(await laterFirst(env, warning("a"), warning("b")).collect()).toEqual(["a", "b"]);
  expect(warnings).toEqual(["a", "b"]);
});

test.each([
  ["both fail", failing("first"), /first/],
  ["only the later fails", (row) => row, /second/],
])("the earlier stage's error is the job's, if %s", async (_, first, message) => {
  await expect(laterFirst(workers(), first, failing("second")).count()).rejects.toThrow(message);
});

test("a later stage does not take the workers from the one that is due, which must first find its records", async () => {
  const path = temporary()("in.csv");
  writeFileSync(path, `a\n${'"1\n2"\n'.repeat(50_000)}`);
  const env = workers();
  const due = env.readCsvFile(path).setParallelism(2).map(failing("first"));
  const later = env
    .fromElements(1, 2)
    .setParallelism(2)
    .mapAsync((_, { signal }) => pause(1e6, 0, { signal }));
  await expect(due.rebalance().union(later.rebalance()).count()).rejects.toThrow(/first/);
});

test("a stage's time leaves out its wait for the workers that another has", async () => {
  const env = workers();
  const busy = env
    .fromElements(1, 2)
    .setParallelism(2)
    .mapAsync((row) => pause(100, row));
  const both = busy.rebalance().union(env.fromElements(3, 4).setParallelism(2).rebalance());
  const [, waiting] = (await both.writeAsText(temporary()("out")).execute()).stages;
  const firstTask = Math.min(...waiting.tasks.map(({ startMs }) => startMs));
  expect(waiting.startMs).toBeCloseTo(firstTask, -1);
});

test("a failure stops a later stage that would never end, and leaves no files", async () => {
  const tempDir = temporary()();
  const spin = () => {
    for (;;);
  };
  await expect(laterFirst(workers({ tempDir }), failing("first"), spin).count()).rejects.toThrow(/first/);
  expect(readdirSync(tempDir)).toEqual([]);
});
