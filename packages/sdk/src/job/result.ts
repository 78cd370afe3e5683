/** What a task or a stage did. Times are milliseconds, and start at the job's start. */
export interface Figures {
  readonly startMs: number;
  readonly durationMs: number;
  /** Rows put out. */
  readonly rows: number;
  /** Bytes of input files read. */
  readonly bytesRead: number;
  /** Bytes written to a sink or for a later stage. */
  readonly bytesWritten: number;
  /** Bytes written to temporary files because the rows did not fit in `memoryLimit`. */
  readonly spilledBytes: number;
}

/** The successful attempt at one partition of a stage. */
export interface TaskReport extends Figures {
  readonly partition: number;
  readonly attempt: number;
  /** Names the thread or process that ran it. */
  readonly worker: string;
}

/** One stage that ran. */
export interface StageReport extends Figures {
  /** As in the plan. */
  readonly id: number;
  readonly name: string;
  readonly tasks: readonly TaskReport[];
}

/** A stretch of a job's time. Later releases may add names. */
export interface PhaseReport extends Pick<Figures, "startMs" | "durationMs"> {
  /**
   * `plan` looks at the inputs and targets, and packs the functions. `start` waits for the first task to begin, and `run`
   * for the last to end. `commit` disposes of the workers' services and publishes. `collect` hands rows to the script.
   */
  readonly name: "plan" | "start" | "run" | "commit" | "collect";
}

/** What `execute` resolves to. */
export interface JobResult {
  readonly durationMs: number;
  /** All of that time, in order. A job that starts again goes through them again. */
  readonly phases: readonly PhaseReport[];
  /** The totals of `context.counter(name)`. */
  readonly counters: Record<string, number>;
  /** The stages that ran, in the plan's order. */
  readonly stages: readonly StageReport[];
  /** Each distinct warning of the job. */
  readonly warnings: readonly string[];
}
