import type { TaskContext } from "@millrace/sdk";
import type { FileRange } from "../files/ranges.ts";
import { type Steps, wait } from "../files/steps.ts";
import { openText, placeOf } from "./open-text.ts";
import { CR, LF, lineEnd } from "./place.ts";
import { lineTooLong } from "./text-errors.ts";
import { isPlainUtf8, type TextFile } from "./text-file.ts";

/** Whole lines, each with its line end but for a file's last. The bytes are reused for the next block. */
export interface LineBlock {
  readonly bytes: Buffer;
  /** Of the first byte, in the file's text. */
  readonly offset: number;
  /** The file has no other lines. */
  readonly isWholeFile: boolean;
}

export interface BlockSizes {
  /** How much is read at a time. A block is longer only if a line is. */
  readonly blockBytes: number;
  readonly maxLineBytes: number;
}

/**
 * Finds the lines that begin within the range, and runs the steps of `visit` on each block of them.
 * A line begins at the start of the text, after an LF, and after a CR that no LF follows.
 */
export function* visitLineBlocks<T>(
  { file, start, end }: FileRange<TextFile>,
  { blockBytes, maxLineBytes }: BlockSizes,
  context: Pick<TaskContext, "find" | "signal" | "addBytesRead">,
  visit: (block: LineBlock) => Iterable<T | Promise<unknown>>,
): Steps<T> {
  const plain = isPlainUtf8(file);
  const first = Math.max(start, file.textStart);
  const limit = plain ? end : Infinity;
  if (first >= limit) return;
  // The line that the byte before the range belongs to is the previous range's.
  let skipping = first > file.textStart;
  let offset = skipping ? first - 1 : first;
  let buffer = Buffer.allocUnsafeSlow(plain ? Math.min(blockBytes, file.size + 1) : blockBytes);
  let filled = 0;
  const text = openText(file, context, (bytes) => context.addBytesRead(bytes), end);
  try {
    for (let atEnd = false; !atEnd && offset < limit; ) {
      context.signal.throwIfAborted();
      if (filled === buffer.length) buffer = Buffer.concat([buffer], Math.min(filled * 2, maxLineBytes + 2));
      // Once a long line has passed, blocks are small again.
      const wanted = Math.min(buffer.length - filled, Math.max(blockBytes, filled));
      const count = yield* wait(text.read(buffer, filled, wanted, offset + filled));
      atEnd = count < wanted;
      filled += count;
      const bytes = buffer.subarray(0, filled);
      // A CR at the very end may be half a CRLF.
      const settled = !atEnd && bytes[filled - 1] === CR ? bytes.subarray(0, -1) : bytes;
      const whole = atEnd ? filled : Math.max(settled.lastIndexOf(LF), settled.lastIndexOf(CR)) + 1;
      let used = whole;
      if (skipping) {
        skipping = whole === 0;
        used = skipping ? settled.length : nextLineStart(settled, 0);
        atEnd &&= used === filled;
      } else {
        if (offset + whole > limit) used = nextLineStart(settled, limit - offset - 1);
        const long = firstLongLine(settled.subarray(0, whole > 0 ? used : undefined), maxLineBytes);
        if (long >= 0) throw lineTooLong(file, yield* placeOf(file, offset + long, context), maxLineBytes);
        const isWholeFile = offset === file.textStart && atEnd && used === filled;
        if (used > 0) yield* visit({ bytes: bytes.subarray(0, used), offset, isWholeFile });
      }
      if (plain) context.addBytesRead(Math.min(offset + used, end) - Math.max(offset, start));
      buffer.copyWithin(0, used, filled);
      filled -= used;
      offset += used;
    }
  } finally {
    yield* wait(text.close());
  }
}

/** Where the line after the one at `index` begins, or the end of the bytes. */
export function nextLineStart(bytes: Uint8Array, index: number): number {
  const end = lineEnd(bytes, index, bytes.length);
  return Math.min(bytes.length, bytes[end] === CR && bytes[end + 1] === LF ? end + 2 : end + 1);
}

function firstLongLine(bytes: Uint8Array, maxLineBytes: number): number {
  for (let start = 0; bytes.length - start > maxLineBytes; ) {
    const end = lineEnd(bytes, start, bytes.length);
    if (end - start > maxLineBytes) return start;
    start = end + 1;
  }
  return -1;
}
