// Tells a function that does nothing but compare, as `(row) => row.day <= lastDay` does.

import type { ArrowFunctionExpression, FunctionExpression, NewExpression } from "acorn";
import { type Node, staticKey } from "./parse.ts";

const COMPARISON = /^(?:[<>]=?|[!=]==?)$/;

/** Then it has no effect, and cannot fail on any number, string, date or null. */
export function onlyCompares({
  params,
  body,
  async,
  generator,
}: FunctionExpression | ArrowFunctionExpression): boolean {
  const [row] = params;
  const isPlain = (node: Node | null | undefined): boolean => {
    switch (node?.type) {
      case "Literal":
      case "Identifier":
        return true;
      case "MemberExpression":
        return (
          row.type === "Identifier" &&
          node.object.type === "Identifier" &&
          node.object.name === row.name &&
          staticKey(node) !== undefined
        );
      case "NewExpression":
        return isDateLiteral(node);
      case "UnaryExpression":
        return node.operator === "!" ? isPlain(node.argument) : node.argument.type === "Literal";
      case "BinaryExpression":
        return COMPARISON.test(node.operator) && isPlain(node.left) && isPlain(node.right);
      case "LogicalExpression":
        return isPlain(node.left) && isPlain(node.right);
      case "BlockStatement":
        return node.body.length === 1 && isPlain(node.body[0]);
      case "ReturnStatement":
        return isPlain(node.argument);
      default:
        return false;
    }
  };
  return !async && !generator && params.length === 1 && onlyNamesFields(row) && isPlain(body);
}

/** Such as `new Date("2024-05-01")`. */
export function isDateLiteral(node: Node): node is NewExpression {
  if (node.type !== "NewExpression" || node.callee.type !== "Identifier" || node.callee.name !== "Date") return false;
  const [given, ...others] = node.arguments;
  return others.length === 0 && given?.type === "Literal" && ["string", "number"].includes(typeof given.value);
}

function onlyNamesFields(parameter: Node): boolean {
  if (parameter.type !== "ObjectPattern") return parameter.type === "Identifier";
  return parameter.properties.every(
    (item) => item.type === "Property" && !item.computed && item.value.type === "Identifier",
  );
}
