import { type MessageBody, now, type ResultBody, type Tally } from "@millrace/runtime";
import type { Doubt, Figures, JobEventBody, JobResult, StageReport, TaskReport } from "@millrace/sdk";
import { Phases } from "./phases.ts";

/** How much a task is expected to read: bytes if it reads a file, otherwise rows. */
export interface Workload {
  rows: number;
  bytes: number;
}

const MOST_WARNINGS = 100;

/** Turns what tasks say into events, and adds it up for the job's result. */
export class Reporter {
  readonly emit: (event: JobEventBody) => void;
  readonly #startedAt = now();
  readonly phases = new Phases(this.#startedAt);
  readonly #warnings = new Set<string>();
  readonly #counters = new Map<string, number>();
  readonly #doubts = new Map<string, Doubt>();
  #stages: StageReport[] = [];
  #stagesUnderWay = 0;

  constructor(emit: (event: JobEventBody) => void) {
    this.emit = emit;
  }

  warn(message: string): void {
    if (this.#warnings.has(message) || this.#warnings.size >= MOST_WARNINGS) return;
    this.#warnings.add(message);
    this.emit({ type: "warning", message });
  }

  /** Forgets the stages that ran, as the job starts again. */
  reset(): void {
    this.#counters.clear();
    this.#doubts.clear();
    this.#stages = [];
    this.#stagesUnderWay = 0;
  }

  startStage(id: number, name: string, partitions: number): StageProgress {
    const submittedMs = now() - this.#startedAt;
    // The time for which a stage waits until another leaves it a worker is not its own.
    let begunMs = this.#stagesUnderWay++ > 0 ? Infinity : submittedMs;
    const tasks: TaskReport[] = [];
    const latest = new Map<number, { rows: number; fraction: number }>();
    const totals = { rows: 0, fraction: 0 };
    const advance = (partition: number, rows: number, fraction: number): void => {
      const before = latest.get(partition) ?? { rows: 0, fraction: 0 };
      latest.set(partition, { rows, fraction });
      totals.rows += rows - before.rows;
      totals.fraction += fraction - before.fraction;
      this.emit({
        type: "progress",
        stage: id,
        rows: totals.rows,
        fraction: Math.min(1, totals.fraction / partitions),
      });
    };
    this.emit({ type: "stage", state: "started", stage: id, name });
    return {
      message: ({ partition, attempt, tally }, workload) => {
        this.phases.taskHasStarted();
        begunMs = Math.min(begunMs, now() - this.#startedAt);
        if (tally) advance(partition, tally.rowsRead, fractionOf(tally, workload));
        else this.emit({ type: "task", state: "started", stage: id, partition, attempt });
      },
      lost: (partition, attempt, reason) =>
        this.emit({ type: "task", state: "lost", stage: id, partition, attempt, reason }),
      taskDone: (partition, { attempt, worker, startedAt, durationMs, tally: { rowsRead, ...figures } }) => {
        const report = { partition, attempt, worker, startMs: startedAt - this.#startedAt, durationMs, ...figures };
        tasks.push(report);
        begunMs = Math.min(begunMs, report.startMs);
        this.emit({ type: "task", state: "finished", stage: id, partition, attempt, report });
        advance(partition, rowsRead, 1);
      },
      finish: (rowsCounted) => {
        this.#stagesUnderWay--;
        const endMs = now() - this.#startedAt;
        const startMs = Math.max(submittedMs, Math.min(begunMs, endMs));
        const figures = sumOf(tasks);
        const report = {
          id,
          name,
          startMs,
          durationMs: endMs - startMs,
          ...figures,
          rows: rowsCounted ?? figures.rows,
          tasks,
        };
        this.#stages.push(report);
        this.emit({ type: "stage", state: "finished", stage: id, report });
      },
    };
  }

  /** Takes in the counters and warnings of a task that succeeded. */
  count({ counters, warnings, doubts = [] }: Pick<ResultBody, "counters" | "warnings" | "doubts">): void {
    for (const [name, total] of counters) this.#counters.set(name, (this.#counters.get(name) ?? 0) + total);
    for (const warning of warnings) this.warn(warning);
    for (const [key, doubt] of doubts) if (!this.#doubts.has(key)) this.#doubts.set(key, doubt);
  }

  /** Call it before the commit, which may replace an input. */
  async warnOfDoubts(describe: (doubt: Doubt) => Promise<string>): Promise<void> {
    for (const doubt of this.#doubts.values()) this.warn(await describe(doubt));
  }

  result(): JobResult {
    const durationMs = now() - this.#startedAt;
    return {
      durationMs,
      phases: this.phases.reportUpTo(durationMs),
      counters: Object.fromEntries(this.#counters),
      stages: this.#stages.toSorted((a, b) => a.id - b.id),
      warnings: [...this.#warnings],
    };
  }
}

export interface StageProgress {
  message(message: MessageBody, workload: Workload | undefined): void;
  lost(partition: number, attempt: number, reason: string): void;
  taskDone(partition: number, result: ResultBody): void;
  /** A scan puts out no rows, and gives the number it counted instead. */
  finish(rowsCounted?: number): void;
}

function fractionOf({ rowsRead, bytesRead }: Tally, workload: Workload | undefined): number {
  if (workload?.bytes) return Math.min(1, bytesRead / workload.bytes);
  return workload?.rows ? Math.min(1, rowsRead / workload.rows) : 0;
}

function sumOf(tasks: readonly TaskReport[]): Omit<Figures, "startMs" | "durationMs"> {
  const sum = (field: keyof Figures): number => tasks.reduce((total, task) => total + task[field], 0);
  return {
    rows: sum("rows"),
    bytesRead: sum("bytesRead"),
    bytesWritten: sum("bytesWritten"),
    spilledBytes: sum("spilledBytes"),
  };
}
