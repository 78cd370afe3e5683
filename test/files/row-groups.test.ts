// A filter lets a job skip the row groups of a Parquet file whose statistics rule it out. No result may show that.
import fc from "fast-check";
import { expect, test } from "vitest";
import { sql } from "../../packages/connectors/test/support/duckdb.ts";
import { environment, RUNNERS, temporary } from "../engine/support.ts";

const [GROUP_ROWS, GROUPS] = [2048, 4];
/** From -2 in the first group, where it is all but -1 too, up to 4. */
const rising = `(2 * (range // ${GROUP_ROWS}) - 2 + (range % 1000 = 999)::INT)`;
const COLUMNS = {
  whole: `${rising}::INT`,
  long: `${rising}::BIGINT`,
  unsigned: `(${rising} + 2)::UINTEGER * 500000000`,
  gaps: `CASE WHEN range % 9 > 0 THEN ${rising}::INT END`,
  fraction: `CASE WHEN range = 7000 THEN 'nan'::DOUBLE ELSE ${rising}::DOUBLE / 2 END`,
  cents: `(${rising} * 1.25)::DECIMAL(12,2)`,
  wide: `(${rising} * 1.25)::DECIMAL(30,2)`,
  day: `DATE '1970-01-01' + ${rising}::INT`,
  time: `make_timestamp(${rising} * 700)`,
  text: `CASE WHEN range % 5000 > 0 THEN ['', '1', 'a', 'b', 'é', 'z', '\uff21', '😀'][3 + ${rising}] END`,
};

async function written() {
  const path = temporary()("in.parquet");
  const columns = Object.entries(COLUMNS).map(([name, value]) => `${value} AS "${name}"`);
  const rows = `SELECT range::INT AS id, ${columns} FROM range(${GROUPS * GROUP_ROWS})`;
  await sql(`COPY (${rows}) TO '${path}' (ROW_GROUP_SIZE ${GROUP_ROWS})`);
  return path;
}

/** How many groups the plan skips. */
async function skippedBy(test, path, options) {
  const env = environment();
  env.readParquet(path, options).filter(test).writeAsCsv();
  return Number(/rules? out (\d+) of \d+ row groups/.exec(await env.explain())?.[1] ?? 0);
}

// biome-ignore format: a list
const CONSTANTS = [
  "-2", "-1", "0", "1", "1.25", "2", "4", "5", "2n", "3000000000", "86400000", "null", "true",
  "''", "'1'", "'b'", "'é'", "'\uff21'", "'😀'", "new Date(1)", "new Date('1970-01-03')", "new Date('never')",
];
const { condition } = fc.letrec((tie) => ({
  comparison: fc
    .tuple(
      fc.constantFrom(...Object.keys(COLUMNS).map((name) => `row.${name}`)),
      fc.constantFrom("<", "<=", ">", ">=", "==", "!=", "===", "!=="),
      fc.constantFrom(...CONSTANTS),
      fc.boolean(),
    )
    .map(([field, operator, constant, isMirrored]) =>
      (isMirrored ? [constant, operator, field] : [field, operator, constant]).join(" "),
    ),
  condition: fc.oneof(
    { maxDepth: 2 },
    tie("comparison"),
    tie("condition").map((inner) => `!(${inner})`),
    fc
      .tuple(tie("condition"), fc.constantFrom("&&", "||"), tie("condition"))
      .map(([a, joint, b]) => `(${a}) ${joint} (${b})`),
  ),
}));

test("a filter keeps the rows that it would keep one by one", async () => {
  const [env, path] = [environment({ warnings: false }), await written()];
  const rows = await env.readParquet(path).collect();
  let skipping = 0;
  const same = fc.asyncProperty(condition, async (text) => {
    const passes = new Function(`return (row) => ${text}`)();
    expect(await env.readParquet(path).filter(passes).count()).toBe(rows.filter(passes).length);
    if ((await skippedBy(passes, path)) > 0) skipping++;
  });
  await fc.assert(same, { seed: 17, numRuns: 150 * Number(process.env.MILLRACE_FUZZ ?? 1) });
  expect(skipping).toBeGreaterThan(20);
});

const [start, end] = [new Date("1970-01-01"), new Date("1970-01-03")];
let changing = 0;
const change = (value) => {
  changing = value;
};

function withOwnDate() {
  // biome-ignore lint/suspicious/noShadowRestrictedNames: that is the case
  class Date {
    valueOf = () => -Infinity;
  }
  return (row) => row.whole > new Date(1000);
}

test.each([
  [withOwnDate(), 0],
  [(row) => row.day > new Date("2100-01-01"), 4],
  [(row) => row.day >= start && row.day < end, 3],
  [({ long: key }) => key === 2n, 3],
  [(row) => row.text === "b" || row.whole < -1, 2],
  [(row) => row.cents > 100, 4],
  [(row) => row.gaps > 3, 3],
  [(row) => row.gaps < 1, 0],
  [(row) => row.wide > 100, 0],
  [(row) => row.whole > row.long, 0],
  [(row) => row.whole > changing, 0],
])("%s skips %i groups", async (passes, count) => {
  change(3);
  expect(await skippedBy(passes, await written())).toBe(count);
});

test("statistics do not speak for a column that is left out, or that functions get as text", async () => {
  const path = await written();
  expect(await skippedBy((row) => !(row.whole < 100), path, { columns: ["id"] })).toBe(0);
  expect(await skippedBy((row) => row.cents > "2", path, { decimals: "string" })).toBe(0);
});

test.each(RUNNERS)("ids are those of a job that reads all (%s)", async (runner) => {
  const [env, path] = [environment({ runner }), await written()];
  for (const parallelism of [2, 7]) {
    const numbered = (passes) =>
      env.readParquet(path).setParallelism(parallelism).filter(passes).project("id").zipWithUniqueId().collect();
    const skipping = await numbered((row) => row.whole < 0 || row.whole === 3 || row.whole === 5);
    expect(skipping).toEqual(await numbered((row) => [-2, -1, 3, 5].includes(row.whole)));
  }
});
