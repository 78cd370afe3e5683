import { type DataType, type Demand, MillraceError, type Node } from "@millrace/sdk";
import { findDemand } from "./analysis/find-demand.ts";
import { findNumbered } from "./analysis/find-numbered.ts";
import { findPositional } from "./analysis/find-positional.ts";
import { findTypes } from "./analysis/find-types.ts";
import { findUnsteady } from "./analysis/find-unsteady.ts";
import { Functions } from "./analysis/functions.ts";
import { collectGraph } from "./analysis/graph.ts";
import { guessSizes } from "./analysis/guess-sizes.ts";
import { Ownership } from "./analysis/ownership.ts";
import { Builder, type Draft } from "./lowering/builder.ts";
import { lower } from "./lowering/lower.ts";
import { filledCache } from "./lowering/sources.ts";
import type { Subplan } from "./lowering/subplan.ts";
import type { Plan, PlanningContext, Stage } from "./plan.ts";
import { cutLongChain } from "./rules/cut-long-chain.ts";
import { flatInputs, isInnerUnion } from "./rules/flatten-unions.ts";
import { keepShared } from "./rules/keep-shared.ts";
import { withRejects } from "./rules/write-rejects.ts";
import { findTimed } from "./streams/find-timed.ts";
import { cutStream, isStream } from "./streams/layout.ts";

/** Turns the graph behind some sinks, or an action, into stages. */
export async function planJob(given: readonly Node[], context: PlanningContext): Promise<Plan> {
  const { graph, sinks } = withRejects(await collectGraph(given, context));
  const ends = [...given, ...sinks];
  if (graph.nodes.some(({ operator }) => operator.kind === "cache"))
    for (const { origin } of graph.nodes) origin.releaseFrames();
  const typing = await findTypes(graph, context);

  const demand = await findDemand(graph, typing, "needed");
  const seen = await findDemand(graph, typing, "seen");
  const structuralDemand = await findDemand(
    graph,
    { ...typing, types: new Map(), open: new Set(), functions: new Functions() },
    "needed",
  );
  const numbered = findNumbered(graph);
  const positional = findPositional(graph);
  const unsteady = findUnsteady(graph);
  const names = new Map<Node, string>();
  for (const { operator, inputs } of graph.nodes) if (operator.kind === "name") names.set(inputs[0], operator.name);

  const draft: Draft = {
    names,
    context,
    ...typing,
    ownership: new Ownership(graph, typing, context),
    encodings: new Set(),
    consumers: graph.consumers,
    guessedSizes: guessSizes(graph, typing.inputs, context),
    timed: findTimed(graph.nodes),
    steps: [],
    stages: [],
    barriers: [],
    caches: new Map(),
    idStores: new Map(),
  };
  const subplans = new Map<Node, Subplan>();
  const stageOf = new Map<Node, Stage>();
  for (const node of graph.nodes) {
    if (isInnerUnion(graph, node)) continue;
    const builder = new Builder(draft, node, {
      type: typing.types.get(node) as DataType,
      demand: demand.get(node) as Demand,
      seen: seen.get(node) as Demand,
      structuralDemand: structuralDemand.get(node) as Demand,
      numbered: numbered.has(node),
      positional: positional.has(node),
      unsteady: unsteady.has(node),
      broadcasts: new Map(graph.broadcasts.get(node)?.map((each) => [each.serial, stageOf.get(each) as Stage])),
    });
    const cache = context.filledCache(node);
    const lowered = cache
      ? filledCache(builder, cache)
      : await lower(
          builder,
          node.operator,
          flatInputs(graph, node).map((input) => subplans.get(input) as Subplan),
        );
    const consumers = graph.consumers.get(node)?.length ?? 0;
    if ("root" in lowered) stageOf.set(node, lowered);
    else if (isStream(lowered)) subplans.set(node, cutStream(builder, lowered, consumers));
    else subplans.set(node, cutLongChain(builder, keepShared(builder, lowered, consumers)));
  }
  const { steps, stages, barriers, caches } = draft;
  const encodings = [...draft.encodings];
  const idStores = [...draft.idStores.values()];
  if (idStores.length > 0 && steps.some(({ live }) => live)) {
    throw new MillraceError(
      "UNSUPPORTED",
      "A job with an unbounded stream cannot use assignIds, whose store is published only when the job ends. Assign the ids in a job of their own, and cache() or write them.",
    );
  }
  return {
    steps,
    stages,
    idStores,
    barriers,
    caches,
    encodings,
    names,
    ends: ends.map((end) => stageOf.get(end) as Stage),
  };
}

/** The type of a node's rows. It plans the inputs, and nothing else. */
export async function typeOfNode(node: Node, context: PlanningContext): Promise<DataType> {
  const { types } = await findTypes(await collectGraph([node], context), context);
  return types.get(node) as DataType;
}
