// Puts together what a function's source says and what is known of its rows' type.

import {
  type Access,
  ANY,
  COMPUTED,
  type DataType,
  type Demand,
  DOUBLE,
  demandAmong,
  demandAt,
  demandOn,
  type Entry,
  fieldsOf,
  INT64,
  inLiteralOrder,
  isPrimitive,
  mergeDemands,
  type NamedType,
  NO_FIELDS,
  optional,
  type Path,
  partsOfResult,
  type Returned,
  type RowUse,
  recordOf,
  type Spread,
  TIMESTAMP,
  tupleOf,
  typeAt,
} from "@millrace/sdk";
import type { Projection, RowAccess } from "../operations.ts";

import { copiedPathsOf } from "./copied-paths.ts";
import { asCompared, demandWithin, likenessOfRow } from "./likeness.ts";

/** Whether one of two paths begins with the other. */
const overlap = (a: Path, b: Path): boolean => a.every((step, at) => at >= b.length || b[at] === step);

/** Whether a file declared the type, or it cannot be told from the JavaScript values. */
function saysMoreThanValues(type: DataType): boolean {
  const isPlain =
    ["any", "null", "boolean", "safeInt", "string", "record", "tuple"].includes(type.kind) ||
    [INT64, DOUBLE, TIMESTAMP].some((plain) => JSON.stringify(plain) === JSON.stringify(optional(type)));
  return (
    !isPlain || type.origin !== undefined || (fieldsOf(type)?.some((field) => saysMoreThanValues(field.type)) ?? false)
  );
}

/** How a function is called on a column of rows. */
export class RowCall {
  /** The copies that the type does not bear out count as computed. */
  readonly returned: Returned;
  readonly #use: RowUse;
  readonly #type: DataType;
  readonly #accesses: Access[];
  /** Where each row that it takes lies. */
  readonly #rows: readonly Path[];

  constructor(use: RowUse, type: DataType, rows: 1 | 2 = 1) {
    this.#rows = rows === 1 ? [[]] : [["0"], ["1"]];
    this.#use = use;
    this.#type = type;
    // A list's `map` hands out its items, and nothing else.
    const ofLists = (use.mapsOver ?? []).map((path): Access => {
      const list = typeAt(type, path);
      return { path, how: list?.kind === "list" && isPrimitive(list.item) ? "reads" : "exposes" };
    });
    this.#accesses = [...use.accesses, ...ofLists];
    this.returned = this.#checked(use.returned);
  }

  /** It sets or deletes fields, so the row's type no longer holds. */
  get changesRows(): boolean {
    return this.#accesses.some(({ how }) => how === "changes");
  }

  get mayAddFields(): boolean {
    return this.#exposed.some((path) => fieldsOf(typeAt(this.#type, path) ?? ANY) !== undefined);
  }

  /** The fields that it uses in nothing but `<`, `-` and the like. */
  get comparedOnly(): string[] {
    return this.#comparedOnlyIn([], this.#copiedPaths);
  }

  get onlyCompares(): boolean {
    return this.#use.onlyCompares === true;
  }

  get copiesColumns(): boolean {
    return this.#copiedPaths.length > 0;
  }

  get resultType(): DataType {
    return this.changesRows && this.copiesColumns ? ANY : this.#typeOf(this.returned);
  }

