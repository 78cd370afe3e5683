// A result that is put together out of sight is compared with the row: a field that still has its name and its value is
// the input's own. A helper's source is not always to be had, so reading it may only spare comparisons of known outcome.

import {
  type Access,
  COMPUTED,
  type DataType,
  type Demand,
  demandAt,
  type Entry,
  fieldsOf,
  mergeDemands,
  NO_FIELDS,
  type Path,
  type Returned,
  type RowUse,
  type Spread,
  typeAt,
} from "@millrace/sdk";
import { copiedPathsOf } from "./copied-paths.ts";

const WHOLE_ROW: Returned = { kind: "copy", path: [] };

/** The fields of a record, or of the records in a tuple that go to a helper. Of two with one name, the first counts. */
export function likenessOfRow(type: DataType, delegates: readonly Path[] = []): Returned | undefined {
  if (type.kind !== "tuple") return type.kind === "record" ? WHOLE_ROW : undefined;
  const isHandedOn = (name: string): boolean => delegates.some((path) => path.every((step) => step === name));
  const sides = type.fields.filter(({ name, type }) => type.kind === "record" && isHandedOn(name));
  const entries = sides.map(({ name }): Spread => ({ spread: [name], without: [] })).reverse();
  return entries.length > 0 ? { kind: "record", entries } : undefined;
}

/** The part of `wanted` that a result of this form can have. */
export function demandWithin(returned: Returned | undefined, wanted: Demand): Demand {
  if (returned?.kind === "tuple") return NO_FIELDS;
  if (wanted !== "all" || returned?.kind !== "record") return wanted;
  return mergeDemands(...returned.entries.map((entry) => ("name" in entry ? demandAt([entry.name]) : "all")));
}

/** A helper's use, with only those copies that a comparison would find. Nothing if it could find any other. */
export function asCompared(use: RowUse, likeness: Returned, type: DataType): RowUse | undefined {
  if (use.returned.kind !== "record") return undefined;
  const fieldsIn = ({ spread, without }: Spread): [string, Path][] =>
    (fieldsOf(typeAt(type, spread) ?? type) ?? []).flatMap(({ name }) =>
      without.includes(name) ? [] : [[name, [...spread, name]]],
    );
  const sources = new Map(copiedPathsOf(likeness).flatMap((spread) => fieldsIn({ spread, without: [] })));
  // An object lists the fields that numbers name first, where a column keeps its place.
  const isFound = (name: string, path: Path): boolean =>
    JSON.stringify(sources.get(name)) === JSON.stringify(path) && !/^\d+$/.test(name);
  const accesses: Access[] = [...use.accesses];
  const entries: Entry[] = [];
  for (const entry of use.returned.entries) {
    if ("spread" in entry) {
      if (!fieldsIn(entry).every(([name, path]) => isFound(name, path))) return undefined;
      entries.push(entry);
    } else if (entry.value.kind === "copy" && isFound(entry.name, entry.value.path)) {
      entries.push(entry);
    } else {
      if (sources.has(entry.name) || /^\d+$/.test(entry.name)) return undefined;
      for (const path of copiedPathsOf(entry.value)) accesses.push({ path, how: "reads" });
      entries.push({ name: entry.name, value: COMPUTED });
    }
  }
  return { accesses, returned: { kind: "record", entries }, onlyReturns: use.onlyReturns };
}
