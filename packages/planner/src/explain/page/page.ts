// The plan as one HTML file that needs nothing else.
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import type { ExecutionPlan, JobResult } from "@millrace/sdk";
import { summaryOf } from "../formats/phrases.ts";
import { detailsOf } from "./details.ts";
import type { Subject } from "./figures.ts";
import { graphOf } from "./graph.ts";
import { Markup, markup } from "./markup.ts";
import { barriersOf, countersOf, runSummary, warningsOf } from "./overview.ts";
import { timelineOf } from "./timeline.ts";

const SCRIPT = "plan-page.js";
const STYLE_SHEETS = ["plan-page.css", "plan-graph.css", "plan-timeline.css", "plan-details.css"];

/** The page of a plan, with the figures of `result` if it has run. */
export async function planAsPage(plan: ExecutionPlan, result: JobResult | undefined): Promise<string> {
  const subject: Subject = { plan, result, reports: new Map(result?.stages.map((report) => [report.id, report])) };
  const [script, ...style] = await Promise.all([SCRIPT, ...STYLE_SHEETS].map(asset));
  // The browser runs this one script, and fetches nothing.
  const hash = createHash("sha256").update(script.source).digest("base64");
  const title = result ? "Millrace run" : "Millrace plan";
  return markup`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'">
      <title>${title}</title>
      <style>${style}</style>
    </head>
    <body>
      <header><h1>${title}</h1><p>${summaryOf(plan)}. ${result && runSummary(subject, result)}</p></header>
      <main>
        ${barriersOf(subject)}
        ${result && [warningsOf(result), timelineOf(subject, result), countersOf(result)]}
        ${await graphOf(subject)}
      </main>
      <aside id="details" class="panel" tabindex="-1" aria-label="Details of the chosen stage">
        <button type="button" class="close">Close</button>
        ${plan.stages.map((stage) => detailsOf(subject, stage))}
      </aside>
      <script type="module">${script}</script>
    </body>
    </html>
`.source;
}

/** The build copies these files beside this module. A browser reads CRLF as LF before it checks the script's hash. */
async function asset(name: string): Promise<Markup> {
  return new Markup((await readFile(new URL(name, import.meta.url), "utf8")).replaceAll("\r\n", "\n"));
}
