// Grouping always ends in a sort by key, so groups come in the same order whether or not they fit in memory.
import {
  type DataType,
  type Demand,
  FieldPath,
  fieldsOf,
  type Grouping,
  isWholeValue,
  type KeySpec,
  mergeDemands,
  NO_FIELDS,
  needsAllValues,
  type OperatorOf,
  type Reduction,
} from "@millrace/sdk";
import { demandOfFunctions, demandOfReduction, measuresOf } from "../analysis/find-demand.ts";
import { type Step, stepsOf } from "../plan.ts";
import { colocate } from "../rules/reuse-partitioning.ts";
import type { Builder } from "./builder.ts";
import { aggregateBySorting } from "./sorted-aggregates.ts";
import { freshSubplan, GUESSED_ROW_BYTES, type Subplan } from "./subplan.ts";

/** Brings each group's rows (or states) together and in order. */
export async function grouped(builder: Builder, { key, order }: Grouping, input: Subplan, keyed: Step): Promise<Step> {
  const { step, note } = key
    ? await colocate(builder, input, key, keyed, input.width)
    : { step: builder.gather(keyed), note: undefined };
  if (order.length === 0) return key ? builder.pass({ kind: "sort", descending: [false] }, step, { note }) : step;
  const reading = await builder.keyReading(order.map((part) => part.key));
  return builder.pass({ kind: "sortGroups", order, ...reading }, step, { note });
}

/** Keys the rows for a grouping. Its order is read later, so what that needs goes on too. */
export async function keyedFor(
  builder: Builder,
  { key = [], order }: Grouping,
  input: Subplan,
  keeps: Demand,
): Promise<Step> {
  const { access } = await builder.keyReading(order.map((part) => part.key));
  const copiesKeys = key.length > 0 && (await keysNeedCopies(builder));
  return builder.keyed(input.step, key, mergeDemands(keeps, access.reads), { copiesKeys });
}

/** A key may be an object of its row. It is needed while the grouping's functions run, or longer if it is in the result. */
export function keysNeedCopies({ draft: { ownership }, node }: Builder): Promise<boolean> {
  const { operator } = node;
  const givesRows =
    operator.kind === "first" || (operator.kind === "reduce" && operator.reduction.kind !== "aggregate");
  return givesRows ? ownership.mayChange(node) : ownership.mayChangeFrom(node);
}

export async function reduce(builder: Builder, operator: OperatorOf<"reduce">, input: Subplan): Promise<Subplan> {
  const { key, order } = operator;
  const reduction = await withOwnRows(builder, operator.reduction);
  const whole = key === undefined;
  const ofKey = async (parts: KeySpec): Promise<Demand> => (await builder.keyReading(parts)).access.reads;
  // A row that is its own key need not travel twice.
  const givesKeys = reduction.kind === "distinct" && isRowItself(key, builder.inputTypes[0]);
  const keeps = givesKeys ? NO_FIELDS : await demandOfReduction(reduction, builder.facts.demand, ofKey);
  const keyed = await keyedFor(builder, operator, input, keeps);
  const { exposed } = (await builder.keyReading(measuresOf(reduction))).access;
  const access = { reads: await demandOfFunctions(reduction, ofKey), exposed };
  // Rows that must be sorted within their group cannot be folded before they meet.
  const of = order.length > 0 ? "rows" : "states";
  const fold = async (folded: Reduction, rows: Step): Promise<Step> => {
    const reducing = { reduction: folded, whole, access };
    const sent = of === "rows" ? rows : builder.pass({ kind: "combine", ...reducing }, rows);
    return builder.rows({ kind: "fold", of, givesKeys, ...reducing }, [await grouped(builder, operator, input, sent)]);
  };
  const step =
    reduction.kind === "aggregate" && reduction.aggregates.some(([, spec]) => needsAllValues(spec))
      ? await aggregateBySorting(builder, { ...operator, reduction }, input, keyed, fold)
      : await fold(reduction, keyed);
  const subplan = freshSubplan(step, input.width, whole ? GUESSED_ROW_BYTES : input.bytes);
  if (!key) return subplan;
  // No function gets the key that an aggregate gives.
  const handledBy = reduction.kind === "aggregate" ? [] : [builder.node];
  return { ...subplan, hashedBy: keysOfResult(reduction, key).map((each) => ({ key: each, handledBy })) };
}

