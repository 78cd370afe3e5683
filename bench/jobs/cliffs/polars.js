// POLARS_MAX_THREADS=2 node bench/jobs/cliffs/polars.js JOB INPUT OUTPUT [--no-header]
import { statSync } from "node:fs";
import pl from "nodejs-polars";
import { jobArguments } from "../arguments.js";
import { beside } from "./tables.js";

const scan = (path, options) =>
  pl.scanCSV(statSync(path).isDirectory() ? `${path}/*` : path, { hasHeader, ...options });
const scanBeside = (input, table) => scan(beside(input, table));

const jobs = {
  number: (input) => scan(input).withRowIndex("id"),

  filter: (input) => scan(input).filter(pl.col("delay").gt(0)).withRowIndex("id"),

  group: (input) => scan(input).groupBy(["origin", "destination"]).agg(pl.col("delay").sum()),

  join: (input) =>
    scan(input)
      .join(scanBeside(input, "airports"), { leftOn: "origin", rightOn: "iata" })
      .select("date", "delay", "city"),

  // As in ../polars.js.
  words: (input) =>
    scan(input, { hasHeader: false, sep: "\x1f", quoteChar: "\x1e", schema: { word: pl.String } })
      .select(pl.col("word").str.toLowerCase().str.replaceAll("[^a-z]+", " ").str.split(" "))
      .explode("word")
      .filter(pl.col("word").neq(pl.lit("")))
      .groupBy("word")
      .agg(pl.len().alias("count")),

  sort: (input) => scan(input).sort({ by: "delay", maintainOrder: true }).withRowIndex("id"),

  json: (input) => pl.scanJson(input).filter(pl.col("price").gt(1000)).withRowIndex("id"),

  map: (input) =>
    scan(input).select(
      pl.col("order"),
      pl
        .col("price")
        .mul(pl.lit(1).sub(pl.col("discount")))
        .alias("revenue"),
      pl.col("mode"),
    ),

  "large-group": (input) => scan(input).groupBy("order").agg(pl.col("price").sum()),

  "large-join": (input) =>
    scan(input).join(scanBeside(input, "orders"), { on: "order" }).select("order", "price", "day"),

  distinct: (input) => scan(input).select("part", "supplier").unique(),
};

const { job, input, output, ...flags } = jobArguments(jobs, { "no-header": { type: "boolean" } });
const hasHeader = !flags["no-header"];
const rows = job(input);
const sink = output.endsWith(".jsonl") ? rows.sinkNdJson(output) : rows.sinkCSV(output, { includeHeader: hasHeader });
sink.collectSync({ engine: "streaming" });
