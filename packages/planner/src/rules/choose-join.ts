// Holds a small side of a join in every task, so that the large side need not move.
import type { JoinHint, JoinType, OperatorOf } from "@millrace/sdk";
import type { Builder } from "../lowering/builder.ts";
import type { Subplan } from "../lowering/subplan.ts";
import { isPlacedBy } from "./reuse-partitioning.ts";

const LARGEST_BROADCAST = 16 * 2 ** 20;
// Rows in a hash table take several times their size in a file.
const SHARE_OF_MEMORY = 1 / 16;
// Users tend to put the smaller side on the right.
const BIAS_TO_RIGHT = 2;

export type Side = "left" | "right";

export type JoinMethod =
  | { readonly method: JoinHint; readonly note: string }
  /** That side runs first, and its real size decides. */
  | { readonly method: "measure"; readonly side: Side; readonly guessedBytes: number }
  /** A shuffle whose right side runs first, so that left rows without a match need not move. */
  | { readonly method: "sieve"; readonly note: string };

/** A table cannot tell which of its rows stay unmatched, nor give each just once. */
export function canHold(side: Side, type: JoinType): boolean {
  return side === "right" ? type !== "right" && type !== "full" : type === "inner" || type === "right";
}

export async function chooseJoin(
  builder: Builder,
  operator: OperatorOf<"join">,
  [left, right]: readonly [Subplan, Subplan],
): Promise<JoinMethod> {
  const { hint, type } = operator;
  if (hint) return { method: hint, note: `The hint asks for ${hint}.` };
  const limit = Math.min(LARGEST_BROADCAST, builder.draft.context.memoryLimit * SHARE_OF_MEMORY);
  const isSmall = ({ bytes }: Subplan): boolean => bytes !== undefined && bytes <= limit;
  if (isSmall(right) && canHold("right", type)) {
    return {
      method: "broadcastRight",
      note: "The right side is small, so every task gets a copy and the left side stays put.",
    };
  }
  if (isSmall(left) && canHold("left", type)) {
    return {
      method: "broadcastLeft",
      note: "The left side is small, so every task gets a copy and the right side stays put.",
    };
  }
  const { numbered, positional, unsteady } = builder.facts;
  const [onLeft, onRight] = builder.node.inputs.map((input) => builder.draft.guessedSizes.get(input) as number);
  const sides: Side[] = onLeft * BIAS_TO_RIGHT < onRight ? ["left", "right"] : ["right", "left"];
  // Only a copy of the right side leaves the results in the order that ids go by.
  const side = sides.find((each) => canHold(each, type) && (each === "right" || !numbered));
  const [other, key] = side === "right" ? [left, operator.leftKey] : [right, operator.rightKey];
  const width = Math.max(left.width, right.width);
  // The other side gains nothing by staying put if it has too few partitions, or need not move anyway.
  if (!side || other.step.partitions < width || (await isPlacedBy(builder, other, key, width))) {
    return {
      method: "shuffle",
      note: "No side that could be copied is known to be small, so both are partitioned by key.",
    };
  }
  // Measured sizes may decide the order of a job's results, if they are the same in every run; but never which they are.
  if (numbered || !(positional || unsteady))
    return { method: "measure", side, guessedBytes: side === "left" ? onLeft : onRight };
  const reason = positional ? "later results depend on the order" : "their stored sizes can vary with timing";
  return {
    method: side === "right" && (type === "inner" || type === "semi") ? "sieve" : "shuffle",
    note: `No side is known to be small, and ${reason}, so both are partitioned by key.`,
  };
}
