import type { Demand, KeyPair, KeySpec, OperatorOf } from "@millrace/sdk";
import { ANY, type Node, onlyFilters } from "@millrace/sdk";
import { demandOnSides } from "../analysis/find-demand.ts";
import { pairType } from "../analysis/find-types.ts";
import { compareByValue, comparesAsItsValues, keyTypeOf } from "../analysis/key-types.ts";
import type { Pairing } from "../operations.ts";
import type { Step } from "../plan.ts";
import { chooseJoin } from "../rules/choose-join.ts";
import { colocate } from "../rules/reuse-partitioning.ts";
import type { Builder } from "./builder.ts";
import { keysNeedCopies } from "./groups.ts";
import { measuredJoin, siftedSides } from "./measured-join.ts";
import { restoreOrder } from "./round-trip.ts";
import { freshSubplan, type Subplan } from "./subplan.ts";

type Sides<T> = readonly [left: T, right: T];

/** The two sides with their keys. */
async function keyBoth(
  builder: Builder,
  keys: KeyPair,
  sides: Sides<Subplan>,
  keeps: readonly Demand[],
  copiesKeys = false,
): Promise<Subplan[]> {
  const readings = [await builder.keyReading(keys.leftKey, 0), await builder.keyReading(keys.rightKey, 1)];
  const byValue = compareByValue(keyTypeOf(readings[0].keyTypes), keyTypeOf(readings[1].keyTypes));
  const keyed: Subplan[] = [];
  for (const [side, reading] of readings.entries()) {
    const keyTypes = byValue ? reading.keyTypes : reading.keyTypes.map(() => ANY);
    const step = await builder.keyed(sides[side].step, reading.key, keeps[side], {
      reading: { ...reading, keyTypes },
      copiesKeys,
    });
    // Rows that were placed by the value of a decimal are not where its text would put them.
    const isPlaced = byValue || reading.keyTypes.every(comparesAsItsValues);
    keyed.push({ ...sides[side], step, hashedBy: isPlaced ? sides[side].hashedBy : [] });
  }
  return keyed;
}

/** What becomes of each pair, and whether that gives columns. */
async function pairingOf(
  { draft, node, facts, inputTypes }: Builder,
  operator: OperatorOf<"join" | "cross">,
  subplans: Sides<Subplan>,
): Promise<Pairing & { readonly columnar: boolean }> {
  const { fn } = operator;
  if (operator.kind === "join" && onlyFilters(operator.type))
    return { fn, copiesRows: false, columnar: subplans[0].step.columnar };
  const columnar = subplans.some(({ step }) => step.columnar);
  const copiesRows = await draft.ownership.mayChangeFrom(node);
  if (!fn || !columnar) return { fn, copiesRows, columnar };
  const projection = (await draft.functions.call(fn, pairType(operator, inputTypes), 2)).projectionFor(facts.demand);
  return { fn, copiesRows, projection, columnar: projection !== undefined };
}

async function sortBoth(builder: Builder, keys: KeyPair, keyed: readonly Subplan[]): Promise<Step[]> {
  const sorted = async (side: number, key: KeySpec): Promise<Step> => {
    const { step, note } = await colocate(builder, keyed[side], key, keyed[side].step, widthOf(keyed));
    return builder.pass({ kind: "sort", descending: [false] }, step, { note });
  };
  return [await sorted(0, keys.leftKey), await sorted(1, keys.rightKey)];
}

const widthOf = ([left, right]: readonly Subplan[]): number => Math.max(left.width, right.width);

function copyOf(builder: Builder, copied: Step, beside: Step): Step {
  return builder.receive(builder.broadcast(copied), "all", beside.partitions);
}

/**
 * Broadcasting the right side leaves the results in the left side's order. Where ids depend on the order,
 * every other method tags the rows and restores that same order, so that the method never decides an id.
 */
export async function join(builder: Builder, operator: OperatorOf<"join">, subplans: Sides<Subplan>): Promise<Subplan> {
  const choice = await chooseJoin(builder, operator, subplans);
  const { columnar, ...pairing } = await pairingOf(builder, operator, subplans);
  const matching = { type: operator.type, nullsEqual: operator.nullsEqual, ...pairing };
  const keeps = await demandOnSides(builder.node as Node<typeof operator>, builder.facts.demand, builder.draft);
  const keyed = await keyBoth(builder, operator, subplans, keeps);
  const bytes = onlyFilters(operator.type) ? subplans[0].bytes : undefined;
  if (choice.method === "measure") {
    const steps = keyed.map(({ step }) => step);
    return freshSubplan(
      measuredJoin(builder, { ...choice, join: matching, columnar }, steps),
      widthOf(subplans),
      bytes,
    );
  }
  const { method, note } = choice;
  const tagged = builder.facts.numbered && method !== "broadcastRight";
  const common = { ...matching, tagged };
  const sides = tagged ? keyed.map((side) => ({ ...side, step: builder.pass({ kind: "tag" }, side.step) })) : keyed;
  const [{ step: left }, { step: right }] = sides;
  const details = { note, columnar, demand: tagged ? "all" : builder.facts.demand } as const;
  let step: Step;
  if (method === "shuffle") {
    step = builder.step({ kind: "mergeJoin", ...common }, await sortBoth(builder, operator, sides), details);
  } else if (method === "sieve") {
    const sorted = siftedSides(builder, [left, right], operator.nullsEqual, widthOf(subplans)).map((side) =>
      builder.pass({ kind: "sort", descending: [false] }, side),
    );
    step = builder.step({ kind: "mergeJoin", ...common }, sorted, details);
  } else if (method === "broadcastRight") {
    step = builder.step({ kind: "hashJoin", table: "right", ...common }, [left, copyOf(builder, right, left)], details);
  } else {
    step = builder.step({ kind: "hashJoin", table: "left", ...common }, [copyOf(builder, left, right), right], details);
  }
  return freshSubplan(tagged ? restoreOrder(builder, step, left.partitions) : step, widthOf(subplans), bytes);
}

export async function coGroup(
  builder: Builder,
  operator: OperatorOf<"coGroup">,
  subplans: Sides<Subplan>,
): Promise<Subplan> {
  const keyed = await keyBoth(builder, operator, subplans, ["all", "all"], await keysNeedCopies(builder));
  const sorted = await sortBoth(builder, operator, keyed);
  return freshSubplan(builder.step({ kind: "coGroup", fn: operator.fn }, sorted), widthOf(subplans));
}

export async function cross(
  builder: Builder,
  operator: OperatorOf<"cross">,
  subplans: Sides<Subplan>,
): Promise<Subplan> {
  const [{ step: left }, { step: right }] = subplans;
  const { columnar, ...pairing } = await pairingOf(builder, operator, subplans);
  const step = builder.rows({ kind: "cross", ...pairing }, [left, copyOf(builder, right, left)], { columnar });
  return freshSubplan(step, widthOf(subplans));
}
