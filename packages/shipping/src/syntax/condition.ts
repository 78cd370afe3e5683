// Reads the condition of a function that only compares.

import { types } from "node:util";
import type { Comparison, Condition } from "@millrace/sdk";
import type { ArrowFunctionExpression, BinaryExpression, FunctionExpression } from "acorn";
import { isDateLiteral } from "./comparisons.ts";
import { type Node, namesBoundBy, staticKey } from "./parse.ts";

const UNKNOWN: Condition = { kind: "unknown" };
const MIRRORED = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==" } as const;

/** `root` has passed `onlyCompares`. `constantNamed` gives what a free variable always holds, if that is known. */
export function readCondition(
  { params: [row], body }: FunctionExpression | ArrowFunctionExpression,
  constantNamed: (name: string) => unknown,
): Condition {
  function read(node: Node | null | undefined): Condition {
    switch (node?.type) {
      case "BlockStatement":
        return read(node.body[0]);
      case "ReturnStatement":
        return read(node.argument);
      case "LogicalExpression":
        if (node.operator === "??") return UNKNOWN;
        return { kind: node.operator === "&&" ? "and" : "or", left: read(node.left), right: read(node.right) };
      case "UnaryExpression":
        return node.operator === "!" ? { kind: "not", inner: read(node.argument) } : UNKNOWN;
      case "BinaryExpression":
        return node.operator.startsWith("!") ? { kind: "not", inner: comparison(node) } : comparison(node);
      default:
        return UNKNOWN;
    }
  }

  function comparison({ left, operator: written, right }: BinaryExpression): Condition {
    const operator = /^[<>]/.test(written) ? (written as Comparison["operator"]) : "==";
    const isMirrored = fieldAt(left) === undefined;
    const field = fieldAt(isMirrored ? right : left);
    const value = field === undefined ? undefined : valueAt(isMirrored ? left : right);
    const constant = isPlainDate(value) ? value.getTime() : value;
    if (typeof constant !== "number" && typeof constant !== "bigint" && typeof constant !== "string") return UNKNOWN;
    return { kind: "compare", field: field as string, operator: isMirrored ? MIRRORED[operator] : operator, constant };
  }

  function fieldAt(node: Node): string | undefined {
    if (node.type === "MemberExpression") return staticKey(node);
    if (node.type !== "Identifier" || row.type !== "ObjectPattern") return undefined;
    const property = row.properties.find((item) => namesBoundBy(item).includes(node.name));
    return property?.type === "Property" ? staticKey(property) : undefined;
  }

  function valueAt(node: Node): unknown {
    if (node.type === "Literal") return node.value;
    if (node.type === "Identifier") return namesBoundBy(row).includes(node.name) ? undefined : constantNamed(node.name);
    // The name may be that of a class of the user's.
    if (isDateLiteral(node) && valueAt(node.callee) === Date) return new Date(valueAt(node.arguments[0]) as string);
    const negated = node.type === "UnaryExpression" && node.operator === "-" ? valueAt(node.argument) : undefined;
    return typeof negated === "number" || typeof negated === "bigint" ? -negated : undefined;
  }

  return read(body);
}

/** A subclass, or a method of its own, could make it compare as anything. */
function isPlainDate(value: unknown): value is Date {
  return types.isDate(value) && Object.getPrototypeOf(value) === Date.prototype && Reflect.ownKeys(value).length === 0;
}
