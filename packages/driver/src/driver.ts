import { describePlan, renderPlan } from "@millrace/planner";
import { asMillraceError, Services } from "@millrace/runtime";
import {
  type DataType,
  type Engine,
  type ExecuteOptions,
  type ExecutionPlan,
  type JobResult,
  MillraceError,
  type Node,
  type PlanFormat,
  type Runner,
  type RunnerChoice,
  runnerToken,
  type Session,
} from "@millrace/sdk";
import { Caches } from "./caches.ts";
import { follow } from "./follow.ts";
import { cancelOnInterrupt } from "./interrupts.ts";
import { JobExecution } from "./job-execution.ts";
import type { JobSetting } from "./job-setting.ts";
import { LiveSources } from "./streams/live-sources.ts";
import { Recovery } from "./streams/recovery.ts";
import { liveResults, type Results } from "./streams/results.ts";

/** Makes the runners that come with the package, by name. */
export type BuiltInRunners = Readonly<Record<string, () => Promise<Runner>>>;

/** The engine behind an environment. It holds what outlives a job: runners and their caches. */
export class Driver implements Engine {
  readonly #session: Session;
  readonly #builtIn: BuiltInRunners;
  readonly #named = new Map<string, Promise<Runner>>();
  readonly #caches = new Map<Runner, Caches>();
  /** For each job under way: how to cancel it, its ends, and when it has stopped working. */
  readonly #running = new Map<AbortController, { readonly ends: readonly Node[]; readonly working: Promise<void> }>();

  constructor(session: Session, builtIn: BuiltInRunners) {
    this.#session = session;
    this.#builtIn = builtIn;
  }

  async execute(sinks: readonly Node[], options: ExecuteOptions, results?: Results): Promise<JobResult> {
    const sources = LiveSources.of(sinks);
    const job = this.#run(sinks, options, sources && { sources, results, recovery: new Recovery() });
    for (;;) {
      const next = await job.next();
      if (next.done) return next.value;
    }
  }

  async count(action: Node): Promise<number> {
    const { stages } = await this.execute([action], {});
    return stages[stages.length - 1].rows;
  }

  batches(action: Node, signal?: AbortSignal): AsyncIterable<unknown[]> {
    if (!LiveSources.of([action])) return this.#run([action], { signal });
    return liveResults((results, stop) => this.execute([action], { signal: stop }, results), signal);
  }

  typeOf(node: Node): Promise<DataType> {
    return this.#inspect([node], (job) => job.typeOf(node));
  }

  describe(sinks: readonly Node[]): Promise<ExecutionPlan> {
    return this.#inspect(sinks, async (job) => describePlan(await job.plan()));
  }

  async explain(sinks: readonly Node[], format: PlanFormat): Promise<string> {
    return renderPlan(await this.describe(sinks), format);
  }

  uncache(cache: Node): void {
    for (const caches of this.#caches.values()) caches.drop(cache);
  }

  freeUnreachable(): void {
    const holders = [...this.#caches.values()].filter((caches) => !caches.isEmpty);
    if (holders.length === 0) return;
    const roots = [...this.#session.nodesInReach(), ...[...this.#running.values()].flatMap(({ ends }) => ends)];
    for (const caches of holders) caches.keepOnlyFor(roots);
  }

  async close(): Promise<void> {
    for (const cancel of this.#running.keys()) cancel.abort(new Error("The environment was closed."));
    await Promise.allSettled([...this.#running.values()].map(({ working }) => working));
    const held = [...this.#caches];
    this.#caches.clear();
    this.#named.clear();
    for (const [, caches] of held) caches.clear();
    await Promise.all(held.map(([runner]) => runner.close?.()));
  }

  /** Looks at a job without running it. */
  async #inspect<T>(ends: readonly Node[], look: (job: JobExecution) => Promise<T>): Promise<T> {
    const { job } = await this.#open(ends, {}, new AbortController().signal, true);
    try {
      return await look(job);
    } catch (error) {
      throw asMillraceError(error);
    } finally {
      await job.close();
    }
  }

  async *#run(
    ends: readonly Node[],
    options: ExecuteOptions,
    live?: JobSetting["live"],
  ): AsyncGenerator<unknown[], JobResult> {
    const cancel = new AbortController();
    const { signal } = cancel;
    const unfollow = follow(cancel, options.signal);
    let stopWorking = (): void => {};
    const working = new Promise<void>((resolve) => {
      stopWorking = resolve;
    });
    this.#running.set(cancel, { ends, working });
    let stopListening = (): void => {};
    let job: JobExecution | undefined;
    try {
      if (!signal.aborted && runsLive(options.runner ?? this.#session.settings.runner)) live?.sources.subscribeNow();
      const opened = await this.#open(ends, options, signal, false, live);
      job = opened.job;
      // With tasks on this thread, a listener could not hear Ctrl-C while a user's function is stuck.
      if (!opened.runner.inProcess) stopListening = cancelOnInterrupt(() => cancel.abort(new Error("Interrupted.")));
      // From its first row on, a job waits for its consumer, who may be the one that closes the environment.
      return yield* job.run(stopWorking);
    } finally {
      await live?.sources.close();
      await job?.close();
      unfollow();
      this.#running.delete(cancel);
      this.freeUnreachable();
      stopWorking();
      stopListening();
    }
  }

  async #open(
    ends: readonly Node[],
    options: ExecuteOptions,
    signal: AbortSignal,
    explaining: boolean,
    live?: JobSetting["live"],
  ): Promise<{ job: JobExecution; runner: Runner }> {
    const session = this.#session;
    await session.setups.ended();
    const services = await Services.open(session.bindings, session.settings);
    const runner = await this.#runnerFor(options.runner ?? session.settings.runner);
    const caches = this.#caches.get(runner) ?? new Caches(runner, session.settings.tempDir);
    this.#caches.set(runner, caches);
    const name = options.name ?? ends[0].origin.call;
    return {
      runner,
      job: new JobExecution({ session, name, ends, runner, caches, services, signal, explaining, live }),
    };
  }

  async #runnerFor(choice: RunnerChoice): Promise<Runner> {
    if (typeof choice !== "string") return choice;
    const runner = this.#named.get(choice) ?? this.#makeRunner(choice);
    this.#named.set(choice, runner);
    runner.catch(() => this.#named.delete(choice));
    return runner;
  }

  /** The built-in runners are bindings like any other, which a user's replace. With none of those, no container is needed. */
  async #makeRunner(name: string): Promise<Runner> {
    const { bindings } = this.#session;
    const builtIn = Object.entries(this.#builtIn).map(([each, factory]) => ({ token: runnerToken(each), factory }));
    const token = runnerToken(name);
    const runner =
      bindings.length === 0
        ? builtIn.find((binding) => binding.token === token)?.factory()
        : (await Services.open([...builtIn, ...bindings])).find(token);
    if (runner) return runner;
    const known = Object.keys(this.#builtIn).join(", ");
    throw new MillraceError(
      "INVALID_ARGUMENT",
      `There is no runner named ${JSON.stringify(name)}. Use one of ${known}, or bind yours to runnerToken(name).`,
    );
  }
}

/** Whether the runner is known, before it has been loaded, to take unbounded streams. */
function runsLive(choice: RunnerChoice): boolean {
  return typeof choice === "string" ? choice === "local" || choice === "workers" : choice.startLive !== undefined;
}
