// A join that picks its method while the job runs. One side is stored first. If it then fits in memory, every task holds
// all of it and the other side stays put. If not, both are partitioned by key, and each task holds its part of the smaller
// side, or merges both.
import type { JoinOperation } from "../operations.ts";
import { type Stage, type Step, type StoredSize, stepsOf } from "../plan.ts";
import { canHold, type Side } from "../rules/choose-join.ts";
import { isLikelyToFit, lastTableFits, roomForTables, weightOfTable } from "../rules/fit-tables.ts";
import type { Builder } from "./builder.ts";
import { restoreOrder } from "./round-trip.ts";

// A table spills only if it weighs so much more than its blocks suggested.
const TOLERANCE = 1.5;

export interface MeasuredJoin {
  readonly join: Omit<JoinOperation, "tagged">;
  /** The side that runs first. If ids depend on the order, it must be the right. */
  readonly side: Side;
  readonly guessedBytes: number;
  readonly columnar: boolean;
}

type Choose = (sizes: readonly StoredSize[]) => Step | undefined;

export function measuredJoin(builder: Builder, plan: MeasuredJoin, [left, right]: readonly Step[]): Step {
  const { side } = plan;
  const [first, second] = swapIfRight(side, left, right);
  const { partitions } = second;
  const routing = { by: partitions === 1 ? "single" : "hash" } as const;
  const partitioned = (step: Step): Stage => builder.exchange(step, routing, partitions).stage;
  // What is unlikely to fit is partitioned at once, rather than stored twice.
  const isKept = isLikelyToFit(first, plan.guessedBytes, builder.draft.context);
  const held = isKept ? builder.stage("measured", { kind: "keep", sampleKeys: false }, first) : partitioned(first);

  const tables = [...copiesHeldBy(second), held];
  const isCopied = (sizes: readonly StoredSize[]): boolean => lastTableFits(tables, sizes, builder.draft.context);
  const unlessCopied = (step: Step): Step => {
    const note = `This stage runs only if the rows of stage ${held.id} are too many to copy.`;
    return choice(builder, [step], tables, (sizes) => (isCopied(sizes) ? undefined : step), note);
  };
  const results = joinPartitions(builder, plan, [
    isKept ? partitioned(unlessCopied(builder.receive(held, "own", first.partitions))) : held,
    partitioned(unlessCopied(tagged(builder, second))),
  ]);
  const otherwise = builder.facts.numbered ? restoreOrder(builder, unlessCopied(results), partitions) : results;

  const sides = swapIfRight(side, builder.receive(held, "all", partitions), second);
  const copied = hashJoin(builder, plan, side, sides, false);
  const note = `If the ${side} side fits in memory, every task gets a copy and the ${opposite(side)} side stays put. If not, both are partitioned by key.`;
  return choice(builder, [copied, otherwise], tables, (sizes) => (isCopied(sizes) ? copied : otherwise), note);
}

/** Both keyed sides in `width` partitions by key. If the right side fits in memory, left rows without a match stay behind. */
export function siftedSides(
  builder: Builder,
  [left, right]: readonly Step[],
  nullsEqual: boolean,
  width: number,
): Step[] {
  const { context } = builder.draft;
  const routing = { by: width === 1 ? "single" : "hash" } as const;
  const held = builder.exchange(right, routing, width);
  const tables = [...copiesHeldBy(left), held.stage];
  const sifted = builder.step(
    { kind: "sieve", nullsEqual, room: roomForTables(context) * TOLERANCE },
    [left, builder.receive(held.stage, "all", left.partitions)],
    { columnar: left.columnar },
  );
  const note = "If the right side does not fit in memory, no row is dropped.";
  const choose: Choose = (sizes) => (lastTableFits(tables, sizes, context) ? sifted : left);
  return [builder.exchange(choice(builder, [sifted, left], tables, choose, note), routing, width).step, held.step];
}

/** `stages` are the exchange of the side that ran first, and that of the other. */
function joinPartitions(builder: Builder, plan: MeasuredJoin, stages: readonly Stage[]): Step {
  const { numbered } = builder.facts;
  const { partitions } = stages[1].root;
  const [first, second] = stages.map((stage) => builder.receive(stage, "own", partitions));
  const sides = swapIfRight(plan.side, tagged(builder, first), second);
  const sorted = sides.map((side) => builder.pass({ kind: "sort", descending: [false] }, side));
  const merged = builder.step({ kind: "mergeJoin", tagged: numbered, ...plan.join }, sorted, {
    columnar: plan.columnar,
    demand: numbered ? "all" : builder.facts.demand,
  });
  const hashed = [plan.side, opposite(plan.side)]
    .filter((table) => canHold(table, plan.join.type))
    .map((table) => hashJoin(builder, plan, table, sides, numbered));
  return choice(builder, [merged, ...hashed], stages, (sizes) => {
    const weights = hashed.map((_, at) => weightOfTable(stages[at], sizes[at]) / partitions);
    const least = Math.min(...weights);
    return least <= roomForTables(builder.draft.context) ? hashed[weights.indexOf(least)] : merged;
  });
}

function hashJoin(
  builder: Builder,
  { join, columnar }: MeasuredJoin,
  table: Side,
  sides: Step[],
  tagged: boolean,
): Step {
  const room = roomForTables(builder.draft.context) * TOLERANCE;
  const demand = tagged ? "all" : builder.facts.demand;
  return builder.step({ kind: "hashJoin", table, room, tagged, ...join }, sides, { columnar, demand });
}

function choice(builder: Builder, inputs: Step[], measured: readonly Stage[], choose: Choose, note?: string): Step {
  const [{ demand, columnar }] = inputs;
  return builder.step({ kind: "choice" }, inputs, {
    demand,
    columnar,
    note,
    feed: { kind: "choice", measured, choose },
  });
}

function tagged(builder: Builder, step: Step): Step {
  return builder.facts.numbered ? builder.pass({ kind: "tag" }, step) : step;
}

/** The stages of which a task that runs `step` may hold a copy. */
function copiesHeldBy(step: Step): Stage[] {
  return stepsOf(step).flatMap(({ feed }) => (feed?.kind === "stage" && feed.share === "all" ? feed.stage : []));
}

const opposite = (side: Side): Side => (side === "left" ? "right" : "left");

const swapIfRight = (side: Side, a: Step, b: Step): Step[] => (side === "right" ? [b, a] : [a, b]);
