import type { MessagePort } from "node:worker_threads";
import type { Needs, PackedError, Segment } from "@millrace/runtime";
import type { Program, Task, TaskMessage, TaskResult } from "@millrace/sdk";

export interface RunRequest {
  readonly type: "run";
  readonly jobId: string;
  /** Sent with a job's first task on each thread. */
  readonly program?: Program;
  readonly task: Task;
  readonly attempt: number;
  readonly inputs: readonly (readonly Segment[])[];
  readonly directory: string;
  /** The bytes of blocks that it may hand back in memory. */
  readonly room: number;
}

/** Starts a task of an unbounded stream, which from then on talks through its own port. */
export interface LiveRequest extends Pick<RunRequest, "jobId" | "program" | "task"> {
  readonly type: "live";
  readonly port: MessagePort;
}

export type Request =
  | { readonly type: "preload"; readonly needs: Needs }
  | { readonly type: "open"; readonly program: Program }
  | RunRequest
  | LiveRequest
  | { readonly type: "abort" | "end"; readonly jobId: string };

export interface TaskDone {
  readonly type: "done";
  readonly result: TaskResult;
  readonly written: readonly Segment[];
  /** The thread now has services of the job that may hold rows until they are disposed of. */
  readonly holdsServices: boolean;
}

export type Reply =
  | TaskDone
  | { readonly type: "failed"; readonly error: PackedError }
  | { readonly type: "message"; readonly message: TaskMessage }
  | { readonly type: "ended"; readonly jobId: string; readonly error?: PackedError };
