// The part of a job that is downstream of unbounded sources: all its tasks run at once, for as long as input comes.
import type { OperationOf, Stage } from "@millrace/planner";
import {
  ClassTable,
  Codec,
  decodeElements,
  type Elements,
  encodeElements,
  type LiveMessage,
  Marker,
  type MessageBody,
  type ResultBody,
  type StepData,
  type TaskBody,
  type TaskStep,
  Wakeup,
} from "@millrace/runtime";
import type { BlockAddress, Flow, LiveJobRun, Node, Task } from "@millrace/sdk";
import type { StageProgress } from "../reporter.ts";
import { type Facts, TaskBuilder } from "../task-builder.ts";
import type { Checkpointer } from "./checkpoints/checkpointer.ts";
import { TaskStates } from "./checkpoints/task-states.ts";
import type { LiveEnd } from "./live-ends.ts";
import { LiveExchange, liveOutput } from "./live-exchange.ts";
import type { LiveSetting } from "./live-setting.ts";
import { DROPPED_ELEMENTS, type LiveSources } from "./live-sources.ts";
import { Monitor } from "./monitor.ts";

// A failure travels downstream behind the results that came before it. If it is held up this long, they are given up.
const DRAIN_MS = 250;
const REPORT_MS = 1000;

interface Setting extends LiveSetting {
  readonly sources: LiveSources;
  readonly ends: readonly LiveEnd[];
  readonly checkpointer: Checkpointer | undefined;
  readonly cancelled: AbortSignal;
}

export class LiveJob {
  readonly #setting: Setting;
  readonly #monitor: Monitor;
  readonly #tasks = new TaskStates();
  readonly #exchange = new LiveExchange();
  /** How to begin reading each output that is not in the runner's keeping. */
  readonly #live = new Map<string, (address: BlockAddress) => AsyncIterable<Uint8Array>>();
  /** The tasks whose workers are still starting. Sources wait for them, or their first elements would. */
  readonly #starting = new Set<Task>();
  readonly #started = new Wakeup();
  #failure: { readonly error: unknown } | undefined;
  #drainTimer: NodeJS.Timeout | undefined;

  /** It was stopped on purpose, so what fails from then on is no failure of the job. */
  #isOver = false;

  constructor(setting: Setting) {
    this.#setting = setting;
    this.#monitor = new Monitor(setting.sources, setting.checkpointer);
  }

