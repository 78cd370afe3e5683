// Leaves out a hash exchange that would send every row to the partition it is in already.
import type { KeySpec } from "@millrace/sdk";
import type { Builder } from "../lowering/builder.ts";
import type { Subplan } from "../lowering/subplan.ts";
import type { Routing } from "../operations.ts";
import type { Step } from "../plan.ts";

const spelling = (part: KeySpec[number]): unknown => (typeof part === "number" ? String(part) : part);

function sameKey(a: KeySpec, b: KeySpec): boolean {
  return a.length === b.length && a.every((part, index) => spelling(part) === spelling(b[index]));
}

async function isHashedBy({ draft }: Builder, { hashedBy }: Subplan, key: KeySpec): Promise<boolean> {
  const existing = hashedBy.find((each) => sameKey(each.key, key));
  for (const node of existing?.handledBy ?? []) if (await draft.ownership.mayChange(node)) return false;
  return existing !== undefined;
}

/** Whether the rows lie in `width` partitions by the hash of `key`, which is not said of a single partition. */
export async function isPlacedBy(builder: Builder, subplan: Subplan, key: KeySpec, width: number): Promise<boolean> {
  return width > 1 && subplan.step.partitions === width && (await isHashedBy(builder, subplan, key));
}

/** Places the `keyed` rows of `subplan` in `width` partitions by the hash of `key`. */
export async function colocate(
  builder: Builder,
  subplan: Subplan,
  key: KeySpec,
  keyed: Step,
  width: number,
  routing: Routing = { by: "hash" },
): Promise<{ step: Step; note?: string }> {
  if (keyed.partitions === 1 && width === 1) return { step: keyed };
  if (await isPlacedBy(builder, subplan, key, width))
    return { step: keyed, note: "No exchange: the rows are already partitioned by this key." };
  return builder.exchange(keyed, routing, width);
}
