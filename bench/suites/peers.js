import { chooseEngines, compare, describeMethod, meanAgainst, ownTargets } from "../harness/comparison.js";
import { engines } from "../harness/engines.js";
import { noResult } from "../harness/race.js";
import { atLeast, atMost, megabytes, print, printTargets, ratio, seconds } from "../harness/report.js";
import { mostMegabytes, streamingJobs, streamingMegabytes, workloads } from "../harness/workloads.js";

const timesPolars = {
  number: 0.75,
  headerless: 0.75,
  filter: 0.9,
  group: 1.2,
  join: 1.1,
  wide: 0.9,
  words: 1.2,
  sort: 1,
};
const speedUpOverNode = { number: 4, filter: 4 };
const speedUpOverJvms = 3;

function targetsOf(job, results) {
  const { millrace = noResult, polars = noResult, papa = noResult } = results;
  const targets = [];
  if (job in timesPolars) {
    targets.push(atMost(`${job}: time against Polars`, millrace.seconds / polars.seconds, timesPolars[job], ratio));
  }
  if (job in speedUpOverNode) {
    const speedUp = papa.seconds / millrace.seconds;
    targets.push(atLeast(`${job}: speed against the Node stream`, speedUp, speedUpOverNode[job], ratio));
  }
  for (const name of Object.keys(results).filter((name) => engines[name]?.jvm)) {
    const what = `${job}: speed against ${engines[name].title}`;
    targets.push(
      atLeast(what, results[name].seconds / millrace.seconds, speedUpOverJvms, ratio),
      atLeast(`${what} without its start-up`, results[name].jobSeconds / millrace.seconds, speedUpOverJvms, ratio),
    );
  }
  const most = streamingJobs.includes(job) ? streamingMegabytes : mostMegabytes;
  targets.push(atMost(`${job}: memory`, millrace.megabytes, most, megabytes));
  return [...targets, ...ownTargets(job, results)];
}

/** The same jobs on every engine. */
export async function run(options) {
  const chosen = chooseEngines(engines, options);
  const { results, printFigures } = await compare(workloads, chosen, options);
  const time = (result, format) =>
    format(result.seconds) + (Number.isFinite(result.jobSeconds) ? ` (${format(result.jobSeconds)})` : "");

  print("## Beside other engines", describeMethod(chosen, options));
  printFigures("Time", (result) => time(result, seconds));
  if (options.engines.includes("millrace")) {
    printFigures("Time against Millrace's", (result, { millrace }) =>
      time(result, (value) => ratio(value / millrace.seconds)),
    );
  }
  printFigures("Peak memory", (result) => megabytes(result.megabytes));
  if (chosen.polars)
    print(`The geometric mean of Millrace's time over Polars': ${ratio(meanAgainst("polars", results))}`);
  printTargets([...results].flatMap(([job, all]) => targetsOf(job, all)));
}
