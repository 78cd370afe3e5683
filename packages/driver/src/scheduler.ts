// Runs a plan's stages, on any runner.
import {
  type Counts,
  dependenciesOf,
  evenSizes,
  evenSlice,
  type OperationOf,
  type Plan,
  type Stage,
  type Step,
} from "@millrace/planner";
import { ClassTable, isEager, type MessageBody, type ResultBody, rangeBounds } from "@millrace/runtime";
import type { ExecutionPlan, JobRun, Runner, Settled, Task } from "@millrace/sdk";
import type { Caches } from "./caches.ts";
import type { PackedJob } from "./program.ts";
import type { Reporter, StageProgress, Workload } from "./reporter.ts";
import { uniqueName } from "./scratch.ts";
import type { Sinks } from "./sinks.ts";
import { runInOrder, Turns } from "./stage-order.ts";
import { survey } from "./surveys.ts";
import { type Facts, type StageOutput, sum, TaskBuilder } from "./task-builder.ts";

// What a stage has run ahead takes up temporary space for longer.
const STAGES_AHEAD = 4;

export interface SchedulerSetting {
  readonly parallelism: number;
  readonly plan: Plan;
  readonly described: ExecutionPlan;
  readonly packed: PackedJob;
  readonly runner: Runner;
  readonly run: JobRun;
  readonly sinks: Sinks;
  readonly caches: Caches;
  readonly reporter: Reporter;
  readonly directory: string;
  readonly signal: AbortSignal;
}

export interface FinishedStage extends StageOutput {
  readonly results: readonly ResultBody[];
}

interface Submission {
  readonly name: string;
  readonly buckets: number;
  readonly directory: string;
  readonly progress?: StageProgress;
  readonly workloads?: ReadonlyMap<number, Workload>;
}

export class Scheduler implements Facts {
  readonly packed: PackedJob;
  readonly #setting: SchedulerSetting;
  readonly #finished = new Map<Stage, FinishedStage>();
  readonly #surveyed = new Map<Step, Promise<Settled<unknown>>>();
  readonly #bounds = new Map<Step, Uint8Array>();
  /** The outputs that are this job's to release. */
  readonly #held = new Set<string>();
  readonly #turns = new Turns();

  constructor(setting: SchedulerSetting) {
    this.#setting = setting;
    this.packed = setting.packed;
  }

