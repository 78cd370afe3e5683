// node bench/jobs/duckdb.js JOB INPUT OUTPUT
import { DuckDBInstance } from "@duckdb/node-api";
import { jobArguments } from "./arguments.js";
import { flightColumns, movieColumns, sqlColumns, sqlText } from "./columns.js";

const table = (path, columns) => `read_csv(${sqlText(path)}, header = true, columns = ${sqlColumns(columns)})`;
const flights = (input) => table(input, flightColumns);
const numbered = (rows) => `SELECT row_number() OVER () - 1 AS id, * FROM ${rows}`;

const jobs = {
  number: (input) => numbered(flights(input)),

  headerless: (input) =>
    numbered(`read_csv(${sqlText(input)}, header = false, columns = ${sqlColumns(flightColumns)})`),

  filter: (input) => numbered(`${flights(input)} WHERE delay > 0`),

  group: (input) => `SELECT origin, destination, sum(delay) AS delay FROM ${flights(input)} GROUP BY ALL`,

  join: (input, airports) =>
    `SELECT date, delay, city FROM ${flights(input)} JOIN read_csv(${sqlText(airports)}) ON origin = iata`,

  wide: (input) => numbered(`${table(input, movieColumns)} WHERE "IMDB Rating" > 6.5`),

  words: (input) => `
    SELECT word, count(*) AS count FROM (
      SELECT unnest(regexp_extract_all(lower(line), '[a-z]+')) AS word
      FROM read_csv(${sqlText(input)}, columns = {line: 'VARCHAR'}, delim = '\x1f', quote = '', auto_detect = false)
    ) GROUP BY word`,

  sort: (input) => numbered(`(FROM ${flights(input)} ORDER BY delay)`),

  total: (input) => `SELECT sum(delay) OVER (ROWS UNBOUNDED PRECEDING) AS total, * FROM ${flights(input)}`,

  within: (input) => `SELECT row_number() OVER (PARTITION BY origin) - 1 AS id, * FROM ${flights(input)}`,

  rank: (input) => `SELECT rank() OVER (ORDER BY delay) - 1 AS id, * FROM ${flights(input)}`,
};

const { job, input, output, airports } = jobArguments(jobs);
const database = await DuckDBInstance.create(":memory:", { threads: "2" });
const connection = await database.connect();
await connection.run(
  `COPY (${job(input, airports)}) TO ${sqlText(output)} (FORMAT csv, HEADER ${job !== jobs.headerless})`,
);
