// Tells from the blocks that a stage has written whether a join can hold their rows in memory.
import type { PlanningContext, Stage, Step, StoredSize } from "../plan.ts";

const SHARE_OF_MEMORY = 1 / 3;
const INDEX_BYTES_PER_ROW = 24;
// Objects take far more room than their blocks.
const OBJECT_BYTES_PER_ROW = 100;
const OBJECT_BYTES_PER_BYTE = 3;

/** For all the tables of one task. */
export function roomForTables({ memoryLimit }: PlanningContext): number {
  return memoryLimit * SHARE_OF_MEMORY;
}

export function weightOfTable({ root }: Stage, { rows, bytes }: StoredSize): number {
  const held = root.columnar ? bytes : rows * OBJECT_BYTES_PER_ROW + bytes * OBJECT_BYTES_PER_BYTE;
  return held + rows * INDEX_BYTES_PER_ROW;
}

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
