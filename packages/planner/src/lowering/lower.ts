import { MillraceError, type Operator } from "@millrace/sdk";
import type { Stage } from "../plan.ts";
import { isStream } from "../streams/layout.ts";
import { liveSource, lowerStream, toStream } from "../streams/lower-stream.ts";
import { assignIds } from "./assign-ids.ts";
import type { Builder } from "./builder.ts";
import * as elements from "./elements.ts";
import * as groups from "./groups.ts";
import * as joins from "./joins.ts";
import * as layout from "./layout.ts";
import { write } from "./sinks.ts";
import * as sources from "./sources.ts";
import type { Subplan } from "./subplan.ts";
import * as zips from "./zips.ts";

/** Lowers one node: to a subplan if it yields rows, to a stage if it consumes them. */
export function lower(
  builder: Builder,
  operator: Operator,
  inputs: readonly Subplan[],
): Subplan | Stage | Promise<Subplan | Stage> {
  const [input, other] = inputs;
  if (isStream(input)) return lowerStream(builder, operator, inputs.filter(isStream));
  switch (operator.kind) {
    case "collection":
      return sources.collection(builder, operator);
    case "sequence":
      return sources.sequence(builder, operator);
    case "read":
      return sources.read(builder, operator);
    case "liveSource":
      return liveSource(builder, operator);
    case "toStream":
      return toStream(builder, input);
    case "name":
      return input;
    case "map":
      return elements.map(builder, operator, input);
    case "mapAsync":
    case "project":
    case "zipWithUniqueId":
      return elements.oneToOne(builder, operator, input);
    case "flatMap":
    case "mapPartition":
      return elements.oneToMany(builder, operator, input);
    case "filter":
      return elements.filter(builder, operator, input);
    case "sample":
      return elements.sample(builder, operator, input);
    case "zipWithIndex":
      return zips.zipWithIndex(builder, operator, input);
    case "zipInOrder":
      return zips.zipInOrder(builder, operator, input);
    case "assignIds":
      return assignIds(builder, operator, inputs);
    case "batch":
      return elements.batch(builder, operator, input);
    case "split":
      return elements.split(builder, operator, input);
    case "splitSide":
      return elements.splitSide(builder, operator, input);
    case "countPerPartition":
      return elements.countPerPartition(builder, input);
    case "resize":
      return layout.resize(builder, input, operator.parallelism);
    case "rebalance":
      return layout.rebalance(builder, input);
    case "partitionByHash":
      return layout.partitionByHash(builder, operator.key, input);
    case "partitionByRange":
      return layout.partitionByRange(builder, operator.key, input);
    case "partitionCustom":
      return layout.partitionCustom(builder, operator, input);
    case "sortPartition":
      return layout.sortPartition(builder, operator.order, input);
    case "sortBy":
      return layout.sortBy(builder, operator.order, input);
    case "union":
      return layout.union(builder, inputs);
    case "cache":
      return layout.cache(builder, input);
    case "reduce":
      return groups.reduce(builder, operator, input);
    case "reduceGroup":
      return groups.reduceGroup(builder, operator, input);
    case "first":
      return groups.first(builder, operator, input);
    case "join":
      return joins.join(builder, operator, [input, other]);
    case "coGroup":
      return joins.coGroup(builder, operator, [input, other]);
    case "cross":
      return joins.cross(builder, operator, [input, other]);
    case "broadcast":
      return builder.broadcast(input.step);
    case "write":
      return write(builder, operator, input.step);
    case "collect":
      return builder.stage("result", { kind: "keep", sampleKeys: false }, input.step);
    case "count":
      return builder.stage("result", { kind: "count" }, input.step);
    default:
      throw new MillraceError("INTERNAL", `A data set has no ${operator.kind} operator.`);
  }
}
