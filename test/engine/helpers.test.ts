// A row is followed into the helpers that a function calls. Where it is not, they must still get all of it.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { rowUseOf } from "../../packages/shipping/src/index.ts";
import { environment, RUNNERS, temporary } from "./support.ts";

const isLate = (flight) => flight.delay > 0;
function isLong({ distance }, least) {
  return distance > least;
}
const isBoth = (flight) => isLate(flight) && isLong(flight, 5);
const second = (_, flight) => flight.origin.length;
const tagsOf = (flight) => flight.tags;
const mark = (flight) => {
  flight.stop.seen = true;
};
const depthOf = (node) => {
  const { next } = node;
  return next ? 1 + depthOf(next) : 0;
};
const anyOf = (...all) => all[0].delay;
const bound = isLate.bind(null);
const proxied = new Proxy(isLate, {});
let chosen = isLate;
const choose = (other) => {
  chosen = other;
};
const through = (test) => (f) => test(f);

test("a helper at the top of a script is not followed, as any other script could replace it", async () => {
  const source = "let millraceTest = (f) => f.delay > 0; (f) => millraceTest(f)";
  const { accesses } = await rowUseOf(runInThisContext(source, { filename: "REPL1" }), 1);
  expect(accesses).toEqual([{ path: [], how: "exposes" }]);
});

test.each([
  [(f) => isLate(f), "compares delay"],
  [(f) => isBoth(f), "compares delay, compares distance"],
  [(f) => second(1, f), "reads origin.length"],
  [(f) => isLong({}, 1, f), ""],
  [([, f]) => isLate(f), "compares 1.delay"],
  [through(isLate), "compares delay"],
  [through(tagsOf), "reads tags"],
  [(f) => tagsOf(f).includes("a"), "reads tags"],
  [(f) => tagsOf(f).push("a"), "exposes tags"],
  [(f) => mark(f), "exposes stop"],
  [(f) => depthOf(f), "exposes next.next.next.next"],
  [(f) => anyOf(f), "exposes "],
  [(f) => bound(f), "exposes "],
  [(f) => proxied(f), "exposes "],
  [(f) => chosen(f), "exposes "],
  [(f) => second(...[], f), "exposes "],
  [(f) => [tagsOf].map((isLate) => isLate(f)), "exposes "],
])("%s", async (fn, expected) => {
  const { accesses } = await rowUseOf(fn, 1);
  expect(accesses.flatMap(({ path, how }) => (how === "tests" ? [] : `${how} ${path.join(".")}`)).join(", ")).toBe(
    expected,
  );
});

describe.each(RUNNERS)("on %s", (runner) => {
  async function flights() {
    const [env, path] = [environment({ runner }), temporary()];
    const rows = [1, -1, 2].map((delay) => ({ delay, fare: 1.5 * delay, tags: ["a"], stop: { seen: false } }));
    await env
      .fromCollection(rows)
      .writeAsParquet(path("in.parquet"), { columns: { fare: "decimal(9,2)" } })
      .execute();
    return { env, path, rows, read: env.readParquet(path("in.parquet")) };
  }

  test("what a helper changes or hands back to be changed goes on", async () => {
    const { rows, read } = await flights();
    const changed = read.filter((f) => !mark(f)).filter((f) => tagsOf(f).push("b") && isLate(f));
    expect(await changed.collect()).toEqual(
      rows.filter(isLate).map((row) => ({ ...row, tags: ["a", "b"], stop: { seen: true } })),
    );
  });

  test("a field that a helper copies keeps its type", async () => {
    const { env, path, read } = await flights();
    const fareOf = ({ fare }) => ({ fare });
    await read
      .map((f) => fareOf(f))
      .writeAsParquet(path("out.parquet"))
      .execute();
    expect(await env.readParquet(path("out.parquet")).schema()).toEqual([{ name: "fare", type: "decimal(9,2)" }]);
  });

  if (runner === "local")
    test("a helper that is replaced during the job gets the fields that it reads", async () => {
      const { read } = await flights();
      const replacing = read.filter(() => !choose((f) => f.fare < 0));
      expect(await replacing.filter((f) => chosen(f)).count()).toBe(1);
    });
});

test("an imported helper is followed, unless its module could replace it", () => {
  const path = temporary();
  writeFileSync(path("in.csv"), "delay,fare,origin\n1,2,SFO\n");
  writeFileSync(
    path("helpers.mjs"),
    `export function isLate(f) { return f.delay > 0; }
     export let chosen = (f) => f.fare > 0;
     export const choose = (other) => { chosen = other; };`,
  );
  writeFileSync(
    path("job.mjs"),
    `import { ExecutionEnvironment } from "${pathToFileURL("dist/index.js")}";
     import { chosen, isLate as late } from "./helpers.mjs";
     for (const test of [(f) => late(f), (f) => chosen(f)]) {
       const env = ExecutionEnvironment.create();
       env.readCsvFile("in.csv").filter(test).map(() => 1).writeAsText("out.txt");
       console.log(await env.explain());
     }`,
  );
  const output = execFileSync(process.execPath, ["job.mjs"], { cwd: path(), encoding: "utf8" });
  expect(output.match(/Reads .*/g)).toEqual([
    "Reads 1 of 3 columns: delay.",
    "Reads every column: delay, fare, origin.",
  ]);
});
