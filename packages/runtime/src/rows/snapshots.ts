// A generator may change an object after it has yielded it, and before its batch goes on. But an object may also be a
// constant that a later step knows by its identity. So each is copied, and the copy stands in only if it has changed.

import { isDeepStrictEqual } from "node:util";
import { copyOf } from "./copy.ts";
import { isObject } from "./revised.ts";

/** Below this, an object is kept or replaced as a whole. It also ends a cycle. */
const DEEPEST_PART = 3;

export class Snapshots {
  /** By their copies. */
  readonly #originals = new Map<unknown, unknown>();

  take(value: unknown): unknown {
    if (!isObject(value)) return value;
    const copy = copyOf(value);
    this.#originals.set(copy, value);
    return copy;
  }

  /** Puts back into these lists each original that is still as it was, and forgets them all. */
  restore(lists: readonly unknown[][]): void {
    if (this.#originals.size === 0) return;
    for (const list of lists)
      for (let at = 0; at < list.length; at++) list[at] = restored(list[at], this.#originals.get(list[at]), 0);
    this.#originals.clear();
  }
}

function restored(copy: unknown, original: unknown, depth: number): unknown {
  if (!isObject(copy) || !isObject(original) || copy === original) return copy;
  if (depth === DEEPEST_PART || !isRecord(copy) || !isRecord(original))
    return isDeepStrictEqual(copy, original) ? original : copy;
  const names = Object.keys(copy);
  let isSame = names.length === Object.keys(original).length;
  for (const name of names) {
    if (isObject(copy[name])) copy[name] = restored(copy[name], original[name], depth + 1);
    isSame &&= Object.is(copy[name], original[name]);
  }
  return isSame ? original : copy;
}

const isRecord = (value: object): boolean => Object.getPrototypeOf(value) === Object.prototype;
