import { chooseEngines, compare, describeMethod, meanAgainst, ownTargets } from "../harness/comparison.js";
import { tpchEngines } from "../harness/engines.js";
import { noResult } from "../harness/race.js";
import { atMost, megabytes, print, printTargets, ratio, seconds } from "../harness/report.js";
import { tpchWorkloads } from "../harness/tpch-workloads.js";
import { mostMegabytes } from "../harness/workloads.js";
import { formatOf } from "../jobs/tpch/tables.js";

const timesPolars = {
  number: 0.6,
  convert: 1.5,
  filter: 1,
  map: 1.25,
  flags: 2,
  group: 1.5,
  join: 1.5,
  distinct: 1.5,
  sort: 1.25,
  top: 1.5,
};
const formatNames = { csv: "CSV", jsonl: "JSON Lines", parquet: "Parquet" };

function inChosenFormats(workload, options) {
  const { title, input, output, shape } = { ...workload, ...(options.parquet && workload.parquet) };
  return { title: `${title}, ${formatNames[formatOf(input)]} to ${formatNames[output]}`, input, output, shape };
}

function targetsOf(job, results) {
  const { millrace = noResult, polars = noResult } = results;
  return [
    atMost(`${job}: time against Polars`, millrace.seconds / polars.seconds, timesPolars[job], ratio),
    atMost(`${job}: memory`, millrace.megabytes, mostMegabytes, megabytes),
    ...ownTargets(job, results),
  ];
}

/** Ten jobs on TPC-H's rows, in three formats. */
export async function run(options) {
  const engines = chooseEngines(tpchEngines, options);
  if (Object.keys(engines).length === 0) return;
  const workloads = Object.fromEntries(
    Object.entries(tpchWorkloads).map(([job, workload]) => [job, inChosenFormats(workload, options)]),
  );
  const { results, printFigures } = await compare(workloads, engines, options);

  print("## On TPC-H's rows", describeMethod(engines, options));
  printFigures("Time", (result) => seconds(result.seconds));
  if (engines.polars) {
    printFigures("Time against Polars'", (result, { polars }) => ratio(result.seconds / polars.seconds));
    print(`The geometric mean of Millrace's time over Polars': ${ratio(meanAgainst("polars", results))}`);
  }
  printFigures("CPU time", (result) => seconds(result.cpuSeconds));
  printFigures("Peak memory", (result) => megabytes(result.megabytes));
  printTargets([...results].flatMap(([job, all]) => targetsOf(job, all)));
}
