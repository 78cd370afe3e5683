// What a function does with a value at one place in its source.
import type { CallExpression } from "acorn";
import { type Node, namesBoundBy, namesVariable, parentsIn, staticKey } from "./parse.ts";

/** The methods of strings, numbers, dates and arrays that leave their receiver as it is and show it to no callback. */
const READING_METHOD = new RegExp(
  `^(?:${[
    "at|charAt|charCodeAt|codePointAt|concat|endsWith|includes|indexOf|join|lastIndexOf|localeCompare|match|matchAll",
    "padEnd|padStart|repeat|search|slice|split|startsWith|substr|substring|valueOf",
    "trim(?:Start|End)?|to(?:Locale)?(?:Lower|Upper)Case|to(?:Locale)?(?:Date|Time)?String|to(?:ISO|UTC)String",
    "toJSON|toFixed|toPrecision|toExponential|getTime|getTimezoneOffset",
    "get(?:UTC)?(?:FullYear|Month|Date|Day|Hours|Minutes|Seconds|Milliseconds)",
  ].join("|")})$`,
);

/** On a class of the user's these would most likely change it. A pattern or a form shows that they are a string's. */
const TEXT_METHOD = /^(?:normalize|replace|replaceAll)$/;

function isReadingCall(method: string, call: Node): boolean {
  return (
    READING_METHOD.test(method) ||
    (TEXT_METHOD.test(method) && call.type === "CallExpression" && call.arguments[0]?.type === "Literal")
  );
}

/** The nodes that look at a value and pass it nowhere. */
const USES_UP_VALUE = /^(?:BinaryExpression|SwitchCase|(?:Expression|If|Switch|While|DoWhile|For)Statement)$/;

/** Follows variables by name alone. An inner variable of the same name adds uses, so it errs on the safe side. */
export class Uses {
  readonly #root: Node;
  readonly #parents: Map<Node, Node | undefined>;
  /** The variables being followed, which could lead back to themselves. */
  readonly #followed = new Set<string>();

  constructor(root: Node) {
    this.#root = root;
    this.#parents = parentsIn(root);
  }

