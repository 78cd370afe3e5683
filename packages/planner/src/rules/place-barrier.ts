// Decides how each partition gets a summary of those before it. The first case that applies wins.
// The simplest summary is a count of rows. Sources and exchanges often know that one, and so spare the barrier.
import { type Barrier, demandOn, type Numbering } from "@millrace/sdk";
import type { Builder } from "../lowering/builder.ts";
import type { Subplan } from "../lowering/subplan.ts";
import type { Zipping } from "../operations.ts";
import type { Counts, Step } from "../plan.ts";
import { canRepeat } from "./repeat.ts";

interface BarrierChoice {
  /** The rows to zip: the given ones, or their stored copy. */
  readonly input: Subplan;
  readonly counts?: Counts;
  /** Yields the summaries of the partitions before, where they are more than counts. */
  readonly summaries?: Step;
  readonly decision: Barrier;
}

type Counted = BarrierChoice & { readonly counts: Counts };

export function placeBarrier(builder: Builder, numbering: Numbering, input: Subplan): BarrierChoice {
  return needless(builder, numbering, input) ?? counting(builder, input);
}

export function placeSummaryBarrier(builder: Builder, zipping: Zipping, input: Subplan): BarrierChoice {
  return needless(builder, zipping, input) ?? summarizing(builder, zipping, input);
}

function needless(builder: Builder, numbering: Numbering, input: Subplan): BarrierChoice | undefined {
  if (idsUnused(builder, numbering)) return { input, decision: { inserted: false, reason: "ids-unused" } };
  if (input.step.partitions === 1) return { input, decision: { inserted: false, reason: "single-partition" } };
  return undefined;
}

function summarizing(builder: Builder, zipping: Zipping, given: Subplan): BarrierChoice {
  const strategy = canRepeat(given.step) ? "scan" : "materialize";
  const input = strategy === "scan" ? given : builder.keep(given, "summarized");
  const summary = builder.step({ ...zipping, kind: "summarize" }, [input.step]);
  const stage = builder.stage("summary", { kind: "keep", sampleKeys: false }, summary);
  const summaries = builder.receive(stage, "before", summary.partitions);
  return { input, summaries, decision: { inserted: true, reason: "needs-summary", strategy } };
}

function counting(builder: Builder, input: Subplan): Counted {
  const { sizes } = input;
  if (sizes.known)
    return { input, counts: sizes.known.counts, decision: { inserted: false, reason: sizes.known.reason } };

  const choice = sizes.scannable ? scan(builder, input, sizes.scannable) : materialize(builder, input);
  sizes.known = { counts: choice.counts, reason: "counts-reused" };
  return choice;
}

function idsUnused({ facts }: Builder, { placement }: Numbering): boolean {
  const idField = placement === "first" ? "0" : placement === "last" ? "1" : placement.field;
  return demandOn(facts.structuralDemand, idField) === undefined;
}

function scan(builder: Builder, input: Subplan, read: Step): Counted {
  const stage = builder.stage("barrier", { kind: "scan" }, read);
  return {
    input,
    counts: { from: "scan", stage },
    decision: { inserted: true, reason: "unknown-sizes", strategy: "scan" },
  };
}

/** The rows are kept, never computed again: a second run of a random filter would not match the counts. */
function materialize(builder: Builder, input: Subplan): Counted {
  const kept = input.sizes.keptBy ? { ...input, stage: input.sizes.keptBy } : builder.keep(input, "barrier");
  const decision = { inserted: true, reason: "unknown-sizes", strategy: "materialize" } as const;
  return { input: kept, counts: { from: "buckets", stage: kept.stage }, decision };
}
