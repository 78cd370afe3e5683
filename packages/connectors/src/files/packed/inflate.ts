// The two packings that zlib unpacks.
import type { Transform } from "node:stream";
import { pipeline } from "node:stream/promises";
import { crc32, createGunzip, createInflateRaw } from "node:zlib";
import { type FileContext, systemCode } from "../file-systems.ts";
import type { InputFile, ZipEntry } from "../input-file.ts";
import { CHUNK_BYTES, damaged, type Progress, storedChunks } from "../stored-chunks.ts";

const AHEAD_BYTES = 2 << 20;

/** zlib's thread unpacks one chunk while the task works on a batch, so in a long file a chunk is made to hold a batch. */
function chunkingOf({ size }: InputFile): { chunkSize: number; highWaterMark?: number } {
  return size > 4 * AHEAD_BYTES ? { chunkSize: AHEAD_BYTES, highWaterMark: AHEAD_BYTES } : { chunkSize: CHUNK_BYTES };
}

export async function* gzipChunks(file: InputFile, context: FileContext, progress?: Progress): AsyncGenerator<Buffer> {
  if (file.size === 0) throw damaged(file, new Error("it is empty"));
  const gunzip = createGunzip(chunkingOf(file));
  yield* inflated(file, storedChunks(file, 0, context, progress), gunzip);
  // zlib takes a zero byte after a member for padding, and ignores all that follows it.
  for await (const rest of storedChunks(file, gunzip.bytesWritten, context)) {
    if (rest.some((byte) => byte !== 0)) throw damaged(file, new Error("data follows a run of zeros"));
  }
}

/** The content of one entry of a zip archive. */
export async function* entryChunks(file: InputFile, context: FileContext, progress?: Progress): AsyncGenerator<Buffer> {
  const { isDeflated, checksum } = file.entry as ZipEntry;
  const stored = storedChunks(file, 0, context, progress);
  let sum = 0;
  for await (const chunk of isDeflated ? inflated(file, stored, createInflateRaw(chunkingOf(file))) : stored) {
    sum = crc32(chunk, sum);
    yield chunk;
  }
  if (sum !== checksum) throw damaged(file, new Error("its checksum is wrong"));
}

async function* inflated(file: InputFile, stored: AsyncIterable<Buffer>, inflater: Transform): AsyncGenerator<Buffer> {
  // A failure on either side also comes out of the loop below.
  const fed = pipeline(stored, inflater).catch(() => {});
  try {
    yield* inflater;
  } catch (error) {
    throw systemCode(error)?.startsWith?.("Z_") ? damaged(file, error) : error;
  } finally {
    inflater.destroy();
    await fed;
  }
}
