import type { Token } from "../context.ts";

/** What a `FileSystem` knows about a file. */
export interface FileInfo {
  /** In bytes. */
  readonly size: number;
  /** Changes whenever the content does: an ETag, say, or the time of the last write. */
  readonly version: string;
}

export interface ListedFile extends FileInfo {
  readonly path: string;
}

/** The bytes of a stored file from `start` up to `end`. */
export interface FileRange {
  readonly file: { readonly path: string; readonly size: number };
  readonly start: number;
  readonly end: number;
}

/** A stretch of a new file. */
export type FileSection = Uint8Array | FileRange;

/** A file that has been begun, and that nobody can see. */
export interface UnfinishedFile {
  discard(): Promise<void>;
}

/** A file that is ready to be seen. One of its methods is called, once. */
export interface PendingFile extends UnfinishedFile {
  /**
   * Makes it the file at its path, in one step. With a condition, it does so only if the file there has that version,
   * or for `undefined` only if there is none; otherwise it is discarded, and the result is false.
   */
  publish(condition?: { readonly version: string | undefined }): Promise<boolean>;
}

/**
 * Storage behind a URL scheme, such as an object store. Every path is a whole URL: `s3://bucket/day/1.csv`.
 * There are only files; a directory is whatever their paths have in common.
 */
export interface FileSystem {
  /** Describes the file, or gives `undefined` if there is none at this path. */
  stat(path: string): Promise<FileInfo | undefined>;
  /** The paths of all files below `directory`, which ends in `/`, at any depth and in any order. */
  list(directory: string): Promise<readonly string[]>;
  /** The bytes from `start` up to `end`, which lie within the file. */
  read(path: string, start: number, end: number): Promise<Uint8Array>;
  /** Creates a file, and resolves once it is stored for good. The chunks are yours to keep. */
  write(path: string, chunks: AsyncIterable<Uint8Array>): Promise<void>;
  /** Moves a file over whatever is at `to`. Readers of `to` must see the old file or the new one, never a mix. */
  rename(from: string, to: string): Promise<void>;
  /** Deletes a file. */
  remove(path: string): Promise<void>;

  /** As `list`, but it saves a `stat` for each file. */
  listWithInfo?(directory: string): Promise<readonly ListedFile[]>;
  /** As `read`, but into `target`. It gives false if the file no longer has this version, which saves a `stat`. */
  readInto?(target: Uint8Array, path: string, start: number, version: string): Promise<boolean>;
  /**
   * Makes a file of new bytes and of stored ones, which need not leave the store. Without it, the driver reads those
   * and writes them again. A section's new bytes last only until the next is asked for.
   */
  compose?(path: string, sections: AsyncIterable<FileSection>): Promise<PendingFile>;
  /** What `write` or `compose` has begun and not ended at this path, or below it if it ends in `/`. */
  listUnfinished?(path: string): Promise<readonly UnfinishedFile[]>;
}

/** The token under which to bind the file system of a URL scheme: `env.provide(fileSystemToken("gs"), …)`. */
export function fileSystemToken(scheme: string): Token<FileSystem> & string {
  return `millrace.fileSystem.${scheme.toLowerCase()}`;
}
