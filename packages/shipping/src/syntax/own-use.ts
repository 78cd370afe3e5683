// What a function does with its row, by its own source alone.

import { COMPUTED, type Gives, type Path, type RowUse, UNKNOWN_USE } from "@millrace/sdk";
import { isNative, sourceOf } from "../reflection.ts";
import type { AnyFunction } from "../shipment.ts";
import { onlyCompares } from "./comparisons.ts";
import { type Node, tryParseFunction } from "./parse.ts";
import { ResultReader } from "./result-reader.ts";
import { alternativesOf, givesPrimitive, ItemSites, soleResultOf } from "./result-sites.ts";
import { type Trace, Tracer } from "./tracer.ts";
import { Uses } from "./uses.ts";

/** For each argument, the part of the row that it is, if any. */
export type Parts = readonly (Path | undefined)[];

export interface OwnUse extends RowUse, Trace {
  readonly delegation?: Delegation;
}

/** The function's result is that of a helper, as in `([sale, mill]) => label(sale, mill)`. */
export interface Delegation {
  readonly callee: string;
  readonly parts: Parts;
  /** All else that the function does with its row. */
  readonly besides: Trace;
  readonly onlyCalls: boolean;
}

/** The type of a function's result goes by its one `return`. No type rests on a helper, so there all its branches count. */
export function ownUseOf(fn: AnyFunction, parts: Parts, gives: Gives | "asHelper"): OwnUse {
  const parsed = parse(fn, parts.length);
  if (!parsed) return { ...UNKNOWN_USE, handOffs: [] };
  const { root, uses } = parsed;
  const parameters = root.params.flatMap((node, at) => (parts[at] ? [{ node, path: parts[at] }] : []));
  const reader = new ResultReader(root, uses, parameters);
  const traceWithout = (nodes: Iterable<Node>): Trace => {
    const tracer = new Tracer(uses, new Set(nodes));
    for (const { node, path } of parameters) tracer.bind(node, path);
    return { accesses: tracer.accesses, handOffs: tracer.handOffs };
  };

  if (gives === "many") {
    const { items, lists } = new ItemSites(root, uses, (node) => reader.pathAt(node) !== undefined);
    const returned = items.length > 0 ? reader.read(items) : COMPUTED;
    const mapsOver = lists.map((node) => reader.pathAt(node) as Path);
    return { ...traceWithout([...reader.copyNodes, ...lists]), returned, onlyReturns: false, mapsOver };
  }
  const result = soleResultOf(root);
  const results = gives === "asHelper" ? alternativesOf(root) : result && [result];
  const returned = results?.length ? reader.read(results) : COMPUTED;
  const onlyReturns = result !== undefined && results?.length === 1 && reader.isOneStatement;
  const use = {
    ...traceWithout(reader.copyNodes),
    returned,
    onlyReturns,
    onlyCompares: onlyCompares(root),
    givesPrimitive: givesPrimitive(root),
  };
  if (result?.type !== "CallExpression") return use;
  const callee = uses.freeCalleeOf(result);
  const handed = result.arguments.map((node) => reader.pathAt(node));
  // A field is mostly a primitive, and not worth looking for the helper. An item of a tuple is often a row.
  const mayBeRow = (path: Path | undefined): boolean => path?.every((step) => /^\d+$/.test(step)) ?? false;
  if (callee === undefined || !handed.some(mayBeRow)) return use;
  const besides = traceWithout(result.arguments.filter((_, at) => handed[at]));
  const onlyCalls = onlyReturns && !handed.includes(undefined);
  return {
    ...use,
    delegates: handed.filter((path) => path !== undefined),
    delegation: { callee, parts: handed, besides, onlyCalls },
  };
}

/** Gives nothing unless the function can reach its first `count` arguments only through a parameter each. */
export function parse(fn: AnyFunction, count: number) {
  const root = isNative(fn) ? undefined : tryParseFunction(sourceOf(fn))?.root;
  if (root === undefined || root.type === "ClassExpression") return undefined;
  const uses = new Uses(root);
  const isHidden = uses.hasHiddenAccess() || root.params.slice(0, count).some(({ type }) => type === "RestElement");
  return isHidden ? undefined : { root, uses };
}
