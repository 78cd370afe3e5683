// Functions and sums take short cuts through a dictionary's entries. Plain rows have none, and must give the same.
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { count, mean, sum } from "millrace";
import { expect, test } from "vitest";
import { sql } from "../../packages/connectors/test/support/duckdb.ts";
import { environment, RUNNERS, temporary } from "./support.ts";

/** Few values, so that each is a dictionary; and other ones in each row group. */
const COLUMNS = {
  group: "(range % 3)::INT",
  text: "['', 'a', 'b', 'é', '1', '10'][1 + (range * 7 + range // 2048) % 5]",
  gaps: "CASE WHEN range % 4 > 0 THEN 'ab'[1 + range % 2] END",
  whole: "(range * 13 % 7 - 3 + range // 2048)::INT",
  fraction: "['nan', '-0.0', '0', '1.5', '-inf'][1 + range % 5]::DOUBLE",
  day: "DATE '1969-12-30' + (range % 5)::INT",
  time: "make_timestamp(range % 5 * 700 - 1400)",
  seldom: "CASE WHEN range % 3 > 0 THEN DATE '1969-12-31' + (range % 4)::INT END",
  long: "(range % 11 - 5) * 1000003",
  huge: "(range % 5 - 1) * 1500000000000001",
  beyond: "CASE WHEN range % 1000 = 0 THEN 9007199254740993 ELSE range % 3 END",
  cents: "((range % 9 - 2) * 1.25)::DECIMAL(12,2)",
  sparse: "CASE WHEN range % 4 > 0 THEN (range % 9 * 1.25)::DECIMAL(12,2) END",
};

async function bothForms(runner) {
  const env = environment({ runner });
  const path = temporary()("in.parquet");
  const columns = Object.entries(COLUMNS).map(([name, value]) => `${value} AS "${name}"`);
  await sql(`COPY (SELECT range::INT AS id, ${columns} FROM range(5000)) TO '${path}' (ROW_GROUP_SIZE 2048)`);
  const parquet = env.readParquet(path);
  const rows = await parquet.collect();
  // A join with a small table makes dictionaries of that table's columns.
  const table = parquet.filter((row) => row.id < 50).map(({ id, ...others }) => ({ ...others, slot: id }));
  const joined = parquet
    .map(({ id }) => ({ id, slot: id % 50 }))
    .join(table, { hint: "broadcastRight" })
    .where("slot")
    .equalTo("slot")
    .with(({ id }, others) => ({ ...others, id }));
  return [
    { columns: parquet, rows },
    { columns: joined, rows: rows.map(({ id }) => ({ ...rows[id % 50], id })) },
  ];
}

const comparison = fc.tuple(
  fc.constantFrom("<", "<=", ">", ">=", "==", "!=", "===", "!=="),
  fc.constantFrom("0", "-1", "1", "1.25", "1n", "9007199254740992n", "86400000", "''", "'a'", "'1'", "null"),
);
const condition = fc
  .tuple(fc.constantFrom(...Object.keys(COLUMNS)), comparison, fc.constantFrom("&&", "||", "&& !"), comparison)
  .map(([name, first, joint, second]) => `row.${name} ${first.join(" ")} ${joint}(row.${name} ${second.join(" ")})`);

test.each([
  ["local", 60],
  ["workers", 10],
])("a filter that only compares keeps the rows that it would keep one by one (%s)", async (runner, numRuns) => {
  const forms = await bothForms(runner);
  const same = fc.asyncProperty(condition, condition, fc.constantFrom(0, 1), async (first, second, form) => {
    const { columns, rows } = forms[form];
    const [a, b] = [first, second].map((text) => new Function(`return (row) => ${text}`)());
    const ids = await columns.filter(a).filter(b).project("id").collect();
    expect(ids.join()).toBe(String(rows.filter((row) => a(row) && b(row)).map(({ id }) => id)));
  });
  await fc.assert(same, { seed: 11, numRuns });
});

test.each(RUNNERS)("a few groups' sums are exact (%s)", async (runner) => {
  for (const { columns, rows } of await bothForms(runner)) {
    for (const name of ["long", "huge", "beyond", "cents", "sparse"]) {
      const kept = columns.filter((row) => row.whole !== 0);
      const groups = kept.groupBy("group").aggregate({ total: sum(name), mean: mean(name), rows: count() });
      const results = await groups.collect();
      expect(results).toHaveLength(3);
      for (const [group, result] of results) {
        const members = rows.filter((row) => row.group === group && row.whole !== 0);
        const values = members.map((row) => row[name]).filter((value) => value !== null);
        // These decimals are quarters, which numbers add exactly.
        const total = values.reduce((sofar, value) => sofar + value);
        expect(String(result.total).replace(/\.0+$|(?<=\.\d)0$/, ""), name).toBe(String(total));
        expect(result.mean, name).toBe(Number(total) / values.length);
        expect(result.rows).toBe(members.length);
      }
    }
  }
});

const FIELDS = Object.keys(COLUMNS);
const term = fc.oneof(
  fc.constantFrom(...FIELDS).map((name) => `row.${name}`),
  fc
    .tuple(
      fc.constantFrom("day", "time", "seldom"),
      fc.constantFrom("<", ">=", "-"),
      fc.constantFrom("day", "seldom", "whole", "gaps"),
    )
    .map(([left, operator, right]) => `row.${left} ${operator} row.${right}`),
  fc.constantFrom(
    "row.cents * row.whole",
    "row.id % 700 === 699 ? row.text : row.sparse",
    "String(row.seldom)",
    "[row.id]",
  ),
);

test("what a map or a join computes from columns is what it computes from rows", async () => {
  const forms = await bothForms("local");
  const same = fc.asyncProperty(term, term, fc.constantFrom(0, 1), async (first, second, form) => {
    const { columns, rows } = forms[form];
    const result = `({ id: row.id, first: (${first}), inner: [row.day, (${second})] })`;
    const [ofRow, ofPair] = ["row", "_, row"].map((parameters) =>
      new Function(`return (${parameters}) => ${result}`)(),
    );
    const expected = rows.map(ofRow);
    const pairs = columns.join(columns).where("id").equalTo("id").with(ofPair).sortBy("id");
    expect(isDeepStrictEqual(await columns.map(ofRow).collect(), expected)).toBe(true);
    expect(isDeepStrictEqual(await pairs.collect(), expected)).toBe(true);
  });
  await fc.assert(same, { seed: 17, numRuns: 15 * Number(process.env.MILLRACE_FUZZ ?? 1) });
});

test("a selector's values are summed, whether or not all are numbers", async () => {
  const [{ columns, rows }] = await bothForms("local");
  const selectors = [(row) => row.cents * row.whole, (row) => row.sparse, (row) => (row.id % 2 ? row.long : row.whole)];
  for (const selector of selectors) {
    const total = rows.map(selector).reduce((sofar, value) => sofar + Number(value), 0);
    const [result] = await columns.aggregate({ total: sum(selector) }).collect();
    expect(Number(result.total)).toBe(total);
  }
});
