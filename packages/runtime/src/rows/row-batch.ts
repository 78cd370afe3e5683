import { Fixed, Values } from "@millrace/columns";
import type { RowAccess } from "@millrace/planner";
import { type Column, type Context, DOUBLE, FieldPath, type KeyPart, rowsOf, type UserFunction } from "@millrace/sdk";
import { fieldColumn } from "../keys/key-columns.ts";
import { valuesReader } from "../keys/readers.ts";
import { Arguments, callLoop } from "./arguments.ts";
import { type LentRows, lend } from "./lend.ts";

/** A column of rows, whose values are made once for all the functions that want them. */
export class RowBatch {
  readonly #access: RowAccess;
  #column: Column;
  #lent: LentRows | undefined;
  #arguments: Arguments | undefined;

  constructor(column: Column, access: RowAccess) {
    this.#column = column;
    this.#access = access;
  }

  get length(): number {
    return this.#column.length;
  }

  /** With whatever the functions have changed so far. */
  get column(): Column {
    if (this.#lent && this.#access.exposed.length > 0) {
      this.#column = this.#lent.takeBack();
      this.#lent = undefined;
    }
    return this.#column;
  }

  get objects(): readonly unknown[] {
    this.#lent ??= lend(this.#column, this.#access);
    return this.#lent.rows;
  }

  /** For a selector. Unless a function could change them, no objects need be kept. */
  get arguments(): Arguments {
    const { reads, exposed } = this.#access;
    if (exposed.length > 0 || reads === "all") return new Arguments().addValues(this.objects);
    this.#arguments ??= new Arguments().addRows(this.#column, reads);
    return this.#arguments;
  }
}

type ColumnReader = (rows: RowBatch) => Column;

/** Gives the function that gets a field's or a selector's value for each row. */
export function columnReader(part: KeyPart, context: Context): ColumnReader {
  if (typeof part === "function") return selectorReader(part, context);
  const [field, read] = [new FieldPath(part), valuesReader(part)];
  return ({ column }) => fieldColumn(column, field) ?? new Values(read(rowsOf(column), context));
}

/** As `columnReader`, for values whose type never shows. What a selector gives is doubles, if it is all numbers. */
export function summandReader(part: KeyPart, context: Context): ColumnReader {
  if (typeof part !== "function") return columnReader(part, context);
  // `others` gets the position and the value of each that is no number.
  const select = callLoop<[numbers: Float64Array, others: unknown[], context: Context], void>(
    part,
    "numbers, others, context",
    (call) => `
      for (let index = 0; index < numbers.length; index++) {
        const value = ${call};
        if (typeof value === "number") numbers[index] = value;
        else others.push(index, value);
      }`,
  );
  return (rows) => {
    const [numbers, others] = [new Float64Array(rows.length), [] as unknown[]];
    select(rows.arguments, numbers, others, context);
    const doubles = new Fixed(DOUBLE, numbers);
    if (others.length === 0) return doubles;
    const values = rowsOf(doubles);
    for (let at = 0; at < others.length; at += 2) values[others[at] as number] = others[at + 1];
    return new Values(values);
  };
}

function selectorReader(selector: UserFunction, context: Context): ColumnReader {
  const select = callLoop<[length: number, context: Context], unknown[]>(
    selector,
    "length, context",
    (call) => `
      const values = new Array(length);
      for (let index = 0; index < length; index++) values[index] = ${call};
      return values;`,
  );
  return (rows) => new Values(select(rows.arguments, rows.length, context));
}
