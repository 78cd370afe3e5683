// Operators that keep the partitions as they are.

import type { Operator, OperatorOf } from "@millrace/sdk";

import type { Builder } from "./builder.ts";
import { freshSubplan, GUESSED_ROW_BYTES, handledBy, type Subplan } from "./subplan.ts";

/** The functions of these get objects, whatever they do with them. */
const BUILD_ROWS: ReadonlySet<Operator["kind"]> = new Set(["mapAsync", "mapPartition", "toStream"]);

export function oneToOne(
  builder: Builder,
  operator: OperatorOf<"mapAsync" | "project" | "zipWithUniqueId">,
  input: Subplan,
): Subplan {
  const columnar = operator.kind !== "mapAsync" && input.step.columnar;
  return { ...input, step: builder.rows(operator, [input.step], { columnar }), hashedBy: [] };
}

export async function map(builder: Builder, { fn }: OperatorOf<"map">, input: Subplan): Promise<Subplan> {
  const call = input.step.columnar ? await builder.draft.functions.call(fn, builder.inputTypes[0]) : undefined;
  const projection = call?.projectionFor(builder.facts.demand);
  const step = builder.rows({ kind: "map", fn, projection }, [input.step], { columnar: projection !== undefined });
  return { ...input, step, hashedBy: [] };
}

export async function oneToMany(
  builder: Builder,
  { kind, fn }: OperatorOf<"flatMap" | "mapPartition">,
  input: Subplan,
): Promise<Subplan> {
  const isOnColumns = kind === "flatMap" && input.step.columnar;
  const call = isOnColumns ? await builder.draft.functions.callForItems(fn, builder.inputTypes[0]) : undefined;
  const projection = call?.copiesColumns ? call.projectionFor(builder.facts.demand) : undefined;
  const step = projection
    ? builder.rows({ kind: "flatMap", fn, projection }, [input.step])
    : builder.step({ kind, fn }, [input.step]);
  return freshSubplan(step, input.width);
}

export async function filter(builder: Builder, { fn }: OperatorOf<"filter">, input: Subplan): Promise<Subplan> {
  const { access, comparedOnly, onlyCompares } = await builder.draft.functions.call(fn, builder.inputTypes[0]);
  const columnar = input.step.columnar && !(access.reads === "all" && (await feedsOnlyFunctions(builder)));
  const step = builder.rows({ kind: "filter", fn, access, comparedOnly, onlyCompares }, [input.step], { columnar });
  return { ...input, step, sizes: {}, hashedBy: handledBy(builder.node, input) };
}

/** Then rows that have been built whole may as well be handed on. */
async function feedsOnlyFunctions({ draft, node, facts }: Builder): Promise<boolean> {
  for (const { operator } of draft.consumers.get(node) ?? []) {
    const buildsRows =
      operator.kind === "map"
        ? !(await draft.functions.call(operator.fn, facts.type)).projectionFor("all")
        : operator.kind === "flatMap"
          ? !(await draft.functions.callForItems(operator.fn, facts.type)).copiesColumns
          : BUILD_ROWS.has(operator.kind);
    if (!buildsRows) return false;
  }
  return true;
}

export function sample(builder: Builder, operator: OperatorOf<"sample">, input: Subplan): Subplan {
  const bytes = input.bytes === undefined ? undefined : input.bytes * operator.fraction;
  return { ...input, step: builder.rows(operator, [input.step]), sizes: {}, bytes };
}

export function countPerPartition(builder: Builder, input: Subplan): Subplan {
  const step = builder.step({ kind: "countPerPartition" }, [input.step]);
  return freshSubplan(step, input.width, step.partitions * GUESSED_ROW_BYTES);
}

export function batch(builder: Builder, operator: OperatorOf<"batch">, input: Subplan): Subplan {
  return freshSubplan(builder.rows(operator, [input.step]), input.width, input.bytes);
}

/** Both sides read its rows, so they are kept, as any that are shared. */
export async function split(builder: Builder, { fn }: OperatorOf<"split">, input: Subplan): Promise<Subplan> {
  const { access } = await builder.draft.functions.call(fn, builder.inputTypes[0]);
  const step = builder.rows({ kind: "split", fn, access, keeps: builder.facts.demand }, [input.step], {
    demand: "all",
  });
  return { ...input, step, hashedBy: handledBy(builder.node, input) };
}

export function splitSide(builder: Builder, operator: OperatorOf<"splitSide">, input: Subplan): Subplan {
  return { ...input, step: builder.rows(operator, [input.step]), sizes: {} };
}
