// The benchmark's eight queries, against their SQL on DuckDB.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as millrace from "millrace";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { pipelines } from "../../bench/jobs/queries/pipelines.js";
import { statements } from "../../bench/jobs/queries/statements.js";
import { openTables } from "../../bench/jobs/queries/tables.js";
import { sql } from "../../packages/connectors/test/support/duckdb.ts";
import { environment } from "../engine/support.ts";
import { writeTables } from "./tables.ts";

const SETUPS = {
  "in process": { runner: "local", parallelism: 3 },
  "on workers": { runner: "workers" },
  "with little memory": { runner: "local", memoryLimit: 2 ** 18 },
};

const dir = mkdtempSync(join(tmpdir(), "millrace-test-"));
beforeAll(() => writeTables(dir));
afterAll(() => rmSync(dir, { recursive: true, force: true }));

/** The engines count in different types. */
const withNumbers = (row, convert = (number) => number) =>
  Object.entries(row).map(([name, value]) => [
    name,
    typeof value === "number" || typeof value === "bigint" ? convert(Number(value)) : value,
  ]);

describe.each(Object.keys(statements))("%s agrees with DuckDB", (name) => {
  test.each(Object.keys(SETUPS))("%s", async (setup) => {
    const expected = await sql(statements[name](openTables(dir, (path) => `'${path}'`)));
    expect(expected.length).toBeGreaterThanOrEqual(name === "q6" ? 1 : 3);
    expect(expected.flatMap(Object.values)).not.toContain(null);

    const env = environment(SETUPS[setup]);
    const tables = openTables(dir, (path) => env.readParquet(path));
    const rows = await pipelines[name](tables, millrace).collect();
    // DuckDB multiplies decimals exactly, and a function as doubles.
    expect(rows.map((row) => withNumbers(row))).toEqual(
      expected.map((row) => withNumbers(row, (number) => expect.closeTo(number, 5))),
    );
  });
});
