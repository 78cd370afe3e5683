// Compiles a run of per-element operators into one loop, so that a row passes through all of them at once.

import { BatchMeter } from "@millrace/columns";
import type { ElementOperation, OperationOf } from "@millrace/planner";
import { type Batch, type Flow, generate, invalidArgument, rowsOf } from "@millrace/sdk";
import { avalanche, hashKey } from "../keys/hash.ts";
import { readExpression } from "../keys/readers.ts";
import { expand } from "../rows/flows.ts";
import { Elements, Marker, stampedResults } from "../streams/elements.ts";
import type { ProgramStep } from "../task/protocol.ts";
import type { Subtask } from "../task/subtask.ts";
import { checkedEnding, IdRange, NUMBERING_SCOPE, numberingStatement } from "./numbering.ts";

/** Given `origins`, it notes there the index of the row that each result came from. */
type Loop = (rows: readonly unknown[], origins?: number[]) => Iterable<unknown[]>;
type LoopMaker = (subtasks: readonly Subtask[], states: readonly unknown[]) => Loop;

// Keyed by the run's last step, which implies the others.
const compiled = new WeakMap<ProgramStep, LoopMaker>();

/** `subtasks` are upstream first. */
export function fusedLoop(subtasks: readonly Subtask[], input: Flow): Flow {
  const operations = subtasks.map((subtask) => subtask.step.operation as ElementOperation);
  const last = subtasks[subtasks.length - 1].step;
  const makeLoop = compiled.get(last) ?? compile(operations);
  compiled.set(last, makeLoop);
  const states = subtasks.map((subtask, index) => stateOf(subtask, operations[index]));
  const loop = makeLoop(subtasks, states);
  const idRanges = states.filter((state) => state instanceof IdRange);
  function* each(batch: Batch): Iterable<Batch> {
    const all = Elements.areStamped(batch)
      ? stampedResults(batch, loop)
      : loop(rowsOf(batch, subtasks[0].inputDemands[0]));
    for (const results of all) {
      for (const ids of idRanges) ids.check(false);
      yield results;
    }
  }
  return expand(input, (batch) => (batch instanceof Marker ? [batch] : each(batch)), checkedEnding(idRanges));
}

function stateOf(subtask: Subtask, operation: ElementOperation): unknown {
  if (operation.kind === "zipWithIndex" || operation.kind === "zipWithUniqueId") return new IdRange(subtask, operation);
  return operation.kind === "sample" ? samplerFor(subtask, operation) : undefined;
}

/** Says of each row in turn whether it is in the sample. */
export function samplerFor({ context }: Subtask, { fraction, seed }: OperationOf<"sample">): () => boolean {
  let state = hashKey([seed, context.partition]);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return (avalanche(state) >>> 0) / 2 ** 32 < fraction;
  };
}

/**
 * `at` holds the operator at work, for errors. The loop yields whenever its batch is full, as a flatMap may be
 * endless, and always at the end, even with no rows, so that the task hears an abort behind a strict filter.
 */
function compile(operations: readonly ElementOperation[]): LoopMaker {
  const scope: Record<string, unknown> = { BatchMeter, checkItems, ...NUMBERING_SCOPE };
  const statements = operations.map((operation, at) => `at = ${at}; ${statementOf(operation, at, scope)}`);
  const endings = operations.map(({ kind }, at) => (kind === "flatMap" ? `} } finally { lazy${at}?.return(); }` : ""));
  return generate(
    `(subtasks, states) => {
      ${operations.map((_, at) => `const context${at} = subtasks[${at}].context, state${at} = states[${at}];`).join("\n")}
      const meter = new BatchMeter();
      return function* (rows, origins) {
        let out = [], at = 0, due = meter.due, found;
        try {
          for (let index = 0; index < rows.length; index++) {
            let row = rows[index];
            ${statements.join("\n")}
            origins?.push(index);
            if (out.push(row) >= due) {
              if (meter.isFull(out)) {
                meter.restart(out.length);
                yield out;
                out = [];
              }
              due = meter.due;
            }
            ${endings.reverse().join("")}
          }
        } catch (error) {
          throw subtasks[at].blame(error);
        }
        meter.restart(out.length);
        yield out;
      };
    }`,
    scope,
  );
}

/** A `continue` goes on with the next row of the innermost flatMap, or of the batch. */
function statementOf(operation: ElementOperation, at: number, scope: Record<string, unknown>): string {
  if ("fn" in operation) scope[`fn${at}`] = operation.fn;
  const call = `fn${at}(row, context${at})`;
  switch (operation.kind) {
    case "map":
      return `row = ${call};`;
    case "filter":
      return `if (!${call}) continue;`;
    case "flatMap":
      // A lazy iterable runs user code between its items too, so it is blamed by itself. An array is indexed, as V8
      // does not optimise its iterator away in a generator.
      return `const items${at} = ${call};
        const lazy${at} = Array.isArray(items${at}) ? undefined : subtasks[${at}].guarded(checkItems(items${at}));
        try { for (let next = 0; ; next++) {
          if (lazy${at} === undefined) {
            if (next >= items${at}.length) break;
            row = items${at}[next];
          } else {
            const item = lazy${at}.next();
            if (item.done) break;
            row = item.value;
          }`;
    case "project":
      return `row = [${operation.fields.map((field) => readExpression(field, scope)).join(", ")}];`;
    case "sample":
      return `if (!state${at}()) continue;`;
    case "zipWithIndex":
    case "zipWithUniqueId":
      return numberingStatement(operation.placement, `state${at}.first + state${at}.given++ * state${at}.step`);
  }
}

function checkItems(items: Iterable<unknown>): Iterable<unknown> {
  if (typeof items?.[Symbol.iterator] === "function") return items;
  throw invalidArgument("The function's result", "an array or another iterable", items);
}
