import { chooseEngines, compare, describeMethod, meanAgainst, ownTargets } from "../harness/comparison.js";
import { queryEngines } from "../harness/engines.js";
import { queryWorkloads } from "../harness/query-workloads.js";
import { atMost, megabytes, print, printTargets, ratio, seconds } from "../harness/report.js";

const timesDuckDb = 3;

/** Eight queries modelled on TPC-H's, from Parquet. */
export async function run(options) {
  const engines = chooseEngines(queryEngines, options);
  if (Object.keys(engines).length === 0) return;
  const { results, printFigures } = await compare(queryWorkloads, engines, options);
  if (results.size === 0) return;

  print("## Queries modelled on TPC-H's", describeMethod(engines, options));
  printFigures("Time", (result) => seconds(result.seconds));
  if (engines.duckdb) {
    printFigures("Time against DuckDB's", (result, { duckdb }) => ratio(result.seconds / duckdb.seconds));
  }
  printFigures("CPU time", (result) => seconds(result.cpuSeconds));
  printFigures("Peak memory", (result) => megabytes(result.megabytes));

  printTargets([
    atMost(
      `${[...results.keys()].join(", ")}: geometric mean against DuckDB`,
      meanAgainst("duckdb", results),
      timesDuckDb,
      ratio,
    ),
    ...[...results].flatMap(([job, all]) => ownTargets(job, all)),
  ]);
}
