// For operators whose rows stay where they are, while something small travels by key and comes back by tag.
import type { Step } from "../plan.ts";
import type { Builder } from "./builder.ts";
import type { Subplan } from "./subplan.ts";

export function sortedAfterExchange(builder: Builder, keyed: Step, by: "hash" | "tag", buckets: number): Step {
  return builder.pass({ kind: "sort", descending: [false] }, builder.exchange(keyed, { by }, buckets).step);
}

/** For the results of a join, keyed by the tags of their left rows. */
export function restoreOrder(builder: Builder, results: Step, partitions: number): Step {
  const note = "The results go back into the left side's order, because ids depend on it.";
  const { step } = builder.exchange(results, { by: "tag" }, partitions);
  return builder.rows({ kind: "dropKey" }, [builder.pass({ kind: "sort", descending: [false] }, step, { note })]);
}

/** Keeps the rows, and gives a function that makes a step to read them. */
export function shared(builder: Builder, subplan: Subplan): () => Step {
  const { stage } = builder.keep(subplan, "shared");
  return () => builder.receive(stage, "own", subplan.step.partitions);
}