  async runAll(): Promise<void> {
    const { plan, runner, parallelism } = this.#setting;
    // Live stages run after all the others, and not here.
    const stages = plan.stages.toSorted((a, b) => Number(a.root.live) - Number(b.root.live));
    const lastReader = new Map(
      stages.flatMap((reader) => dependenciesOf(reader).map(({ stage }) => [stage, reader] as const)),
    );
    // A scan runs when a task first needs its counts, which with first(n) may be never.
    const due = plan.stages.filter(({ root }) => root.operation.kind !== "scan" && !root.live);
    const lookAhead = isEager(runner) && parallelism > 1 ? STAGES_AHEAD : 0;
    for await (const [stage, finished] of runInOrder(due, lookAhead, (each) => this.#runStage(each))) {
      this.#takeIn(stage, finished);
      for (const { stage: earlier } of dependenciesOf(stage)) {
        if (lastReader.get(earlier) === stage && !plan.caches.has(earlier))
          this.release(this.#finished.get(earlier)?.outputs ?? []);
      }
    }
  }

  release(outputs: readonly string[] = [...this.#held]): void {
    for (const output of outputs) if (this.#held.delete(output)) this.#setting.runner.release(output);
  }

  /** A cache may hold new ids, which no other job must see unless their store has been published. */
  fillWaitingCaches(): void {
    if (this.#setting.plan.idStores.length === 0) return;
    for (const [stage, finished] of this.#finished) this.#fillCache(stage, finished);
  }

  outputOf(stage: Stage): FinishedStage {
    return this.#finished.get(stage) as FinishedStage;
  }

  async settledSplits(read: Step): Promise<readonly unknown[]> {
    return (await this.#survey(read)).splits;
  }

  async sizesOf(counts: Counts, partitions: number): Promise<readonly number[]> {
    if (counts.from === "plan") return counts.sizes;
    if (counts.from === "scan") return (await this.#survey(counts.stage.root.inputs[0])).counts as number[];
    const { sizes } = this.outputOf(counts.stage);
    if (counts.from === "slices") return evenSizes(sum(sizes), partitions);
    // A partition may have several buckets.
    return Array.from({ length: partitions }, (_, at) => sum(sizes.slice(...evenSlice(sizes.length, partitions, at))));
  }

  boundsFor(exchange: Step, sampledBy: Stage): Uint8Array {
    let block = this.#bounds.get(exchange);
    if (!block) {
      const { codec } = this.packed;
      const samples = this.outputOf(sampledBy).results.map(({ sample, tally }) => ({
        keys: codec.decode(sample as Uint8Array),
        rows: tally.rows,
      }));
      block = codec.encode(rangeBounds(samples, exchange.operation as OperationOf<"exchange">)).slice();
      this.#bounds.set(exchange, block);
    }
    return block;
  }

  #takeIn(stage: Stage, finished: FinishedStage): void {
    const { plan, reporter } = this.#setting;
    // What is only summarised or sampled is gone through again, and counts then.
    if (stage.purpose !== "summary" && stage.purpose !== "bounds")
      for (const result of finished.results) reporter.count(result);
    this.#finished.set(stage, finished);
    if (plan.idStores.length === 0) this.#fillCache(stage, finished);
  }

  async #runStage(stage: Stage): Promise<FinishedStage> {
    const { plan, sinks, caches, reporter } = this.#setting;
    const { operation, partitions } = stage.root;
    const hasOwnBuckets = operation.kind === "keep" || sinks.receives(stage);
    const buckets = "buckets" in operation ? operation.buckets : hasOwnBuckets ? partitions : 0;
    const directory = plan.caches.has(stage) ? caches.directory : this.#setting.directory;
    const name = this.#nameOf(stage);
    const all = Array.from({ length: partitions }, (_, partition) => partition);
    const finished = {
      outputs: [] as string[],
      results: [] as ResultBody[],
      sizes: new Array<number>(buckets).fill(0),
    };
    let progress: StageProgress | undefined;
    for (const wave of stage.enough === undefined ? [all] : [[0], all.slice(1)]) {
      const { tasks, workloads } = await this.#turns.inTurn(this.#buildTasks(stage, wave));
      progress ??= reporter.startStage(stage.id, name, partitions);
      const { output, results } = await this.#runTasks(tasks, { name, buckets, directory, progress, workloads });
      finished.outputs.push(output);
      for (const result of results) {
        finished.results.push(result);
        for (const [bucket, rows] of result.buckets ?? []) finished.sizes[bucket] += rows;
      }
      if (sinks.receives(stage)) await this.#receive(stage, output, results);
      if (sum(finished.sizes) >= (stage.enough ?? Infinity)) break;
    }
    progress?.finish();
    return finished;
  }

  async #buildTasks(
    stage: Stage,
    partitions: readonly number[],
  ): Promise<{ tasks: Task[]; workloads: Map<number, Workload> }> {
    const tasks: Task[] = [];
    const workloads = new Map<number, Workload>();
    for (const partition of partitions) {
      const builder = new TaskBuilder(this, stage.enough !== undefined && partition === 0);
      tasks.push(await builder.build(stage, partition, this.#setting.sinks.stagingOf(stage)));
      workloads.set(partition, builder.workload);
    }
    return { tasks, workloads };
  }

  async #runTasks(tasks: readonly Task[], submission: Submission): Promise<{ output: string; results: ResultBody[] }> {
    const { name, buckets, directory, progress, workloads } = submission;
    const output = uniqueName();
    this.#setting.signal.throwIfAborted();
    this.#held.add(output);
    const results = await this.#setting.run.runStage({
      output,
      name,
      tasks,
      buckets,
      directory,
      onMessage: ({ body }) => {
        this.#setting.reporter.phases.taskHasStarted();
        progress?.message(body as MessageBody, workloads?.get((body as MessageBody).partition));
      },
      onLost: (partition, attempt, reason) => progress?.lost(partition, attempt, reason),
    });
    const bodies = results.map(({ body }) => body as ResultBody);
    for (const [index, body] of bodies.entries()) progress?.taskDone(tasks[index].partition, body);
    return { output, results: bodies };
  }

  /** Hands a sink the bytes that its tasks have sent to the driver. */
  async #receive(stage: Stage, output: string, results: readonly ResultBody[]): Promise<void> {
    const { runner, sinks } = this.#setting;
    for (const { value, sentTo } of results) {
      if (sentTo !== undefined) await sinks.receive(stage, value, runner.fetch({ output, bucket: sentTo }));
    }
  }

  #survey(read: Step): Promise<Settled<unknown>> {
    const settled = this.#surveyed.get(read) ?? this.#runSurvey(read);
    this.#surveyed.set(read, settled);
    return settled;
  }

  /** A survey for a barrier is that barrier's stage. Any other is too slight to be one. */
  async #runSurvey(read: Step): Promise<Settled<unknown>> {
    const { plan, reporter, directory } = this.#setting;
    const scan = plan.stages.find(({ root }) => root.operation.kind === "scan" && root.inputs[0] === read);
    const name = scan ? this.#nameOf(scan) : `find the records of ${read.node.origin.call}`;
    const progress = scan && reporter.startStage(scan.id, name, read.partitions - 1);
    const run = async (tasks: readonly Task[]): Promise<ResultBody[]> =>
      (await this.#runTasks(tasks, { name, buckets: 0, directory, progress })).results;
    const settled = await survey(read, scan !== undefined, run);
    progress?.finish(sum(settled.counts ?? []));
    return settled;
  }

  #fillCache(stage: Stage, { outputs: [output], sizes, results }: FinishedStage): void {
    const cache = this.#setting.plan.caches.get(stage);
    if (!cache) return;
    // Later jobs ship the classes that the cached rows have, and no others.
    const used = new Set(results.flatMap(({ classesUsed }) => classesUsed));
    const { classes: all, pins } = this.packed.codec.classes;
    const classes = new ClassTable(
      all.map((type, id) => (used.has(id) ? type : undefined)),
      { pins },
    );
    const bytes = sum(results.map(({ tally }) => tally.bytesWritten));
    const { encodings } = this.#setting.plan;
    const entry = {
      output,
      sizes,
      classes,
      bytes,
      encodings,
      width: cache.width,
      type: cache.type,
      columnar: stage.root.columnar,
    };
    this.#setting.caches.fill(cache.node, entry);
    this.#held.delete(output);
  }

  #nameOf(stage: Stage): string {
    return this.#setting.described.stages[stage.id - 1].name;
  }
}
