import { java, sparkConf, sparkVariables } from "./jvm.js";
import { script } from "./paths.js";

const node =
  (name) =>
  (...args) =>
    script(name, ...args);

/**
 * `command(job, input, output)` runs a job. A `slow` engine runs fewer times. `unordered` lists the jobs in which
 * it does not promise the order of the input, and `header` is false if it writes none.
 */
export const engines = {
  millrace: { title: "Millrace", command: node("millrace.js") },
  polars: { title: "Polars", command: node("polars.js"), env: { POLARS_MAX_THREADS: "2" } },
  duckdb: { title: "DuckDB", command: node("duckdb.js"), unordered: ["sort"] },
  papa: {
    title: "Node stream",
    command: node("papa.js"),
    env: { NODE_OPTIONS: "--max-old-space-size=4096" },
    slow: true,
  },
  spark: {
    title: "Spark",
    command: (...args) => java("spark", { ...sparkConf, "spark.master": "local[2]" }, "SparkJobs", ...args),
    env: sparkVariables,
    slow: true,
    jvm: true,
    header: false,
    unordered: ["sort"],
  },
  flink: {
    title: "Flink",
    command: (...args) => java("flink", {}, "FlinkJobs", ...args),
    slow: true,
    jvm: true,
    header: false,
    unordered: ["number", "filter", "wide", "sort"],
  },
  copy: { title: "Copy", command: node("copy.js"), floor: true },
};

/** The engines of the suite `tpch`. */
export const tpchEngines = {
  millrace: { ...engines.millrace, command: node("tpch/millrace.js") },
  polars: { ...engines.polars, command: node("tpch/polars.js"), unordered: ["top"] },
  duckdb: { ...engines.duckdb, command: node("tpch/duckdb.js"), unordered: ["sort"] },
};

/** The engines of the suite `queries`. */
export const queryEngines = {
  millrace: { ...engines.millrace, command: node("queries/millrace.js") },
  duckdb: { ...engines.duckdb, command: node("queries/duckdb.js") },
};
