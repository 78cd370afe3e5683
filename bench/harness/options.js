import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { cliffsWorkloads } from "./cliffs-workloads.js";
import { engines, queryEngines, tpchEngines } from "./engines.js";
import { queryWorkloads } from "./query-workloads.js";
import { tpchWorkloads } from "./tpch-workloads.js";
import { workloads } from "./workloads.js";

const suites = [
  "startup",
  "peers",
  "tpch",
  "queries",
  "cliffs",
  "numbering",
  "scale",
  "zips",
  "spill",
  "json",
  "spark",
  "streams",
  "s3",
  "postgres",
  "kafka",
];
const jobs = [...Object.keys(workloads), "skew", "sequence", "total", "within", "rank", "assign"];
const tpchJobs = Object.keys(tpchWorkloads);
const queryJobs = Object.keys(queryWorkloads);
const cliffsJobs = Object.keys(cliffsWorkloads);

const usage = `Usage: npm run bench -- [SUITE...] [OPTION...]
       node bench/run.js [SUITE...] [OPTION...]    (without setting up)

Suites: ${suites.join(", ")} (default: all)

  --jobs A,B          of ${jobs.join(", ")};
                      in the suite tpch, of ${tpchJobs.join(", ")};
                      in the suite queries, of ${queryJobs.join(", ")};
                      in the suite cliffs, of ${cliffsJobs.join(", ")}
  --engines A,B       in the suite peers, of ${Object.keys(engines).join(", ")};
                      in the suite tpch, of ${Object.keys(tpchEngines).join(", ")};
                      in the suite queries, of ${Object.keys(queryEngines).join(", ")}
  --baseline DIR      in peers, tpch and queries, also run the copy of Millrace that is built in DIR
  --node PROGRAM      in the same suites, also run Millrace on this Node
  --parquet           in tpch, the last five jobs read Parquet in place of CSV, and all but top write it
  --runs N            runs of each quick process (3)
  --slow-runs N       runs of the JVMs, the Node stream and the largest inputs (1)
  --scale X           a fraction of the data, such as 0.01, to try things out (1)
  --spark-master URL  for the suite spark (local[2])
  --no-check          do not compare the outputs

The data is kept in bench/data, or in MILLRACE_BENCH_DIR.`;

function choose(kind, chosen, known) {
  const unknown = chosen?.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`There is no ${kind} "${unknown}".`);
  return known.filter((name) => !chosen?.length || chosen.includes(name));
}

function positive(values, name, isValid) {
  const value = Number(values[name]);
  if (!(value > 0 && isValid(value))) throw new Error(`--${name} cannot be "${values[name]}".`);
  return value;
}

function builtCopy(dir) {
  if (existsSync(join(dir, "dist/index.js"))) return resolve(dir);
  throw new Error(`--baseline needs a built copy of Millrace, but "${dir}" has no dist/index.js.`);
}

function parse() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      jobs: { type: "string" },
      engines: { type: "string" },
      baseline: { type: "string" },
      node: { type: "string" },
      parquet: { type: "boolean" },
      runs: { type: "string", default: "3" },
      "slow-runs": { type: "string", default: "1" },
      scale: { type: "string", default: "1" },
      "spark-master": { type: "string", default: "local[2]" },
      "no-check": { type: "boolean" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) {
    console.log(usage);
    process.exit(0);
  }
  return {
    suites: choose("suite", positionals, suites),
    jobs: choose("job", values.jobs?.split(","), [...new Set([...jobs, ...tpchJobs, ...queryJobs, ...cliffsJobs])]),
    engines: choose("engine", values.engines?.split(","), Object.keys(engines)),
    baseline: values.baseline === undefined ? undefined : builtCopy(values.baseline),
    node: values.node,
    parquet: values.parquet,
    runs: positive(values, "runs", Number.isInteger),
    slowRuns: positive(values, "slow-runs", Number.isInteger),
    scale: positive(values, "scale", Number.isFinite),
    sparkMaster: values["spark-master"],
    check: !values["no-check"],
  };
}

export function readOptions() {
  try {
    return parse();
  } catch (error) {
    console.error(`${error.message}\n\n${usage}`);
    process.exit(2);
  }
}

/** The Java projects that the chosen suites run. */
export function jvmEngines(options) {
  const peers = options.suites.includes("peers") ? options.engines.filter((name) => engines[name].jvm) : [];
  const flink = options.suites.includes("kafka") && options.engines.includes("flink") ? ["flink"] : [];
  return [...new Set([...(options.suites.includes("spark") ? ["spark"] : []), ...peers, ...flink])];
}
