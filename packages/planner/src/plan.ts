import type {
  Barrier,
  DataType,
  Demand,
  Gives,
  InputPlan,
  InputSpec,
  Node,
  PlanRequest,
  RowUse,
  UserFunction,
} from "@millrace/sdk";
import type { Operation } from "./operations.ts";

/** Where a `zipWithIndex` learns the size of each partition. */
export type Counts =
  | { readonly from: "plan"; readonly sizes: readonly number[] }
  | { readonly from: "buckets" | "slices" | "scan"; readonly stage: Stage };

/**
 * Which of an earlier stage's rows a task takes: its own bucket, a copy of all, an even slice of all in order, each
 * bucket by itself, or the buckets before its own.
 */
export type Share = "own" | "all" | "slice" | "each" | "before";

/** The blocks that a stage has written. */
export interface StoredSize {
  readonly rows: number;
  readonly bytes: number;
}

/** What the driver looks up to turn a step into one partition's work. */
export type Feed =
  | { readonly kind: "collection"; readonly rows: (partition: number) => readonly unknown[] }
  | { readonly kind: "sequence"; readonly from: number; readonly length: number }
  | { readonly kind: "input"; readonly input: InputPlan<unknown> }
  | { readonly kind: "stage"; readonly stage: Stage; readonly share: Share }
  | { readonly kind: "cache"; readonly node: Node }
  | { readonly kind: "source"; readonly node: Node }
  /** The step has fewer partitions than its input, and each reads an equal run of those. */
  | { readonly kind: "partitions" }
  /** The step gets only the input that `choose` picks, if any, from what the `measured` stages have stored. */
  | {
      readonly kind: "choice";
      readonly measured: readonly Stage[];
      choose(sizes: readonly StoredSize[]): Step | undefined;
    }
  | { readonly kind: "union"; readonly firstPartitions: readonly number[] }
  | { readonly kind: "counts"; readonly counts: Counts }
  | { readonly kind: "bounds"; readonly sampledBy: Stage };

export interface Step {
  /** Its place in `Plan.steps`. */
  readonly id: number;
  readonly operation: Operation;
  readonly inputs: readonly Step[];
  readonly partitions: number;
  /** The node that it implements, or helps to. */
  readonly node: Node;
  /** What later steps read of its rows. */
  readonly demand: Demand;
  /** Its batches may be columns that are worth keeping as such. */
  readonly columnar: boolean;
  /** It is downstream of an unbounded source. */
  readonly live: boolean;
  /** The longest chain of steps that ends here, within the stage. */
  readonly depth: number;
  readonly feed?: Feed;
  /** The broadcasts that its functions may read, by id. */
  readonly broadcasts: ReadonlyMap<number, Stage>;
  readonly barrier?: number;
  readonly note?: string;
}

/** Why a stage ends where it does. */
export type Purpose =
  | "sink"
  | "result"
  | "exchange"
  | "broadcast"
  | "barrier"
  | "summarized"
  | "summary"
  | "shared"
  | "cache"
  | "sample"
  | "bounds"
  | "measured"
  | "resize"
  | "depth";

export interface Stage {
  readonly id: number;
  /** Its output step. */
  readonly root: Step;
  readonly purpose: Purpose;
  /** Later partitions need not run if the first gives this many rows. */
  readonly enough?: number;
}

export interface Plan {
  readonly steps: readonly Step[];
  /** Each after those it depends on. */
  readonly stages: readonly Stage[];
  /** The stage of each sink or action, in the order given. */
  readonly ends: readonly Stage[];
  /** The stages that write the stores of `assignIds`. They are sinks too. */
  readonly idStores: readonly Stage[];
  readonly barriers: readonly Barrier[];
  /** The stages that fill a cache. */
  readonly caches: ReadonlyMap<Stage, PlannedCache>;
  /** The formats' own encodings in which rows may travel. */
  readonly encodings: readonly string[];
  /** What `name(text)` called the nodes. */
  readonly names: ReadonlyMap<Node, string>;
}

export interface PlannedCache {
  readonly node: Node;
  readonly type: DataType;
  /** The parallelism that operators after it inherit. */
  readonly width: number;
}

export interface FilledCache extends Omit<PlannedCache, "node">, Pick<Step, "columnar">, Pick<Plan, "encodings"> {
  readonly sizes: readonly number[];
  readonly bytes: number;
}

/** What the planner needs to know of the world. */
export interface PlanningContext {
  readonly parallelism: number;
  readonly memoryLimit: number;
  /** Tasks take turns on the driver's thread, and nothing is shipped. */
  readonly isSerial?: boolean;
  /** `lastFilter` tells requests with other filters apart. */
  planInput(spec: InputSpec, request: PlanRequest, lastFilter?: Node): Promise<InputPlan<unknown>>;
  filledCache(node: Node): FilledCache | undefined;
  /** The broadcast nodes whose handles the functions of `node` can reach. */
  broadcastsOf(node: Node): Promise<readonly Node[]>;
  rowUseOf(fn: UserFunction, rows: 1 | 2, gives?: Gives): Promise<RowUse>;
}

/** The range `[start, end)` that partition `index` of `parts` takes from `length` rows. */
export function evenSlice(length: number, parts: number, index: number): [start: number, end: number] {
  const cut = (at: number): number => Number((BigInt(at) * BigInt(length)) / BigInt(parts));
  return [cut(index), cut(index + 1)];
}

export function evenSizes(length: number, parts: number): number[] {
  return Array.from({ length: parts }, (_, index) => evenSlice(length, parts, index)).map(
    ([start, end]) => end - start,
  );
}

/** The steps of a stage, inputs first. */
export function stepsOf(root: Step): Step[] {
  return [...root.inputs.flatMap(stepsOf), root];
}
