// Looks up, for one partition, all that its steps need from the plan and from the stages before it.
import { type Counts, evenSlice, type Feed, type Stage, type Step, type StoredSize } from "@millrace/planner";
import type { Received, ResultBody, StepData, TaskBody, TaskBroadcast, TaskStep } from "@millrace/runtime";
import type { BlockAddress, Node, Task } from "@millrace/sdk";
import type { CacheRead, PackedJob } from "./program.ts";
import type { Workload } from "./reporter.ts";

/** What a stage that has run left behind. */
export interface StageOutput {
  /** One for each `runStage` call, in the order of their partitions. */
  readonly outputs: readonly string[];
  /** The rows in each bucket. */
  readonly sizes: readonly number[];
  /** Those of its tasks, unless it is live. */
  readonly results?: readonly Pick<ResultBody, "tally">[];
}

/** What the scheduler knows, or can find out. */
export interface Facts {
  readonly packed: PackedJob;
  outputOf(stage: Stage): StageOutput;
  /** The splits of an input, once their starts are exact. */
  settledSplits(read: Step): Promise<readonly unknown[]>;
  /** The rows of each partition; a scan leaves out the last. */
  sizesOf(counts: Counts, partitions: number): Promise<readonly number[]>;
  boundsFor(exchange: Step, sampledBy: Stage): Uint8Array;
  /** The elements of an unbounded source, or the name of the output that brings them. */
  liveSource?(node: Node): StepData["elements"] | string;
}

export const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

function storedSize({ sizes, results = [] }: StageOutput): StoredSize {
  return { rows: sum(sizes), bytes: sum(results.map(({ tally }) => tally.bytesWritten)) };
}

/** Builds one task. */
export class TaskBuilder {
  readonly workload: Workload = { rows: 0, bytes: 0 };
  readonly #facts: Facts;
  readonly #reads: BlockAddress[] = [];
  readonly #broadcasts = new Map<number, TaskBroadcast>();
  /** The task is the first, and runs alone: it should not wait for counts that only later ones need. */
  readonly #isProbe: boolean;

  constructor(facts: Facts, isProbe: boolean) {
    this.#facts = facts;
    this.#isProbe = isProbe;
  }

  async build({ root }: Stage, partition: number, staging: unknown): Promise<Task> {
    const step = await this.#bind(root, partition);
    const body: TaskBody = {
      kind: "run",
      root: { ...step, data: { ...step.data, staging } },
      broadcasts: [...this.#broadcasts.values()],
    };
    return { partition, reads: this.#reads, body };
  }

  async #bind(step: Step, partition: number): Promise<TaskStep> {
    const { id, partitions, feed } = step;
    for (const [broadcastId, stage] of step.broadcasts) {
      if (this.#broadcasts.has(broadcastId)) continue;
      const { outputs } = this.#facts.outputOf(stage);
      this.#broadcasts.set(broadcastId, { id: broadcastId, output: outputs[0], received: this.#receive(outputs, [0]) });
    }
    const inputs: TaskStep[] = [];
    if (feed?.kind === "union") {
      const branch = feed.firstPartitions.findLastIndex((first) => first <= partition);
      inputs.push(await this.#bind(step.inputs[branch], partition - feed.firstPartitions[branch]));
    } else if (feed?.kind === "partitions") {
      const [input] = step.inputs;
      const [first, end] = evenSlice(input.partitions, partitions, partition);
      for (let each = first; each < end; each++) inputs.push(await this.#bind(input, each));
    } else if (feed?.kind === "choice") {
      const chosen = feed.choose(feed.measured.map((stage) => storedSize(this.#facts.outputOf(stage))));
      if (chosen) inputs.push(await this.#bind(chosen, partition));
    } else {
      for (const input of step.inputs) inputs.push(await this.#bind(input, partition));
    }
    return { id, partition, partitions, inputs, data: feed ? await this.#dataFor(step, feed, partition) : {} };
  }

  async #dataFor(step: Step, feed: Feed, partition: number): Promise<StepData> {
    const facts = this.#facts;
    switch (feed.kind) {
      case "collection":
        return { blocks: facts.packed.collections.get(step)?.[partition] };
      case "sequence": {
        const [start, end] = evenSlice(feed.length, step.partitions, partition);
        this.workload.rows += end - start;
        return { sequence: [feed.from + start, end - start] };
      }
      case "input":
        this.workload.bytes += (feed.input.bytes ?? 0) / step.partitions;
        return { split: (partition === 0 ? feed.input.splits : await facts.settledSplits(step))[partition] };
      case "stage":
        return { received: this.#share(feed, step.partitions, partition) };
      case "cache": {
        const { entry, classList } = facts.packed.caches.get(feed.node) as CacheRead;
        this.workload.rows += entry.sizes[partition];
        return { received: { ...this.#receive([entry.output], [partition]), classList } };
      }
      case "counts": {
        if (this.#isProbe && partition === 0) return {};
        const sizes = await facts.sizesOf(feed.counts, step.partitions);
        return { numbering: { offset: sum(sizes.slice(0, partition)), count: sizes[partition] } };
      }
      case "bounds":
        return { bounds: facts.boundsFor(step, feed.sampledBy) };
      case "source": {
        const source = facts.liveSource?.(feed.node);
        return typeof source === "string" ? { received: this.#receive([source], [0]) } : { elements: source };
      }
      case "choice":
      case "partitions":
      case "union":
        return {};
    }
  }

  #share({ stage, share }: Feed & { kind: "stage" }, partitions: number, partition: number): Received {
    const { outputs, sizes } = this.#facts.outputOf(stage);
    if (share === "before")
      return this.#receive(
        outputs,
        [...sizes.keys()].filter((at) => at < partition && sizes[at] > 0),
      );
    if (share === "each" || share === "all") {
      this.workload.rows += sum(sizes);
      return this.#receive(outputs, [...sizes.keys()]);
    }
    if (share === "own") {
      this.workload.rows += sizes[partition];
      return this.#receive(outputs, [partition]);
    }
    const [start, end] = evenSlice(sum(sizes), partitions, partition);
    const buckets: number[] = [];
    let skip = start;
    for (let bucket = 0, passed = 0; passed < end; passed += sizes[bucket++]) {
      if (passed + sizes[bucket] <= start) skip -= sizes[bucket];
      else buckets.push(bucket);
    }
    this.workload.rows += end - start;
    return { ...this.#receive(outputs, buckets), skip, take: end - start };
  }

  #receive(outputs: readonly string[], buckets: readonly number[]): Received {
    return { reads: buckets.flatMap((bucket) => outputs.map((output) => this.#reads.push({ output, bucket }) - 1)) };
  }
}
