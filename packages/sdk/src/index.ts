export * from "./checks.ts";
export * from "./columns/index.ts";
export * from "./concurrently.ts";
export * from "./context.ts";
export * from "./dataset/aggregates.ts";
export type { AssignIdsOptions } from "./dataset/assign-ids.ts";
export { DataSet } from "./dataset/data-set.ts";
export type { MapAsyncOptions, SampleOptions } from "./dataset/element-operators.ts";
export { GroupedDataSet, SortedGroup } from "./dataset/grouped.ts";
export type { CoGroup, CoGrouped, Join, JoinOptions, Pairs, SemiJoin } from "./dataset/joins.ts";
export type {
  Numbered,
  PositionOptions,
  RankOptions,
  UniqueIdOptions,
  ZipOptions,
  Zipped,
} from "./dataset/numbering.ts";
export type { OutputPath } from "./dataset/output-specs.ts";
export * from "./environment/environment.ts";
export { createObservable } from "./environment/observable.ts";
export * from "./environment/registered-types.ts";
export * from "./environment/session.ts";
export * from "./environment/settings.ts";
export * from "./environment/setups.ts";
export * from "./errors.ts";
export * from "./format-row.ts";
export * from "./generate.ts";
export * from "./graph/condition.ts";
export * from "./graph/nodes.ts";
export * from "./graph/origin.ts";
export * from "./graph/row-use.ts";
export * from "./graph/user-code.ts";
export * from "./installation.ts";
export * from "./io/index.ts";
export * from "./job/events.ts";
export * from "./job/execution-plan.ts";
export * from "./job/result.ts";
export * from "./job/runner.ts";
export * from "./keys/field-path.ts";
export * from "./keys/key-spec.ts";
export * from "./keys/types.ts";
export * from "./nesting.ts";
export * from "./processes.ts";
export * from "./streams/index.ts";
