// Calls a map's or a join's function on columns. It gets only the fields that it reads, and those that it copies
// into its result are never built at all.

import type { Projection } from "@millrace/planner";
import {
  type Batch,
  type Column,
  type Context,
  demandOn,
  literal,
  NO_FIELDS,
  type Path,
  type UserFunction,
} from "@millrace/sdk";
import { Arguments, callLoop } from "../rows/arguments.ts";
import { type Assembler, assembler, canAssemble, computedPlaces } from "../rows/assemble.ts";
import { Outbox } from "../rows/outbox.ts";
import { revised } from "../rows/revised.ts";
import type { Subtask } from "../task/subtask.ts";

/** V8 gives a longer array pages of its own, which are slow to come by. */
const MOST_RESULTS = 16_000;

/** How far the calls got, and the values at each computed place of their results. */
type Filled = [end: number, ...computed: unknown[][]];

/** Calls the function on the rows from `from` up to `to`, or until the outbox is full. */
type Fill = (args: Arguments, from: number, to: number, outbox: Outbox, context: Context) => Filled;

export class ColumnMapper {
  readonly #subtask: Subtask;
  readonly #takesPair: boolean;
  readonly #fillRows: Fill;
  readonly #projected: { projection: Projection; assemble: Assembler; fill: Fill } | undefined;
  readonly #outbox = new Outbox();

  constructor(subtask: Subtask, fn: UserFunction, projection: Projection | undefined, takes: "row" | "pair") {
    this.#subtask = subtask;
    this.#takesPair = takes === "pair";
    this.#fillRows = filler(fn, [], true);
    this.#projected = projection && {
      projection,
      assemble: assembler(projection.returned),
      fill: filler(fn, computedPlaces(projection.returned), projection.calls === "andCompares"),
    };
  }

  /** The results in order, in batches that are not too heavy. */
  *results(rows: Column): Iterable<Batch> {
    const projected = this.#projected;
    const {
      projection,
      assemble,
      fill = this.#fillRows,
    } = projected && canAssemble(projected.projection.returned, rows) ? projected : {};
    if (assemble && projection?.calls === "never") return yield assemble(rows, []);
    const args = this.#argumentsOf(rows, projection);
    for (let start = 0; start < rows.length; ) {
      const left = rows.length - start;
      const limit = start + Math.ceil(left / Math.ceil(left / MOST_RESULTS));
      const [end, ...computed] = this.#subtask.guard(() =>
        fill(args, start, limit, this.#outbox, this.#subtask.context),
      );
      for (const values of computed) values.length = end - start;
      const results = this.#outbox.take();
      const assembled = assemble?.(rows.slice(start, end), computed);
      yield !assembled ? results : projection?.calls === "andCompares" ? revised(assembled, results) : assembled;
      start = end;
    }
  }

  #argumentsOf(rows: Column, projection: Projection | undefined): Arguments {
    const { reads = "all", comparedOnly = [] } = projection ?? {};
    const args = new Arguments();
    if (!this.#takesPair) return args.addRows(rows, reads, comparedOnly[0]);
    for (const side of [0, 1])
      args.addRows(rows.field(String(side)) as Column, demandOn(reads, String(side)) ?? NO_FIELDS, comparedOnly[side]);
    return args;
  }
}

/** An expression of `result`. A later spread may have replaced the literal around the place. */
export function valueAt(place: Path): string {
  return `result${place.map((name) => `?.[${literal(name)}]`).join("")}`;
}

/**
 * An expression of `value0`, `value1` and so on. A result whose computed parts are all numbers or booleans needs no
 * weighing, and as it then goes nowhere, V8 does not allocate it.
 */
export function needsWeighing(places: readonly Path[]): string {
  const isHeavy = places.map((_, at) => `(typeof value${at} !== "number" && typeof value${at} !== "boolean")`);
  return `(${isHeavy.join(" || ") || false})`;
}

/** Unless it `keepsResults`, the outbox serves only to weigh them. */
function filler(fn: UserFunction, places: readonly Path[], keepsResults: boolean): Fill {
  const each = (spell: (at: number, place: Path) => string): string[] => places.map((place, at) => spell(at, place));
  return callLoop(
    fn,
    "from, to, outbox, context",
    (call) => `
      const filled = [to, ${each(() => "new Array(to - from)")}];
      ${each((at) => `const computed${at} = filled[${at + 1}];`).join("\n")}
      for (let index = from; index < to; index++) {
        const result = ${call};
        ${each((at, place) => `const value${at} = computed${at}[index - from] = ${valueAt(place)};`).join("\n")}
        if (${keepsResults || needsWeighing(places)} && outbox.add(result)) filled[0] = to = index + 1;
      }
      return filled;`,
  );
}
