import { execFileSync } from "node:child_process";
import { devNull } from "node:os";
import { join } from "node:path";
import { agreement } from "../harness/agreement.js";
import { flightCount } from "../harness/data.js";
import { script } from "../harness/paths.js";
import { race } from "../harness/race.js";
import { print, printTable, ratio, runCount, seconds } from "../harness/report.js";
import { workloads } from "../harness/workloads.js";

/** What the planner really chose for a job's `zipWithIndex`. */
function barrierOf(job, input) {
  const [program, ...args] = script("millrace.js", job, input, devNull, "--plan");
  const [{ strategy, reason }] = JSON.parse(execFileSync(program, args)).barriers;
  return strategy ?? `none (${reason})`;
}

/** What a count barrier costs. */
export async function run(options) {
  const flights = { input: join(options.dir, "flights.csv"), columns: workloads.number.shape.columns };
  const sources = {
    number: { title: "the flights", ...flights },
    filter: { title: "the flights with `delay > 0`", ...flights },
    sequence: { title: "a sequence as long", input: flightCount(options.scale), columns: { id: "int", value: "int" } },
  };
  const rows = [];
  for (const job of options.jobs.filter((job) => job in sources)) {
    const { title, input, columns } = sources[job];
    const checkOf = agreement({ columns, aspects: ["rows", "distinctIds"] });
    const entrant = (name, variant) => ({
      name,
      runs: options.runs,
      command: (output) => script("millrace.js", variant, input, output),
      check: checkOf(name),
    });
    const entrants = [entrant("dense", job), entrant("unique", `${job}-unique`)];
    const { dense, unique } = await race(`zip ${job}`, entrants, options);
    const cost = ratio(dense.seconds / unique.seconds);
    rows.push([title, barrierOf(job, input), seconds(dense.seconds), seconds(unique.seconds), cost]);
  }
  if (rows.length === 0) return;
  print("## The cost of dense ids", `Each time is ${runCount(options.runs)}.`);
  printTable(["Input", "Barrier", "`zipWithIndex`", "`zipWithUniqueId`", "Ratio"], rows);
}
