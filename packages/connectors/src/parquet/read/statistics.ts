// What the footer says of a chunk's values, where that can be relied on.

import type { Comparison, DataType } from "@millrace/sdk";
import { type RowGroup, Statistics, TYPE_ORDER } from "../format/structs.ts";
import { fromOpaque } from "../format/thrift.ts";
import { physicalWidth } from "../schema/leaf-types.ts";
import type { Leaf } from "../schema/nodes.ts";
import { decodeValues } from "./encodings.ts";
import { chunksOf, type Footer } from "./footer.ts";
import { fromPhysical } from "./from-physical.ts";

type Bound = Comparison["constant"];

/** No value lies outside, but for nulls and NaN. A date is its time, and text has a character for each of its bytes. */
export interface Bounds {
  readonly least: Bound;
  readonly greatest: Bound;
  readonly mayHaveNull: boolean;
  readonly mayHaveNaN: boolean;
}

/** Only the newer of the two pairs of bounds is read: old writers filled the other in an order of their own. */
export function boundsIn(footer: Footer, group: RowGroup, name: string): Bounds | undefined {
  const column = footer.columns.find((each) => each.name === name);
  if (column?.node.kind !== "leaf" || footer.columnOrders?.[column.firstChunk] !== TYPE_ORDER) return undefined;
  const leaf = column.node;
  const stored = chunksOf(group, column)[0]?.statistics;
  const { min, max, nulls } = stored === undefined ? {} : readStatistics(stored);
  if (min === undefined || max === undefined) return undefined;
  const [least, greatest] = leaf.type.kind === "string" ? [min, max] : [numberOf(min, leaf), numberOf(max, leaf)];
  // This also refuses NaN.
  if (least === undefined || greatest === undefined || !(least <= greatest)) return undefined;
  return { least, greatest, mayHaveNull: leaf.present > 0 && nulls !== 0, mayHaveNaN: leaf.type.kind === "float" };
}

function readStatistics(stored: string): Statistics {
  try {
    return fromOpaque(Statistics, stored);
  } catch {
    // Damage here need not fail a job, which can read the rows instead.
    return {};
  }
}

function numberOf(bound: string, leaf: Leaf): number | bigint | undefined {
  if (!isOrderedAsNumbers(leaf) || bound.length !== physicalWidth(leaf.element)) return undefined;
  const bytes = new Uint8Array(Buffer.from(bound, "latin1"));
  const value = fromPhysical(decodeValues(bytes, "PLAIN", 1, leaf.element), leaf).values()[0];
  return value instanceof Date ? value.getTime() : (value as number | bigint);
}

/** Some writers have ordered decimals that are stored as bytes wrongly, and functions may get a decimal as text. */
function isOrderedAsNumbers({ type, element }: Leaf): boolean {
  if (!["INT32", "INT64", "FLOAT", "DOUBLE"].includes(String(element.physical))) return false;
  return type.kind === "decimal" ? type.as === "number" || type.as === "bigint" : NUMBERS.includes(type.kind);
}

const NUMBERS: readonly DataType["kind"][] = ["int", "float", "day", "timestamp", "time", "duration"];
