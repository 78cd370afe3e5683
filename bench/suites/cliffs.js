import { agreement } from "../harness/agreement.js";
import { forms, tableIn } from "../harness/cliffs-data.js";
import { cliffsWorkloads } from "../harness/cliffs-workloads.js";
import { engines } from "../harness/engines.js";
import { script } from "../harness/paths.js";
import { race } from "../harness/race.js";
import { megabytes, print, printTable, ratio, runCount, seconds } from "../harness/report.js";
import { spellings } from "../jobs/cliffs/spellings.js";

const timesPlain = 1.5;

/** The spellings of a job on the plain data, and then its plain spelling, or one of the same name, on other forms. */
function variantsOf(job) {
  const ways = Object.keys(spellings[job]).filter((name) => name === "plain" || !(name in forms));
  return [
    ...ways.map((name) => ({ name, spelling: name, form: "plain" })),
    ...cliffsWorkloads[job].forms.map((name) => ({
      name,
      spelling: name in spellings[job] ? name : "plain",
      form: name,
    })),
  ];
}

async function entrantsOf(job, options) {
  const { input, beside, output, shape, forms: otherForms } = cliffsWorkloads[job];
  const plainCheck = agreement(shape);
  const entrants = [];
  for (const { name, spelling, form } of variantsOf(job)) {
    const path = await tableIn(form, input, options);
    if (beside) await tableIn(form, beside, options);
    const checkOf = forms[form].changesValues ? agreement(shape) : plainCheck;
    const header = form !== "headerless";
    const entrant = (name, command, env) => {
      return { name, command, env, format: output, runs: options.runs, check: checkOf(name, { header }) };
    };
    entrants.push(entrant(name, (out) => script("cliffs/millrace.js", `${job}.${spelling}`, path, out)));
    if (name !== form || otherForms.length === 0 || !options.engines.includes("polars")) continue;
    const command = (out) => script("cliffs/polars.js", job, path, out, ...(header ? [] : ["--no-header"]));
    entrants.push(entrant(`${name} on Polars`, command, engines.polars.env));
  }
  return entrants;
}

function rowOf(job, name, results) {
  const own = results[name];
  const polars = results[`${name} on Polars`]?.seconds;
  const addedOnPolars = Math.max(0, polars - results["plain on Polars"]?.seconds) || 0;
  const times = (own.seconds - addedOnPolars) / results.plain.seconds;
  const verdict = name === "plain" || Number.isNaN(times) ? "" : times <= timesPlain ? "met" : "**missed**";
  return [job, name, seconds(own.seconds), megabytes(own.megabytes), seconds(polars), ratio(times), verdict];
}

/** The benchmark's jobs as other users would write them, and on data as others would save it. */
export async function run(options) {
  const rows = [];
  for (const job of Object.keys(cliffsWorkloads).filter((job) => options.jobs.includes(job))) {
    const entrants = await entrantsOf(job, options);
    // The first process after a pause is slower, which would flatter all that are held against it.
    await race(`${job}, to warm up`, [{ ...entrants[0], runs: 1 }], { check: false });
    const results = await race(job, entrants, options);
    rows.push(...variantsOf(job).map(({ name }) => rowOf(job, name, results)));
  }
  print(
    "## Other spellings and other data",
    `Each time is ${runCount(options.runs)}. The target is at most ${ratio(timesPlain)} the time of the plain form, ` +
      "after taking off the time that the same change of data adds on Polars.",
  );
  printTable(["Job", "Variant", "Time", "Peak memory", "Polars", "Against plain", "Verdict"], rows);
}
