// What a function does with its row, by its source and by that of the helpers to which it hands the row.

import { type Access, type Condition, type RowUse, UNKNOWN_USE } from "@millrace/sdk";
import { isNative, sourceOf } from "../reflection.ts";
import type { AnyFunction } from "../shipment.ts";
import { onlyCompares } from "./comparisons.ts";
import { readCondition } from "./condition.ts";
import { tryParseFunction } from "./parse.ts";
import { ResultReader } from "./result-reader.ts";
import { type HandOff, type Trace, Tracer } from "./tracer.ts";
import { Uses } from "./uses.ts";

/** What a free variable of `fn` always holds, if that is certain. */
export type FindConstant = (fn: AnyFunction, name: string) => unknown;

type LoadConstants = () => Promise<{ withConstants<T>(use: (find: FindConstant) => T): T }>;

/** What a function's own source says. */
interface OwnUse extends RowUse, Trace {}

/** Of helpers that call helpers. It also ends a recursion. */
const DEEPEST_CALL = 4;

const ownUses = new Map<string, OwnUse>();
const followedUses = new WeakMap<AnyFunction, RowUse[]>();

/** See `rowUseOf`. `loadConstants` is called only once a variable must be looked up. */
export async function findRowUse(fn: AnyFunction, rows: 1 | 2, loadConstants: LoadConstants): Promise<RowUse> {
  const key = `${rows} ${sourceOf(fn)}`;
  const own = ownUses.get(key) ?? ownUseOf(fn, rows);
  ownUses.set(key, own);
  if (own.onlyCompares) return { ...own, condition: () => conditionOf(fn, loadConstants) };
  if (own.handOffs.length === 0) return own;
  const uses = followedUses.get(fn) ?? [];
  followedUses.set(fn, uses);
  uses[rows] ??= {
    ...own,
    accesses: (await loadConstants()).withConstants((find) => allAccesses(fn, own, find, DEEPEST_CALL)),
    handsOnRow: own.handOffs.some(({ path }) => path.length === 0),
  };
  return uses[rows];
}

async function conditionOf(fn: AnyFunction, loadConstants: LoadConstants): Promise<Condition> {
  const root = parse(fn, 1)?.root;
  if (!root) return { kind: "unknown" };
  return (await loadConstants()).withConstants((find) => readCondition(root, (name) => find(fn, name)));
}

function ownUseOf(fn: AnyFunction, rows: number): OwnUse {
  const parsed = parse(fn, rows);
  if (!parsed) return { ...UNKNOWN_USE, handOffs: [] };
  const { root, uses } = parsed;
  const parameters = root.params.slice(0, rows).map((node, at) => ({ node, path: rows === 1 ? [] : [String(at)] }));
  const { returned, onlyReturns, copyNodes } = new ResultReader(root, uses, parameters);
  const tracer = new Tracer(uses, copyNodes);
  for (const { node, path } of parameters) tracer.bind(node, path);
  const { accesses, handOffs } = tracer;
  return { accesses, handOffs, returned, onlyReturns, onlyCompares: onlyCompares(root) };
}

/** Gives nothing unless the function can reach its first `count` arguments only through a parameter each. */
function parse(fn: AnyFunction, count: number) {
  const root = isNative(fn) ? undefined : tryParseFunction(sourceOf(fn))?.root;
  if (root === undefined || root.type === "ClassExpression") return undefined;
  const uses = new Uses(root);
  const isHidden = uses.hasHiddenAccess() || root.params.slice(0, count).some(({ type }) => type === "RestElement");
  return isHidden ? undefined : { root, uses };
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
