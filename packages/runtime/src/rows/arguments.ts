// Spells a function's row as a literal in the call itself: `fn({ price: values0[codes0[index]] })`. V8 does not even
// allocate a record that is made in the call of a small function, and a dictionary is read where it lies.

import { type CodedValues, codedTimes, codedValues, codesOf, positionsOf, range } from "@millrace/columns";
import { type Column, type Demand, generate, propertyKey, rowsOf, type UserFunction } from "@millrace/sdk";
import { nullsIn } from "./paths.ts";

/** The arguments of one call for each row of a batch. */
export class Arguments {
  readonly inputs: CodedValues[] = [];
  /** An expression for each argument, of `index` and the inputs. */
  readonly sources: string[] = [];

  /** Adds an argument that has been built already. */
  addValues(values: ArrayLike<unknown>): this {
    this.sources.push(this.#input({ values, codes: range(0, values.length) }));
    return this;
  }

  /** Adds `reads` of each row, in an object of its own. A date among `comparedOnly` may be given as its time. */
  addRows(rows: Column, reads: Demand, comparedOnly: readonly string[] = []): this {
    if (reads === "all" || !hasFields(rows, reads)) return this.addValues(rows.values(reads));
    const entries = reads.map(([name, demand]) => {
      const field = rows.field(name) as Column;
      const input = (comparedOnly.includes(name) && comparableTimes(field)) || codedValues(field, demand);
      return `${propertyKey(name)}: ${this.#input(input)}`;
    });
    this.sources.push(`{ ${entries} }`);
    return this;
  }

  #input(input: CodedValues): string {
    const at = this.inputs.push(input) - 1;
    return `values${at}[codes${at}[index]]`;
  }
}

/** A vector holds `undefined` as a null, but `<` takes the one for NaN and the other for 0. */
function comparableTimes(column: Column): CodedValues | undefined {
  const times = codedTimes(column);
  const dates = codesOf(column)?.entries ?? column;
  const validity = times && nullsIn(dates);
  return validity && rowsOf(dates.take(positionsOf(validity, 0))).includes(undefined) ? undefined : times;
}

/** Whether every row is a record with these fields. */
export function hasFields(rows: Column, reads: Exclude<Demand, "all">): boolean {
  return rows.type.kind === "record" && reads.every(([name]) => rows.field(name)) && !nullsIn(rows);
}

/**
 * Gives the function that runs a loop of calls of `fn`, which is compiled once for each spelling of its arguments.
 * `body` has the `parameters`, of which `context` is one, and puts `call` in a loop over `index`.
 */
export function callLoop<Parameters extends unknown[], Result>(
  fn: UserFunction,
  parameters: string,
  body: (call: string) => string,
  keyword: "function" | "function*" = "function",
): (args: Arguments, ...parameters: Parameters) => Result {
  type Loop = (inputs: readonly CodedValues[], ...parameters: Parameters) => Result;
  const loops = new Map<string, Loop>();
  return ({ inputs, sources }, ...given) => {
    const call = `fn(${sources}, context)`;
    let loop = loops.get(call);
    if (!loop) {
      const names = inputs.map((_, at) => `const { values: values${at}, codes: codes${at} } = inputs[${at}];`);
      loop = generate<Loop>(`${keyword} (inputs, ${parameters}) { ${names.join("\n")} ${body(call)} }`, { fn });
      loops.set(call, loop);
    }
    return loop(inputs, ...given);
  };
}
