// Follows a function's row from its parameter to each place where a part of it is used.

import type { Access, Path } from "@millrace/sdk";
import type { ArrayPattern, ObjectPattern } from "acorn";
import { type Node, staticKey } from "./parse.ts";
import { isLogicalAssignment, type Uses } from "./uses.ts";

/** The value at `path` is an argument of a function that is called by the name of a free variable. */
export interface HandOff {
  readonly callee: string;
  readonly position: number;
  readonly path: Path;
  readonly resultIsOnlyRead: boolean;
}

export interface Trace {
  /** What is done with a value that is handed off is not among them. */
  readonly accesses: readonly Access[];
  readonly handOffs: readonly HandOff[];
}

export class Tracer implements Trace {
  readonly accesses: Access[] = [];
  readonly handOffs: HandOff[] = [];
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
      for (const node of this.#uses.occurrences(target.name)) this.#followVariable(node, path);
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

  /** The way to the value is taken even if the variable is never used. */
  #declare(target: Node, path: Path): void {
    if (path.length > 1) this.#note(path.slice(0, -1), "tests");
    this.bind(target, path);
  }

  #followVariable(node: Node, path: Path): void {
    const update = this.#uses.updateOf(node);
    if (update) this.#note(path, "reads");
    if (update && isLogicalAssignment(update)) this.#follow(update, path);
    if (!this.#uses.isTarget(node)) this.#follow(node, path);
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
    else if (parent?.type === "VariableDeclarator") this.#declare(parent.id, path);
    else if (parent?.type === "BinaryExpression" && /^(?:[<>]=?|-)$/.test(parent.operator))
      this.#note(path, "compares");
    else if (uses.isOnlyTested(node)) this.#note(path, "tests");
    else if (uses.isOnlyRead(node)) this.#note(path, "reads");
    else if (!this.#handOff(node, path)) this.#note(path, "exposes");
  }

  /** A field is mostly a primitive, and not worth looking for the helper. So only a variable is followed there. */
  #handOff(node: Node, path: Path): boolean {
    const uses = this.#uses;
    const call = uses.parentOf(node);
    if (node.type !== "Identifier" || call?.type !== "CallExpression") return false;
    const [callee, position] = [uses.freeCalleeOf(call), call.arguments.indexOf(node)];
    if (callee === undefined || position < 0) return false;
    this.handOffs.push({ callee, position, path, resultIsOnlyRead: uses.isOnlyRead(call) });
    return true;
  }

  #note(path: Path, how: Access["how"]): void {
    this.accesses.push({ path, how });
  }
}
