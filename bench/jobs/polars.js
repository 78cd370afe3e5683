// node bench/jobs/polars.js JOB INPUT OUTPUT
import pl from "nodejs-polars";
import { jobArguments } from "./arguments.js";

const jobs = {
  number: (input) => pl.scanCSV(input).withRowIndex("id"),

  headerless: (input) => pl.scanCSV(input, { hasHeader: false }).withRowIndex("id"),

  filter: (input) => pl.scanCSV(input).filter(pl.col("delay").gt(0)).withRowIndex("id"),

  group: (input) => pl.scanCSV(input).groupBy(["origin", "destination"]).agg(pl.col("delay").sum()),

  join: (input, airports) =>
    pl.scanCSV(input).join(pl.scanCSV(airports), { leftOn: "origin", rightOn: "iata" }).select("date", "delay", "city"),

  // Some columns are empty in the first hundred rows.
  wide: (input) =>
    pl.scanCSV(input, { inferSchemaLength: 2000 }).filter(pl.col("IMDB Rating").gt(6.5)).withRowIndex("id"),

  // Lines are read as a CSV whose separator and quote never occur. The Node binding has no `extract_all`.
  words: (input) =>
    pl
      .scanCSV(input, { hasHeader: false, sep: "\x1f", quoteChar: "\x1e", schema: { word: pl.String } })
      .select(pl.col("word").str.toLowerCase().str.replaceAll("[^a-z]+", " ").str.split(" "))
      .explode("word")
      .filter(pl.col("word").neq(pl.lit("")))
      .groupBy("word")
      .agg(pl.len().alias("count")),

  sort: (input) => pl.scanCSV(input).sort({ by: "delay", maintainOrder: true }).withRowIndex("id"),
};

const { job, input, output, airports } = jobArguments(jobs);
job(input, airports)
  .sinkCSV(output, { includeHeader: job !== jobs.headerless })
  .collectSync({ engine: "streaming" });
