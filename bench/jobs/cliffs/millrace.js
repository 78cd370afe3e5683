// node bench/jobs/cliffs/millrace.js JOB.SPELLING INPUT OUTPUT [--build DIR] [--environment JSON] [--plan] [--stages]
import { startMillrace } from "../start-millrace.js";
import { spellings } from "./spellings.js";

const jobs = Object.fromEntries(
  Object.entries(spellings).flatMap(([job, ways]) =>
    Object.entries(ways).map(([name, way]) => [`${job}.${name}`, way]),
  ),
);

const { job, input, output, millrace, env, execute } = await startMillrace(jobs);
const rows = job({ ...millrace, env, input });
if (output.endsWith(".jsonl")) rows.writeAsJsonLines(output, { overwrite: true });
else rows.writeAsCsv(output, { header: job !== spellings.number.headerless, overwrite: true });
await execute();
