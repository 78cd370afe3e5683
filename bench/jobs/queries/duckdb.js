// node bench/jobs/queries/duckdb.js QUERY FOLDER OUTPUT
import { DuckDBInstance } from "@duckdb/node-api";
import { jobArguments } from "../arguments.js";
import { sqlText } from "../columns.js";
import { statements } from "./statements.js";
import { openTables } from "./tables.js";

const { job, input, output } = jobArguments(statements);
const tables = openTables(input, (path) => `read_parquet(${sqlText(path)})`);
const database = await DuckDBInstance.create(":memory:", { threads: "2" });
const connection = await database.connect();
await connection.run(`COPY (${job(tables)}) TO ${sqlText(output)} (FORMAT csv, HEADER)`);
