import type {
  DataType,
  Demand,
  IdPlacement,
  IdStoreState,
  InOrderZip,
  InputSpec,
  JoinType,
  KeySpec,
  Numbering,
  OnePerKind,
  OperatorOf,
  OutputSpec,
  Path,
  Reduction,
  Returned,
  SortKey,
  UserFunction,
} from "@millrace/sdk";
import type { SendOperation, StreamOperation } from "./streams/operations.ts";

/** What some functions do with a row: they read this much, and could change the values at these paths. */
export interface RowAccess {
  readonly reads: Demand;
  readonly exposed: readonly Path[];
}

/** How to get a function's results as columns, without building what it only copies. */
export interface Projection {
  readonly returned: Returned;
  /** What the function must be given. */
  readonly reads: Demand;
  /** Not at all; for the parts that it computes; or for everything, as it could change what it copies. */
  readonly calls: "never" | "forComputed" | "andCompares";
  /** For each row that the function takes, the fields that it uses in nothing but `<`, `-` and the like. */
  readonly comparedOnly?: readonly (readonly string[])[];
}

/** How to get a key from a column of rows. */
export interface KeyReading {
  readonly key: KeySpec;
  /** For each part that is a selector which only picks fields, those fields. */
  readonly shortcuts: readonly (Returned | undefined)[];
  /** What each part is expected to be. A decimal counts by its exact value only where this says so. */
  readonly keyTypes: readonly DataType[];
  readonly access: RowAccess;
}

/** What becomes of each pair of a join or a cross. */
export interface Pairing {
  readonly fn: UserFunction | undefined;
  /** A row that is in several pairs must be copied for each. */
  readonly copiesRows: boolean;
  readonly projection?: Projection;
}

export interface Reducing {
  readonly reduction: Reduction;
  /** There is no key. */
  readonly whole: boolean;
  /** That of the reduction's functions. */
  readonly access: RowAccess;
}

/** A zip that goes by the rows before, in each run of equal keys or in the `whole` set. */
export type Zipping = InOrderZip & Numbering & { readonly whole: boolean; readonly copiesRows: boolean };

/** The steps of an `assignIds` that are its own. */
export type IdPhase = "tagKeys" | "storedKeys" | "lookUp" | "oldEntries" | "newEntries" | "newIds" | "attach";

/** A quantile of the sorted values of a measure, or without a `fraction` the number of different ones. */
export interface SortedAggregate {
  readonly name: string;
  readonly measure: number;
  readonly fraction: number | undefined;
}

/** Which bucket an exchange sends a row to. All but `turns` and `single` take keyed rows. */
export type Routing =
  | { readonly by: "hash" | "turns" | "single" | "tag" }
  /** By the hash of the key's first part. */
  | { readonly by: "hashOfFirst" }
  /** With `ranges`, a partition has so many, each of two buckets: the keys below its bound, and those that equal it. */
  | { readonly by: "range"; readonly descending: readonly boolean[]; readonly ranges?: number }
  | { readonly by: "custom"; readonly fn: UserFunction };

export interface JoinOperation extends Pairing {
  readonly type: JoinType;
  readonly nullsEqual: boolean;
  /** Rows come as `[tag, row]`, and results leave keyed by the tag that puts them back in the left side's order. */
  readonly tagged: boolean;
}

/** Starts a stage. */
export type InputOperation =
  | { readonly kind: "collection" | "sequence" | "receive" } /** `seen` is what functions and keys look at. */
  | { readonly kind: "read"; readonly spec: InputSpec; readonly seen: Demand };

/** Takes one row at a time, so that a run of these fuses into one loop. */
export type ElementOperation = OnePerKind<
  | { readonly kind: "map"; readonly fn: UserFunction; readonly projection?: Projection }
  | { readonly kind: "flatMap"; readonly fn: UserFunction; readonly projection?: Projection }
  | {
      readonly kind: "filter";
      readonly fn: UserFunction;
      readonly access?: RowAccess;
      readonly comparedOnly?: readonly string[];
      readonly onlyCompares?: boolean;
    }
  | OperatorOf<"project" | "sample" | "zipWithIndex" | "zipWithUniqueId">
>;

