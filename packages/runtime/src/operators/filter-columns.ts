// A filter on columns: it finds the positions to keep, and fetches no row.

import { codesOf, recordColumn } from "@millrace/columns";
import type { OperationOf, RowAccess } from "@millrace/planner";
import { type Column, type Context, type DataType, type Flow, isPrimitive } from "@millrace/sdk";
import { Arguments, callLoop, hasFields } from "../rows/arguments.ts";
import { mapColumns } from "../rows/flows.ts";
import { lend } from "../rows/lend.ts";
import type { Subtask } from "../task/subtask.ts";

const OPAQUE: RowAccess = { reads: "all", exposed: [[]] };

export function filterColumns(
  subtask: Subtask,
  { fn, access = OPAQUE, comparedOnly, onlyCompares }: OperationOf<"filter">,
  input: Flow,
): Flow {
  const { reads, exposed } = access;
  // It adds the verdict where it might branch on it, as the processor cannot predict that.
  const listKept = callLoop<[kept: Int32Array, context: Context], number>(
    fn,
    "kept, context",
    (call) => `
      let count = 0;
      for (let index = 0; index < kept.length; index++) {
        kept[count] = index;
        count += +!!${call};
      }
      return count;`,
  );

  function select(args: Arguments, length: number): Int32Array {
    const kept = new Int32Array(length);
    const count = subtask.guard(() => listKept(args, kept, subtask.context));
    return kept.subarray(0, count);
  }

  const selectByRows = (rows: Column): Int32Array =>
    select(new Arguments().addRows(rows, reads, comparedOnly), rows.length);

  /** For each entry of a dictionary, 1 if it passes. */
  const verdicts = new WeakMap<Column, Uint8Array>();

  /** A test of one field need see each entry of its dictionary only once. */
  function selectByEntries(rows: Column): Int32Array | undefined {
    if (!onlyCompares || reads === "all" || reads.length !== 1 || !hasFields(rows, reads)) return undefined;
    const [[name]] = reads;
    const coded = codesOf(rows.field(name) as Column);
    if (!coded || coded.entries.length > coded.codes.length || !isSimple(coded.entries.type)) return undefined;
    const { entries, codes } = coded;
    let passes = verdicts.get(entries);
    if (!passes) {
      passes = flagsAt(selectByRows(recordColumn(new Map([[name, entries]]), entries.length)), entries.length);
      verdicts.set(entries, passes);
    }
    const kept = new Int32Array(codes.length);
    return kept.subarray(0, listPassing(codes, passes, kept));
  }

  return mapColumns(input, (column) => {
    const lent = exposed.length > 0 ? lend(column, access) : undefined;
    const kept = lent
      ? select(new Arguments().addValues(lent.rows), column.length)
      : (selectByEntries(column) ?? selectByRows(column));
    const rows = lent?.takeBack() ?? column;
    return kept.length === column.length ? rows : rows.take(kept);
  });
}

/** Comparing such a value runs no code of the user's. */
const isSimple = (type: DataType): boolean => isPrimitive(type) || type.kind === "day" || type.kind === "timestamp";

function flagsAt(positions: Int32Array, length: number): Uint8Array {
  const flags = new Uint8Array(length);
  for (let index = 0; index < positions.length; index++) flags[positions[index]] = 1;
  return flags;
}

function listPassing(codes: Int32Array, passes: Uint8Array, kept: Int32Array): number {
  let count = 0;
  for (let index = 0; index < codes.length; index++) {
    kept[count] = index;
    count += passes[codes[index]];
  }
  return count;
}
