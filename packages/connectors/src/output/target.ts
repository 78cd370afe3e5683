import type { DriverContext, TaskContext } from "@millrace/sdk";
import type { FileContext } from "../files/file-systems.ts";
import type { FileSection, Store } from "./store.ts";

/** Where a sink's files wait until they are published, as plain data. */
export interface Staging {
  readonly kind: "file" | "shards" | "stream" | "remote";
  /** Absolute and with links resolved, or a URL; `"-"` is standard output. */
  readonly target: string;
  /** What messages call the target. */
  readonly label: string;
  /** Belongs to this run alone, and holds all that it writes. */
  readonly directory: string;
  readonly overwrite: boolean;
  /** The file is published only over this version, or for `undefined` only if there is none. */
  readonly replaces?: { readonly version: string | undefined };
  /** The target is a directory of shards. */
  readonly shards: boolean;
  /** They lie in `key=value` folders. */
  readonly inFolders: boolean;
  /** The topmost parent of the target that this run had to create. */
  readonly createdParent?: string;
  /** Lets tasks write ahead into a file that has been reserved. */
  readonly ticket?: unknown;
}

export type TargetRequest = Pick<Staging, "target" | "label" | "overwrite" | "replaces" | "shards" | "inFolders">;

/** One file of an output. Its name counts only in a directory of shards. */
export interface OutputFile {
  readonly name: string;
  readonly sections: AsyncIterable<FileSection>;
}

export type Publish = () => Promise<void>;

/** The steps of the commit that differ with the kind of target. All but `store` run on the driver. */
export interface Target {
  /**
   * Clears up after killed runs, checks the target and makes the staging directory. `finalParts` is the number of
   * parts, if all will go into one file unread, and each whole or without its first chunk.
   */
  prepare(request: TargetRequest, context: DriverContext, finalParts?: number): Promise<Staging>;
  store(staging: Staging, context: FileContext | TaskContext): Store;
  /** Puts the files together, checks the target again, and does all else that can be done unseen. */
  assemble(staging: Staging, files: readonly OutputFile[], context: DriverContext): Promise<Publish>;
  cleanUp(staging: Staging, context: DriverContext): Promise<void>;
}

/** The assembled file, or the directory of assembled shards. */
export function resultPath(staging: Staging): string {
  return `${staging.directory}/result`;
}

export function shardName(partition: number, extension: string): string {
  return `part-${String(partition).padStart(5, "0")}${extension}`;
}

/** Whether Millrace could have written a file at this path below a target. No other file is ever deleted. */
export function isShardName(name: string, inFolders = false): boolean {
  const last = inFolders ? name.replace(/^([^/]+=[^/]*\/)+/, "") : name;
  return /^part-\d{5,}\.(csv|tsv|txt|jsonl|parquet|arrows?)(\.gz|\.zst)?$/.test(last);
}
