// Follows the schema from the sources through the operators. A function may change its rows unseen, so a type says
// what to expect: kernels go by the columns that they get.

import {
  type AggregateSpec,
  type Aggregation,
  ANY,
  commonType,
  type DataType,
  DOUBLE,
  FieldPath,
  type IdPlacement,
  inObjectOrder,
  type Node,
  type Operator,
  type OperatorOf,
  onlyFilters,
  optional,
  type Path,
  recordOf,
  SAFE_INT,
  totalType,
  tupleOf,
  type UserFunction,
  userCodeOf,
} from "@millrace/sdk";
import type { PlanningContext } from "../plan.ts";
import { Functions } from "./functions.ts";
import type { Graph } from "./graph.ts";
import { keyTypeOf } from "./key-types.ts";

import { type InputPlans, planInputs } from "./plan-inputs.ts";

export interface Typing {
  readonly inputs: InputPlans;
  readonly types: ReadonlyMap<Node, DataType>;
  /** The nodes whose rows may have fields that their type does not list, as a function upstream could have added some. */
  readonly open: ReadonlySet<Node>;
  readonly functions: Functions;
}

export async function findTypes(graph: Graph, context: PlanningContext): Promise<Typing> {
  const plans = await planInputs(graph, context);
  const types = new Map<Node, DataType>();
  const open = new Set<Node>();
  // Parsing functions takes time, and pays only where there are columns.
  let hasColumns = false;
  for (const node of graph.nodes) {
    const cache = context.filledCache(node);
    const input = plans.get(node);
    if (cache || input) types.set(node, (cache ?? input)?.type ?? ANY);
    if (cache) open.add(node);
    hasColumns ||= cache?.columnar ?? (input?.type ?? input?.encoding) !== undefined;
  }
  const functions = new Functions(hasColumns ? context.rowUseOf : undefined);
  for (const node of graph.nodes) {
    if (types.has(node)) continue;
    const inputs = node.inputs.map((input) => types.get(input) as DataType);
    types.set(node, hasColumns ? await resultType(node.operator, inputs, functions) : ANY);
    if (
      node.inputs.some((input) => open.has(input)) ||
      (hasColumns && (await mayAddFields(node.operator, inputs, functions)))
    )
      open.add(node);
  }
  return { inputs: plans, types, open, functions };
}

async function mayAddFields(operator: Operator, inputs: readonly DataType[], functions: Functions): Promise<boolean> {
  if (operator.kind === "flatMap") return (await functions.callForItems(operator.fn, inputs[0])).mayAddFields;
  const pair = operator.kind === "join" || operator.kind === "cross" ? operator : undefined;
  for (const code of userCodeOf(operator)) {
    if (typeof code !== "function") continue;
    const takesPair = pair !== undefined && code === pair.fn;
    for (const type of takesPair ? [pairType(pair, inputs)] : inputs) {
      if ((await functions.call(code as UserFunction, type, takesPair ? 2 : 1)).mayAddFields) return true;
    }
  }
  return false;
}

/** The `[left, right]` of a join or a cross. */
export function pairType(operator: OperatorOf<"join" | "cross">, sides: readonly DataType[]): DataType {
  const type = operator.kind === "join" ? operator.type : "inner";
  const mayBeMissing = [type === "right" || type === "full", type === "left" || type === "full"];
  return tupleOf(sides.map((side, at) => (mayBeMissing[at] ? missable(side) : side)));
}

function missable(type: DataType): DataType {
  if (type.kind !== "record" && type.kind !== "tuple") return optional(type);
  return { kind: type.kind, fields: type.fields.map((field) => ({ ...field, type: optional(field.type) })) };
}

async function resultType(operator: Operator, inputs: readonly DataType[], functions: Functions): Promise<DataType> {
  const [input] = inputs;
  switch (operator.kind) {
    case "name":
    case "cache":
    case "sample":
    case "first":
    case "resize":
    case "rebalance":
    case "partitionByHash":
    case "partitionByRange":
    case "partitionCustom":
    case "sortPartition":
    case "sortBy":
    case "splitSide":
    case "write":
      return input;
    case "batch":
      return { kind: "list", item: input };
    case "split":
    case "filter":
      return (await functions.call(operator.fn, input)).changesRows ? ANY : input;
    case "map":
      return (await functions.call(operator.fn, input)).resultType;
    case "project":
      return tupleOf(await Promise.all(operator.fields.map((field) => functions.typeOfPart(field, input))));
    case "zipWithIndex":
    case "zipWithUniqueId":
    case "assignIds":
      return numberedType(operator.placement, input);
    case "zipInOrder":
      if (operator.gives === "previous") return numberedType(operator.placement, input, missable(input));
      if (operator.gives !== "running") return numberedType(operator.placement, input);
      return numberedType(operator.placement, input, await aggregatedType(operator.reduction, input, functions));
    case "countPerPartition":
      return tupleOf([SAFE_INT, SAFE_INT]);
    case "union":
      return inputs.reduce((sofar, next) => commonType(sofar, next));
    case "reduce":
      return reducedType(operator, input, functions);
    case "join":
    case "cross": {
      if (operator.kind === "join" && onlyFilters(operator.type)) return input;
      const pair = pairType(operator, inputs);
      return operator.fn ? (await functions.call(operator.fn, pair, 2)).resultType : pair;
    }
    default:
      return ANY;
  }
}

function numberedType(placement: IdPlacement, row: DataType, id = SAFE_INT): DataType {
  if (typeof placement === "string") return tupleOf(placement === "first" ? [id, row] : [row, id]);
  const isFree = row.kind === "record" && !row.fields.some(({ name }) => name === placement.field);
  return isFree ? recordOf([{ name: placement.field, type: SAFE_INT }, ...row.fields]) : ANY;
}

async function reducedType(
  { reduction, key }: OperatorOf<"reduce">,
  row: DataType,
  functions: Functions,
): Promise<DataType> {
  if (reduction.kind === "reduce") return ANY;
  if (reduction.kind === "sum") {
    const path = new FieldPath(reduction.field).resolve(row);
    return path ? replacing(row, path, totalType) : ANY;
  }
  if (reduction.kind !== "aggregate") return row;
  const record = await aggregatedType(reduction, row, functions);
  if (!key) return record;
  const parts = await Promise.all(key.map((part) => functions.typeOfPart(part, row)));
  return tupleOf([keyTypeOf(parts), record]);
}

async function aggregatedType({ aggregates }: Aggregation, row: DataType, functions: Functions): Promise<DataType> {
  const fields = inObjectOrder(aggregates).map(async ([name, spec]) => ({
    name,
    type: await aggregateType(spec, row, functions),
  }));
  return recordOf(await Promise.all(fields));
}

async function aggregateType(spec: AggregateSpec, row: DataType, functions: Functions): Promise<DataType> {
  if (spec.kind === "count" || spec.kind === "countDistinct") return SAFE_INT;
  if (spec.kind === "mean" || spec.kind === "quantile") return DOUBLE;
  if (spec.kind === "custom" || spec.key === undefined || typeof spec.key === "function") return ANY;
  const measured = await functions.typeOfPart(spec.key, row);
  return spec.kind === "sum" ? totalType(measured) : optional(measured);
}

function replacing(type: DataType, [step, ...rest]: Path, change: (type: DataType) => DataType): DataType {
  if (step === undefined || (type.kind !== "record" && type.kind !== "tuple")) return change(type);
  const fields = type.fields.map((field) =>
    field.name === step ? { ...field, type: replacing(field.type, rest, change) } : field,
  );
  return { kind: type.kind, fields };
}
