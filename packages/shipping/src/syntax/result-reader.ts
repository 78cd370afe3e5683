// Finds the form of a function's result, and which parts of it are only copied from the row.

import { isDeepStrictEqual } from "node:util";
import type { Entry } from "@millrace/sdk";
import { COMPUTED, type Copy, type Path, type Returned, type Spread } from "@millrace/sdk";
import type { ArrowFunctionExpression, FunctionExpression, ObjectExpression, Property, SpreadElement } from "acorn";
import { type Node, staticKey, walk } from "./parse.ts";
import { isNullLiteral, type Uses } from "./uses.ts";

/** A variable that always holds a part of the row, or with `without`, the rest of one. */
interface Alias {
  readonly copy: Copy;
  readonly without?: readonly string[];
}

export class ResultReader {
  /** No other code runs in a call, not even for a parameter. */
  readonly isOneStatement: boolean;
  /** The expressions that `read` has listed as copied or spread. */
  readonly copyNodes = new Set<Node>();
  readonly #uses: Uses;
  readonly #aliases = new Map<string, Alias>();

  constructor(
    root: FunctionExpression | ArrowFunctionExpression,
    uses: Uses,
    parameters: readonly { readonly node: Node; readonly path: Path }[],
  ) {
    this.#uses = uses;
    const statements = root.body.type === "BlockStatement" ? root.body.body : [];
    for (const { node, path } of parameters) this.#bind(node, { kind: "copy", path });
    for (const statement of statements) {
      for (const { id, init } of statement.type === "VariableDeclaration" ? statement.declarations : []) {
        const copy = init && statement.type === "VariableDeclaration" && statement.kind !== "var" && this.#copyAt(init);
        if (copy) this.#bind(id, copy);
      }
    }
    this.isOneStatement = statements.length <= 1 && !root.params.some(runsCode);
  }

  #bind(target: Node, copy: Copy, without?: readonly string[]): void {
    if (target.type === "Identifier") {
      const isConstant = this.#uses
        .occurrences(target.name)
        .every((node) => node === target || !this.#uses.isTarget(node));
      if (isConstant) this.#aliases.set(target.name, { copy, without });
    } else if (target.type === "ArrayPattern") {
      for (const [position, item] of target.elements.entries())
        if (item) this.#bind(item, below(copy, String(position)));
    } else if (target.type === "ObjectPattern") {
      const names = target.properties.flatMap((item) => (item.type === "Property" ? [staticKey(item)] : []));
      if (!names.every((name) => name !== undefined)) return;
      for (const [at, item] of target.properties.entries()) {
        if (item.type === "Property") this.#bind(item.value, below(copy, names[at]));
        else this.#bind(item.argument, copy, names);
      }
    }
  }

  #copyAt(node: Node): Copy | undefined {
    if (node.type === "ChainExpression") return this.#copyAt(node.expression);
    if (node.type === "Identifier") {
      const alias = this.#aliases.get(node.name);
      return alias?.without ? undefined : alias?.copy;
    }
    if (node.type !== "MemberExpression") return undefined;
    const [object, name] = [this.#copyAt(node.object), staticKey(node)];
    return object && name !== undefined && !(name in Object.prototype) ? below(object, name, node.optional) : undefined;
  }

  /** The part of the row that an expression always is. */
  pathAt(node: Node): Path | undefined {
    const copy = this.#copyAt(node);
    return copy?.guarded?.includes(true) ? undefined : copy?.path;
  }

  /** The form that all these expressions have. Where they differ, it is computed. */
  read(nodes: readonly Node[]): Returned {
    const copy = theSame(nodes.map((node) => this.#resultCopyAt(node)));
    const rest = theSame(nodes.map((node) => (this.#isRest(node) ? this.#spreadAt(node) : undefined)));
    if (copy || rest) for (const node of nodes) this.copyNodes.add(withoutOrNull(node));
    if (copy) return copy;
    if (rest) return { kind: "record", entries: [rest] };
    if (nodes.every((node) => node.type === "ObjectExpression")) return this.#record(nodes);
    const tuples = nodes.map(itemsOf);
    if (theSame(tuples.map((items) => items?.length)) === undefined) return COMPUTED;
    return { kind: "tuple", items: transposed(tuples as Node[][]).map((items) => this.read(items)) };
  }

  #isRest(node: Node): boolean {
    return node.type === "Identifier" && this.#aliases.get(node.name)?.without !== undefined;
  }

  #resultCopyAt(node: Node): Copy | undefined {
    const copy = this.#copyAt(withoutOrNull(node));
    return copy && { ...copy, orNull: withoutOrNull(node) !== node };
  }

  #record(literals: readonly ObjectExpression[]): Returned {
    const heads = theSame(literals.map(({ properties }) => properties.map((item) => this.#headOf(item))));
    if (!heads?.every((head) => head !== undefined)) return COMPUTED;
    const entries = transposed(literals.map(({ properties }) => properties)).map((items, at): Entry => {
      const [head, values] = [heads[at], items.map((item) => (item.type === "Property" ? item.value : item.argument))];
      if (typeof head === "string") return { name: head, value: this.read(values) };
      for (const value of values) this.copyNodes.add(value);
      return head;
    });
    return { kind: "record", entries };
  }

  #headOf(item: Property | SpreadElement): string | Spread | undefined {
    if (item.type === "SpreadElement") return this.#spreadAt(item.argument);
    // A getter or a method would see the record as it was built, and a toJSON stands for all of it.
    const name = item.kind === "init" && !item.value.type.includes("Function") ? staticKey(item) : undefined;
    return name === "__proto__" || name === "toJSON" ? undefined : name;
  }

  #spreadAt(node: Node): Spread | undefined {
    const alias = node.type === "Identifier" ? this.#aliases.get(node.name) : undefined;
    const copy = alias?.copy ?? this.#copyAt(node);
    return copy && { spread: copy.path, without: alias?.without ?? [] };
  }
}

function below({ path, guarded = path.map(() => false) }: Copy, name: string, isGuarded = false): Copy {
  return { kind: "copy", path: [...path, name], guarded: [...guarded, isGuarded] };
}

function withoutOrNull(node: Node): Node {
  return node.type === "LogicalExpression" && node.operator === "??" && isNullLiteral(node.right) ? node.left : node;
}

function itemsOf(node: Node): Node[] | undefined {
  const isPlain =
    node.type === "ArrayExpression" && node.elements.every((item) => item && item.type !== "SpreadElement");
  return isPlain ? (node.elements as Node[]) : undefined;
}

function theSame<T>([first, ...others]: readonly T[]): T | undefined {
  return others.every((other) => isDeepStrictEqual(other, first)) ? first : undefined;
}

function transposed<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists[0].map((_, at) => lists.map((list) => list[at]));
}

function runsCode(parameter: Node): boolean {
  let runs = false;
  walk(parameter, (node) => {
    runs ||= node.type === "AssignmentPattern" || (node.type === "Property" && node.computed);
  });
  return runs;
}
