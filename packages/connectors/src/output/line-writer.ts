import type { Flow, Writer } from "@millrace/sdk";
import type { FileSinkSpec } from "./choose-target.ts";
import { fileWriter, type StagedPart } from "./file-writer.ts";
import type { LineEncoder, LineFormat, Revision } from "./line-format.ts";
import { OutputBuffer } from "./output-buffer.ts";
import { type Block, Packer, type Packing } from "./packer.ts";
import { checkPacking, packingExtension, packingOf } from "./packing.ts";
import { type Chunks, cutRange, type FileSection, type StagedRange, type Store } from "./store.ts";

export type { LineEncoder, LineFormat, OutputBuffer };

/** Small enough to be still in the processor's cache when it is written. */
const FLUSH_BYTES = 256 << 10;

interface LineInfo<Summary> {
  readonly summary: Summary;
  /** The header that the task guessed and wrote, and where the rows begin after it. Absent if there are no rows. */
  readonly front?: { readonly header: string; readonly bytes: number };
  readonly blocks: readonly Block[];
}

/** What the files of one output share. */
interface Layout<Summary> {
  readonly header: string;
  readonly packing: Packing | undefined;
  readonly store: Store;
  revisionOf(summary: Summary): Revision | undefined;
}

/** A sink for a format that writes a header and then rows. A path that ends in `.gz` or `.zst` is packed. */
export function lineWriter<Summary>(spec: FileSinkSpec, format: LineFormat<Summary>): Writer {
  checkPacking(spec.path);
  return fileWriter<LineInfo<Summary>>(spec, {
    extension: format.extension + packingExtension(spec.path),
    async *encode(batches, context) {
      const encoder = format.createEncoder(context);
      const packing = await packingOf(spec.path);
      const packer = new Packer(packing);
      let front: LineInfo<Summary>["front"];
      for await (const bytes of encodeRows(batches, encoder)) {
        if (!front) {
          const header = format.header([encoder.summary()]);
          const packed = packFront(header, packing).bytes;
          front = { header, bytes: packed.length };
          yield packed;
        }
        yield* packer.pack(bytes);
      }
      yield* packer.finish();
      return { summary: encoder.summary(), front, blocks: packer.blocks };
    },
    partsAreFinal: ({ hasFixedColumns }) => !format.reconcile || (hasFixedColumns && fitsAsPlanned(format)),
    layOut(all, store) {
      const summaries = all.map((part) => part.info.summary);
      const revisionOf = format.reconcile?.(summaries) ?? (() => undefined);
      const header = format.header(summaries);
      return async function* (parts) {
        yield* sectionsOf(parts, { header, packing: await packingOf(spec.path), store, revisionOf });
      };
    },
  });
}

/** Even rows with just the planned columns are revised for some headers, such as one that names a further column. */
function fitsAsPlanned<Summary>(format: LineFormat<Summary>): boolean {
  const encoder = format.createEncoder({ partition: 0 });
  try {
    // A null takes the columns of the row that it stands for.
    encoder.encode([null], new OutputBuffer());
    const summary = encoder.summary();
    return format.reconcile?.([summary])(summary) === undefined;
  } catch {
    // The real rows will show whether the options are at fault.
    return false;
  }
}

async function* encodeRows(batches: Flow, encoder: LineEncoder<unknown>): AsyncGenerator<Uint8Array> {
  const output = new OutputBuffer();
  for await (const batch of batches) {
    const ready = encoder.encode(batch, output);
    if (output.length >= (ready ? 1 : FLUSH_BYTES)) {
      yield output.bytes.subarray(0, output.length);
      output.length = 0;
    }
    if (ready?.length) yield ready;
  }
  if (output.length > 0) yield output.bytes.subarray(0, output.length);
}

async function* sectionsOf<Summary>(
  parts: readonly StagedPart<LineInfo<Summary>>[],
  layout: Layout<Summary>,
): AsyncGenerator<FileSection> {
  const { header, packing, revisionOf } = layout;
  const front = packFront(header, packing);
  const blocks = [front.blocks];
  const filled = parts.filter(({ info }) => info.front);
  const hasOwnFront = filled[0]?.info.front?.header === header && !revisionOf(filled[0].info.summary);
  if (!hasOwnFront) yield front.bytes;
  for (const [index, { file, info }] of filled.entries()) {
    const rows = { file, start: info.front?.bytes ?? 0, end: file.size };
    const revise = revisionOf(info.summary);
    if (revise) {
      const packer = new Packer(packing);
      for await (const text of revise(stagedText(rows, info.blocks, layout))) yield* packer.pack(text);
      yield* packer.finish();
      blocks.push(packer.blocks);
    } else {
      yield hasOwnFront && index === 0 ? { ...rows, start: 0 } : rows;
      blocks.push(info.blocks);
    }
  }
  const ending = packing?.ending(blocks.flat());
  if (ending?.length) yield ending;
}

async function* stagedText(rows: StagedRange, blocks: readonly Block[], { packing, store }: Layout<never>): Chunks {
  if (!packing) {
    for (const range of cutRange(rows, 1 << 20)) yield await store.read(range);
    return;
  }
  let { start } = rows;
  for (const { length, packedLength } of blocks) {
    yield packing.unpack(await store.read({ ...rows, start, end: start + packedLength }), length);
    start += packedLength;
  }
}

function packFront(header: string, packing: Packing | undefined): { bytes: Uint8Array; blocks: readonly Block[] } {
  const packer = new Packer(packing);
  const opening = packing ? [packing.opening] : [];
  const bytes = Buffer.concat([...opening, ...packer.pack(Buffer.from(header)), ...packer.finish()]);
  return { bytes, blocks: packer.blocks };
}
