// What a function's source says about how it uses a row. For a function of two rows, the row is their pair.

import type { Condition } from "./condition.ts";

/** The names of the fields that lead from a row to a value. */
export type Path = readonly string[];

/** Whether a function gives its result, or like a flatMap's, a list of them. */
export type Gives = "one" | "many";

export interface RowUse {
  readonly accesses: readonly Access[];
  /** What this copies is not among the accesses. */
  readonly returned: Returned;
  /** It does nothing but return that. */
  readonly onlyReturns: boolean;
  /** It only compares fields and variables, so equal fields give an equal result, and no call of it can be noticed. */
  readonly onlyCompares?: boolean;
  /** Of a function that only compares. It looks up the function's variables, which takes a while. */
  readonly condition?: () => Promise<Condition>;
  /** It hands the whole row to a helper, whose accesses count as its own, but whose result is out of sight. */
  readonly handsOnRow?: boolean;
  /** Its result is that of a helper, which gets these parts of the row. */
  readonly delegates?: readonly Path[];
  /** The use of such a function with the helper's body in place of the call, as far as that is to be had. */
  readonly inlined?: RowUse;
  readonly givesPrimitive?: boolean;
  /** The fields whose `map` makes its results, which is not among the accesses. `returned` holds only if they are lists. */
  readonly mapsOver?: readonly Path[];
}

export interface Access {
  readonly path: Path;
  /**
   * Whether it is null; the number that it stands for, as `<` and `-` do; its whole value; hands it to code that could change
   * it; or sets one of its fields.
   */
  readonly how: "tests" | "compares" | "reads" | "exposes" | "changes";
}

/** A value of the row, as it is. `guarded` has a flag for each step of the path, which is set for a `?.`. */
export interface Copy {
  readonly kind: "copy";
  readonly path: Path;
  readonly guarded?: readonly boolean[];
  /** It is followed by `?? null`. */
  readonly orNull?: boolean;
}

/** `...row`, less the fields that a pattern took from it before. */
export interface Spread {
  readonly spread: Path;
  readonly without: readonly string[];
}

export type Entry = Spread | { readonly name: string; readonly value: Returned };

/** The form of a function's result. */
export type Returned =
  | { readonly kind: "computed" }
  | Copy
  | { readonly kind: "tuple"; readonly items: readonly Returned[] }
  | { readonly kind: "record"; readonly entries: readonly Entry[] };

export const COMPUTED: Returned = { kind: "computed" };

/** What must be assumed of a function that was not understood. */
export const UNKNOWN_USE: RowUse = { accesses: [{ path: [], how: "exposes" }], returned: COMPUTED, onlyReturns: false };

/** Every part of a result that is not itself a literal. */
export function partsOfResult(returned: Returned): (Returned | Spread)[] {
  if (returned.kind === "tuple") return returned.items.flatMap(partsOfResult);
  if (returned.kind !== "record") return [returned];
  return returned.entries.flatMap((entry) => ("spread" in entry ? [entry] : partsOfResult(entry.value)));
}
