import { flightColumns, movieColumns } from "../jobs/columns.js";

const numbered = (columns) => ({ columns: { id: "int", ...columns }, aspects: ["rows", "ids", "order"] });
const unordered = (columns) => ({ columns, aspects: ["rows"] });

/** The jobs of the suite `peers`: their input, the shape of their output for `agreement`, and `engines` unless all run them. */
export const workloads = {
  number: { title: "number every flight", input: "flights.csv", shape: numbered(flightColumns) },
  headerless: {
    title: "number them without a header",
    input: "flights-headerless.csv",
    shape: numbered(flightColumns),
    header: false,
    engines: ["millrace", "baseline", "otherNode", "polars", "duckdb", "copy"],
  },
  filter: { title: "keep `delay > 0`, then number", input: "flights.csv", shape: numbered(flightColumns) },
  group: {
    title: "sum `delay` by route",
    input: "flights.csv",
    shape: unordered({ origin: "string", destination: "string", delay: "int" }),
  },
  join: {
    title: "join to the airports",
    input: "flights.csv",
    shape: unordered({ date: "string", delay: "int", city: "string" }),
  },
  wide: { title: "filter and number the movies", input: "movies.csv", shape: numbered(movieColumns) },
  words: { title: "count words", input: "prose.txt", shape: unordered({ word: "string", count: "int" }) },
  sort: {
    title: "sort by `delay`, then number",
    input: "flights.csv",
    shape: { ...numbered(flightColumns), sortedBy: "delay" },
  },
};

/** The four jobs on the flights that need little memory at any size. */
export const streamingJobs = ["number", "filter", "group", "join"];
export const streamingMegabytes = 300;
/** For any job. */
export const mostMegabytes = 400;
