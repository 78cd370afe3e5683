import { setMaxListeners } from "node:events";
import { threadId } from "node:worker_threads";
import { loadEncoding } from "@millrace/connectors";

import { type Batch, MillraceError, type Program, rowsOf, type Task, type TaskResult } from "@millrace/sdk";
import { type ReceiveOptions, receive as receiveShipment } from "@millrace/shipping";
import { ClassTable } from "../codec/class-table.ts";
import { Codec } from "../codec/codec.ts";
import { receive } from "../operators/inputs.ts";
import { insertCode } from "./code-slots.ts";
import { asMillraceError, noteErrorClasses } from "./error-transport.ts";
import { countHolders, Evaluator } from "./evaluate.ts";
import {
  type JobCode,
  now,
  type Outcome,
  type ProgramBody,
  type ResultBody,
  type TaskBody,
  type TaskIo,
} from "./protocol.ts";
import { TaskScope } from "./scope.ts";
import { Services } from "./services.ts";

/** What differs on a worker that is not on the driver's machine. */
export interface HostOptions extends ReceiveOptions {
  /** Where this worker spills, instead of the environment's `tempDir`. */
  readonly tempDir?: string;
}

/** One attempt at a task. */
export interface Attempt {
  /** From 0. */
  readonly attempt: number;
  readonly signal: AbortSignal;
  readonly io: TaskIo;
}

/** Runs the tasks of one job on one thread, one at a time. It holds the job's functions and services. */
export class JobHost {
  readonly #body: ProgramBody;
  readonly #code: JobCode;
  readonly #codecs: readonly Codec[];
  readonly #services: Services;
  /** The rows of the broadcasts that the last task read, by output, unless a function could have changed them. */
  #broadcasts = new Map<string, readonly unknown[]>();

  private constructor(body: ProgramBody, code: JobCode, codecs: readonly Codec[], services: Services) {
    this.#body = body;
    this.#code = code;
    this.#codecs = codecs;
    this.#services = services;
  }

  /** Revives the job's functions on this thread. */
  static async open(program: Program, options: HostOptions = {}): Promise<JobHost> {
    const body = program.body as ProgramBody;

    const received = body.shipment && (await receiveShipment(body.shipment.payload, options));
    const code = received ? insertCode(body.code, received.values) : body.code;
    const tables = body.sharedTables ?? code.classLists.map((classes) => new ClassTable(classes));
    if (received) tables[0].append(received.classes);
    const encodings = await Promise.all(body.encodings.map(loadEncoding));
    const codecs = tables.map((table) => new Codec(table, encodings));
    return new JobHost(
      { ...body, tempDir: options.tempDir ?? body.tempDir },
      code,
      codecs,
      await Services.open(code.bindings, body),
    );
  }

  /** Runs a task. What it throws is a `MillraceError`, and the job's end. */
  async run(task: Task, { attempt, signal, io }: Attempt): Promise<TaskResult> {
    const body = task.body as TaskBody;
    const { partition } = task;
    const { memoryLimit, tempDir } = this.#body;
    const budget = memoryLimit / Math.max(1, countHolders(this.#code.steps, body.root));
    // Calls that are still under way when the task ends, as after first(n), are told to stop.
    const ended = new AbortController();
    const follow = (): void => ended.abort(signal.reason);
    if (signal.aborted) follow();
    signal.addEventListener("abort", follow);
    setMaxListeners(0, ended.signal);
    const scope = new TaskScope({
      partition,
      attempt,
      signal: ended.signal,
      io,
      tempDir,
      budget,
      codecs: this.#codecs,
      services: this.#services,
    });
    const startedAt = now();
    io.send({ body: { partition, attempt } });
    try {
      const result: ResultBody = {
        ...(await this.#perform(body, scope)),
        attempt,
        worker: `${process.pid}/${threadId}`,
        startedAt,
        durationMs: now() - startedAt,
        tally: scope.tally,
        counters: [...scope.counters].map(([name, { value }]) => [name, value]),
        warnings: [...scope.warnings],
        doubts: [...scope.doubts],
        classesUsed: [...scope.codec.classes.used],
        sentTo: scope.sentTo,
      };
      return { body: result };
    } catch (error) {
      if (this.#body.shipment) noteErrorClasses(error, scope.codec.classes);
      throw asMillraceError(error);
    } finally {
      signal.removeEventListener("abort", follow);
      ended.abort(new MillraceError("ABORTED", "The task has ended, and needs no more results."));
      scope.close();
    }
  }

  /** Whether tasks have made a service that may still hold some of their work until `close`. */
  get hasServicesToDispose(): boolean {
    return this.#services.needDisposing;
  }

  /** Disposes of the job's services. */
  close(): Promise<void> {
    return this.#services.dispose();
  }

  async #perform(body: TaskBody, scope: TaskScope): Promise<Outcome> {
    const evaluator = new Evaluator(this.#code.steps, scope);
    if (body.kind === "count") return evaluator.count(body.root);
    if (body.kind !== "run") return evaluator.survey(body.root, body.kind === "surveyAndCount");
    const known = this.#broadcasts;
    this.#broadcasts = new Map();
    for (const { id, output, received } of body.broadcasts) {
      const rows = known.get(output) ?? (await readAll(scope.paced(receive(scope, received))));
      if (known.has(output) || rows.every((row) => typeof row !== "object" || row === null))
        this.#broadcasts.set(output, rows);
      scope.broadcasts.set(id, rows);
    }
    return evaluator.run(body.root);
  }
}

async function readAll(batches: AsyncIterable<Batch>): Promise<readonly unknown[]> {
  const all: unknown[][] = [];
  for await (const batch of batches) all.push(rowsOf(batch));
  // Frozen, as tasks on one worker share the array.
  return Object.freeze(all.flat());
}