  async run(): Promise<void> {
    const { plan, sources, ends, checkpointer, reporter, signal, cancelled } = this.#setting;
    const stages = plan.stages.filter(({ root }) => root.live);
    const starts: (() => Promise<void>)[] = [];
    for (const stage of stages) starts.push(await this.#connect(stage));
    signal.throwIfAborted();
    signal.addEventListener("abort", () => {
      this.#exchange.abort(signal.reason);
      sources.stop(signal.reason);
    });
    sources.onFirstDrop = () =>
      reporter.warn(`An Observable's buffer is full, so elements are dropped. ${DROPPED_ELEMENTS} counts them.`);
    if (sources.dropped > 0) sources.onFirstDrop();

    const reporting = this.#startReporting();
    const consuming = ends.map((end) => this.#consume(end));
    const working = [...starts.map((start) => start()), this.#takeCheckpoints()];
    // Whoever read the output has gone, as with `| head`.
    if (!(await Promise.all(consuming)).includes(true)) this.#finishEarly("Nothing reads the results.");
    await Promise.all(working);
    clearInterval(reporting);
    clearTimeout(this.#drainTimer);
    cancelled.throwIfAborted();
    if (this.#failure) throw this.#failure.error;
    if (!checkpointer) await sources.commit(sources.offsets());
    reporter.count({ counters: [...(checkpointer?.counters ?? sources.counters())], warnings: [] });
  }

  /** Resolves to whether it took the whole stream. */
  async #consume(end: LiveEnd): Promise<boolean> {
    const { checkpointer, stop } = this.#setting;
    const blocks = this.#exchange.connect({ output: liveOutput(end.stage), bucket: 0 });
    const progress = { isComplete: false };
    const fail = (error: unknown): void => stop(this.#fail(error));
    await end
      .consume(this.#rowsOf(end, blocks, progress), fail)
      .then(() => checkpointer?.leave(end))
      .catch(fail);
    blocks.end();
    return progress.isComplete;
  }

  async #takeCheckpoints(): Promise<void> {
    const { checkpointer, ends, packed, stop } = this.#setting;
    try {
      await this.#untilStarted();
      const outcome = await checkpointer?.run({ ends, packed, tasks: this.#tasks });
      if (outcome === "suspended") this.#finishEarly("The job has taken its last checkpoint.");
    } catch (error) {
      stop(this.#fail(error));
    }
  }

  /** Without checkpoints, sources are told as often how far they have been read. */
  #startReporting(): NodeJS.Timeout {
    const { sources, checkpointer, reporter } = this.#setting;
    let isCommitting = false;
    return setInterval(async () => {
      reporter.emit({ type: "stream", ...this.#monitor.report() });
      if (checkpointer || isCommitting) return;
      isCommitting = true;
      await sources.commit(sources.offsets());
      isCommitting = false;
    }, REPORT_MS).unref();
  }

  #finishEarly(reason: string): void {
    this.#isOver = true;
    this.#setting.stop(new Error(reason));
  }

  /** Connects a stage's tasks to what they read, and returns the function that runs them. */
  async #connect(stage: Stage): Promise<() => Promise<void>> {
    const { runner, reporter, described } = this.#setting;
    const { partitions } = stage.root;
    const connected: { task: Task; inputs: (AsyncIterable<Uint8Array> | undefined)[] }[] = [];
    for (let partition = 0; partition < partitions; partition++) {
      const built = await new TaskBuilder(this.#facts(), false).build(stage, partition, undefined);
      const body = built.body as TaskBody;
      const task = { ...built, body: { ...body, root: await this.#withState(body.root) } };
      this.#tasks.expect(task);
      this.#starting.add(task);
      connected.push({ task, inputs: task.reads.map((address) => this.#live.get(address.output)?.(address)) });
    }
    this.#live.set(liveOutput(stage), (address) => this.#exchange.connect(address));
    return async () => {
      const progress = reporter.startStage(stage.id, described.stages[stage.id - 1].name, partitions);
      const running = connected.map(({ task, inputs }) =>
        this.#runTask(stage, task, (index) => inputs[index] ?? runner.fetch(task.reads[index]), progress),
      );
      await Promise.all(running);
      if (!this.#failure && !this.#isOver) progress.finish();
    };
  }

  async #withState(task: TaskStep): Promise<TaskStep> {
    const { plan, packed, checkpointer } = this.#setting;
    const step = plan.steps[task.id];
    if (!step.live) return task;
    const live = (await checkpointer?.dataFor(step, task.partition, packed)) ?? {};
    const inputs = await Promise.all(task.inputs.map((input) => this.#withState(input)));
    return { ...task, inputs, data: { ...task.data, live } };
  }

  async #runTask(
    stage: Stage,
    task: Task,
    read: (index: number) => Flow<Uint8Array>,
    progress: StageProgress,
  ): Promise<void> {
    const { to, buckets } = stage.root.operation as OperationOf<"send">;
    const output = liveOutput(stage);
    let failure: { error: unknown } | undefined;
    try {
      const { body } = await (this.#setting.run as LiveJobRun).runLive(task, {
        read,
        write: (bucket, block) => this.#exchange.write({ output, bucket }, block),
        send: (message) => {
          this.#hasStarted(task);
          this.#hear(task, message.body as MessageBody | LiveMessage, progress);
        },
      });
      const result = body as ResultBody;
      const { reporter, checkpointer } = this.#setting;
      progress.taskDone(task.partition, result);
      reporter.count(checkpointer ? { ...result, counters: [] } : result);
      this.#monitor.figures.set(task, { counters: result.counters, stateEntries: 0, watermarks: [] });
      this.#tasks.addCounters(task, result.counters, true);
      checkpointer?.changed.wake();
    } catch (error) {
      failure = { error: this.#fail(error) };
      this.#hasStarted(task);
    }
    for (let bucket = 0; bucket < buckets; bucket++) {
      if (to !== "own" || bucket === task.partition) this.#exchange.end({ output, bucket }, failure);
    }
  }

  #hear(task: Task, said: MessageBody | LiveMessage, progress: StageProgress): void {
    if ("warning" in said) this.#setting.reporter.warn(said.warning);
    else if ("state" in said) this.#tasks.addPart(said.operator, said.state, said.isFinal);
    else if (!("figures" in said)) progress.message(said, undefined);
    else {
      this.#monitor.figures.set(task, said.figures);
      if (said.isAtMarker) this.#tasks.addCounters(task, said.figures.counters, false);
      this.#setting.checkpointer?.changed.wake();
    }
  }

  async #untilStarted(): Promise<void> {
    while (this.#starting.size > 0) await this.#started.wait();
  }

  #hasStarted(task: Task): void {
    if (this.#starting.delete(task)) this.#started.wake();
  }

  #facts(): Facts {
    const { scheduler, packed } = this.#setting;
    return {
      packed,
      outputOf: (stage) =>
        stage.root.live
          ? { outputs: [liveOutput(stage)], sizes: new Array(stage.root.partitions).fill(0) }
          : scheduler.outputOf(stage),
      settledSplits: (read) => scheduler.settledSplits(read),
      sizesOf: (counts, partitions) => scheduler.sizesOf(counts, partitions),
      boundsFor: (exchange, sampledBy) => scheduler.boundsFor(exchange, sampledBy),
      liveSource: (node) => this.#source(node),
    };
  }

  /** A task beside the driver takes the elements. Any other reads them from the output named. */
  #source(node: Node): StepData["elements"] | string {
    const { packed } = this.#setting;
    if (packed.body.sharedTables) return this.#elementsOf(node, (elements) => elements);
    // Workers have been sent their classes, so the table must take no more.
    const codec = new Codec(new ClassTable(packed.codec.classes.classes), packed.codec.encodings);
    const output = `live source ${node.serial}`;
    this.#live.set(output, () => this.#elementsOf(node, (elements) => encodeElements(elements, codec)));
    return output;
  }

  async *#elementsOf<T>(node: Node, convert: (elements: Elements) => T): AsyncIterable<T> {
    await this.#untilStarted();
    try {
      for await (const elements of this.#setting.sources.open(node).batches()) yield convert(elements);
    } catch (error) {
      throw this.#fail(error);
    }
  }

  /** To a sink, a cancellation is the end of the stream, unless the job is to resume from a checkpoint. */
  async *#rowsOf(
    end: LiveEnd,
    blocks: AsyncIterable<Uint8Array>,
    progress: { isComplete: boolean },
  ): AsyncIterable<unknown[]> {
    const { packed, checkpointer, cancelled } = this.#setting;
    try {
      for await (const block of blocks) {
        const elements = decodeElements(block, packed.codec);
        if (elements instanceof Marker) await checkpointer?.reach(end);
        else yield elements.rows;
      }
      progress.isComplete = true;
    } catch (error) {
      if (checkpointer || !cancelled.aborted) throw error;
    }
  }

  /** Returns the first failure, which is the one to report. */
  #fail(error: unknown): unknown {
    if (this.#isOver) return error;
    this.#failure ??= { error };
    const first = this.#failure.error;
    this.#drainTimer ??= setTimeout(() => this.#setting.stop(first), DRAIN_MS);
    return first;
  }
}
