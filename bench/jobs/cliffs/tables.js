// The tables of the suite `cliffs`, beside the flights.
import { dirname, join } from "node:path";

export const itemColumns = {
  order: "int",
  part: "int",
  supplier: "int",
  price: "number",
  discount: "number",
  mode: "string",
  note: "string",
};

export const orderColumns = { order: "int", day: "string" };

/** The other side of a join lies beside the input. */
export const beside = (input, table) => join(dirname(input), `${table}.csv`);
