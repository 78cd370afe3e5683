import { execFileSync } from "node:child_process";
import { mkdir, mkdtemp, rm } from "node:fs/promises";
import { join } from "node:path";
import { measure } from "./measure.js";
import { dataDir } from "./paths.js";
import { fail } from "./report.js";

/** The result of an entrant that failed or was left out: every figure derived from it prints as a dash. */
export const noResult = { seconds: Number.NaN, cpuSeconds: Number.NaN, jobSeconds: Number.NaN, megabytes: Number.NaN };

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function summarise(runs) {
  if (runs.length === 0) return noResult;
  return {
    seconds: median(runs.map((run) => run.seconds)),
    cpuSeconds: median(runs.map((run) => run.cpuSeconds)),
    jobSeconds: median(runs.map((run) => run.jobSeconds)),
    megabytes: Math.max(...runs.map((run) => run.megabytes)),
  };
}

/**
 * The output goes at once, so that writing it back to the disk does not slow the next entrant. Freeing its blocks would
 * too, as that is left to whoever syncs next.
 */
async function runOnce(entrant, check) {
  await mkdir(dataDir, { recursive: true });
  const dir = await mkdtemp(join(dataDir, "run-"));
  try {
    const output = join(dir, `output.${entrant.format ?? "csv"}`);
    const run = await measure(entrant.command(output), entrant);
    await check?.(output);
    return run;
  } finally {
    await rm(dir, { recursive: true, force: true });
    execFileSync("sync");
  }
}

/**
 * Runs entrants in turn, round after round, and returns each one's median time and highest memory under its name.
 * An entrant is `{ name, runs, format?, command(output), check?(output) }`, with the options of `measure`. Its first
 * output is checked. One that fails has no result, and fails the benchmark at its end.
 */
export async function race(title, entrants, { check }) {
  const runs = new Map(entrants.map((entrant) => [entrant, []]));
  const failed = new Set();
  const rounds = Math.max(...entrants.map((entrant) => entrant.runs));
  for (let round = 0; round < rounds; round++) {
    const running = entrants.filter((entrant) => round < entrant.runs && !failed.has(entrant));
    // What a process leaves behind may help or hinder the next, so none always follows the same one.
    for (const entrant of round % 2 === 0 ? running : running.reverse()) {
      try {
        const run = await runOnce(entrant, check && round === 0 ? entrant.check : undefined);
        runs.get(entrant).push(run);
        console.error(`  ${title}, ${entrant.name}: ${run.seconds.toFixed(3)} s`);
      } catch (error) {
        failed.add(entrant);
        runs.set(entrant, []);
        fail(`${title}, ${entrant.name}`, error);
      }
    }
  }
  return Object.fromEntries(entrants.map((entrant) => [entrant.name, summarise(runs.get(entrant))]));
}
