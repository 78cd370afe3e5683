import type { FileSection, StagedRange } from "@millrace/sdk";

/** Chunks whose memory may be reused as soon as the next one is asked for. */
export type Chunks = AsyncIterable<Uint8Array>;

/** A file in the staging directory. */
export type StagedFile = StagedRange["file"];
/** Its new bytes last as long as chunks do. */
export type { FileSection, StagedRange };

/** Reads and writes the files of a staging directory. What `chunks` throws passes through unchanged. */
export interface Store {
  /** Creates a file, and gives its receipt if it has one. A `lasting` file will probably be published as it is. */
  write(path: string, chunks: Chunks, lasting: boolean): Promise<StagedFile["receipt"]>;
  read(range: StagedRange): Promise<Uint8Array>;
}

export function isWholeFile(section: FileSection): section is StagedRange {
  return "file" in section && section.start === 0 && section.end === section.file.size;
}

export function* cutRange({ file, start, end }: StagedRange, bytes: number): Generator<StagedRange> {
  for (let from = start; from < end; from += bytes) yield { file, start: from, end: Math.min(end, from + bytes) };
}

/** Makes one range of neighbouring ones, so that a first part that needs no change is seen to be a whole file. */
export async function* mergeRanges(sections: AsyncIterable<FileSection>): AsyncGenerator<FileSection> {
  let pending: StagedRange | undefined;
  for await (const section of sections) {
    if ("file" in section && section.file === pending?.file && section.start === pending.end) {
      pending = { ...pending, end: section.end };
      continue;
    }
    if (pending) yield pending;
    pending = "file" in section ? section : undefined;
    if (!pending) yield section;
  }
  if (pending) yield pending;
}
