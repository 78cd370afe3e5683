import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { jobArguments } from "./arguments.js";

/**
 * What Millrace's scripts share. Reads the arguments, and imports the Millrace that is built in `--build`, or else
 * this one. `paths` names the input `--repeat` times. `execute` runs the job that was defined on `env`.
 */
export async function startMillrace(jobs, options = {}) {
  const { build, environment, repeat, plan, stages, ...args } = jobArguments(jobs, {
    build: { type: "string", default: resolve(import.meta.dirname, "../..") },
    environment: { type: "string", default: "{}" },
    repeat: { type: "string" },
    plan: { type: "boolean" },
    stages: { type: "boolean" },
    ...options,
  });
  const millrace = await import(pathToFileURL(join(build, "dist/index.js")));
  const env = millrace.ExecutionEnvironment.create({ runner: "workers", parallelism: 2, ...JSON.parse(environment) });

  async function execute() {
    if (plan) return console.log(JSON.stringify(await env.getExecutionPlan()));
    const result = await env.execute();
    if (stages && result.phases) console.table(result.phases);
    if (stages) console.table(result.stages, ["name", "startMs", "durationMs", "rows", "bytesWritten", "spilledBytes"]);
  }
  const paths = repeat ? Array(Number(repeat)).fill(args.input) : args.input;
  return { ...args, paths, millrace, env, execute };
}
