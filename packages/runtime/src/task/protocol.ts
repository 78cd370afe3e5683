// What passes between the driver and the runtime inside the opaque bodies of programs, tasks and results.
import type { Operation } from "@millrace/planner";
import type { Binding, Demand, Doubt, Flow, TaskMessage } from "@millrace/sdk";
import type { ModuleReference } from "@millrace/shipping";
import type { ClassList, ClassTable } from "../codec/class-table.ts";
import type { LiveStepData } from "../streams/state/messages.ts";
import type { ServiceSettings } from "./built-in-services.ts";

/** How a runner gives a task its blocks, and takes those it writes. */
export interface TaskIo {
  /**
   * The blocks of `task.reads[index]`. A task asks for each at most once, and may leave it unread or half read.
   * It is done with a block when it asks for the next.
   */
  read(index: number): Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
  /** The block's memory is used again after this call, or its promise, has ended: copy it to keep it. */
  write(bucket: number, block: Uint8Array): void | Promise<void>;
  /** Carries a message to the stage's `onMessage`. */
  send(message: TaskMessage): void;
}

export interface ProgramStep {
  readonly operation: Operation;
  /** Names the operator in errors. */
  readonly label: string;
  readonly demand: Demand;
  readonly columnar: boolean;
}

/** All of a job that may hold users' code. */
export interface JobCode {
  readonly steps: readonly ProgramStep[];
  readonly bindings: readonly Binding[];
  /** The classes of rows: first the job's own, then those of each cache that it reads. */
  readonly classLists: readonly ClassList[];
}

export interface ProgramBody extends ServiceSettings {
  readonly memoryLimit: number;
  readonly tempDir: string;

  /** The formats' own encodings in which rows may travel. */
  readonly encodings: readonly string[];
  /** With a `shipment`, each piece of users' code in it has been replaced by its place there. */
  readonly code: JobCode;
  readonly shipment?: { readonly payload: Uint8Array; readonly modules: readonly ModuleReference[] };
  /** The driver's own tables, if tasks run beside it and nothing is shipped. */
  readonly sharedTables?: readonly ClassTable[];
}

/** Rows that an earlier stage wrote: places in `task.reads`, and for a slice, the part of them to take. */
export interface Received {
  readonly reads: readonly number[];
  readonly skip?: number;
  readonly take?: number;
  /** The class list under which they were written, if not the job's own. */
  readonly classList?: number;
}

/** What the driver looked up for one partition of a step. Which member applies follows from the operation. */
export interface StepData {
  readonly blocks?: readonly Uint8Array[];
  readonly sequence?: readonly [from: number, length: number];
  readonly split?: unknown;
  readonly received?: Received;
  /** An unbounded source, for a task that runs beside the driver and is not shipped. */
  readonly elements?: Flow;
  readonly live?: LiveStepData;
  /** The rows in earlier partitions, and in this one if that was counted. */
  readonly numbering?: { readonly offset: number; readonly count: number | undefined };
  /** A block of the keys at which ranges end. */
  readonly bounds?: Uint8Array;
  readonly staging?: unknown;
}

/** A step for one partition. A union has only the branch that holds the partition. */
export interface TaskStep {
  readonly id: number;
  readonly partition: number;
  readonly partitions: number;
  readonly inputs: readonly TaskStep[];
  readonly data: StepData;
}

/** A broadcast that a task's functions may read, and the output that holds it. */
export interface TaskBroadcast {
  readonly id: number;
  readonly output: string;
  readonly received: Received;
}

export type TaskBody =
  | { readonly kind: "run"; readonly root: TaskStep; readonly broadcasts: readonly TaskBroadcast[] }
  /** Looks at a split of an input without running user code. */
  | { readonly kind: "survey" | "surveyAndCount" | "count"; readonly root: TaskStep };

export interface Tally {
  rowsRead: number;
  rows: number;
  bytesRead: number;
  bytesWritten: number;
  spilledBytes: number;
}

/** What a stage's output step hands back. */
export interface Outcome {
  /** Rows in each bucket that got any. */
  readonly buckets?: readonly (readonly [bucket: number, rows: number])[];
  /** A block of sampled keys. */
  readonly sample?: Uint8Array;
  /** A sink's part, or a survey. */
  readonly value?: unknown;
}

export interface ResultBody extends Outcome {
  readonly attempt: number;
  readonly worker: string;
  /** Milliseconds since the epoch. */
  readonly startedAt: number;
  readonly durationMs: number;
  readonly tally: Tally;
  readonly counters: readonly (readonly [name: string, total: number])[];
  readonly warnings: readonly string[];
  readonly doubts?: readonly (readonly [key: string, Doubt])[];
  readonly classesUsed: readonly number[];
  /** The bucket of the bytes that a sink has sent to the driver. */
  readonly sentTo?: number;
}

export interface MessageBody {
  readonly partition: number;
  readonly attempt: number;
  /** Absent in the message that says a task has started. */
  readonly tally?: Tally;
}

/** A clock that threads and processes of one machine share. */
export const now = (): number => performance.timeOrigin + performance.now();
