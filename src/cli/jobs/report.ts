import { accessSync, constants, mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { renderPlan } from "@millrace/planner";
import { type ExecutionPlan, type JobEvent, type JobResult, messageOf, type StageReport } from "@millrace/sdk";
import { CommandError, fail, JOB_FAILED } from "../failure.ts";

interface Run {
  readonly jobId: string;
  readonly plan: ExecutionPlan;
  readonly startedAt: number;
  readonly stages: StageReport[];
  result?: JobResult;
  failure?: string;
}

/** The plan page of `--report`. It shows the last job; of one that did not finish, why, and the stages that did. */
export class Report {
  /** What has been saved, for the user. */
  summary: string | undefined;
  readonly #path: string;
  #last: Run | undefined;
  #jobs = 0;
  #saving = Promise.resolve();

  /** Refuses a path that cannot be written now, and not after a long run. */
  constructor(path: string) {
    this.#path = path;
    try {
      mkdirSync(dirname(path), { recursive: true });
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing?.isDirectory()) throw new Error("it is a directory");
      accessSync(existing ? path : dirname(path), constants.W_OK);
    } catch (error) {
      throw new CommandError(this.#complaint(error));
    }
  }

  take(event: JobEvent): void {
    if (event.type === "job" && event.state === "started") {
      this.#last = { jobId: event.jobId, plan: event.plan, startedAt: performance.now(), stages: [] };
      this.#jobs++;
    }
    if (event.jobId !== this.#last?.jobId) return;
    if (event.type === "stage" && event.state === "finished") this.#last.stages.push(event.report);
    if (event.type === "job" && event.state === "finished") this.#last.result = event.result;
    if (event.type === "job" && event.state === "failed") this.#last.failure = event.error.message;
  }

  /** A failure ends the command: it is not the script's to catch. */
  save(): Promise<void> {
    this.#saving = this.#saving
      .then(() => this.#last && this.#write(this.#last))
      .catch((error) => fail(new CommandError(this.#complaint(error), JOB_FAILED)));
    return this.#saving;
  }

  async #write({ plan, startedAt, stages, result, failure }: Run): Promise<void> {
    const soFar = {
      durationMs: performance.now() - startedAt,
      phases: [],
      counters: {},
      stages,
      warnings: [failure === undefined ? "The job did not finish." : `The job failed: ${failure}`],
    };
    writeFileSync(this.#path, await renderPlan(plan, "html", result ?? soFar));
    this.summary = `Saved the report${this.#jobs > 1 ? ` of the last of ${this.#jobs} jobs` : ""} as ${this.#path}`;
  }

  #complaint(error: unknown): string {
    return `Cannot write the report to ${this.#path}: ${messageOf(error)}. Give --report another path.`;
  }
}
