// node bench/jobs/queries/millrace.js QUERY FOLDER OUTPUT [--build DIR] [--environment JSON] [--plan] [--stages]
import { startMillrace } from "../start-millrace.js";
import { pipelines } from "./pipelines.js";
import { openTables } from "./tables.js";

const { job, input, output, millrace, env, execute } = await startMillrace(pipelines);
const tables = openTables(input, (path) => env.readParquet(path));
job(tables, millrace).writeAsCsv(output, { header: true, overwrite: true });
await execute();
