// Tells from the blocks that a stage has written whether a join can hold their rows in memory.
import { type DataType, fieldsOf } from "@millrace/sdk";
import type { PlanningContext, Stage, Step, StoredSize } from "../plan.ts";

const SHARE_OF_MEMORY = 1 / 3;
const INDEX_BYTES_PER_PART = 24;
// The index spells text again, in a table of its own that grows by doubling.
const TEXT_KINDS: ReadonlySet<DataType["kind"]> = new Set(["string", "bytes", "list", "any"]);
const INDEX_BYTES_PER_TEXT = 48;
const INDEX_BYTES_PER_TEXT_BYTE = 2;
// Blocks do not tell how much of a row is its key. In a longer row, the rest is taken to be other fields.
const MOST_TEXT_BYTES = 64;
// Objects take far more room than their blocks.
const OBJECT_BYTES_PER_ROW = 100;
const OBJECT_BYTES_PER_BYTE = 3;

/** For all the tables of one task. */
export function roomForTables({ memoryLimit }: PlanningContext): number {
  return memoryLimit * SHARE_OF_MEMORY;
}

export function weightOfTable({ root }: Stage, { rows, bytes }: StoredSize): number {
  if (!root.columnar) return rows * (OBJECT_BYTES_PER_ROW + INDEX_BYTES_PER_PART) + bytes * OBJECT_BYTES_PER_BYTE;
  const parts = keyTypesOf(root).flatMap(partsOf);
  const texts = parts.filter(({ kind }) => TEXT_KINDS.has(kind)).length;
  const index = rows * (parts.length * INDEX_BYTES_PER_PART + texts * INDEX_BYTES_PER_TEXT);
  return bytes + index + Math.min(bytes, rows * texts * MOST_TEXT_BYTES) * INDEX_BYTES_PER_TEXT_BYTE;
}

/** None if the rows that the step stores or hands on have no keys, as for a `cross`. */
function keyTypesOf({ operation, feed, inputs }: Step): readonly DataType[] {
  if (operation.kind === "key") return operation.keyTypes;
  if (feed?.kind === "stage") return keyTypesOf(feed.stage.root);
  return ["keep", "exchange", "choice", "tag"].includes(operation.kind) ? keyTypesOf(inputs[0]) : [];
}

const partsOf = (type: DataType): DataType[] => fieldsOf(type)?.flatMap((field) => partsOf(field.type)) ?? [type];

/** A guess counts all the fields of a source, of which a join needs few as a rule. */
export function isLikelyToFit({ columnar }: Step, guessedBytes: number, { memoryLimit }: PlanningContext): boolean {
  return guessedBytes * (columnar ? 1 : OBJECT_BYTES_PER_BYTE) <= memoryLimit;
}

/** Whether the table of the last stage fits beside those before it that do. */
export function lastTableFits(
  stages: readonly Stage[],
  sizes: readonly StoredSize[],
  context: PlanningContext,
): boolean {
  let room = roomForTables(context);
  let fits = true;
  for (const [at, stage] of stages.entries()) {
    const weight = weightOfTable(stage, sizes[at]);
    fits = weight <= room;
    if (fits) room -= weight;
  }
  return fits;
}