/** Where a type is unknown, a key may differ from its value: it has `null` for `undefined`, and numbers for decimals. */
function isRowItself(key: KeySpec | undefined, type: DataType): boolean {
  const isKnown = (it: DataType): boolean =>
    it.kind !== "any" && (fieldsOf(it) ?? []).every((field) => isKnown(field.type));
  const isWhole = key?.length === 1 && typeof key[0] !== "function" && isWholeValue(key[0]);
  return isWhole && fieldsOf(type) !== undefined && isKnown(type);
}

/** All the aggregates of a record get the same row. One of the user's may keep it, and so change it or hand it on. */
async function withOwnRows({ draft, node }: Builder, reduction: Reduction): Promise<Reduction> {
  if (reduction.kind !== "aggregate" || reduction.aggregates.length < 2) return reduction;
  if (!reduction.aggregates.some(([, spec]) => spec.kind === "custom")) return reduction;
  const copiesRows = await draft.ownership.mayChangeFrom(node);
  const aggregates = reduction.aggregates.map(
    ([name, spec]) => [name, spec.kind === "custom" ? { ...spec, copiesRows } : spec] as const,
  );
  return { ...reduction, aggregates };
}

/** The keys of a reduction's results that still have the value of the group's key. */
function keysOfResult(reduction: Reduction, key: KeySpec): KeySpec[] {
  if (reduction.kind === "aggregate") return [[0], ["f0"], ["_1"]];
  if (reduction.kind === "reduce") return [];
  if (!("field" in reduction)) return [key];
  const replaced = new FieldPath(reduction.field).topFields;
  const isUntouched = (part: KeySpec[number]): boolean =>
    typeof part !== "function" &&
    new FieldPath(part).topFields?.every((field) => replaced?.includes(field) === false) === true;
  return key.every(isUntouched) ? [key] : [];
}

export async function reduceGroup(
  builder: Builder,
  operator: OperatorOf<"reduceGroup">,
  input: Subplan,
): Promise<Subplan> {
  const groups = await grouped(builder, operator, input, await keyedFor(builder, operator, input, "all"));
  return freshSubplan(
    builder.step({ kind: "reduceGroups", fn: operator.fn, whole: !operator.key }, [groups]),
    input.width,
  );
}

export async function first(builder: Builder, operator: OperatorOf<"first">, input: Subplan): Promise<Subplan> {
  const { key, order, count } = operator;
  if (!key && order.length === 0) return firstOfAll(builder, count, input);
  const groups = await grouped(
    builder,
    operator,
    input,
    await keyedFor(builder, operator, input, builder.facts.demand),
  );
  const step = builder.rows({ kind: "limitGroups", count }, [groups]);
  if (!key) return freshSubplan(step, input.width, count * GUESSED_ROW_BYTES);
  return { ...freshSubplan(step, input.width, input.bytes), hashedBy: [{ key, handledBy: [builder.node] }] };
}

function firstOfAll(builder: Builder, count: number, input: Subplan): Subplan {
  let step = builder.pass({ kind: "limit", count }, input.step);
  if (step.partitions > 1) {
    // The later parts of a file cost a pass to find, so it pays to try the first part alone.
    const readsFiles = stepsOf(step).some(({ operation }) => operation.kind === "read");
    step = builder.pass({ kind: "limit", count }, builder.gather(step, readsFiles ? count : undefined));
  }
  return freshSubplan(step, input.width, count * GUESSED_ROW_BYTES);
}
