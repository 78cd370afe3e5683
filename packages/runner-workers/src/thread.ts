import { join } from "node:path";
import { type MessagePort, SHARE_ENV, Worker } from "node:worker_threads";
import { type Needs, unpackError } from "@millrace/runtime";
import { messageOf, OWN_DIRECTORY, type Program, type Task, type TaskMessage } from "@millrace/sdk";
import type { Reply, Request, RunRequest, TaskDone } from "./messages.ts";

// Many flags of the parent, such as --eval, --input-type or a loader, would break or slow a worker's start.
const FLAGS_PASSED_ON = /^--(conditions=|enable-source-maps|no-warnings|no-deprecation|preserve-symlinks$)/;
// How long a cancelled task gets to stop by itself, so that its services can be disposed of.
export const GRACE_MS = 250;

/** The thread ended while it ran a task. */
export interface Lost {
  readonly type: "lost";
  readonly reason: string;
}

interface Waiter<T> {
  resolve(value: T): void;
  reject(error: unknown): void;
}

/** One worker thread. It keeps the process alive only while something is awaited from it. */
export class Thread {
  isAlive = true;
  /** Resolves to the reason once the thread has ended. */
  readonly exit: Promise<string>;
  readonly #worker: Worker;
  /** The jobs whose program it has. */
  readonly #jobs = new Set<string>();
  /** The jobs for which it has finished a task, and has yet to dispose of services. */
  readonly #held = new Set<string>();
  readonly #ending = new Map<string, Waiter<void>>();
  #task: (Waiter<TaskDone | Lost> & { readonly onMessage: (message: TaskMessage) => void }) | undefined;

  constructor() {
    const execArgv = process.execArgv.filter((flag) => FLAGS_PASSED_ON.test(flag));
    this.#worker = new Worker(join(OWN_DIRECTORY, "worker.cjs"), { execArgv, env: SHARE_ENV });
    let crash: string | undefined;
    this.#worker
      .on("message", (reply: Reply) => this.#receive(reply))
      .on("error", (error) => {
        crash = `it crashed (${messageOf(error)})`;
      })
      .unref();
    this.exit = new Promise((resolve) => {
      this.#worker.on("exit", (code) => {
        const reason = crash ?? `it exited with code ${code}`;
        this.#exited(reason);
        resolve(reason);
      });
    });
  }

  get hasJobs(): boolean {
    return this.#jobs.size > 0;
  }

  hasJobsBut(jobId: string): boolean {
    return this.#jobs.size > Number(this.#jobs.has(jobId));
  }

  /** Whether it ended before it could dispose of services that finished tasks had used. */
  hasLostServicesOf(jobId: string): boolean {
    return !this.isAlive && this.#held.has(jobId);
  }

  /** No answer comes, and the job may yet fail to be planned, so this must not keep the process alive. */
  preload(needs: Needs): void {
    this.#worker.postMessage({ type: "preload", needs } satisfies Request);
  }

  /** Has it load a job's code now, rather than with its first task. */
  open(program: Program): void {
    if (!this.isAlive) return;
    this.#send({ type: "open", program });
    this.#jobs.add(program.jobId);
  }

  async run(
    program: Program,
    request: Omit<RunRequest, "type" | "jobId" | "program">,
    signal: AbortSignal,
    onMessage: (message: TaskMessage) => void,
  ): Promise<TaskDone | Lost> {
    signal.throwIfAborted();
    if (!this.isAlive) return { type: "lost", reason: "it exited before the task began" };
    const { jobId } = program;
    let overdue: NodeJS.Timeout | undefined;
    const abort = (): void => {
      this.abort(jobId);
      overdue = setTimeout(() => this.terminate(), GRACE_MS);
    };
    signal.addEventListener("abort", abort);
    try {
      const outcome = await new Promise<TaskDone | Lost>((resolve, reject) => {
        this.#task = { resolve, reject, onMessage };
        this.#send({ type: "run", jobId, program: this.#jobs.has(jobId) ? undefined : program, ...request });
        this.#jobs.add(jobId);
      });
      if (outcome.type === "done" && outcome.holdsServices) this.#held.add(jobId);
      return outcome;
    } finally {
      signal.removeEventListener("abort", abort);
      clearTimeout(overdue);
      this.#task = undefined;
      this.#rest();
    }
  }

  /** Starts a live task beside any others. It reports through `port`. */
  runLive(program: Program, task: Task, port: MessagePort): void {
    if (!this.isAlive) return;
    const { jobId } = program;
    this.#send({ type: "live", jobId, program: this.#jobs.has(jobId) ? undefined : program, task, port }, [port]);
    this.#jobs.add(jobId);
  }

  /** Asks a job's tasks to stop. */
  abort(jobId: string): void {
    this.#send({ type: "abort", jobId });
  }

  /** Disposes of a job's services, if the job ran here. */
  async end(jobId: string): Promise<void> {
    if (!this.#jobs.has(jobId)) return;
    try {
      await new Promise<void>((resolve, reject) => {
        this.#ending.set(jobId, { resolve, reject });
        this.#send({ type: "end", jobId });
      });
    } finally {
      this.#jobs.delete(jobId);
      this.#ending.delete(jobId);
      this.#rest();
    }
  }

  async terminate(): Promise<void> {
    this.isAlive = false;
    await this.#worker.terminate();
  }

  #send(request: Request, transfer: MessagePort[] = []): void {
    this.#worker.ref();
    this.#worker.postMessage(request, transfer);
  }

  #rest(): void {
    if (!this.#task && this.#ending.size === 0) this.#worker.unref();
  }

  #receive(reply: Reply): void {
    if (reply.type === "ended") this.#held.delete(reply.jobId);
    if (reply.type === "message") this.#task?.onMessage(reply.message);
    else if (reply.type === "done") this.#task?.resolve(reply);
    else if (reply.type === "failed") this.#task?.reject(unpackError(reply.error));
    else if (reply.error) this.#ending.get(reply.jobId)?.reject(unpackError(reply.error));
    else this.#ending.get(reply.jobId)?.resolve();
  }

  #exited(reason: string): void {
    this.isAlive = false;
    this.#jobs.clear();
    this.#task?.resolve({ type: "lost", reason });
    for (const ending of this.#ending.values()) ending.resolve();
  }
}
