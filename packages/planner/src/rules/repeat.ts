// Tells which steps may run a second time in place of storing their rows.
import { userCodeOf } from "@millrace/sdk";
import type { Step } from "../plan.ts";

// These give the same rows each time, and run no user code.
export const FREE_TO_REPEAT = new Set(["collection", "sequence", "receive"]);

/** Whether the step gives the same rows a second time, cheaply and without calling a function. */
export function canRepeat({ operation, inputs, feed, node }: Step): boolean {
  if (feed?.kind === "input") return feed.input.scannable && userCodeOf(node.operator).length === 0;
  if (operation.kind !== "key" && operation.kind !== "measure") return FREE_TO_REPEAT.has(operation.kind);
  return operation.key.every((part) => typeof part !== "function") && canRepeat(inputs[0]);
}
