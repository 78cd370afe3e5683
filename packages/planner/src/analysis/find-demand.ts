// Finds which fields of each node's rows the rest of the job needs, so that the others are never read or moved.

import {
  ANY,
  type DataType,
  type Demand,
  demandAmong,
  demandOn,
  fieldsOf,
  type IdPlacement,
  type KeyPart,
  mergeDemands,
  NO_FIELDS,
  type Node,
  type OperatorOf,
  onlyFilters,
  type Reduction,
  type SortKey,
} from "@millrace/sdk";
import { pairType, type Typing } from "./find-types.ts";
import type { Graph } from "./graph.ts";

/** Everything that is needed, or only what functions and keys look at, and not what is just carried along. */
export type Interest = "needed" | "seen";

export async function findDemand(graph: Graph, typing: Typing, interest: Interest): Promise<Map<Node, Demand>> {
  const demand = new Map<Node, Demand>(graph.nodes.map((node) => [node, NO_FIELDS]));
  for (const node of graph.nodes.toReversed()) {
    if (!node.inputs.some((input) => demand.has(input))) continue;
    const onInputs = await demandOnInputs(node, demand.get(node) as Demand, typing, interest);
    for (const [side, input] of node.inputs.entries()) {
      const sofar = demand.get(input);
      if (sofar) demand.set(input, mergeDemands(sofar, onInputs[side] ?? onInputs[0]));
    }
  }
  return demand;
}

/** One demand for each input, or one for all. */
async function demandOnInputs(node: Node, onOutput: Demand, typing: Typing, interest: Interest): Promise<Demand[]> {
  const { operator } = node;
  const { functions } = typing;
  const types = node.inputs.map((input) => typing.types.get(input) ?? ANY);
  const [type] = types;
  const isOpen = typing.open.has(node);
  const ofKey = async (key: readonly KeyPart[] = [], of = type): Promise<Demand> =>
    (await functions.accessOf(key, of)).reads;
  const ofOrder = (order: readonly SortKey[]): Promise<Demand> => ofKey(order.map(({ key }) => key));
  switch (operator.kind) {
    case "count":
    case "countPerPartition":
      return [NO_FIELDS];
    case "write":
    case "collect":
      return [interest === "needed" ? "all" : NO_FIELDS];
    case "cache":
      return [interest === "needed" ? "all" : onOutput];
    case "map":
      return [(await functions.call(operator.fn, type)).demandFor(onOutput, isOpen)];
    case "flatMap": {
      const call = await functions.callForItems(operator.fn, type);
      return [call.copiesColumns ? call.demandFor(onOutput, isOpen) : call.access.reads];
    }
    case "mapAsync":
      return [await ofKey([operator.fn])];
    case "project":
      return [await ofKey(operator.fields.filter((_, at) => interest === "needed" || demandOn(onOutput, String(at))))];
    case "name":
    case "union":
    case "sample":
    case "splitSide":
    case "resize":
    case "rebalance":
      return [onOutput];
    case "zipWithIndex":
    case "zipWithUniqueId":
      // Whether a row has the id's field already shows only in the whole row.
      if (isOpen && typeof operator.placement === "object") return ["all"];
      return [demandBeforeZip(operator.placement, onOutput, typing.types.get(node) ?? ANY)];
    case "zipInOrder": {
      if (isOpen && typeof operator.placement === "object") return ["all"];
      const ofRows = demandOfZip(operator, onOutput, typing.types.get(node) ?? ANY);
      const ofMeasures =
        operator.gives === "running" ? await demandOfReduction(operator.reduction, ofRows, ofKey, interest) : NO_FIELDS;
      return [mergeDemands(ofRows, ofMeasures, await ofKey(operator.key), await ofOrder(operator.order))];
    }
    case "assignIds": {
      const isChecked = isOpen && typeof operator.placement === "object";
      const ofRows = isChecked ? "all" : demandBeforeZip(operator.placement, onOutput, typing.types.get(node) ?? ANY);
      return [mergeDemands(ofRows, await ofKey(operator.key)), interest === "needed" ? "all" : NO_FIELDS];
    }
    case "split":
    case "filter":
      return [mergeDemands(onOutput, await ofKey([operator.fn]))];
    case "partitionByHash":
    case "partitionByRange":
    case "partitionCustom":
      return [mergeDemands(onOutput, await ofKey(operator.key))];
    case "sortBy":
    case "sortPartition":
      return [mergeDemands(onOutput, await ofOrder(operator.order))];
    case "first":
    case "reduce": {
      const ofRows =
        operator.kind === "first" ? onOutput : await demandOfReduction(operator.reduction, onOutput, ofKey, interest);
      return [mergeDemands(ofRows, await ofKey(operator.key), await ofOrder(operator.order))];
    }
    case "join":
    case "cross": {
      const sides = await demandOnSides(node as Node<OperatorOf<"join" | "cross">>, onOutput, typing);
      const keys = operator.kind === "join" ? [operator.leftKey, operator.rightKey] : [];
      return Promise.all(sides.map(async (side, at) => mergeDemands(side, await ofKey(keys[at], types[at]))));
    }
    default:
      return ["all"];
  }
}

