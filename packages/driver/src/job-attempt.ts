// One attempt at a job, from its plan to its commit.
import { setMaxListeners } from "node:events";
import { describeDoubt, explainUnshared } from "@millrace/connectors";
import { describePlan, type Plan } from "@millrace/planner";
import { restoreErrorClasses } from "@millrace/runtime";

import { type DriverContext, type JobRun, type Node, rowsOf } from "@millrace/sdk";
import type { CacheEntry } from "./caches.ts";
import { follow } from "./follow.ts";
import type { JobSetting } from "./job-setting.ts";
import { type PackedJob, packJob } from "./program.ts";
import type { Reporter } from "./reporter.ts";
import { Scheduler, type SchedulerSetting } from "./scheduler.ts";
import { uniqueName } from "./scratch.ts";
import { Sinks } from "./sinks.ts";
import type { PreparedLiveJob } from "./streams/prepared-job.ts";

type FilledCaches = ReadonlyMap<Node, CacheEntry>;

export interface JobAttemptSetting extends JobSetting {
  /** How many attempts came before. */
  readonly restarts: number;
  /** Tasks run beside the driver, on its very functions. */
  readonly isShared: boolean;
  readonly reporter: Reporter;
  readonly context: DriverContext;
  /** For the job's temporary files. */
  readonly directory: string;
  plan(filled: FilledCaches): Promise<Plan>;
  releaseInputs(): Promise<void>;
}

export class JobAttempt {
  readonly #setting: JobAttemptSetting;
  readonly #sinks: Sinks;
  /** Aborted when the job is cancelled or this attempt fails. */
  readonly #stop = new AbortController();
  readonly #signal = this.#stop.signal;

  constructor(setting: JobAttemptSetting) {
    this.#setting = setting;
    this.#sinks = new Sinks(setting.context);
    // Each task under way listens to it.
    setMaxListeners(0, this.#signal);
  }

  /** Runs the stages and commits the sinks, and then yields the rows of a collect. */
  async *run(): AsyncGenerator<unknown[]> {
    const { runner, caches, reporter, restarts, directory } = this.#setting;
    const [sinks, signal] = [this.#sinks, this.#signal];
    const unfollow = follow(this.#stop, this.#setting.signal);
    let scheduler: Scheduler | undefined;
    let liveJob: PreparedLiveJob | undefined;
    try {
      signal.throwIfAborted();
      reporter.phases.enter("plan");
      const { plan, filled } = await this.#planAndClaimCaches();
      const described = describePlan(plan);
      if (restarts === 0) reporter.emit({ type: "job", state: "started", plan: described });
      await sinks.prepare([...plan.idStores, ...plan.ends]);
      liveJob = await this.#liveJob(plan, filled);
      await liveJob?.open();
      const packed = await this.#pack(plan, filled);
      reporter.phases.enter("start");
      const run = await this.#startRunner(packed);
      const { parallelism } = this.#setting.session.settings;
      const scheduling = {
        parallelism,
        plan,
        described,
        packed,
        runner,
        run,
        sinks,
        caches,
        reporter,
        signal,
        directory,
      };
      scheduler = new Scheduler(scheduling);
      await this.#runStages(scheduler, scheduling, liveJob);
      await reporter.warnOfDoubts((doubt) => describeDoubt(doubt, this.#setting.context));
      // A collect may yet lose its rows, and read them again.
      if (plan.ends[0].root.operation.kind !== "keep") await this.#setting.releaseInputs();
      await this.#commit(scheduler);
      scheduler.fillWaitingCaches();
      yield* this.#collect(plan, scheduler);
    } finally {
      unfollow();
      caches.leave(this);
      scheduler?.release();
      await liveJob?.close();
      await sinks.cleanUp();
    }
  }

  /** A claim ends with the stage that fills the cache, so nobody waits for this job's consumer or its live stages. */
  async #planAndClaimCaches(): Promise<{ plan: Plan; filled: FilledCaches }> {
    const { caches } = this.#setting;
    for (;;) {
      const all = caches.snapshot();
      caches.use(this, all.values());
      const plan = await this.#setting.plan(all);
      const read = plan.steps.flatMap(({ feed }) => (feed?.kind === "cache" ? [feed.node] : []));
      const filled = new Map(read.map((node) => [node, all.get(node) as CacheEntry]));
      caches.use(this, filled.values());
      const unfilled = [...plan.caches.values()].map(({ node }) => node);
      if (await caches.claim(unfilled, this, this.#signal)) return { plan, filled };
    }
  }

  async #liveJob(plan: Plan, filled: FilledCaches): Promise<PreparedLiveJob | undefined> {
    const { live } = this.#setting;
    if (!live) return undefined;
    const { PreparedLiveJob } = await import("./streams/prepared-job.ts");
    return new PreparedLiveJob({ ...this.#setting, live, plan, filled, stopped: this.#signal });
  }

  async #pack(plan: Plan, filled: FilledCaches): Promise<PackedJob> {
    const { session, isShared, reporter } = this.#setting;
    const packed = await packJob({ plan, session, caches: filled, shared: isShared });
    for (const warning of packed.warnings) reporter.warn(warning);
    return packed;
  }

  async #startRunner({ body }: PackedJob): Promise<JobRun> {
    const { session, name, runner, live, restarts, services } = this.#setting;
    const { parallelism, retries } = session.settings;
    const program = { jobId: uniqueName(), body: { ...body, ...services.settingsForWorkers } };
    const start = (live && runner.startLive) || runner.start;
    return start.call(runner, { name, program, signal: this.#signal, restarts, parallelism, retries });
  }

  /** Ends the runner's run, however the stages went. */
  async #runStages(
    scheduler: Scheduler,
    scheduling: SchedulerSetting,
    liveJob: PreparedLiveJob | undefined,
  ): Promise<void> {
    const { run, packed } = scheduling;
    const stop = (reason: unknown): void => this.#stop.abort(reason);
    try {
      await scheduler.runAll();
      await liveJob?.run({ ...scheduling, scheduler, stop });
      scheduling.reporter.phases.enter("commit");
    } catch (error) {
      restoreErrorClasses(error, packed.codec.classes);
      stop(error);
      // The first failure is the one to report.
      await run.end().catch(() => {});
      throw this.#setting.runner.inProcess ? error : await explainUnshared(error, this.#setting.directory);
    }
    await run.end();
  }

  #commit(scheduler: Scheduler): Promise<void> {
    return this.#sinks.commit((stage) => scheduler.outputOf(stage).results.map(({ value }) => value));
  }

  async *#collect({ ends: [end] }: Plan, scheduler: Scheduler): AsyncGenerator<unknown[]> {
    if (end.root.operation.kind !== "keep") return;
    const { runner, reporter, signal } = this.#setting;
    reporter.phases.enter("collect");
    const { outputs, sizes } = scheduler.outputOf(end);
    for (const [bucket, rows] of sizes.entries()) {
      if (rows === 0) continue;
      for await (const block of runner.fetch({ output: outputs[0], bucket })) {
        signal.throwIfAborted();
        yield rowsOf(scheduler.packed.codec.decode(block));
      }
    }
  }
}
