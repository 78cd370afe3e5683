// Cuts a file's sections into the parts of a multipart upload. S3 wants at most 10,000, all but the last of 5 MiB or more.
import type { FileRange, FileSection } from "@millrace/sdk";
import { PartBuffer, sizeOf } from "./part-buffer.ts";

export interface PartSizes {
  /** The least that S3 allows, and the size of a part that is sent. */
  readonly least: number;
  /** Of a part that the store copies. */
  readonly copied: number;
  /** The size of a file is not known beforehand, so its parts double this often. */
  readonly perSize: number;
}

/** They reach 5 TB. */
export const PART_SIZES: PartSizes = { least: 5 << 20, copied: 64 << 20, perSize: 1000 };

const MOST_COPIED = 4 * 2 ** 30;

/** A range that the store copies by itself. */
export type CopiedPart = { readonly copies: FileRange };
/** Only the last part may be short. */
export type SentPart = { readonly sends: PartBuffer; readonly isShort: boolean };
export type StoredPart = { readonly PartNumber: number; readonly ETag?: string };
export type Part = CopiedPart | SentPart | { readonly stored: readonly StoredPart[] };

export type Sections = Iterable<FileSection> | AsyncIterable<FileSection>;

/**
 * At least one. Of stored bytes, only what is too short to be a part is sent, with as little of its neighbour as will do.
 * `spare` holds the buffers of parts that have been sent.
 */
export async function* partsOf(
  sections: Sections,
  sizes: PartSizes,
  spare: PartBuffer[] = [],
): AsyncGenerator<CopiedPart | SentPart> {
  let count = 0;
  let held = new PartBuffer();
  for await (const section of sections) {
    for (let rest = section; sizeOf(rest) > 0; ) {
      const scale = 2 ** Math.floor(count / sizes.perSize);
      const [size, full] = [sizeOf(rest), sizes.least * scale];
      if (held.length === 0 && "file" in rest && size >= full) {
        const taken = Math.ceil(size / Math.ceil(size / Math.min(MOST_COPIED, sizes.copied * scale)));
        count++;
        yield { copies: { ...rest, end: rest.start + taken } };
        rest = slice(rest, taken, size);
        continue;
      }
      const taken = Math.min(size, full - held.length);
      held.add(slice(rest, 0, taken), full);
      rest = slice(rest, taken, size);
      if (held.length < full) continue;
      count++;
      yield { sends: held, isShort: false };
      held = spare.pop()?.emptied() ?? new PartBuffer();
    }
  }
  const [first] = held.ranges;
  const isOneRange = first !== undefined && sizeOf(first) === held.length;
  // S3 copies a range only out of an object that is larger than the least part.
  if (isOneRange && (held.length === first.file.size || first.file.size > sizes.least)) yield { copies: first };
  else if (held.length > 0 || count === 0) yield { sends: held, isShort: true };
}

function slice(section: FileSection, from: number, to: number): FileSection {
  return "file" in section
    ? { ...section, start: section.start + from, end: section.start + to }
    : section.subarray(from, to);
}