  /** For a function whose result is not the row's successor: a filter, say. */
  get access(): RowAccess {
    const exposed = this.#exposed;
    const copied = this.#copiedPaths.map((path) => demandAt(path));
    // What may be changed is read again as a whole field.
    return {
      reads: mergeDemands(this.#ownReads, ...copied, ...exposed.map((path) => demandAt(path.slice(0, 1)))),
      exposed,
    };
  }

  /** What it takes to compute `wanted` of the result. With `isOpen`, a spread may bring fields that no type lists. */
  demandFor(wanted: Demand, isOpen: boolean): Demand {
    const likeness = this.#likeness;
    if (likeness) {
      // It is compared with columns that it need not have read.
      const compared = this.#copiedFor(likeness, demandWithin(this.#use.inlined?.returned, wanted));
      return this.#inlined?.demandFor(wanted, isOpen) ?? mergeDemands(this.#ownReads, compared);
    }
    if (isOpen && partsOfResult(this.returned).some((part) => "spread" in part)) return this.access.reads;
    if (this.#mayChangeCopies) return this.access.reads;
    return mergeDemands(this.#ownReads, this.#copiedFor(this.returned, wanted));
  }

  projectionFor(wanted: Demand): Projection | undefined {
    if (!this.copiesColumns) {
      const [inlined, likeness] = [this.#inlined, this.#likeness];
      if (inlined) return inlined.projectionFor(wanted);
      return likeness && { returned: likeness, reads: this.#ownReads, calls: "andCompares" };
    }
    if (this.#mayChangeCopies) return { returned: this.returned, reads: this.access.reads, calls: "andCompares" };
    const computes = partsOfResult(this.returned).some((part) => "kind" in part && part.kind === "computed");
    const calls = computes || !this.#use.onlyReturns ? "forComputed" : "never";
    // What it copies is taken from the columns, whatever it was given.
    const comparedOnly = this.#rows.map((row) => this.#comparedOnlyIn(row, []));
    return { returned: this.#pruned(this.returned, wanted), reads: this.#ownReads, calls, comparedOnly };
  }

  /** Of the row at this path, leaving out any field that one of the `others` leads into. */
  #comparedOnlyIn(row: Path, others: readonly Path[]): string[] {
    const isCompared = ({ path, how }: Access): boolean => how === "compares" && path.length === row.length + 1;
    const fieldsAlong = (paths: readonly Path[]): string[] =>
      paths.flatMap((path) => (overlap(row, path) ? path.slice(row.length, row.length + 1) : []));
    const used = fieldsAlong([...others, ...this.#accesses.flatMap((it) => (isCompared(it) ? [] : [it.path]))]);
    return fieldsAlong(this.#accesses.filter(isCompared).map(({ path }) => path)).filter(
      (name) => !used.includes(name),
    );
  }

  /** A result that is put together out of sight may still have these fields of the row, as they were. */
  get #likeness(): Returned | undefined {
    const { returned, delegates, handsOnRow, inlined = this.#use } = this.#use;
    if (this.returned.kind !== "computed" || inlined.givesPrimitive) return undefined;
    const likeness =
      returned.kind === "record"
        ? this.#checked({ ...returned, entries: returned.entries.filter((entry) => this.#hasKnownFields(entry)) })
        : (this.#ownReads === "all" || handsOnRow || delegates) && likenessOfRow(this.#type, delegates);
    return likeness && (delegates || saysMoreThanValues(this.#typeOf(likeness))) ? likeness : undefined;
  }

  /** The call with its helper's copies in sight, if that gives what a comparison with the likeness would. */
  get #inlined(): RowCall | undefined {
    const [inlined, likeness] = [this.#use.inlined, this.#likeness];
    const use = inlined && likeness && asCompared(inlined, likeness, this.#type);
    const call = use && new RowCall(use, this.#type, this.#rows.length as 1 | 2);
    return call && !call.#mayChangeCopies ? call : undefined;
  }

  #hasKnownFields(entry: Entry): boolean {
    return !("spread" in entry) || typeAt(this.#type, entry.spread)?.kind === "record";
  }

  get #ownReads(): Demand {
    return mergeDemands(...this.#accesses.map(({ path, how }) => demandAt(path, how === "tests" ? NO_FIELDS : "all")));
  }

  get #copiedPaths(): Path[] {
    return copiedPathsOf(this.returned);
  }

  /** The values that could be changed. A primitive cannot. */
  get #exposed(): Path[] {
    const isFixed = (path: Path): boolean =>
      path.some((_, at) => isPrimitive(typeAt(this.#type, path.slice(0, at + 1)) ?? ANY));
    return this.#accesses.flatMap(({ path, how }) =>
      (how === "exposes" || how === "changes") && !isFixed(path) ? [path] : [],
    );
  }

  get #mayChangeCopies(): boolean {
    return this.#exposed.some((exposed) => this.#copiedPaths.some((copied) => overlap(exposed, copied)));
  }

  #checked(returned: Returned): Returned {
    if (returned.kind === "tuple") return { ...returned, items: returned.items.map((item) => this.#checked(item)) };
    const isKnown =
      returned.kind === "record"
        ? returned.entries.every((entry) => this.#hasKnownFields(entry))
        : returned.kind === "copy" && this.#type.kind !== "any" && typeAt(this.#type, returned.path) !== undefined;
    if (isKnown && returned.kind === "record") {
      const check = (entry: Entry): Entry =>
        "spread" in entry ? entry : { ...entry, value: this.#checked(entry.value) };
      return { ...returned, entries: returned.entries.map(check) };
    }
    if (isKnown) return returned;
    for (const path of copiedPathsOf(returned)) this.#accesses.push({ path, how: "reads" });
    return COMPUTED;
  }

  #typeOf(returned: Returned): DataType {
    if (returned.kind === "computed") return ANY;
    if (returned.kind === "tuple") return tupleOf(returned.items.map((item) => this.#typeOf(item)));
    if (returned.kind === "copy") {
      const type = typeAt(this.#type, returned.path) as DataType;
      return returned.guarded?.includes(true) ? optional(type) : type;
    }
    const fields = new Map<string, DataType>();
    for (const entry of returned.entries) {
      if ("spread" in entry) for (const { name, type } of this.#spreadFields(entry)) fields.set(name, type);
      else fields.set(entry.name, this.#typeOf(entry.value));
    }
    return recordOf(inLiteralOrder(returned, fields).map(([name, type]) => ({ name, type })));
  }

  #spreadFields({ spread, without }: Spread): NamedType[] {
    return (fieldsOf(typeAt(this.#type, spread) as DataType) ?? []).filter(({ name }) => !without.includes(name));
  }

  #among(returned: Returned, wanted: Demand): Demand {
    return demandAmong(wanted, fieldsOf(this.#typeOf(returned))?.map(({ name }) => name) ?? []);
  }

  #copiedFor(returned: Returned, given: Demand): Demand {
    if (returned.kind === "computed") return NO_FIELDS;
    if (returned.kind === "copy") return demandAt(returned.path, given);
    const wanted = this.#among(returned, given);
    const ofValue = (name: string, value: Returned): Demand => {
      const below = demandOn(wanted, name);
      return below ? this.#copiedFor(value, below) : NO_FIELDS;
    };
    if (returned.kind === "tuple") return mergeDemands(...returned.items.map((item, at) => ofValue(String(at), item)));
    return mergeDemands(
      ...returned.entries.map((entry) => {
        if (!("spread" in entry)) return ofValue(entry.name, entry.value);

        if (wanted === "all") return demandAt(entry.spread);
        const names = this.#spreadFields(entry).map(({ name }) => name);
        return demandAt(
          entry.spread,
          wanted.filter(([name]) => names.includes(name)),
        );
      }),
    );
  }

  /** Leaves out what nothing reads, as the source will have. A tuple keeps its length. */
  #pruned(returned: Returned, given: Demand): Returned {
    if (returned.kind !== "record" && returned.kind !== "tuple") return returned;
    const wanted = this.#among(returned, given);
    const ofValue = (name: string, value: Returned): Returned | undefined => {
      const below = demandOn(wanted, name);
      return below && this.#pruned(value, below);
    };
    if (returned.kind === "tuple") {
      return {
        ...returned,
        items: returned.items.map((item, at) => ofValue(String(at), item) ?? { kind: "tuple", items: [] }),
      };
    }
    const entries = returned.entries.flatMap((entry): Entry[] => {
      if ("spread" in entry) return [entry];
      const value = ofValue(entry.name, entry.value);
      return value ? [{ ...entry, value }] : [];
    });
    return { ...returned, entries };
  }
}
