// Reads the job's functions, each once.

import {
  ANY,
  type DataType,
  type Demand,
  demandAt,
  FieldPath,
  type FieldSpec,
  type KeyPart,
  mergeDemands,
  optional,
  type Returned,
  typeAt,
  UNKNOWN_USE,
  type UserFunction,
} from "@millrace/sdk";
import type { RowAccess } from "../operations.ts";
import type { PlanningContext } from "../plan.ts";
import { copiedPathsOf } from "./copied-paths.ts";
import { comparesAsItsValues } from "./key-types.ts";
import { RowCall } from "./row-call.ts";

export class Functions {
  readonly #useOf: PlanningContext["rowUseOf"] | undefined;

  /** Without `useOf`, every function is taken to use whole rows. */
  constructor(useOf?: PlanningContext["rowUseOf"]) {
    this.#useOf = useOf;
  }

  /** `rows` is 2 for a function that takes the two sides of a pair. */
  async call(fn: UserFunction, type: DataType, rows: 1 | 2 = 1): Promise<RowCall> {
    return new RowCall((await this.#useOf?.(fn, rows)) ?? UNKNOWN_USE, type, rows);
  }

  /** For a flatMap's function. The results that it speaks of are the items. */
  async callForItems(fn: UserFunction, type: DataType): Promise<RowCall> {
    const use = await this.#useOf?.(fn, 1, "many");
    const areLists = use?.mapsOver?.every((path) => typeAt(type, path)?.kind === "list") ?? true;
    if (use && areLists) return new RowCall(use, type);
    // Any other `map` could change what it is called on, and do anything with the items.
    const paths = use ? [...(use.mapsOver ?? []), ...copiedPathsOf(use.returned)] : [[]];
    const accesses = [...(use?.accesses ?? []), ...paths.map((path) => ({ path, how: "exposes" as const }))];
    return new RowCall({ ...UNKNOWN_USE, accesses }, type);
  }

  /** What reading these keys or measures does with a row. */
  async accessOf(parts: readonly KeyPart[], type: DataType): Promise<RowAccess> {
    const all = await Promise.all(
      parts.map(async (part) =>
        typeof part === "function"
          ? (await this.call(part, type)).access
          : { reads: demandOfField(part, type), exposed: [] },
      ),
    );
    return { reads: mergeDemands(...all.map(({ reads }) => reads)), exposed: all.flatMap(({ exposed }) => exposed) };
  }

  /** The fields that a selector picks, if picking those columns gives the same keys as calling it. */
  async shortcutFor(part: KeyPart, type: DataType): Promise<Returned | undefined> {
    if (typeof part !== "function") return undefined;
    const call = await this.call(part, type);
    const projection = call.copiesColumns ? call.projectionFor("all") : undefined;
    return projection?.calls === "never" && comparesAsItsValues(call.resultType) ? projection.returned : undefined;
  }

  async typeOfPart(part: KeyPart, type: DataType): Promise<DataType> {
    if (typeof part === "function")
      return (await this.shortcutFor(part, type)) ? (await this.call(part, type)).resultType : ANY;
    const path = new FieldPath(part).resolve(type);
    const found = (path && typeAt(type, path)) ?? ANY;
    // A path may lead through a null.
    return path && path.length > 1 ? optional(found) : found;
  }
}

function demandOfField(field: FieldSpec, type: DataType): Demand {
  const expression = new FieldPath(field);
  const path = expression.resolve(type);
  if (path) return demandAt(path);
  return mergeDemands(...(expression.topFields?.map((name) => demandAt([name])) ?? ["all" as const]));
}
