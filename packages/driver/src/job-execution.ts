// One job, which is attempted again for as long as its stored results are lost, or its stream can resume.
import { type Plan, type PlanningContext, planJob, typeOfNode } from "@millrace/planner";
import { asMillraceError, isEager } from "@millrace/runtime";
import {
  type DataType,
  type DriverContext,
  type JobResult,
  keepCompiledCode,
  MillraceError,
  type Node,
  type Runner,
} from "@millrace/sdk";
import type { CacheEntry } from "./caches.ts";
import { JobAttempt } from "./job-attempt.ts";
import type { JobSetting } from "./job-setting.ts";
import { needsOf } from "./needs.ts";
import { type Planning, planningFor } from "./planning.ts";
import { Reporter } from "./reporter.ts";
import { Scratch, uniqueName } from "./scratch.ts";

export class JobExecution {
  readonly #setting: JobSetting;
  readonly #reporter: Reporter;
  readonly #scratch: Scratch;
  readonly #context: DriverContext;
  readonly #planning: Planning;
  readonly #releases: (() => void | Promise<void>)[] = [];

  constructor(setting: JobSetting) {
    const { session, name, services, signal, explaining } = setting;
    const identity = { jobId: uniqueName(), jobName: name };
    this.#setting = setting;
    this.#reporter = new Reporter((event) => {
      if (!explaining) for (const listener of session.listeners) listener({ ...event, ...identity });
    });
    this.#scratch = new Scratch(session.settings.tempDir);
    this.#context = {
      signal,
      explaining,
      find: (token) => services.find(token),
      scratchDirectory: () => this.#scratch.make(),
      afterReading: (release) => void this.#releases.push(release),
      warn: (message) => this.#reporter.warn(message),
    };
    this.#planning = planningFor(session, this.#context);
  }

  /** Tasks run beside the driver, on its very functions. */
  get #isShared(): boolean {
    return this.#setting.runner.inProcess === true && !this.#setting.session.settings.strict;
  }

  plan(caches = this.#setting.caches.snapshot()): Promise<Plan> {
    return planJob(this.#setting.ends, this.#planningWith(caches));
  }

  typeOf(node: Node): Promise<DataType> {
    return typeOfNode(node, this.#planningWith(this.#setting.caches.snapshot()));
  }

  #planningWith(caches: ReadonlyMap<Node, CacheEntry>): PlanningContext {
    return { ...this.#planning, isSerial: this.#isShared, filledCache: (node) => caches.get(node) };
  }

  /** Runs the job, and yields the rows of a collect, calling `onRows` before each batch. */
  async *run(onRows: () => void): AsyncGenerator<unknown[], JobResult> {
    const { session, runner, caches, signal, live } = this.#setting;
    if (this.#setting.live && !runner.startLive) throw cannotRunLive(runner);
    this.#warmUp();
    let hasYielded = false;
    for (let restarts = 0; ; restarts++) {
      try {
        for await (const rows of this.#attempt(restarts).run()) {
          hasYielded = true;
          onRows();
          yield rows;
        }
        const result = this.#reporter.result();
        this.#reporter.emit({ type: "job", state: "finished", result });
        return result;
      } catch (thrown) {
        const error = signal.aborted ? abortedBy(signal, this.#setting.live !== undefined) : asMillraceError(thrown);
        if (error.code === "RESULT_INVALIDATED") caches.clear();
        const resumes = live?.recovery.allows(error, live.sources, session.settings);
        if (!resumes && (error.code !== "RESULT_INVALIDATED" || restarts >= session.settings.retries || hasYielded)) {
          this.#reporter.emit({ type: "job", state: "failed", error });
          throw error;
        }
        this.#reporter.warn(
          `The job ${resumes ? "goes on from its last checkpoint" : "starts again"}. ${error.message}`,
        );
        this.#reporter.reset();
      }
    }
  }

  /** Has the workers start, and load what they will need, while the job is planned. */
  #warmUp(): void {
    const { session, runner, ends, caches, services } = this.#setting;
    runner.warmUp?.(session.settings.parallelism);
    if (!isEager(runner)) return;
    const filled = caches.snapshot();
    runner.preload(needsOf(ends, (node) => filled.has(node), services));
  }

  async #releaseInputs(): Promise<void> {
    for (const release of this.#releases.splice(0)) await release();
  }

  async close(): Promise<void> {
    await this.#releaseInputs();
    this.#scratch.remove();
    await this.#setting.services.dispose().catch((error) => this.#reporter.warn(error.message));
    keepCompiledCode();
  }

  #attempt(restarts: number): JobAttempt {
    return new JobAttempt({
      ...this.#setting,
      restarts,
      isShared: this.#isShared,
      reporter: this.#reporter,
      context: this.#context,
      directory: this.#scratch.path,
      plan: (filled) => this.plan(filled),
      releaseInputs: () => this.#releaseInputs(),
    });
  }
}

function abortedBy({ reason }: AbortSignal, isLive: boolean): MillraceError {
  const outcome = isLive ? "its open windows did not fire" : "published nothing";
  return new MillraceError("ABORTED", `The job was cancelled, and ${outcome}.`, { cause: reason });
}

function cannotRunLive({ name }: Runner): MillraceError {
  return new MillraceError(
    "UNSUPPORTED",
    `The ${name} runner cannot run an unbounded stream. Use the local or the workers runner, or a bounded stream from dataSet.toStream().`,
  );
}
