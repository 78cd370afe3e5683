import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { extname, join } from "node:path";
import { agreement } from "../harness/agreement.js";
import { query } from "../harness/duckdb.js";
import { script } from "../harness/paths.js";
import { race } from "../harness/race.js";
import {
  atLeast,
  atMost,
  megabytes,
  print,
  printTable,
  printTargets,
  ratio,
  runCount,
  seconds,
} from "../harness/report.js";
import { tpchWorkloads } from "../harness/tpch-workloads.js";
import { mostMegabytes, workloads } from "../harness/workloads.js";
import { sqlText } from "../jobs/columns.js";

const families = { "millrace.js": workloads, "tpch/millrace.js": tpchWorkloads };
/** Their output is no longer when the input repeats. */
const summaries = ["group", "words", "flags", "distinct", "top"];
const secondWorker = { speedUp: 1.6, aboveSeconds: 2 };

async function rowCount(path, header) {
  if (extname(path) === ".parquet") return Number((await query(`SELECT count(*) AS n FROM ${sqlText(path)}`))[0].n);
  const lines = Number.parseInt(execFileSync("wc", ["-l", path], { encoding: "utf8" }), 10);
  return header && extname(path) === ".csv" ? lines - 1 : lines;
}

/** One job on two workers, on one, and on ten times the input. */
function raceSizes(file, job, options) {
  const { input, output: format, shape, header = true } = families[file][job];
  const checkOf = agreement(shape);
  const entrant = (name, runs, flags, check) => ({
    name,
    runs,
    format,
    check,
    command: (output) => script(file, job, join(options.dir, input), output, ...flags),
  });
  let rows;
  const entrants = [
    entrant("two", options.runs, [], async (output) => {
      rows = await rowCount(output, header);
      await checkOf("two workers", { header })(output);
    }),
    entrant("one", options.runs, ["--environment", '{"parallelism":1}'], checkOf("one worker", { header })),
    entrant("tenfold", options.slowRuns, ["--repeat", 10], async (output) =>
      assert.equal(await rowCount(output, header), summaries.includes(job) ? rows : 10 * rows),
    ),
  ];
  return race(`scale ${job}`, entrants, options);
}

/** Millrace against itself. */
export async function run(options) {
  const rows = [];
  const targets = [];
  for (const [file, family] of Object.entries(families)) {
    for (const [job, { title }] of Object.entries(family).filter(([job]) => options.jobs.includes(job))) {
      const { one, two, tenfold } = await raceSizes(file, job, options);
      const speedUp = one.seconds / two.seconds;
      const figures = [two, tenfold].map((result) => `${seconds(result.seconds)}, ${megabytes(result.megabytes)}`);
      rows.push([title, seconds(one.seconds), figures[0], ratio(speedUp), figures[1]]);
      targets.push(atMost(`${title}: memory at ten times the input`, tenfold.megabytes, mostMegabytes, megabytes));
      if (one.seconds > secondWorker.aboveSeconds)
        targets.push(atLeast(`${title}: gain from a second worker`, speedUp, secondWorker.speedUp, ratio));
    }
  }
  if (rows.length === 0) return;
  print(
    "## More workers, more input",
    `Each time is ${runCount(options.runs)}. Ten times the input is a list that names the same file ten times: ` +
      `its time is ${runCount(options.slowRuns)}, and its output is checked only by its number of rows.`,
  );
  printTable(["Job", "One worker", "Two workers", "Speed-up", "Ten times the input"], rows);
  printTargets(targets);
}
