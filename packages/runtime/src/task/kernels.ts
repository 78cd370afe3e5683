import type { Operation } from "@millrace/planner";
import type { Flow } from "@millrace/sdk";
import { cross } from "../joins/cross.ts";
import { hashJoin } from "../joins/hash-join.ts";
import { mergeJoin } from "../joins/merge-join.ts";
import { tagRows } from "../joins/pairs.ts";
import { sieve } from "../joins/sieve.ts";
import { batchRows } from "../operators/batching.ts";
import { combine } from "../operators/combine.ts";
import { countPerPartition, limit } from "../operators/counting.ts";
import { filterColumns } from "../operators/filter-columns.ts";
import { flatMapOverColumns } from "../operators/flat-map-columns.ts";
import { fold, limitGroups } from "../operators/fold.ts";
import { coGroup, reduceGroups } from "../operators/groups.ts";
import { collection, read, receive, sequence } from "../operators/inputs.ts";
import { attachKeys, attachMeasures, sortGroups } from "../operators/keying.ts";
import { mapAsync } from "../operators/map-async.ts";
import { mapPartition } from "../operators/map-partition.ts";
import { mapOverColumns, numberColumns, projectColumns, sampleColumns } from "../operators/on-columns.ts";
import { attachVerdicts, pickSide } from "../operators/split.ts";
import { countValues, readOffValues } from "../reductions/sorted-values.ts";
import { dropKeys } from "../rows/keyed.ts";
import { sort, sortRanges } from "../spill/sort.ts";
import { numberInGroups } from "../zips/group-numbers.ts";
import { summarize, zipInOrder } from "../zips/zip-in-order.ts";
import type { Received } from "./protocol.ts";
import type { Subtask } from "./subtask.ts";

/** The operations that hold rows, and so share the memory limit. */
export const HOLDS_ROWS = new Set<Operation["kind"]>([
  "sort",
  "sortRanges",
  "sortGroups",
  "combine",
  "countValues",
  "numberInGroups",
  "hashJoin",
  "sieve",
  "cross",
  "reduceGroups",
  "coGroup",
  "mergeJoin",
]);

/** Starts a step that is neither fused nor an output. One that needs all its input has read it when this resolves. */
export function startKernel(subtask: Subtask, inputs: readonly Flow[]): Flow | Promise<Flow> {
  const { operation } = subtask.step;
  const [input] = inputs;
  switch (operation.kind) {
    case "collection":
      return collection(subtask);
    case "sequence":
      return sequence(subtask);
    case "read":
      return read(subtask, operation);
    case "receive":
      return receive(subtask.scope, subtask.data.received as Received);
    case "union":
      return input;
    case "choice":
      return input ?? [];
    case "filter":
      return filterColumns(subtask, operation, input);
    case "map":
      return mapOverColumns(subtask, operation, input);
    case "flatMap":
      return flatMapOverColumns(subtask, operation, input);
    case "project":
      return projectColumns(subtask, operation, input);
    case "sample":
      return sampleColumns(subtask, operation, input);
    case "zipWithIndex":
    case "zipWithUniqueId":
      return numberColumns(subtask, operation, input);
    case "zipInOrder":
      return zipInOrder(subtask, operation, inputs);
    case "assignIds":
      return import("../ids/phases.ts").then(({ startIdPhase }) => startIdPhase(subtask, operation, inputs));
    case "numberInGroups":
      return numberInGroups(subtask, operation, inputs);
    case "summarize":
      return summarize(subtask, operation, input);
    case "batch":
      return batchRows(operation, input);
    case "split":
      return attachVerdicts(subtask, operation, input);
    case "splitSide":
      return pickSide(operation, input);
    case "measure":
      return attachMeasures(subtask, operation, input);
    case "countValues":
      return countValues(subtask, operation, input);
    case "readOffValues":
      return readOffValues(subtask, operation, inputs);
    case "mapAsync":
      return mapAsync(subtask, operation, input);
    case "mapPartition":
      return mapPartition(subtask, operation, input);
    case "countPerPartition":
      return countPerPartition(subtask, input);
    case "limit":
      return limit(operation.count, input);
    case "key":
      return attachKeys(subtask, operation, input);
    case "dropKey":
      return dropKeys(input);
    case "sort":
      return sort(input, operation.descending, subtask.scope, operation.limit);
    case "sortRanges":
      return sortRanges(inputs, operation.descending, subtask.scope);
    case "sortGroups":
      return sortGroups(subtask, operation, input);
    case "combine":
      return combine(subtask, operation, input);
    case "fold":
      return fold(subtask, operation, input);
    case "reduceGroups":
      return reduceGroups(subtask, operation, input);
    case "limitGroups":
      return limitGroups(operation, input);
    case "tag":
      return tagRows(subtask, input);
    case "mergeJoin":
      return mergeJoin(subtask, operation, inputs);
    case "hashJoin":
      return hashJoin(subtask, operation, inputs);
    case "sieve":
      return sieve(subtask, operation, inputs);
    case "coGroup":
      return coGroup(subtask, operation, inputs);
    case "cross":
      return cross(subtask, operation, inputs);
    default:
      return import("../streams/kernels.ts").then(({ startStreamKernel }) => startStreamKernel(subtask, inputs));
  }
}
