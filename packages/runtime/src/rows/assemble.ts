// Makes the columns of a function's results from the columns that it copies and the values that it computes.

import {
  gatherValues,
  nulls,
  partsOf,
  positionsOf,
  recordColumn,
  tupleColumn,
  Values,
  whereValid,
} from "@millrace/columns";
import {
  type Column,
  type Copy,
  type DataType,
  type Entry,
  fieldsOf,
  inLiteralOrder,
  type Path,
  partsOfResult,
  type Returned,
  rowsOf,
} from "@millrace/sdk";
import { columnAt, nullsIn } from "./paths.ts";

/** For each of a result's `computedPlaces`, its value in each row. */
type Computed = readonly (readonly unknown[])[];

export type Assembler = (rows: Column, computed: Computed) => Column;

/** Where the parts that are computed lie in a result. */
export function computedPlaces(returned: Returned, place: Path = []): Path[] {
  if (returned.kind === "tuple")
    return returned.items.flatMap((item, at) => computedPlaces(item, [...place, String(at)]));
  if (returned.kind !== "record") return returned.kind === "computed" ? [place] : [];
  return returned.entries.flatMap((entry) =>
    "name" in entry ? computedPlaces(entry.value, [...place, entry.name]) : [],
  );
}

/**
 * Whether the rows have all that is copied. If not, the function is left to fail or to make do. No result `meetsNulls`
 * on its way to a field if it is assembled only once the function has made it, as the function would have failed.
 */
export function canAssemble(returned: Returned, rows: Column, { meetsNulls = true } = {}): boolean {
  const isReached = (path: Path, guarded: readonly boolean[] = []): boolean =>
    columnAt(rows, path) !== undefined &&
    ((!meetsNulls && !guarded.includes(true)) ||
      path.every((_, at) => guarded[at] || !nullsIn(columnAt(rows, path.slice(0, at)) as Column)));
  return partsOfResult(returned).every((part) => {
    if (!("spread" in part)) return part.kind !== "copy" || isReached(part.path, part.guarded);
    return isReached(part.spread) && ["record", "null"].includes((columnAt(rows, part.spread) as Column).type.kind);
  });
}

/** For a result that computes nothing. */
export function copier(returned: Returned): (rows: Column) => Column | undefined {
  const assemble = assembler(returned);
  return (rows) => (canAssemble(returned, rows) ? assemble(rows, []) : undefined);
}

/** `seen` counts the computed parts that come before this one. */
export function assembler(returned: Returned, seen = { count: 0 }): Assembler {
  switch (returned.kind) {
    case "computed": {
      const at = seen.count++;
      return (_, computed) => new Values(computed[at]);
    }
    case "copy":
      return (rows) => copied(rows, returned);
    case "tuple": {
      const items = returned.items.map((item) => assembler(item, seen));
      return (rows, computed) =>
        tupleColumn(
          items.map((item) => item(rows, computed)),
          rows.length,
        );
    }
    case "record":
      return recordAssembler(returned, seen);
  }
}

const UNDEFINED: DataType = { kind: "null", isUndefined: true };

function copied(rows: Column, { path, guarded, orNull }: Copy): Column {
  const column = columnAt(rows, path) as Column;
  if (orNull) {
    if (column.type.kind === "any") return new Values(rowsOf(column).map((value) => value ?? null));
    return column.type.kind === "null"
      ? nulls(column.length)
      : partsOf(column).parts.length > 1
        ? column.decoded()
        : column;
  }
  const isThere = guarded?.includes(true) ? nullsIn(columnAt(rows, path.slice(0, -1)) as Column) : undefined;
  if (!isThere) return column;
  const present = positionsOf(isThere, 1);
  return whereValid(isThere, column.take(present), nulls(rows.length - present.length, UNDEFINED));
}

function recordAssembler(record: Extract<Returned, { kind: "record" }>, seen: { count: number }): Assembler {
  const values = record.entries.map((entry) => ("name" in entry ? assembler(entry.value, seen) : undefined));
  /** Spreading a null adds no field, so the rows in which one is spread are assembled by themselves. */
  const assemble = (rows: Column, computed: Computed, skipped: readonly Entry[]): Column => {
    const fields = new Map<string, Column>();
    for (const [at, entry] of record.entries.entries()) {
      if ("name" in entry) fields.set(entry.name, (values[at] as Assembler)(rows, computed));
      if ("name" in entry || skipped.includes(entry)) continue;
      const source = columnAt(rows, entry.spread) as Column;
      const isThere = nullsIn(source);
      if (isThere) {
        const part = (flag: number, skips: readonly Entry[]): Column => {
          const positions = positionsOf(isThere, flag);
          const some = computed.map((values) => gatherValues(values, positions));
          return positions.length === 0 ? nulls(0) : assemble(rows.take(positions), some, skips);
        };
        return whereValid(isThere, part(1, skipped), part(0, [...skipped, entry]));
      }
      for (const { name } of fieldsOf(source.type) ?? [])
        if (!entry.without.includes(name)) fields.set(name, source.field(name) as Column);
    }
    return recordColumn(new Map(inLiteralOrder(record, fields)), rows.length);
  };
  return (rows, computed) => assemble(rows, computed, []);
}
