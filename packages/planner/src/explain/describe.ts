// The plan as plain data. Every format for people is drawn from this.
import type { ExecutionPlan, Operator, PlanOperator, PlanStage } from "@millrace/sdk";
import { dependenciesOf } from "../dependencies.ts";
import type { Plan, Stage, Step } from "../plan.ts";
import { barrierNote, countingStage } from "./barrier-notes.ts";
import { columnsRead } from "./columns-read.ts";
import { printable } from "./printable.ts";
import { detailOf, outputOf } from "./wording.ts";

// All that these calls do is to move or store rows, so the step that receives the rows bears their name.
const MOVES_ROWS: ReadonlySet<Operator["kind"]> = new Set([
  "cache",
  "partitionByHash",
  "partitionByRange",
  "partitionCustom",
  "rebalance",
  "resize",
]);

/** The public description of a plan. */
export function describePlan(plan: Plan): ExecutionPlan {
  const counting = new Set(plan.steps.map((step) => countingStage(plan, step)));
  let operatorsSeen = 0;
  const stages = plan.stages.map((stage): PlanStage => {
    const operators: PlanOperator[] = [];
    const visit = (step: Step): number[] => {
      // Of a choice, only the method that is tried first is shown.
      const inputs = (step.feed?.kind === "choice" ? step.inputs.slice(0, 1) : step.inputs).flatMap(visit);
      if (isPlumbing(step)) return inputs;
      // A scan only counts.
      const read = stage.root.operation.kind === "scan" ? undefined : columnsRead(step);
      const operator = describeStep(plan, step, ++operatorsSeen, inputs);
      const note = [read?.note, step.note].filter(Boolean).join(" ");
      operators.push(read ? { ...operator, ...read, note } : operator);
      return [operatorsSeen];
    };
    visit(stage.root);
    return {
      id: stage.id,
      name: printable(nameOf(stage, operators)),
      parallelism: stage.root.partitions,
      dependencies: dependenciesOf(stage).map(({ stage: { id }, supplies }) => ({ stage: id, supplies })),
      operators,
      output: counting.has(stage) ? asBarrier(outputOf(stage)) : outputOf(stage),
    };
  });
  return { version: 1, stages, barriers: plan.barriers };
}

/** A stage that keeps its rows for another reason is still where the job waits. */
function asBarrier(output: PlanStage["output"]): PlanStage["output"] {
  return output.kind === "barrier" ? output : { kind: "barrier", detail: `keep and count the rows; ${output.detail}` };
}

/** Steps that tell a reader nothing, or that the stage's output describes. */
function isPlumbing({ operation, node, live, note }: Step): boolean {
  if (operation.kind === "choice") return note === undefined;
  // The driver writes an unbounded stream, so no other step bears the name of its sink.
  if (operation.kind === "toRows") return !live || node.operator.kind === "collect";
  if (operation.kind === "key" || operation.kind === "measure") return operation.key.length === 0;
  return ["dropKey", "exchange", "keep", "sampleKeys", "scan", "send"].includes(operation.kind);
}

function describeStep(plan: Plan, step: Step, id: number, inputs: number[]): PlanOperator {
  const { node, feed, barrier } = step;
  const from = feed?.kind === "stage" ? feed.stage.id : undefined;
  const isUsersCall = from === undefined || MOVES_ROWS.has(node.operator.kind);
  const operator: PlanOperator = {
    id,
    call: isUsersCall ? node.origin.call : "receive",
    name: isUsersCall ? plan.names.get(node) : undefined,
    detail: detailOf(step),

    site: node.origin.site,
    inputs,
    from,
    barrier,
    note: barrier === undefined ? step.note : barrierNote(plan, step, plan.barriers[barrier]),
  };
  // Plain JSON data has no undefined.
  return JSON.parse(JSON.stringify(operator));
}

function nameOf({ root }: Stage, operators: readonly PlanOperator[]): string {
  const own = operators.filter(({ call }) => call !== "receive").map(({ name, call }) => name ?? call);
  if (root.operation.kind === "scan") return `scan ${own[0]}`;
  const calls = own.filter((call, index) => call !== own[index - 1]);
  if (calls.length === 0) return root.node.origin.call;
  return (calls.length > 4 ? [...calls.slice(0, 2), "…", calls.at(-1)] : calls).join(" → ");
}
