// A flatMap on columns. It notes the row that each item came from, and takes what the items copy from those rows.

import { columnOf, MOST_COLUMN_ROWS } from "@millrace/columns";
import type { OperationOf, Projection } from "@millrace/planner";
import type { Batch, Column, Context, Flow, Path, UserFunction } from "@millrace/sdk";
import { Arguments, callLoop } from "../rows/arguments.ts";
import { assembler, canAssemble, computedPlaces } from "../rows/assemble.ts";
import { expand, inBatches, sampledWeight } from "../rows/flows.ts";
import { Outbox } from "../rows/outbox.ts";
import { revised } from "../rows/revised.ts";
import { Snapshots } from "../rows/snapshots.ts";
import type { Subtask } from "../task/subtask.ts";
import { needsWeighing, valueAt } from "./column-mapper.ts";

/** For some items: whether two came from one row; the position of each one's row; and their values at each computed place. */
type Items = [repeats: boolean, origins: Int32Array, ...computed: unknown[][]];

type ItemLoop = (
  args: Arguments,
  length: number,
  outbox: Outbox,
  snapshots: Snapshots,
  context: Context,
) => Iterable<Items>;

export function flatMapOverColumns(subtask: Subtask, operation: OperationOf<"flatMap">, input: Flow): Flow {
  const { returned, reads, calls, comparedOnly } = operation.projection as Projection;
  const assemble = assembler(returned);
  const projectedLoop = itemLoop(operation.fn, computedPlaces(returned), calls === "andCompares");
  const plainLoop = itemLoop(operation.fn, [], true);
  const outbox = new Outbox();
  const snapshots = new Snapshots();
  const run = (loop: ItemLoop, args: Arguments, rows: Column): Iterable<Items> =>
    subtask.guarded(loop(args, rows.length, outbox, snapshots, subtask.context));

  function* projected(rows: Column): Iterable<Batch> {
    const args = new Arguments().addRows(rows, reads, comparedOnly?.[0]);
    for (const [repeats, origins, ...computed] of run(projectedLoop, args, rows)) {
      const items = outbox.take();
      snapshots.restore(calls === "andCompares" ? [items] : computed);
      const assembled = origins.length > 0 && assemble(rows.take(origins), computed);
      if (!assembled) yield [];
      else if (calls === "andCompares") yield revised(assembled, items);
      // A heavy field may be in every item.
      else yield* repeats ? inBatches(assembled, sampledWeight(assembled)) : [assembled];
    }
  }

  function* plain(rows: Column): Iterable<Batch> {
    for (const _ of run(plainLoop, new Arguments().addRows(rows, "all"), rows)) {
      const items = outbox.take();
      snapshots.restore([items]);
      yield items;
    }
  }

  return expand(input, (batch) => {
    if (batch.length === 0) return [[]];
    const rows = columnOf(batch);
    return canAssemble(returned, rows, { meetsNulls: false }) ? projected(rows) : plain(rows);
  });
}

/**
 * The loop yields whenever its batch is full, as the items may be endless, and always at the end. Unless it `keepsItems`,
 * the outbox serves only to weigh them. What is kept of a generator's item is a snapshot.
 */
function itemLoop(fn: UserFunction, places: readonly Path[], keepsItems: boolean): ItemLoop {
  const each = (spell: (at: number, place: Path) => string): string[] => places.map((place, at) => spell(at, place));
  const items = `[repeats, origins.slice(0, count), ${each((at) => `computed${at}`)}]`;
  const restart = `count = 0; repeats = false; ${each((at) => `computed${at} = [];`).join(" ")}`;
  const add = (own: string): string => `
    origins[count++] = index;
    ${each((at, place) => `const value${at} = ${own}(${valueAt(place)}); computed${at}.push(value${at});`).join("\n")}
    if ((${keepsItems || needsWeighing(places)} && outbox.add(result)) || count === origins.length) {
      yield ${items};
      ${restart}
    }`;
  const origins = new Int32Array(MOST_COLUMN_ROWS);
  const loop = callLoop<[number, Outbox, Snapshots, Context, Int32Array], Iterable<Items>>(
    fn,
    "length, outbox, snapshots, context, origins",
    (call) => `
      let ${["count", "repeats", ...each((at) => `computed${at}`)]};
      ${restart}
      for (let index = 0; index < length; index++) {
        const items = ${call};
        if (Array.isArray(items)) {
          for (let next = 0; next < items.length; next++) {
            const result = items[next];
            if (next > 0) repeats = true;
            ${add("")}
          }
        } else {
          for (const item of items) {
            const result = ${keepsItems ? "snapshots.take(item)" : "item"};
            repeats = true;
            ${add(keepsItems ? "" : "snapshots.take")}
          }
        }
      }
      yield ${items};`,
    "function*",
  );
  return (...given) => loop(...given, origins);
}
