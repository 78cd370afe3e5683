// How tasks write straight into their target. It is cut to fit S3 and our own formats, and so is not public.
import type { FileRange, FileSystem, PendingFile, UnfinishedFile } from "./file-system.ts";

/** A range of a staged file, with the `receipt` that `writeAhead` gave for that, if any. */
export interface StagedRange extends FileRange {
  readonly file: FileRange["file"] & { readonly receipt?: unknown };
}

/** A file that tasks may write parts of before it is composed. `discard` is called last, even if it was published. */
export interface ReservedFile extends UnfinishedFile {
  /** Structured-cloneable data for `writeAhead`. */
  readonly ticket: unknown;
  /** As a file system's `compose`, with at most one range of each task's file, in the order of the tasks. */
  compose(sections: AsyncIterable<Uint8Array | StagedRange>): Promise<PendingFile>;
}

export interface ReservingFileSystem extends FileSystem {
  /** Begins a file that this many tasks will fill, or declines. */
  reserve(path: string, tasks: number): Promise<ReservedFile | undefined>;
  /**
   * As `write`, for a file that will never be read, but go into a reserved one, whole or without its first chunk. So
   * its bytes may be sent straight there; it then gives a receipt, as structured-cloneable data. It is called at most
   * once for each task, and a chunk lasts only until the next is asked for.
   */
  writeAhead(path: string, chunks: AsyncIterable<Uint8Array>, ticket: unknown, task: number): Promise<unknown>;
}

export function canReserve(fileSystem: FileSystem): fileSystem is ReservingFileSystem {
  return "reserve" in fileSystem && "writeAhead" in fileSystem;
}
