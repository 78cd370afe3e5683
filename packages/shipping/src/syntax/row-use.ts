// What a function does with its row, by its source and by that of the helpers to which it hands the row.

import type { Access, Condition, Gives, RowUse } from "@millrace/sdk";
import { sourceOf } from "../reflection.ts";
import type { AnyFunction } from "../shipment.ts";
import { readCondition } from "./condition.ts";
import { type OwnUse, ownUseOf, parse } from "./own-use.ts";
import { type HandOff, type Trace, Tracer } from "./tracer.ts";

/** What a free variable of `fn` always holds, if that is certain. */
export type FindConstant = (fn: AnyFunction, name: string) => unknown;

type LoadConstants = () => Promise<{ withConstants<T>(use: (find: FindConstant) => T): T }>;

/** Of helpers that call helpers. It also ends a recursion. */
const DEEPEST_CALL = 4;

const ownUses = new Map<string, OwnUse>();
const followedUses = new WeakMap<AnyFunction, Map<OwnUse, RowUse>>();

/** See `rowUseOf`. `loadConstants` is called only once a variable must be looked up. */
export async function findRowUse(
  fn: AnyFunction,
  rows: 1 | 2,
  gives: Gives,
  loadConstants: LoadConstants,
): Promise<RowUse> {
  const key = `${rows} ${gives} ${sourceOf(fn)}`;
  const own = ownUses.get(key) ?? ownUseOf(fn, rows === 1 ? [[]] : [["0"], ["1"]], gives);
  ownUses.set(key, own);
  if (own.onlyCompares) return { ...own, condition: () => conditionOf(fn, loadConstants) };
  if (own.handOffs.length === 0 && !own.delegation) return own;
  const uses = followedUses.get(fn) ?? new Map<OwnUse, RowUse>();
  followedUses.set(fn, uses);
  const use =
    uses.get(own) ??
    (await loadConstants()).withConstants((find) => ({
      ...own,
      accesses: allAccesses(fn, own, find, DEEPEST_CALL),
      handsOnRow: own.handOffs.some(({ path }) => path.length === 0),
      inlined: own.delegation && inlined(fn, own, find, DEEPEST_CALL),
    }));
  uses.set(own, use);
  return use;
}

async function conditionOf(fn: AnyFunction, loadConstants: LoadConstants): Promise<Condition> {
  const root = parse(fn, 1)?.root;
  if (!root) return { kind: "unknown" };
  return (await loadConstants()).withConstants((find) => readCondition(root, (name) => find(fn, name)));
}

/** As if the body of the helper that makes the result stood in place of its call. */
function inlined(fn: AnyFunction, own: OwnUse, find: FindConstant, depth: number): RowUse {
  const { delegation, returned, onlyReturns, givesPrimitive } = own;
  const helper = delegation && depth > 0 ? find(fn, delegation.callee) : undefined;
  const ofHelper = delegation && typeof helper === "function" && parse(helper, delegation.parts.length);
  if (!ofHelper) return { accesses: allAccesses(fn, own, find, depth), returned, onlyReturns, givesPrimitive };
  const use = inlined(helper, ownUseOf(helper, delegation.parts, "asHelper"), find, depth - 1);
  return {
    ...use,
    accesses: [...allAccesses(fn, delegation.besides, find, depth), ...use.accesses],
    onlyReturns: delegation.onlyCalls && use.onlyReturns,
  };
}

function allAccesses(fn: AnyFunction, { accesses, handOffs }: Trace, find: FindConstant, depth: number): Access[] {
  const ofHelpers = handOffs.flatMap((handOff): Access[] => {
    const helper = depth > 0 ? find(fn, handOff.callee) : undefined;
    const trace = typeof helper === "function" && traceHelper(helper, handOff);
    if (!trace) return [{ path: handOff.path, how: "exposes" }];
    // What a helper reads may be its result, which the caller could change.
    return allAccesses(helper, trace, find, depth - 1).map(({ path, how }) => ({
      path,
      how: how === "changes" || (how === "reads" && !handOff.resultIsOnlyRead) ? "exposes" : how,
    }));
  });
  return [...accesses, ...ofHelpers];
}

function traceHelper(helper: AnyFunction, { position, path }: HandOff): Trace | undefined {
  const parsed = parse(helper, position + 1);
  if (!parsed) return undefined;
  const tracer = new Tracer(parsed.uses, new Set());
  const parameter = parsed.root.params[position];
  if (parameter) tracer.bind(parameter, path);
  return tracer;
}
