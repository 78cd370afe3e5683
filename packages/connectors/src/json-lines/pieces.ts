// A shortcut for copy-lines.ts, where all that a batch has besides its lines is ids.
import { Merged, Sequence, Struct } from "@millrace/columns";
import type { Column } from "@millrace/sdk";
import type { Ranges } from "../text/ranges.ts";
import { JsonLines } from "./json-lines.ts";
import type { Piece } from "./kernels/join.ts";

const OPENING_BRACE = 0x7b;
const QUOTE = 0x22;

const text = (text: string): Piece => ({ kind: "text", text });

/** The pieces that the JSON of every row is made of, if they are the same for all. */
export function piecesOf(column: Column): Piece[] | undefined {
  if (column instanceof JsonLines) return [{ kind: "ranges", ranges: column.ranges }];
  if (column instanceof Sequence) {
    const { first, step, length } = column;
    const arePlain = [first, step, first + length * step].every((id) => Number.isSafeInteger(id) && id >= 0);
    return arePlain ? [{ kind: "ids", first, step }] : undefined;
  }
  const isTuple = column.type.kind === "tuple";
  const inside = isTuple ? childrenOf(column) : fieldsOf(column);
  return inside && [text(isTuple ? "[" : "{"), ...inside, text(isTuple ? "]" : "}")];
}

/** A record without its braces. It must have a field. */
function fieldsOf(column: Column): Piece[] | undefined {
  if (column instanceof Merged) return withCommas([fieldsOf(column.first), fieldsOf(column.second)]);
  if (!(column instanceof JsonLines)) return column.type.kind === "record" ? childrenOf(column) : undefined;
  const { ranges } = column;
  return beginWithKeys(ranges) ? [{ kind: "ranges", ranges, cutsStart: true, cutsEnd: true }] : undefined;
}

function childrenOf(column: Column): Piece[] | undefined {
  if (!(column instanceof Struct) || column.validity) return undefined;
  const keyAt = (at: number) => (column.type.kind === "tuple" ? [] : [text(`${JSON.stringify(column.names[at])}:`)]);
  return withCommas(column.children.map(piecesOf).map((value, at) => value && [...keyAt(at), ...value]));
}

function withCommas(items: readonly (Piece[] | undefined)[]): Piece[] | undefined {
  if (items.length === 0 || !items.every((item) => item !== undefined)) return undefined;
  return items.flatMap((item, at) => (at > 0 ? [text(","), ...item] : item));
}

function beginWithKeys({ bytes, starts }: Ranges): boolean {
  for (let line = 0; line < starts.length; line++) {
    let at = starts[line];
    if (bytes[at++] !== OPENING_BRACE) return false;
    while (bytes[at] < QUOTE) at++;
    if (bytes[at] !== QUOTE) return false;
  }
  return true;
}
