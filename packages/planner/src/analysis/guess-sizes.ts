// Tells which side of a join is likely the smaller. A wrong guess costs time, as the real size decides in the end.
import type { InputPlan, Node } from "@millrace/sdk";
import { onlyFilters } from "@millrace/sdk";
import type { PlanningContext } from "../plan.ts";
import type { Graph } from "./graph.ts";
import type { InputPlans } from "./plan-inputs.ts";

const ROW_BYTES = 100;
const UNKNOWN_BYTES = 2 ** 30;
const SHARE_PASSED = 1 / 3;
const ROWS_PER_GROUP = 4;

/** About how many bytes of the sources are behind the rows of each node. */
export function guessSizes(graph: Graph, plans: InputPlans, context: PlanningContext): Map<Node, number> {
  const sizes = new Map<Node, number>();
  for (const node of graph.nodes) {
    const inputs = node.inputs.map((input) => sizes.get(input) ?? 0);
    sizes.set(node, context.filledCache(node)?.bytes ?? guessSize(node, inputs, plans.get(node)));
  }
  return sizes;
}

function guessSize({ operator }: Node, inputs: readonly number[], plan: InputPlan<unknown> | undefined): number {
  switch (operator.kind) {
    case "read":
      return plan?.unpackedBytes ?? plan?.bytes ?? UNKNOWN_BYTES;
    case "sequence":
      return Math.max(0, operator.to - operator.from + 1) * ROW_BYTES;
    case "filter":
    case "splitSide":
      return inputs[0] * SHARE_PASSED;
    case "sample":
      return inputs[0] * operator.fraction;
    case "reduce":
    case "reduceGroup":
    case "first":
      return operator.key ? inputs[0] / ROWS_PER_GROUP : 0;
    case "join":
      return onlyFilters(operator.type) ? inputs[0] * SHARE_PASSED : Math.max(...inputs);
    default:
      return inputs.reduce((total, size) => total + size, 0);
  }
}
