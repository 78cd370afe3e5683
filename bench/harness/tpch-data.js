import { execFileSync } from "node:child_process";
import { closeSync, existsSync, openSync } from "node:fs";
import { dirname, join } from "node:path";
import { sqlText } from "../jobs/columns.js";
import { tableNames } from "../jobs/queries/tables.js";
import { query } from "./duckdb.js";
import { tpchgen } from "./paths.js";

/** `factor` is TPC-H's scale factor when the benchmark's scale is 1. */
const generated = (table, format, factor = 0.5) => ({
  about: (scale) => `TPC-H's \`${table}\` at scale factor ${factor * scale}, as tpchgen-cli writes it`,
  write(path, scale) {
    if (!existsSync(tpchgen)) throw new Error(`${tpchgen} is missing. Install it with: node bench/setup.js tpch`);
    const args = [format, "--scale-factor", String(factor * scale), "--tables", table, "--stdout", "--quiet"];
    const file = openSync(path, "w");
    try {
      execFileSync(tpchgen, args, { stdio: ["ignore", file, "inherit"] });
    } finally {
      closeSync(file);
    }
  },
});

/** The inputs of the suite `tpch`, in the order in which they are written. */
export const tpchInputs = {
  "lineitem.parquet": generated("lineitem", "parquet"),
  "lineitem.csv": generated("lineitem", "csv"),
  "orders.parquet": generated("orders", "parquet"),
  "orders.csv": generated("orders", "csv"),
  "orders.jsonl": {
    about: () => "the same orders, as DuckDB writes them",
    write: (path) =>
      query(`COPY (FROM ${sqlText(join(dirname(path), "orders.parquet"))}) TO ${sqlText(path)} (FORMAT json)`),
  },
};

export const queryFolder = "queries";

/** The inputs of the suite `queries`. */
export const queryInputs = Object.fromEntries(
  tableNames.map((table) => [`${queryFolder}/${table}.parquet`, generated(table, "parquet", 1)]),
);
