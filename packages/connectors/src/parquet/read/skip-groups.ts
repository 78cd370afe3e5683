// Finds the row groups in which, by their statistics, no row can pass a job's filters.

import type { Comparison, Condition, NamedType, RowTest } from "@millrace/sdk";
import type { Bounds } from "./statistics.ts";

/** By field. */
export type GroupBounds = ReadonlyMap<string, Bounds | undefined>;

/** Whether some row may pass, and whether some row may fail. */
type Outcomes = readonly [mayPass: boolean, mayFail: boolean];

const EITHER: Outcomes = [true, true];

/**
 * The other groups stay in their partitions, so that ids and samples are those of a job that reads all. `fields` are
 * those that the rows have: to a filter any other is undefined, whatever the file holds.
 */
export async function skipGroups<Group extends { readonly bounds: GroupBounds }>(
  partitions: readonly (readonly Group[])[],
  tests: readonly RowTest[],
  fields: readonly NamedType[],
): Promise<{ readonly partitions: Group[][]; readonly note?: string }> {
  const groups = partitions.flat();
  const names = new Set(fields.map(({ name }) => name));
  const skipped = new Set<Group>();
  for (const test of tests) {
    // Reading a condition takes a while, and seldom pays where all groups span the same values.
    if (!test.fields.some((field) => areApart(groups.flatMap(({ bounds }) => bounds.get(field) ?? [])))) continue;
    const condition = await test.condition();
    for (const group of groups) {
      const [mayPass] = outcomesOf(condition, (field) => (names.has(field) ? group.bounds.get(field) : undefined));
      if (!mayPass) skipped.add(group);
    }
  }
  return {
    partitions: partitions.map((partition) => partition.filter((group) => !skipped.has(group))),
    note: skipped.size > 0 ? `Statistics rule out ${skipped.size} of ${groups.length} row groups.` : undefined,
  };
}

/** Whether one ends before another begins. */
function areApart(all: readonly Bounds[]): boolean {
  if (all.length === 0) return false;
  const lowest = all.reduce((one, other) => (other.greatest < one.greatest ? other : one));
  return all.some(({ least }) => lowest.greatest < least);
}

function outcomesOf(condition: Condition, boundsOf: (field: string) => Bounds | undefined): Outcomes {
  switch (condition.kind) {
    case "unknown":
      return EITHER;
    case "compare": {
      const bounds = boundsOf(condition.field);
      return bounds ? outcomesWithin(bounds, condition) : EITHER;
    }
    case "not": {
      const [mayPass, mayFail] = outcomesOf(condition.inner, boundsOf);
      return [mayFail, mayPass];
    }
    default: {
      const [left, right] = [outcomesOf(condition.left, boundsOf), outcomesOf(condition.right, boundsOf)];
      return condition.kind === "and"
        ? [left[0] && right[0], left[1] || right[1]]
        : [left[0] || right[0], left[1] && right[1]];
    }
  }
}

function outcomesWithin(
  { least, greatest, mayHaveNull, mayHaveNaN }: Bounds,
  { operator, constant }: Comparison,
): Outcomes {
  if ((typeof least === "string") !== (typeof constant === "string")) return EITHER;
  // Beside a constant without such characters, text is in the same order by its bytes as by its code units.
  if (typeof constant === "string" && /[\ud800-\uffff]/.test(constant)) return EITHER;
  const stored = typeof constant === "string" ? Buffer.from(constant).toString("latin1") : constant;
  // Equal values may still fail: `1 === 1n` does, and so do two dates.
  if (operator === "==") return [least <= stored && stored <= greatest, true];
  const holds = ORDERS[operator];
  const verdicts = [holds(least, stored), holds(greatest, stored)];
  // JavaScript orders null as 0, and NaN nowhere.
  if (mayHaveNull) verdicts.push(holds(0, constant));
  if (mayHaveNaN) verdicts.push(false);
  return [verdicts.includes(true), verdicts.includes(false)];
}

type Order = (value: Comparison["constant"], constant: Comparison["constant"]) => boolean;

const ORDERS: Record<Exclude<Comparison["operator"], "==">, Order> = {
  "<": (value, constant) => value < constant,
  "<=": (value, constant) => value <= constant,
  ">": (value, constant) => value > constant,
  ">=": (value, constant) => value >= constant,
};
