// Finds the expressions that give a function's results.

import type { Function as AnyFunctionNode, CallExpression } from "acorn";
import { isFunction, type Node, staticKey, walk } from "./parse.ts";
import type { Uses } from "./uses.ts";

type FunctionNode = Extract<Node, AnyFunctionNode>;

/** The nodes of one type in a function, but not in those inside it. */
function ownNodes<Type extends Node["type"]>(root: FunctionNode, type: Type): Extract<Node, { type: Type }>[] {
  const found: Extract<Node, { type: Type }>[] = [];
  walk(root, (node) => {
    if (node.type === type) found.push(node as Extract<Node, { type: Type }>);
    return node === root || !isFunction(node);
  });
  return found;
}

/** What a function returns, unless it may end in another way. */
export function resultsOf(root: FunctionNode): Node[] | undefined {
  if (root.async || root.generator) return undefined;
  if (root.body.type !== "BlockStatement") return [root.body];
  const results = ownNodes(root, "ReturnStatement").map(({ argument }) => argument);
  return alwaysEnds(root.body) && results.every((result) => result != null) ? results : undefined;
}

function alwaysEnds(node: Node | null | undefined): boolean {
  if (node?.type === "BlockStatement") return alwaysEnds(node.body.at(-1));
  if (node?.type === "IfStatement") return alwaysEnds(node.consequent) && alwaysEnds(node.alternate);
  return node?.type === "ReturnStatement" || node?.type === "ThrowStatement";
}

/** What a function returns, if it does so in its last statement and nowhere else. */
export function soleResultOf(root: FunctionNode): Node | undefined {
  const [result, ...others] = resultsOf(root) ?? [];
  const isLast = root.body.type !== "BlockStatement" || root.body.body.at(-1)?.type === "ReturnStatement";
  return isLast && others.length === 0 ? result : undefined;
}

function branchesOf(node: Node): Node[] {
  return node.type === "ConditionalExpression" ? [node.consequent, node.alternate].flatMap(branchesOf) : [node];
}

/** Every expression that may give a function's result. */
export function alternativesOf(root: FunctionNode): Node[] | undefined {
  return resultsOf(root)?.flatMap(branchesOf);
}

export function givesPrimitive(root: FunctionNode): boolean {
  const isPrimitive = ({ type }: Node): boolean => /^(?:(?:Binary|Unary)Expression|(?:Template)?Literal)$/.test(type);
  return alternativesOf(root)?.every(isPrimitive) ?? false;
}

/** The expressions that give the items of a flatMap's result. */
export class ItemSites {
  /** Empty unless every item comes straight from one of them, and no other code sees it. */
  readonly items: readonly Node[];
  /** The fields that must be lists for that to hold, as their `map` is called. */
  readonly lists: Node[] = [];
  readonly #uses: Uses;
  readonly #isField: (node: Node) => boolean;
  readonly #items: Node[] = [];
  readonly #gatherers = new Set<string>();

  constructor(root: FunctionNode, uses: Uses, isField: (node: Node) => boolean) {
    this.#uses = uses;
    this.#isField = isField;
    this.items = this.#addResults(root) ? this.#items : [];
    if (this.items.length === 0) this.lists = [];
  }

  #addResults(owner: FunctionNode): boolean {
    if (!owner.generator || owner.async) return resultsOf(owner)?.every((node) => this.#addList(node, owner)) ?? false;
    return ownNodes(owner, "YieldExpression").every(
      ({ argument, delegate }) => argument && (delegate ? this.#addList(argument, owner) : this.#addItem(argument)),
    );
  }

  #addItem(node: Node): true {
    this.#items.push(...branchesOf(node));
    return true;
  }

  #addList(list: Node, owner: FunctionNode): boolean {
    return branchesOf(list).every((node) => {
      if (node.type === "ArrayExpression") return this.#addElements(node.elements, owner);
      if (node.type === "Identifier") return this.#addGathered(node.name, owner);
      return node.type === "CallExpression" && this.#addMapped(node);
    });
  }

  #addElements(elements: readonly (Node | null)[], owner: FunctionNode): boolean {
    return elements.every(
      (node) => node && (node.type === "SpreadElement" ? this.#addList(node.argument, owner) : this.#addItem(node)),
    );
  }

  /** `const all = []; … all.push(item); … return all;` */
  #addGathered(name: string, owner: FunctionNode): boolean {
    if (this.#gatherers.has(name)) return true;
    this.#gatherers.add(name);
    const uses = this.#uses;
    const declarator = (owner.body.type === "BlockStatement" ? owner.body.body : [])
      .flatMap((statement) => (statement.type === "VariableDeclaration" ? statement.declarations : []))
      .find(({ id }) => id.type === "Identifier" && id.name === name);
    const returned = resultsOf(owner) ?? [];
    if (declarator?.init?.type !== "ArrayExpression") return false;
    const isPush = (node: Node): boolean => {
      const call = uses.parentOf(uses.parentOf(node) as Node);
      const method = call && methodCalledBy(call);
      return method?.name === "push" && method.object === node && this.#addElements(method.arguments, owner);
    };
    return (
      this.#addElements(declarator.init.elements, owner) &&
      uses.occurrences(name).every((node) => node === declarator.id || returned.includes(node) || isPush(node))
    );
  }

  #addMapped(call: CallExpression): boolean {
    const method = methodCalledBy(call);
    const callback = method && callbackIn(method.arguments);
    if (!method || !callback || !this.#isArray(method.object)) return false;
    if (method.name === "flatMap") return !callback.generator && this.#addResults(callback);
    return method.name === "map" && (resultsOf(callback)?.every((node) => this.#addItem(node)) ?? false);
  }

  /** One without holes. The `map` of anything else could do what it likes with the items. */
  #isArray(node: Node): boolean {
    if (node.type === "ArrayExpression") return !node.elements.includes(null);
    if (this.#isField(node)) return this.lists.push(node) > 0;
    const method = methodCalledBy(node);
    if (method?.name === "filter") return callbackIn(method.arguments) !== undefined && this.#isArray(method.object);
    const isOfObject = method?.object.type === "Identifier" && method.object.name === "Object";
    return method?.name === "split" || (isOfObject && /^(?:keys|values|entries)$/.test(method.name));
  }
}

function methodCalledBy(call: Node): { object: Node; name: string; arguments: readonly Node[] } | undefined {
  if (call.type !== "CallExpression" || call.callee.type !== "MemberExpression") return undefined;
  return { object: call.callee.object, name: staticKey(call.callee) ?? "", arguments: call.arguments };
}

/** A function that is written in place, and takes an item and its position, but not the array. */
function callbackIn([callback, ...others]: readonly Node[]): FunctionNode | undefined {
  if (!callback || !isFunction(callback) || others.length > 0 || callback.id) return undefined;
  return callback.params.length <= 2 && callback.params.every(({ type }) => type !== "RestElement")
    ? callback
    : undefined;
}
