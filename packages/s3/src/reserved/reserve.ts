import type { FileRange, FileSection, ReservedFile, StagedRange } from "@millrace/sdk";
import { compose, pendingObject } from "../compose.ts";
import type { Connection } from "../connection.ts";
import { type PartBuffer, sizeOf } from "../part-buffer.ts";
import { type Part, type PartSizes, partsOf } from "../parts.ts";
import { newObject, Upload } from "../upload.ts";
import { driversNumberAfter, zoneWidth } from "./part-numbers.ts";
import type { Receipt, Ticket } from "./write-ahead.ts";

/** Of each of the driver's zones, for the head of a partition and the short stretches at its seams. */
const SEAM_PARTS = 8;

/** Starts the upload of an object, so that tasks can send their parts straight to it. */
export async function reserve(
  connection: Connection,
  path: string,
  tasks: number,
  sizes: PartSizes,
): Promise<ReservedFile> {
  const spare: PartBuffer[] = [];
  const upload = new Upload(connection, newObject(path), spare);
  const ticket: Ticket = { object: upload.object, uploadId: await upload.start(), tasks };
  return {
    ticket,
    async compose(given) {
      const sections: FileSection[] = [];
      for await (const section of given) sections.push("file" in section ? section : Buffer.from(section));
      if (!sections.some(receiptOf)) return compose(connection, path, sections, sizes);
      return pendingObject(connection, upload, partsAround(sections, tasks, sizes, spare), (last) =>
        driversNumberAfter(last, tasks),
      );
    },
    discard: () => upload.abort(),
  };
}

/** The parts that tasks have sent, and between them those that are made of staged bytes. */
export async function* partsAround(
  sections: readonly FileSection[],
  tasks: number,
  sizes: PartSizes,
  spare: PartBuffer[] = [],
): AsyncGenerator<Part> {
  const longest = Math.max(...sections.map((section) => sizeOf(section) - sentBytes(receiptOf(section))));
  const copied = Math.max(sizes.copied, Math.ceil(longest / (zoneWidth(tasks) - SEAM_PARTS)));
  const partsOfGap = (gap: FileSection[]) => partsOf(gap, { ...sizes, copied, perSize: Infinity }, spare);
  let gap: FileSection[] = [];
  for (const section of sections) {
    const receipt = receiptOf(section);
    if (!receipt) {
      gap.push(section);
      continue;
    }
    const range = section as FileRange;
    const file = { path: range.file.path, size: range.file.size - sentBytes(receipt) };
    yield* partsOfGap([...gap, { file, start: range.start, end: receipt.start }]);
    yield { stored: receipt.parts };
    gap = [{ file, start: receipt.start, end: file.size }];
  }
  yield* partsOfGap(gap);
}

function receiptOf(section: Uint8Array | StagedRange): Receipt | undefined {
  return "file" in section ? (section.file.receipt as Receipt | undefined) : undefined;
}

function sentBytes(receipt: Receipt | undefined): number {
  return receipt ? receipt.end - receipt.start : 0;
}
