import type { DataType, Demand, Flow } from "../columns/index.ts";
import type { Context, Token } from "../context.ts";
import type { Condition } from "../graph/condition.ts";
import type { IdStoreState } from "./formats.ts";

/** What a connector may use on the thread that runs the script. */
export interface DriverContext {
  readonly signal: AbortSignal;
  /** True while a plan is only explained: nothing may be consumed or written. */
  readonly explaining: boolean;
  /** The service bound to `token`, if any. File systems are found this way. */
  find<T>(token: Token<T>): T | undefined;
  /** A directory for this job, made on first use and removed when the job ends. */
  scratchDirectory(): string;
  /** Runs `release` once the job will read no more, however it went, and before any sink is assembled. */
  afterReading(release: () => void | Promise<void>): void;
  warn(message: string): void;
}

/** What a connector may use in a task. */
export interface TaskContext extends Context {
  find<T>(token: Token<T>): T | undefined;
  warn(message: string): void;
  /** The job warns of the first doubt of each kind in each source. */
  doubt(doubt: Doubt): void;
  /** Reports input bytes consumed, out of `InputPlan.bytes`, for progress. */
  addBytesRead(bytes: number): void;
  addBytesWritten(bytes: number): void;
  /** For a writer that `receives`: sends bytes by way of the runner. Their memory is free once this has resolved. */
  sendToDriver(bytes: Uint8Array): Promise<void>;
}

/** Something dropped or doubtful in a text file. Finding its line takes reading up to it, which the driver does once. */
export interface Doubt {
  readonly kind: string;
  /** As the reader describes it: structured-cloneable data. */
  readonly file: unknown;
  readonly offset: number;
  /** What was found, and the option that settles it. */
  readonly text: string;
}

/** A filter that has no effect and reads only these fields, so that it may be tried on a row that has just those. */
export interface RowTest {
  readonly fields: readonly string[];
  passes(row: object): boolean;
  condition(): Promise<Condition>;
}

/** What a job asks of an input. */
export interface PlanRequest {
  readonly parallelism: number;
  /** The user asked for this parallelism, so even a small input is cut. */
  readonly exact: boolean;
  /** Ids depend on the order of the rows. */
  readonly numbered?: boolean;
  /** The filters that every row meets before anything else sees it. Finding them takes parsing their functions. */
  readonly filters?: () => Promise<readonly RowTest[]>;
}

/** How an input is cut into partitions. Splits are structured-cloneable data. */
export interface InputPlan<Split> {
  /** One per partition, in order; at least one. */
  readonly splits: readonly Split[];
  /** The type of the rows, where it is known without reading them. Batches of a typed input are columns. */
  readonly type?: DataType;
  /** The name of the format's own `Encoding`, if its columns pack themselves in one. */
  readonly encoding?: string;
  /** Rows per split, where they are known without reading the rows. */
  readonly sizes?: readonly number[];
  /** The size of the input, for progress and for choosing the small side of a join. */
  readonly bytes?: number;
  /** About how many bytes the rows take unpacked, where that is not `bytes`. */
  readonly unpackedBytes?: number;
  /** A split can be read twice, cheaply and with the same rows, so a barrier may count it by a scan. */
  readonly scannable: boolean;
  /** Splits after the first cannot be read until they are settled. */
  readonly needsSurvey?: boolean;
  readonly idStore?: IdStoreState;
  /** For the explained plan. */
  readonly note?: string;
}

export interface Settled<Split> {
  readonly splits: readonly Split[];
  /** Rows in each split but the last, if the survey was asked to count and could. Otherwise a scan reads them. */
  readonly counts?: readonly number[];
}

/** An input format. It is made anew from the same description on the driver and in each worker. */
export interface Reader<Split = unknown, Survey = unknown> {
  /** On the driver. */
  plan(request: PlanRequest, context: DriverContext): Promise<InputPlan<Split>>;
  /** In a task, for each split but the last: learns what `settle` needs, such as where records begin. */
  survey?(split: Split, request: { count: boolean }, context: TaskContext): Promise<Survey>;
  /** On the driver. The first split yields the same rows before and after. */
  settle?(splits: readonly Split[], surveys: readonly Survey[]): Settled<Split>;
  /** In a task. The job reads only `demand` of each row, so other fields may be left out. */
  read(split: Split, context: TaskContext, demand?: Demand): Flow;
}

/** What a job knows of an output before it runs. */
export interface OutputOutlook {
  readonly partitions: number;
  /** Every row is sure to have the fields of the planned type, each with a single value. */
  readonly hasFixedColumns: boolean;
}

/**
 * An output format, with a commit in two phases. It is made anew on the driver and in each worker;
 * `Staging` and `Part` are structured-cloneable data that pass between them.
 */
export interface Writer<Staging = unknown, Part = unknown> {
  /** On the driver, before any task: checks the target and makes room beside it. */
  prepare(context: DriverContext, outlook?: OutputOutlook): Promise<Staging>;
  /** In a task. Attempts at one partition may overlap, and must not disturb each other. */
  write(staging: Staging, batches: Flow, context: TaskContext): Promise<Part>;
  /** On the driver: whether tasks may call `sendToDriver`. */
  receives?(staging: Staging): boolean;
  /** On the driver, for each winning part whose task has sent anything. A block lasts until the next is asked for. */
  receive?(
    staging: Staging,
    part: Part,
    blocks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
    context: DriverContext,
  ): Promise<void>;
  /** On the driver, with the winning part of each partition: does all that can still fail, unseen. */
  assemble(staging: Staging, parts: readonly Part[], context: DriverContext): Promise<void>;
  /** On the driver, once every sink of the job is assembled. */
  publish(staging: Staging, context: DriverContext): Promise<void>;
  /** On the driver, last, after success or failure: removes whatever was not published. */
  cleanUp(staging: Staging, context: DriverContext): Promise<void>;
}
