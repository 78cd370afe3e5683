// Operators that move rows between partitions, or reorder them, and keep every one.
import type { Demand, KeySpec, OperatorOf, SortKey } from "@millrace/sdk";
import type { Routing } from "../operations.ts";
import type { Step } from "../plan.ts";
import { rangesPerPartition } from "../rules/cut-ranges.ts";
import { limitOfSort } from "../rules/limit-sort.ts";
import { canRepeat } from "../rules/repeat.ts";
import type { Builder, Exchanged } from "./builder.ts";
import { freshSubplan, handledBy, knownSizes, type Subplan } from "./subplan.ts";

function counted(input: Subplan, { stage }: Exchanged, step: Step): Subplan {
  const sizes = { known: { counts: { from: "buckets", stage }, reason: "counted-by-exchange" } } as const;
  return { ...freshSubplan(step, input.width, input.bytes), sizes };
}

function withKey(builder: Builder, input: Subplan, key: KeySpec): Promise<Step> {
  return builder.keyed(input.step, key, builder.facts.demand);
}

function dropKey(builder: Builder, input: Step): Step {
  return builder.rows({ kind: "dropKey" }, [input]);
}

export function resize(builder: Builder, input: Subplan, parallelism: number): Subplan {
  const { stage } = builder.keep(input, "resize");
  const subplan = freshSubplan(builder.receive(stage, "slice", parallelism), parallelism, input.bytes);
  return { ...subplan, sizes: { known: { counts: { from: "slices", stage }, reason: "counted-by-exchange" } } };
}

export function rebalance(builder: Builder, input: Subplan): Subplan {
  const exchanged = builder.exchange(input.step, { by: "turns" }, input.width);
  return counted(input, exchanged, exchanged.step);
}

export async function partitionByHash(builder: Builder, key: KeySpec, input: Subplan): Promise<Subplan> {
  const exchanged = builder.exchange(await withKey(builder, input, key), { by: "hash" }, input.width);
  return {
    ...counted(input, exchanged, dropKey(builder, exchanged.step)),
    hashedBy: [{ key, handledBy: [builder.node] }],
  };
}

export async function partitionCustom(
  builder: Builder,
  { key, fn }: OperatorOf<"partitionCustom">,
  input: Subplan,
): Promise<Subplan> {
  const exchanged = builder.exchange(await withKey(builder, input, key), { by: "custom", fn }, input.width);
  return counted(input, exchanged, dropKey(builder, exchanged.step));
}

/**
 * Rows are kept while their keys are sampled, as a function could give other rows a second time. Without one they are
 * read again, unless that would leave tasks idle, as a compressed file does.
 */
function exchangeByRange(builder: Builder, keyed: Step, routing: Routing & { by: "range" }, width: number): Exchanged {
  const buckets = routing.ranges ? 2 * routing.ranges * width : width;
  if (buckets === 1) return builder.exchange(keyed, { by: "single" }, 1);
  const repeats = keyed.partitions >= width && canRepeat(keyed);
  const sampledBy = repeats
    ? builder.stage("bounds", { kind: "sampleKeys" }, keyed)
    : builder.stage("sample", { kind: "keep", sampleKeys: true }, keyed);
  const rows = repeats ? keyed : builder.receive(sampledBy, "own", keyed.partitions);
  return builder.exchange(rows, routing, buckets, { feed: { kind: "bounds", sampledBy } });
}

export async function partitionByRange(builder: Builder, key: KeySpec, input: Subplan): Promise<Subplan> {
  const keyed = await withKey(builder, input, key);
  const exchanged = exchangeByRange(builder, keyed, { by: "range", descending: [false] }, input.width);
  return counted(input, exchanged, dropKey(builder, exchanged.step));
}

function sorted(builder: Builder, keyed: Step, order: readonly SortKey[], limit?: number): Step {
  const note = limit === undefined ? undefined : `Only the best ${limit} rows are kept, as no more are wanted.`;
  return builder.pass({ kind: "sort", descending: order.map((part) => part.descending), limit }, keyed, { note });
}

const keysOf = (order: readonly SortKey[]): KeySpec => order.map(({ key }) => key);

export async function sortPartition(builder: Builder, order: readonly SortKey[], input: Subplan): Promise<Subplan> {
  const keyed = await withKey(builder, input, keysOf(order));
  return { ...input, step: dropKey(builder, sorted(builder, keyed, order)), hashedBy: handledBy(builder.node, input) };
}

export async function sortBy(builder: Builder, order: readonly SortKey[], input: Subplan): Promise<Subplan> {
  const limit = limitOfSort(builder);
  if (limit === undefined) {
    const all = await sortedByRange(builder, order, input, builder.facts.demand);
    return { ...all, step: dropKey(builder, all.step) };
  }
  const best = sorted(builder, await withKey(builder, input, keysOf(order)), order, limit);
  const ofAll = best.partitions === 1 ? best : sorted(builder, builder.gather(best), order, limit);
  return freshSubplan(dropKey(builder, ofAll), input.width);
}

/** The whole set in order, still keyed. Equal keys are in one partition. */
export async function sortedByRange(
  builder: Builder,
  order: readonly SortKey[],
  input: Subplan,
  keeps: Demand,
): Promise<Subplan> {
  const keyed = await builder.keyed(input.step, keysOf(order), keeps);
  const { width } = input;
  if (width === 1 && keyed.partitions === 1)
    return { ...input, step: sorted(builder, keyed, order), hashedBy: handledBy(builder.node, input) };
  const descending = order.map((part) => part.descending);
  const ranges = rangesPerPartition(input, builder.draft.context.memoryLimit);
  const exchanged = exchangeByRange(builder, keyed, { by: "range", descending, ranges }, width);
  const details = { partitions: width, feed: { kind: "partitions" } } as const;
  const step = ranges
    ? builder.pass({ kind: "sortRanges", descending }, exchanged.step, details)
    : sorted(builder, exchanged.step, order);
  return counted(input, exchanged, step);
}

export function union(builder: Builder, inputs: readonly Subplan[]): Subplan {
  const firstPartitions: number[] = [];
  let partitions = 0;
  for (const { step } of inputs) {
    firstPartitions.push(partitions);
    partitions += step.partitions;
  }
  const branches = inputs.map(({ step }) => step);

  const feed = { kind: "union", firstPartitions } as const;
  const step = builder.rows({ kind: "union" }, branches, { partitions, feed });
  const width = inputs.reduce((widest, input) => Math.max(widest, input.width), 1);
  const bytes = inputs.reduce((total, input) => total + (input.bytes ?? Number.NaN), 0);
  const subplan = freshSubplan(step, width, Number.isNaN(bytes) ? undefined : bytes);
  const sizes = inputs.map(({ sizes: { known } }) => (known?.counts.from === "plan" ? known.counts.sizes : undefined));
  return sizes.includes(undefined) ? subplan : { ...subplan, sizes: knownSizes(sizes.flat() as number[]) };
}

export function cache(builder: Builder, input: Subplan): Subplan {
  const kept = builder.keep(input, "cache");
  builder.draft.caches.set(kept.stage, { node: builder.node, type: builder.facts.type, width: input.width });
  return kept;
}
