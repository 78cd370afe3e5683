// Turns a task's steps into flows, and runs them into the output step.
import { createReader, createWriter } from "@millrace/connectors";
import type { Operation, OperationOf } from "@millrace/planner";
import type { Batch, Flow } from "@millrace/sdk";
import { fusedLoop } from "../operators/fused-loop.ts";
import { exchange, keep, sampleKeys } from "../outputs/blocks.ts";
import { mapBatches } from "../rows/flows.ts";
import { HOLDS_ROWS, startKernel } from "./kernels.ts";
import type { Outcome, ProgramStep, TaskStep } from "./protocol.ts";
import type { TaskScope } from "./scope.ts";
import { Subtask } from "./subtask.ts";

// V8 does not optimise very long functions.
const MOST_FUSED = 32;
const PER_ELEMENT = new Set<Operation["kind"]>([
  "map",
  "flatMap",
  "filter",
  "project",
  "sample",
  "zipWithIndex",
  "zipWithUniqueId",
]);

export function countHolders(steps: readonly ProgramStep[], task: TaskStep): number {
  const own = HOLDS_ROWS.has(steps[task.id].operation.kind) ? 1 : 0;
  return task.inputs.reduce((total, input) => total + countHolders(steps, input), own);
}

export class Evaluator {
  readonly #steps: readonly ProgramStep[];
  readonly #scope: TaskScope;

  constructor(steps: readonly ProgramStep[], scope: TaskScope) {
    this.#steps = steps;
    this.#scope = scope;
  }

  async run(root: TaskStep): Promise<Outcome> {
    const subtask = this.#subtask(root);
    const { operation } = subtask.step;
    const batches = this.#counted(await this.#open(root.inputs[0]));
    switch (operation.kind) {
      case "exchange":
        return exchange(subtask, operation, batches);
      case "keep":
        return keep(subtask, operation, batches);
      case "sampleKeys":
        return sampleKeys(subtask, batches);
      case "send":
        return (await import("../streams/kernels.ts")).send(subtask, operation, batches);
      case "write":
        return {
          value: await (await createWriter(operation.spec, operation.rowType)).write(
            subtask.data.staging,
            batches,
            subtask.context,
          ),
        };
      default:
        return drain(batches);
    }
  }

  /** Counts the rows of an input's split, by reading them. */
  async count(input: TaskStep): Promise<Outcome> {
    return drain(this.#counted(await this.#open(input)));
  }

  async survey(input: TaskStep, count: boolean): Promise<Outcome> {
    const { step, data, context } = this.#subtask(input);
    const reader = await createReader((step.operation as OperationOf<"read">).spec);
    return { value: await reader.survey?.(data.split, { count }, context) };
  }

  async #open(task: TaskStep): Promise<Flow> {
    const fused: Subtask[] = [];
    let next = task;
    for (; this.#fuses(next) && fused.length < MOST_FUSED; next = next.inputs[0]) fused.unshift(this.#subtask(next));
    if (fused.length > 0) return fusedLoop(fused, await this.#open(next));

    const inputs: Flow[] = [];
    for (const input of task.inputs) inputs.push(await this.#open(input));
    const flow = await startKernel(this.#subtask(task), inputs);
    if (inputs.length > 0) return flow;
    return mapBatches(flow, (batch) => {
      this.#scope.tally.rowsRead += batch.length;
      return batch;
    });
  }

  /** On columns, each of these has a kernel of its own. */
  #fuses({ id }: TaskStep): boolean {
    const { operation, columnar } = this.#steps[id];
    return !columnar && PER_ELEMENT.has(operation.kind);
  }

  async *#counted(flow: Flow): AsyncIterable<Batch> {
    for await (const batch of this.#scope.paced(flow)) {
      this.#scope.tally.rows += batch.length;
      yield batch;
    }
  }

  #subtask(task: TaskStep): Subtask {
    return new Subtask(this.#steps, task, this.#scope);
  }
}

async function drain(batches: AsyncIterable<Batch>): Promise<Outcome> {
  for await (const _ of batches);
  return {};
}
