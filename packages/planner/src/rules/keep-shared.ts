// Stores rows that several branches read, so that user functions run once and all branches see the same rows.
import type { Builder } from "../lowering/builder.ts";
import type { Subplan } from "../lowering/subplan.ts";
import { canRepeat, FREE_TO_REPEAT } from "./repeat.ts";

// Beyond this, decoding the same columns again and again costs more than storing them.
const MOST_READS = 3;

export function keepShared(builder: Builder, subplan: Subplan, consumers: number): Subplan {
  const { step } = subplan;
  if (consumers <= 1 || FREE_TO_REPEAT.has(step.operation.kind)) return subplan;
  // A file that knows its sizes has columns that are found without a scan, and decoded only by a branch that needs them.
  const isIndexed = step.feed?.kind === "input" && step.feed.input.sizes !== undefined;
  return isIndexed && consumers <= MOST_READS && canRepeat(step) ? subplan : builder.keep(subplan, "shared");
}
