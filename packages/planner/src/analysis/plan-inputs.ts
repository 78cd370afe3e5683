// Plans the job's inputs, and tells each how its rows are used.
import { ANY, type InputPlan, type Node, type Operator, type OperatorOf, type RowTest } from "@millrace/sdk";
import type { PlanningContext } from "../plan.ts";
import type { Graph } from "./graph.ts";
import { RowCall } from "./row-call.ts";

export type InputPlans = ReadonlyMap<Node, InputPlan<unknown>>;

const ZIPS: ReadonlySet<Operator["kind"]> = new Set(["zipWithIndex", "zipWithUniqueId", "zipInOrder", "assignIds"]);
/** Their results are in the order of keys, whatever order the rows came in. */
const REORDERING: ReadonlySet<Operator["kind"]> = new Set(["sortBy", "reduce", "reduceGroup", "coGroup", "broadcast"]);

export async function planInputs(graph: Graph, context: PlanningContext): Promise<InputPlans> {
  const numbered = numberedInOrder(graph);
  const plans = new Map<Node, InputPlan<unknown>>();
  for (const node of graph.nodes) {
    if (node.operator.kind !== "read" || context.filledCache(node)) continue;
    const { spec, parallelism } = node.operator;
    // The rejects of a file are wanted even if its rows are not.
    const filters = "options" in spec && "rejects" in spec.options ? [] : filtersAfter(node, graph);
    const request = {
      parallelism: parallelism ?? context.parallelism,
      exact: parallelism !== undefined,
      numbered: numbered.has(node),
      filters: filters.length > 0 ? () => testsOf(filters, context) : undefined,
    };
    plans.set(node, await context.planInput(spec, request, filters.at(-1)));
  }
  return plans;
}

/** The nodes whose rows get their ids in the order in which they come. */
function numberedInOrder({ nodes, consumers }: Graph): Set<Node> {
  const numbered = new Set<Node>();
  const numbers = (consumer: Node): boolean =>
    ZIPS.has(consumer.operator.kind) || (numbered.has(consumer) && !REORDERING.has(consumer.operator.kind));
  for (const node of nodes.toReversed()) if (consumers.get(node)?.some(numbers)) numbered.add(node);
  return numbered;
}

/** The filters that all rows of a node go through, before anything else sees them. */
function filtersAfter(source: Node, { consumers }: Graph): Node<OperatorOf<"filter">>[] {
  const filters: Node<OperatorOf<"filter">>[] = [];
  for (let [next, other] = consumers.get(source) ?? []; next && !other; [next, other] = consumers.get(next) ?? []) {
    if (next.operator.kind === "filter") filters.push(next as Node<OperatorOf<"filter">>);
    else if (next.operator.kind !== "name") break;
  }
  return filters;
}

/** Up to the first filter that might notice the rows which it is spared. */
async function testsOf(filters: readonly Node<OperatorOf<"filter">>[], context: PlanningContext): Promise<RowTest[]> {
  const tests: RowTest[] = [];
  for (const { operator } of filters) {
    const use = await context.rowUseOf(operator.fn, 1);
    if (!use.condition) break;
    const { reads } = new RowCall(use, ANY).access;
    if (reads === "all") continue;
    tests.push({
      fields: reads.map(([name]) => name),
      passes: (row) => mayPass(operator, row),
      condition: use.condition,
    });
  }
  return tests;
}

function mayPass({ fn }: OperatorOf<"filter">, row: object): boolean {
  try {
    return Boolean(fn(row));
  } catch {
    // It throws again in a task, where the error gets its place.
    return true;
  }
}
