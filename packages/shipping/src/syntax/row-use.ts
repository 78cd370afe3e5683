// Follows a function's row from its parameter to each place where a part of it is used.

import { type Access, type Path, type RowUse, UNKNOWN_USE } from "@millrace/sdk";
import type { ArrayPattern, ObjectPattern } from "acorn";
import { isNative, sourceOf } from "../reflection.ts";
import type { AnyFunction } from "../shipment.ts";
import { onlyCompares } from "./comparisons.ts";
import { type Node, staticKey, tryParseFunction } from "./parse.ts";
import { ResultReader } from "./result-reader.ts";
import { Uses } from "./uses.ts";

const answers = new Map<string, RowUse>();

/** See `rowUseOf`. */
export function findRowUse(fn: AnyFunction, rows: 1 | 2): RowUse {
  if (isNative(fn)) return UNKNOWN_USE;
  const source = sourceOf(fn);
  const key = `${rows} ${source}`;
  const use = answers.get(key) ?? analyze(source, rows);
  answers.set(key, use);
  return use;
}

function analyze(source: string, rows: number): RowUse {
  const root = tryParseFunction(source)?.root;
  if (root === undefined || root.type === "ClassExpression") return UNKNOWN_USE;
  const uses = new Uses(root);
  const parameters = root.params.slice(0, rows).map((node, at) => ({ node, path: rows === 1 ? [] : [String(at)] }));
  if (uses.hasHiddenAccess() || parameters.some(({ node }) => node.type === "RestElement")) return UNKNOWN_USE;
  const result = new ResultReader(root, uses, parameters);
  const tracer = new Tracer(uses, result.copyNodes);
  for (const { node, path } of parameters) tracer.bind(node, path);
  const { returned, onlyReturns } = result;
  return { accesses: tracer.accesses, returned, onlyReturns, onlyCompares: onlyCompares(root) };
}

class Tracer {
  readonly accesses: Access[] = [];
  readonly #uses: Uses;
  readonly #copyNodes: ReadonlySet<Node>;
  /** The variables being followed, which in a loop could lead back to themselves. */
  readonly #open = new Set<string>();

  constructor(uses: Uses, copyNodes: ReadonlySet<Node>) {
    this.#uses = uses;
    this.#copyNodes = copyNodes;
  }

  /** The value at `path` is bound to a variable or a pattern. */
  bind(target: Node, path: Path): void {
    if (target.type === "Identifier" && !this.#open.has(target.name)) {
      this.#open.add(target.name);
      for (const node of this.#uses.occurrences(target.name)) if (!this.#uses.isTarget(node)) this.#follow(node, path);
      this.#open.delete(target.name);
    } else if (target.type === "AssignmentPattern") {
      this.#note(path, "reads");
      this.bind(target.left, path);
    } else if (target.type === "ObjectPattern" || target.type === "ArrayPattern") {
      this.#destructure(target, path);
    } else {
      this.#note(path, "exposes");
    }
  }

  #destructure(pattern: ObjectPattern | ArrayPattern, path: Path): void {
    this.#note(path, "tests");
    const items = pattern.type === "ObjectPattern" ? pattern.properties : pattern.elements;
    for (const [position, item] of items.entries()) {
      if (item === null) continue;
      const name = item.type === "Property" ? staticKey(item) : String(position);
      if (item.type === "RestElement") this.#bindRest(item.argument, path);
      else if (name === undefined || name in Object.prototype) this.#note(path, "exposes");
      else this.bind(item.type === "Property" ? item.value : item, [...path, name]);
    }
  }

  /** The rest is a new object, so only its being spread into the result can be followed. */
  #bindRest(target: Node, path: Path): void {
    const others = target.type === "Identifier" ? this.#uses.occurrences(target.name) : [];
    const isOnlyCopied = others.length > 0 && others.every((node) => node === target || this.#copyNodes.has(node));
    if (!isOnlyCopied) this.#note(path, "exposes");
  }

  /** `node` is an expression whose value is the one at `path`. */
  #follow(node: Node, path: Path): void {
    const uses = this.#uses;
    const parent = uses.parentOf(node);
    const isObject = parent?.type === "MemberExpression" && parent.object === node;
    const name = isObject && !uses.isCalled(parent) ? staticKey(parent) : undefined;
    if (this.#copyNodes.has(node)) this.#note(parent?.type === "SpreadElement" ? path : path.slice(0, -1), "tests");
    else if (isObject && uses.isTarget(parent)) this.#note(path, "changes");
    else if (name !== undefined && name in Object.prototype) this.#note(path, "exposes");
    else if (name !== undefined) this.#follow(parent as Node, [...path, name]);
    else if (parent?.type === "ChainExpression") this.#follow(parent, path);
    else if (parent?.type === "VariableDeclarator") this.bind(parent.id, path);
    else if (parent?.type === "BinaryExpression" && /^(?:[<>]=?|-)$/.test(parent.operator))
      this.#note(path, "compares");
    else this.#note(path, uses.isOnlyTested(node) ? "tests" : uses.isOnlyRead(node) ? "reads" : "exposes");
  }

  #note(path: Path, how: Access["how"]): void {
    this.accesses.push({ path, how });
  }
}
