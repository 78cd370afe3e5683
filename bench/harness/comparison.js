// What the suites that run the same jobs on several engines share. `engines` is one of the tables in engines.js.
import { join } from "node:path";
import { agreement } from "./agreement.js";
import { noResult, race } from "./race.js";
import { atMost, printTable, ratio, runCount } from "./report.js";

/** The chosen engines of a table, with `--baseline` the other build of Millrace, and with `--node` this one on another Node. */
export function chooseEngines(engines, { engines: names, baseline, node }) {
  const { command } = engines.millrace;
  return {
    ...Object.fromEntries(Object.entries(engines).filter(([name]) => names.includes(name))),
    ...(baseline && { baseline: { title: "Baseline", command: (...args) => command(...args, "--build", baseline) } }),
    ...(node && { otherNode: { title: "Other Node", command: (...args) => command(...args).with(0, node) } }),
  };
}

async function raceEngines(job, workload, engines, options) {
  const { input, output, shape } = workload;
  const checkOf = agreement(shape);
  const able = Object.entries(engines).filter(([name]) => workload.engines?.includes(name) ?? true);
  const entrants = able.map(([name, { command, env, slow, floor, header, unordered }]) => ({
    name,
    env,
    format: output,
    runs: slow ? options.slowRuns : options.runs,
    command: (path) => command(job, join(options.dir, input), path),
    check: floor ? undefined : checkOf(name, { header: workload.header ?? header, ordered: !unordered?.includes(job) }),
  }));
  const results = await race(job, entrants, options);
  return Object.fromEntries(Object.keys(engines).map((name) => [name, results[name] ?? noResult]));
}

/** Runs the chosen jobs on every engine. `printFigures` prints a table with a row for each job. */
export async function compare(workloads, engines, options) {
  const results = new Map();
  for (const job of Object.keys(workloads).filter((job) => options.jobs.includes(job))) {
    results.set(job, await raceEngines(job, workloads[job], engines, options));
  }
  const printFigures = (title, cell) =>
    printTable(
      [title, ...Object.values(engines).map((engine) => engine.title)],
      Array.from(results, ([job, all]) => [workloads[job].title, ...Object.values(all).map((one) => cell(one, all))]),
    );
  return { results, printFigures };
}

/** Millrace's time over a peer's, as the geometric mean of all the jobs that were run. */
export function meanAgainst(peer, results) {
  const logs = Array.from(results.values(), (all) => Math.log(all.millrace?.seconds / all[peer]?.seconds));
  return Math.exp(logs.reduce((total, log) => total + log, 0) / logs.length);
}

/** No job is slower than in the other build, or by over a quarter on the other Node. Without those, nothing is measured. */
export function ownTargets(job, { millrace, baseline, otherNode }) {
  return [
    atMost(`${job}: time against the baseline`, millrace?.seconds / baseline?.seconds, 1, ratio),
    atMost(`${job}: time on the other Node`, otherNode?.seconds / millrace?.seconds, 1.25, ratio),
  ];
}

export function describeMethod(engines, { runs, slowRuns, check }) {
  const all = Object.values(engines);
  const slow = all.filter((engine) => engine.slow && slowRuns !== runs).map((engine) => engine.title);
  const compared = check && all.filter((engine) => !engine.floor).length > 1;
  return [
    `Each time is ${runCount(runs)}${slow.length > 0 ? `, but ${runCount(slowRuns)} for ${slow.join(", ")}` : ""}.`,
    all.some((engine) => engine.jvm) && "In brackets: without starting the JVM and its local cluster.",
    compared && "Outputs were compared by value, and in order wherever the job has one and the engine promises it.",
  ]
    .filter(Boolean)
    .join(" ");
}
