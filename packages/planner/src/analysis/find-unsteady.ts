// Finds the nodes whose rows may be cut into other batches in each run. The size of their blocks varies with that.
import type { Node } from "@millrace/sdk";
import type { Graph } from "./graph.ts";

/** These hand on rows as they arrive. */
const goesByTiming = ({ operator }: Node): boolean =>
  operator.kind === "mapAsync" || (operator.kind === "read" && operator.spec.format === "custom");

export function findUnsteady({ nodes }: Graph): Set<Node> {
  const unsteady = new Set<Node>();
  for (const node of nodes)
    if (goesByTiming(node) || node.inputs.some((input) => unsteady.has(input))) unsteady.add(node);
  return unsteady;
}
