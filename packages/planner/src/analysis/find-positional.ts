// Finds the nodes where the order and the partitions of rows can decide which results a job has, and not just their order.
import { isWholeValue, type Node, type OperatorOf, onlyFilters, type WriteOptions } from "@millrace/sdk";
import type { Graph } from "./graph.ts";

/** What an operator makes of the places of its rows: nothing, the places of its results, or the results themselves. */
type Regard = "ignores" | "handsOn" | "observes";

export function findPositional(graph: Graph): Set<Node> {
  const positional = new Set<Node>();
  for (const node of graph.nodes.toReversed()) {
    const isObservedThrough = (consumer: Node): boolean => {
      const regard = regardOf(consumer, node);
      return regard === "observes" || (regard === "handsOn" && positional.has(consumer));
    };
    if (graph.consumers.get(node)?.some(isObservedThrough) || seesOwnPartition(node)) positional.add(node);
  }
  return positional;
}

/** A function that takes the context can ask it for its partition. */
function seesOwnPartition({ operator }: Node): boolean {
  switch (operator.kind) {
    case "map":
    case "flatMap":
    case "filter":
    case "mapAsync":
    case "split":
      return operator.fn.length > 1;
    case "join":
    case "cross":
      return operator.fn !== undefined && operator.fn.length > 2;
    default:
      return false;
  }
}

function regardOf({ operator, inputs }: Node, input: Node): Regard {
  switch (operator.kind) {
    case "count":
    case "collect":
      return "ignores";
    case "write": {
      const { shards, partitionBy } = "options" in operator.spec ? (operator.spec.options as WriteOptions) : {};
      return shards || partitionBy?.length ? "observes" : "ignores";
    }
    case "reduce":
      return isCommutative(operator) ? "ignores" : "observes";
    case "join":
      return onlyFilters(operator.type) && input !== inputs[0] ? "ignores" : "handsOn";
    case "map":
    case "flatMap":
    case "filter":
    case "mapAsync":
    case "project":
    case "split":
    case "splitSide":
    case "name":
    case "union":
    case "cross":
    case "resize":
    case "rebalance":
    case "partitionByHash":
    case "partitionByRange":
    case "partitionCustom":
    case "sortPartition":
    case "sortBy":
      return "handsOn";
    default:
      return "observes";
  }
}

/** The other reductions keep a group's first row, or call a function that may tell earlier from later. */
function isCommutative({ reduction, key = [] }: OperatorOf<"reduce">): boolean {
  if (reduction.kind === "aggregate") return reduction.aggregates.every(([, { kind }]) => kind !== "custom");
  return reduction.kind === "distinct" && key.some((part) => typeof part !== "function" && isWholeValue(part));
}
