import { BlockDirectory, type EagerRunner, type Needs } from "@millrace/runtime";
import {
  type BlockAddress,
  type Job,
  type JobRun,
  type LiveJobRun,
  MillraceError,
  type StageRun,
  type Task,
  type TaskResult,
} from "@millrace/sdk";
import { LiveThreads } from "./live/live-threads.ts";
import type { TaskDone } from "./messages.ts";
import { Pool } from "./pool.ts";
import type { Thread } from "./thread.ts";

/** Runs tasks on worker threads. Blocks pass through memory or temporary files. */
export class WorkerRunner implements EagerRunner {
  readonly name = "workers";
  readonly isEager = true;
  readonly #pool = new Pool();
  readonly #blocks = new BlockDirectory();

  warmUp(parallelism: number): void {
    this.#pool.warmUp(parallelism);
  }

  preload(needs: Needs): void {
    for (const thread of this.#pool.idle) thread.preload(needs);
  }

  async start(job: Job): Promise<JobRun> {
    this.warmUp(job.parallelism);
    // The first stage may have work for one thread only; the others get ready meanwhile.
    for (const thread of this.#pool.idle) thread.open(job.program);
    const running = new Set<Promise<unknown>>();
    const used = new Set<Thread>();
    return {
      runStage: async (stage): Promise<TaskResult[]> => {
        const done = new Array<TaskDone>(stage.tasks.length);
        let next = 0;
        const lane = async (): Promise<void> => {
          for (let index = next++; index < done.length; index = next++)
            done[index] = await this.#runTask(job, stage, stage.tasks[index], used);
        };
        const lanes = Array.from({ length: Math.min(job.parallelism, done.length) }, lane);
        const over: Promise<unknown> = Promise.allSettled(lanes).then(() => running.delete(over));
        running.add(over);
        await Promise.all(lanes).finally(() => {
          // The job may hear of a failure only later, and no further task is of any use.
          next = done.length;
        });
        this.#blocks.register(
          stage.output,
          done.map(({ written }) => written),
        );
        return done.map(({ result }) => result);
      },
      end: async () => {
        await Promise.all(running);
        const ends = await Promise.allSettled(this.#pool.threads.map((thread) => thread.end(job.program.jobId)));
        this.#pool.retireIfIdle();
        for (const end of ends) if (end.status === "rejected") throw end.reason;
        if (!job.signal.aborted && [...used].some((thread) => thread.hasLostServicesOf(job.program.jobId))) {
          const problem = "A worker was lost before it had disposed of its services, which may still have held rows.";
          throw new MillraceError("RESULT_INVALIDATED", problem);
        }
      },
    };
  }

  async startLive(job: Job): Promise<LiveJobRun> {
    const bounded = await this.start(job);
    const threads = new LiveThreads(job, this.#pool);
    return {
      runStage: bounded.runStage,
      runLive: (task, io) => threads.run(task, io),
      end: () => threads.end().finally(bounded.end),
    };
  }

  fetch(address: BlockAddress): Iterable<Uint8Array> {
    return this.#blocks.fetch(address);
  }

  release(output: string): void {
    this.#blocks.release(output);
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  async #runTask(
    { program, retries, restarts, signal }: Job,
    stage: StageRun,
    task: Task,
    used: Set<Thread>,
  ): Promise<TaskDone> {
    const inputs = this.#blocks.locate(task.reads);
    const room = this.#blocks.roomFor(stage.tasks.length);
    for (let attempt = restarts; ; attempt++) {
      const thread = await this.#pool.acquire(signal);
      if (!thread) throw signal.reason;
      used.add(thread);
      const outcome = await thread
        .run(program, { task, attempt, inputs, directory: stage.directory, room }, signal, stage.onMessage)
        .finally(() => this.#pool.giveBack(thread));
      signal.throwIfAborted();
      if (outcome.type === "done") return outcome;
      stage.onLost(task.partition, attempt, outcome.reason);
      if (attempt - restarts >= retries) {
        throw new MillraceError(
          "WORKER_LOST",
          `Partition ${task.partition} of "${stage.name}" lost its worker ${retries + 1} time(s), the last because ${outcome.reason}. Look for process.exit, an uncaught error in a callback, or a function that runs out of memory.`,
        );
      }
    }
  }
}