/** Ends a stage. */
export type OutputOperation = OnePerKind<
  | { readonly kind: "exchange"; readonly routing: Routing; readonly buckets: number }
  /** Stores partition `i` in bucket `i`; with `sampleKeys` it also samples the keys, for range bounds. */
  | { readonly kind: "keep"; readonly sampleKeys: boolean }
  | {
      readonly kind: "write";
      readonly spec: OutputSpec;
      readonly rowType?: DataType;
      readonly hasFixedColumns?: boolean;
    }
  | { readonly kind: "count" | "scan" | "sampleKeys" }
  | SendOperation
>;

/** What the runtime does in one step. It travels to the workers. */
export type Operation = OnePerKind<
  | InputOperation
  | ElementOperation
  | OutputOperation
  | StreamOperation
  | { readonly kind: "mapPartition"; readonly fn: UserFunction }
  | OperatorOf<"mapAsync" | "batch" | "splitSide">
  | { readonly kind: "split"; readonly fn: UserFunction; readonly access: RowAccess; readonly keeps: Demand }
  | { readonly kind: "union" | "choice" | "countPerPartition" | "dropKey" | "tag" }
  | { readonly kind: "limit"; readonly count: number }
  /** Makes each row a pair `[key, row]`, so that a selector runs once. No parts give every row the key null. */
  | ({
      readonly kind: "key";
      readonly keeps: Demand;
      readonly copiesKeys: boolean;
      /** Values that name one folder, such as 1 and "1", or null and "", are one key. */
      readonly namesFolders?: boolean;
    } & KeyReading)
  /** One direction sorts by the whole key; several, by the parts of a tuple. Rows beyond `limit` may be dropped. */
  | { readonly kind: "sort"; readonly descending: readonly boolean[]; readonly limit?: number }
  /** Its inputs are the buckets of an exchange with `ranges`. */
  | { readonly kind: "sortRanges"; readonly descending: readonly boolean[] }
  /** Adds a column for each part to keyed rows: `[key, row, …measures]`. */
  | ({ readonly kind: "measure" } & KeyReading)
  | ({ readonly kind: "zipInOrder" | "summarize" } & Zipping)
  | {
      readonly kind: "assignIds";
      readonly phase: IdPhase;
      readonly store: IdStoreState;
      readonly placement: IdPlacement;
    }
  | ({ readonly kind: "numberInGroups"; readonly phase: "count" | "addUp" | "number" } & Numbering)
  | { readonly kind: "countValues"; readonly measure: number }
  /** Makes records with these `names` of folded ones, whose field `rowCount` counts the group, and of sorted values. */
  | {
      readonly kind: "readOffValues";
      readonly names: readonly string[];
      readonly rowCount: string;
      readonly sorted: readonly SortedAggregate[];
      readonly whole: boolean;
    }
  /** Gives `[key, row, all that it was sorted by]`. */
  | ({ readonly kind: "sortGroups"; readonly order: readonly SortKey[] } & KeyReading)
  /** Folds keyed rows into states, as far as memory allows. */
  | ({ readonly kind: "combine" } & Reducing)
  /** Finishes each group of sorted rows or states. With `givesKeys`, its key is its result. */
  | ({ readonly kind: "fold"; readonly of: "rows" | "states"; readonly givesKeys?: boolean } & Reducing)
  | { readonly kind: "reduceGroups"; readonly fn: UserFunction; readonly whole: boolean }
  | { readonly kind: "limitGroups"; readonly count: number }
  | ({ readonly kind: "mergeJoin" } & JoinOperation)
  /** The table gets `room` bytes if its size was measured, and else a share of the memory. */
  | ({ readonly kind: "hashJoin"; readonly table: "left" | "right"; readonly room?: number } & JoinOperation)
  /** Drops keyed rows whose key its second input lacks. It holds up to `room` bytes of those keys. */
  | { readonly kind: "sieve"; readonly nullsEqual: boolean; readonly room: number }
  | { readonly kind: "coGroup"; readonly fn: UserFunction }
  | ({ readonly kind: "cross" } & Pairing)
>;

export type OperationOf<K extends Operation["kind"]> = Extract<Operation, { readonly kind: K }>;
