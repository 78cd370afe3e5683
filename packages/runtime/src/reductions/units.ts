// Above a total's own flags is its unit: 0, or which type of decimal it adds up, unscaled. Totals of two types cannot
// merge so.

import { decimalText } from "@millrace/columns";
import type { DataType, DecimalForm } from "@millrace/sdk";
import { COUNT, FLAGS, FRACTION, wholeTotal } from "./totals.ts";

export const UNIT_SHIFT = 3;
const FORMS: readonly DecimalForm[] = ["number", "string", "bigint", "mixed"];
const LEAST_SCALE = -128;

export const unitOf = (type: DataType): number =>
  type.kind === "decimal" ? 1 + FORMS.indexOf(type.as) + 4 * (type.scale - LEAST_SCALE) : 0;
export const scaleIn = (unit: number): number => ((unit - 1) >> 2) + LEAST_SCALE;
export const formIn = (unit: number): DecimalForm => FORMS[(unit - 1) & 3];

/** A total of decimals as an ordinary one. */
export function asFraction(totals: Float64Array, at: number, big: bigint | undefined): number[] {
  const text = decimalText(wholeTotal(totals, at, big), scaleIn(totals[at + FLAGS] >> UNIT_SHIFT));
  return [Number(text), 0, totals[at + COUNT], FRACTION];
}