  hasHiddenAccess(): boolean {
    const hasWith = [...this.#parents.keys()].some(({ type }) => type === "WithStatement");
    return hasWith || this.occurrences("arguments").length > 0 || this.occurrences("eval").length > 0;
  }

  parentOf(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  occurrences(name: string): Node[] {
    return [...this.#parents].flatMap(([node, parent]) =>
      namesVariable(node, parent) && node.name === name ? [node] : [],
    );
  }

  /** Whether a variable or a member is given a value here, or deleted. Declaring a variable counts. */
  isTarget(node: Node): boolean {
    const parent = this.#parents.get(node);
    switch (parent?.type) {
      case "ChainExpression":
        return this.isTarget(parent);
      case "AssignmentExpression":
      case "AssignmentPattern":
      case "ForInStatement":
      case "ForOfStatement":
        return parent.left === node;
      case "VariableDeclarator":
        return parent.id === node;
      case "Property":
        return parent.value === node && this.#parents.get(parent)?.type === "ObjectPattern";
      case "UnaryExpression":
        return parent.operator === "delete";
      case "ArrowFunctionExpression":
      case "FunctionExpression":
      case "FunctionDeclaration":
        return parent.body !== node;
      default:
        return /^(?:UpdateExpression|ArrayPattern|RestElement|CatchClause)$/.test(parent?.type ?? "");
    }
  }

  /** The `n++`, `n += 1` or `n ??= 0` that uses the value of a target before it gives it another. */
  updateOf(node: Node): Node | undefined {
    const parent = this.#parents.get(node);
    const isCompound = parent?.type === "AssignmentExpression" && parent.left === node && parent.operator !== "=";
    return isCompound || parent?.type === "UpdateExpression" ? parent : undefined;
  }

  /** Whether all that matters of a value here is if it is null. An object is never falsy. */
  isOnlyTested(node: Node): boolean {
    const parent = this.#parents.get(node);
    switch (parent?.type) {
      case "ConditionalExpression":
      case "IfStatement":
        return parent.test === node;
      case "UnaryExpression":
        return parent.operator === "!";
      case "LogicalExpression":
        return parent.operator === "&&" && parent.left === node;
      case "BinaryExpression":
        return /^[=!]==?$/.test(parent.operator) && [parent.left, parent.right].some(isNullLiteral);
      default:
        return false;
    }
  }

  isCalled(node: Node): boolean {
    const parent = this.#parents.get(node);
    if (parent?.type === "ChainExpression") return this.isCalled(parent);
    if (parent?.type === "CallExpression") return parent.callee === node;
    return parent?.type === "TaggedTemplateExpression" && parent.tag === node;
  }

  /** The free variable by whose name a call goes, if each argument has a fixed position. */
  freeCalleeOf({ callee, arguments: given }: CallExpression): string | undefined {
    if (callee.type !== "Identifier" || given.some(({ type }) => type === "SpreadElement")) return undefined;
    // A name that is nothing but called is not declared in here.
    return this.occurrences(callee.name).every((each) => this.isCalled(each)) ? callee.name : undefined;
  }

  #aliasesAreOnlyRead(pattern: Node): boolean {
    if (pattern.type === "MemberExpression") return false;
    return namesBoundBy(pattern).every((name) => {
      if (this.#followed.has(name)) return true;
      this.#followed.add(name);
      const isOnlyRead = this.occurrences(name).every((node) => this.isOnlyRead(node));
      this.#followed.delete(name);
      return isOnlyRead;
    });
  }

  /** Whether the function leaves alone the value of `node`, which is a field or something reached through one. */
  isOnlyRead(node: Node): boolean {
    const parent = this.#parents.get(node);
    // Giving a variable another value changes no row.
    const isVariable = node.type === "Identifier";
    switch (parent?.type) {
      case "MemberExpression":
        if (parent.object !== node) return true;
        if (!this.isCalled(parent)) return this.isOnlyRead(parent);
        return (
          isReadingCall(staticKey(parent) ?? "", this.#parents.get(parent) as Node) &&
          this.isOnlyRead(this.#parents.get(parent) as Node)
        );
      case "ChainExpression":
      case "LogicalExpression":
      case "ConditionalExpression":
      case "SequenceExpression":
      case "AwaitExpression":
      case "ArrayExpression":
      case "ObjectExpression":
      case "SpreadElement":
        return this.isOnlyRead(parent);
      case "Property":
        if (parent.value !== node) return true;
        return this.#parents.get(parent)?.type === "ObjectPattern"
          ? isVariable
          : this.isOnlyRead(this.#parents.get(parent) as Node);
      case "VariableDeclarator":
        return parent.id === node || this.#aliasesAreOnlyRead(parent.id);
      case "AssignmentPattern":
        return parent.left === node ? isVariable : this.#aliasesAreOnlyRead(parent.left);
      case "AssignmentExpression":
        if (parent.left === node) return isVariable && (!isLogicalAssignment(parent) || this.isOnlyRead(parent));
        // Arithmetic stores a new primitive; the other assignments keep the value itself, who knows where.
        return parent.operator !== "=" && !isLogicalAssignment(parent);
      case "ForOfStatement":
      case "ForInStatement":
        if (parent.left === node) return isVariable;
        return this.#aliasesAreOnlyRead(
          parent.left.type === "VariableDeclaration" ? parent.left.declarations[0].id : parent.left,
        );
      case "UpdateExpression":
      case "ArrayPattern":
      case "RestElement":
        return isVariable;
      case "UnaryExpression":
        return parent.operator !== "delete";
      case "CallExpression":
      case "NewExpression":
        return this.#isHarmlessCallee(parent.callee);
      case "TemplateLiteral":
        return this.#parents.get(parent)?.type !== "TaggedTemplateExpression";
      case "ReturnStatement":
      case "YieldExpression":
      case "ArrowFunctionExpression":
        // What an inner function returns comes back into the outer one, out of sight.
        return this.#functionAround(node) === this.#root;
      default:
        return USES_UP_VALUE.test(parent?.type ?? "");
    }
  }

  #functionAround(node: Node): Node | undefined {
    const parent = this.#parents.get(node);
    return parent === undefined || parent.type.includes("Function") ? parent : this.#functionAround(parent);
  }

  /** A field handed to an unknown function could be changed there, whatever that function is called. */
  #isHarmlessCallee(callee: Node): boolean {
    if (callee.type === "Identifier")
      return /^(?:Number|String|Boolean|BigInt|Date|parseInt|parseFloat|isNaN|isFinite)$/.test(callee.name);
    if (callee.type !== "MemberExpression") return false;
    return callee.object.type === "Identifier" && /^(?:Math|Number|Date)$/.test(callee.object.name);
  }
}

/** Its value may be the one that its target had. */
export function isLogicalAssignment(node: Node): boolean {
  return node.type === "AssignmentExpression" && ["||=", "&&=", "??="].includes(node.operator);
}

export function isNullLiteral(node: Node): boolean {
  return node.type === "Literal" && node.raw === "null";
}
