// Where a run's time went: a row for each phase and each stage, a bar for each task.
import type { JobResult, PhaseReport, PlanStage, StageReport, TaskReport } from "@millrace/sdk";
import { counted } from "../formats/phrases.ts";
import { type Subject, skewOf, timeText, waitsOf } from "./figures.ts";
import { type Markup, markup } from "./markup.ts";

const LANE_HEIGHT = 11;
const TALLEST_ROW = 88;
const MOST_TICKS = 5;
const PHASE_HEIGHT = 6;

const PHASE_TITLES: Record<PhaseReport["name"], string> = {
  plan: "Planning",
  start: "Starting workers",
  run: "Running",
  commit: "Committing",
  collect: "Collecting",
};

/** Gives the `x` and `width` of a stretch of time. */
type Scale = (span: { readonly startMs: number; readonly durationMs: number }) => Markup;

/** The stages stand under the phase in which they run. */
export function timelineOf(subject: Subject, { durationMs, phases }: JobResult): Markup {
  const totalMs = Math.max(durationMs, 1);
  const percent = (ms: number): number => Math.min(100, Math.max(0, (100 * ms) / totalMs));
  // Even the briefest task leaves a mark.
  const scale: Scale = (span) =>
    markup`x="${percent(span.startMs)}%" width="${Math.max(0.3, percent(span.durationMs))}%"`;
  const step = tickStep(totalMs);
  const ticks = Array.from({ length: Math.ceil((0.92 * totalMs) / step) }, (_, index) => index * step);
  const waits = subject.plan.stages.some((stage) => waitsOf(subject, stage).length > 0);
  const phaseRows = (...names: PhaseReport["name"][]) => names.map((name) => phaseRowOf(name, phases, scale));
  return markup`<section aria-labelledby="timeline">
    <h2 id="timeline">Timeline <small><i class="key"></i> a task
      ${waits && markup`<i class="key wait"></i> the wait at a barrier`}</small></h2>
    <div class="timeline panel" style="--tick:${percent(step)}%">
      <div class="axis" aria-hidden="true">
        <div>${ticks.map((ms) => markup`<span>${ms === 0 ? "0" : timeText(ms)}</span>`)}</div>
      </div>
      ${phaseRows("plan", "start", "run")}
      ${subject.plan.stages.map((stage) => rowOf(subject, stage, scale))}
      ${phaseRows("commit", "collect")}
    </div>
  </section>`;
}

/** The shortest round time that needs no more than the most ticks. */
function tickStep(totalMs: number): number {
  const unit = totalMs > 60_000 * MOST_TICKS ? 60_000 : 1;
  const least = totalMs / MOST_TICKS / unit;
  const power = 10 ** Math.floor(Math.log10(least));
  return ([1, 2, 5].find((factor) => factor * power >= least) ?? 10) * power * unit;
}

/** A job that started again has several bars in a row. */
function phaseRowOf(name: PhaseReport["name"], phases: readonly PhaseReport[], scale: Scale): Markup | false {
  const spans = phases.filter((phase) => phase.name === name);
  if (spans.length === 0) return false;
  const bars = spans.map((span) => markup`<rect class="span" ${scale(span)} height="${PHASE_HEIGHT}" rx="2"></rect>`);
  return markup`<div class="phase" data-phase="${name}">
    <span class="label">${PHASE_TITLES[name]}</span>
    <span class="track"><svg height="${PHASE_HEIGHT}" aria-hidden="true">${bars}</svg></span>
    <span class="took">${timeText(spans.reduce((total, span) => total + span.durationMs, 0))}</span>
  </div>`;
}

function rowOf(subject: Subject, stage: PlanStage, scale: Scale): Markup {
  const report = subject.reports.get(stage.id);
  const skew = report && skewOf(report);
  return markup`<button type="button" class="row ${stage.output.kind}" data-stage="${stage.id}" aria-controls="details">
    <span class="label"><b>Stage ${stage.id}</b> <span>${stage.name}</span></span>
    <span class="track">${report && barsOf(report, waitsOf(subject, stage), scale)}</span>
    <span class="took">${report ? timeText(report.durationMs) : "no figures"}
      ${skew && markup`<strong title="The slowest task took ${skew} as long as the median">skew ${skew}</strong>`}</span>
  </button>`;
}

function barsOf(report: StageReport, waits: readonly StageReport[], scale: Scale): Markup {
  const tasks = report.tasks.toSorted((a, b) => a.partition - b.partition);
  const lane = Math.min(LANE_HEIGHT, TALLEST_ROW / Math.max(tasks.length, 1));
  const thickness = Math.max(1, lane * 0.8);
  const height = Math.max(tasks.length - 1, 0) * lane + thickness;
  const bands = waits.map(
    (wait) =>
      markup`<rect class="wait" ${scale(wait)} height="${height}" rx="2"><title>Waited ${timeText(wait.durationMs)} for the counts of stage ${wait.id}</title></rect>`,
  );
  const bars = tasks.map(
    (task, index) =>
      markup`<rect class="task" ${scale(task)} y="${index * lane}" height="${thickness}" rx="2"><title>${taskText(task)}</title></rect>`,
  );
  return markup`<svg height="${height}" aria-hidden="true">${bands}${bars}</svg>`;
}

function taskText({ partition, durationMs, rows, worker }: TaskReport): string {
  return `Partition ${partition}: ${timeText(durationMs)}, ${counted(rows, "row")}, on ${worker}`;
}