/** What the results of such a zip, which have this type, need of its rows. An aggregate of the user's needs all. */
export function demandOfZip(zip: OperatorOf<"zipInOrder">, onOutput: Demand, type: DataType): Demand {
  if (zip.gives === "running" && zip.reduction.aggregates.some(([, { kind }]) => kind === "custom")) return "all";
  const placements: IdPlacement[] = zip.gives === "previous" ? ["first", "last"] : [zip.placement];
  return mergeDemands(...placements.map((placement) => demandBeforeZip(placement, onOutput, type)));
}

export function demandBeforeZip(placement: IdPlacement, onOutput: Demand, numbered: DataType): Demand {
  const names = fieldsOf(numbered)?.map(({ name }) => name);
  const wanted = names ? demandAmong(onOutput, names) : "all";
  if (typeof placement === "string") return demandOn(wanted, placement === "first" ? "1" : "0") ?? NO_FIELDS;
  return wanted === "all" ? wanted : wanted.filter(([name]) => name !== placement.field);
}

/** What the results of a join or a cross need of its two sides, beside their keys. */
export async function demandOnSides(
  node: Node<OperatorOf<"join" | "cross">>,
  onOutput: Demand,
  typing: Typing,
): Promise<Demand[]> {
  const { operator, inputs } = node;
  if (operator.kind === "join" && onlyFilters(operator.type)) return [onOutput, NO_FIELDS];
  const pair = pairType(
    operator,
    inputs.map((input) => typing.types.get(input) ?? ANY),
  );
  const call = operator.fn && (await typing.functions.call(operator.fn, pair, 2));
  const onPair = call?.demandFor(onOutput, typing.open.has(node)) ?? onOutput;
  return ["0", "1"].map((side) => demandOn(demandAmong(onPair, ["0", "1"]), side) ?? NO_FIELDS);
}

/** The fields and selectors whose values a reduction works with. */
export function measuresOf(reduction: Reduction): KeyPart[] {
  if (reduction.kind === "aggregate")
    return reduction.aggregates.flatMap(([, spec]) => ("key" in spec ? (spec.key ?? []) : []));
  return "key" in reduction ? [reduction.key] : "field" in reduction ? [reduction.field] : [];
}

type KeyDemand = (key: readonly KeyPart[]) => Promise<Demand>;

/** What a reduction's own functions and selectors read. */
export async function demandOfFunctions(reduction: Reduction, ofKey: KeyDemand): Promise<Demand> {
  const isCustom = reduction.kind === "aggregate" && reduction.aggregates.some(([, { kind }]) => kind === "custom");
  return isCustom || reduction.kind === "reduce"
    ? "all"
    : ofKey(measuresOf(reduction).filter((part) => typeof part === "function"));
}

export async function demandOfReduction(
  reduction: Reduction,
  onOutput: Demand,
  ofKey: KeyDemand,
  interest: Interest = "needed",
): Promise<Demand> {
  // A field is summed, or its extreme found, by its exact value.
  const ofFields = interest === "needed" || "key" in reduction ? await ofKey(measuresOf(reduction)) : NO_FIELDS;
  return mergeDemands(
    ofFields,
    await demandOfFunctions(reduction, ofKey),
    reduction.kind === "aggregate" ? NO_FIELDS : onOutput,
  );
}
