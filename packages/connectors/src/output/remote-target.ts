import {
  canReserve,
  type FileSystem,
  mapConcurrently,
  messageOf,
  type PendingFile,
  type ReservedFile,
} from "@millrace/sdk";
import { fileSystemOf } from "../files/file-systems.ts";
import { MANIFEST_NAME } from "../files/manifest.ts";
import { pathsBelow } from "../files/remote-listing.ts";
import { holdsOtherFiles, invalidTarget, replacedMeanwhile, targetExists } from "./output-errors.ts";
import { committedRun, publishShards, settle } from "./remote-shards.ts";
import { beginRun, isOver, removeRun, runsOn } from "./remote-staging.ts";
import { compose, composerOf, joinRemotely, remoteStore } from "./remote-store.ts";
import { isShardName, type OutputFile, type Publish, type Staging, type Target, type TargetRequest } from "./target.ts";

/** Each may hold a few parts of an upload in memory. */
const FILES_AT_ONCE = 8;

/** Files that were put together at their target, and are not yet published. */
const unpublished = new WeakMap<Staging, PendingFile>();

const reserved = new WeakMap<Staging, ReservedFile>();

/** A file or shards on a user's file system. */
export const remoteTarget: Target = {
  async prepare(request, context, finalParts) {
    const fileSystem = fileSystemOf(request.target, context);
    const runs = await runsOn(fileSystem, request);
    // A job that overwrites may have planned to read the shards where they are.
    if (runs.length > 0 && request.shards && !request.overwrite)
      await settle(fileSystem, request.target, context.signal);
    if (runs.some(isOver)) {
      await clearAway(fileSystem, request, runs.filter(isOver)).catch((error) => {
        context.warn(`Could not clear away what an earlier run left at ${request.label}: ${messageOf(error)}`);
      });
    }
    await check(fileSystem, request);
    const directory = await beginRun(fileSystem, request);
    // Reserving only saves a copy. If the store is at fault, writing will say so.
    const file =
      finalParts && canReserve(fileSystem)
        ? await fileSystem.reserve(request.target, finalParts).catch(() => undefined)
        : undefined;
    const staging: Staging = { ...request, kind: "remote", directory, ticket: file?.ticket };
    if (file) reserved.set(staging, file);
    return staging;
  },

  store({ target, ticket }, context) {
    // Attempts may overlap, so only the first takes the task's place in a reserved file.
    const writesAhead = ticket !== undefined && "attempt" in context && context.attempt === 0;
    return remoteStore(fileSystemOf(target, context), writesAhead ? { ticket, task: context.partition } : undefined);
  },

  assemble(staging, files, context) {
    const assemble = staging.shards ? assembleShards : assembleFile;
    return assemble(fileSystemOf(staging.target, context), staging, files, context.signal);
  },

  async cleanUp(staging, context) {
    try {
      await unpublished.get(staging)?.discard();
      await reserved.get(staging)?.discard();
      await clearAway(fileSystemOf(staging.target, context), staging, [staging.directory]);
    } catch (error) {
      context.warn(`Could not clear away ${staging.directory}, which a later run will do: ${messageOf(error)}`);
    }
  },
};

async function assembleFile(
  fileSystem: FileSystem,
  staging: Staging,
  [{ sections }]: readonly OutputFile[],
  signal: AbortSignal,
): Promise<Publish> {
  const file = reserved.get(staging);
  const composer = file ? file.compose.bind(file) : composerOf(fileSystem, staging.target);
  if (!composer) {
    const joined = await joinRemotely(fileSystem, staging.directory, sections, signal);
    await check(fileSystem, staging);
    return () => check(fileSystem, staging).then(() => fileSystem.rename(joined, staging.target));
  }
  const composed = await compose(composer, sections, signal);
  unpublished.set(staging, composed);
  await check(fileSystem, staging);
  return async () => {
    unpublished.delete(staging);
    const { replaces, overwrite, label } = staging;
    if (await composed.publish(replaces ?? (overwrite ? undefined : { version: undefined }))) return;
    throw replaces ? replacedMeanwhile(label) : targetExists(label);
  };
}

async function assembleShards(
  fileSystem: FileSystem,
  staging: Staging,
  files: readonly OutputFile[],
  signal: AbortSignal,
): Promise<Publish> {
  const staged = await mapConcurrently(files, FILES_AT_ONCE, async ({ name, sections }) => {
    signal.throwIfAborted();
    return [name, await joinRemotely(fileSystem, staging.directory, sections, signal)] as const;
  });
  await check(fileSystem, staging);
  return async () => {
    const replaces = await settle(fileSystem, staging.target, signal);
    await check(fileSystem, staging);
    await publishShards(fileSystem, staging, staged, replaces);
  };
}

/** Removes what these runs staged, unless it has become the output. */
async function clearAway(fileSystem: FileSystem, request: TargetRequest, runs: readonly string[]): Promise<void> {
  const { target, shards } = request;
  // An upload to the target does not say whose it is, so those are left for the last run to end. They are listed
  // before the runs, as a run that begins in between could else lose its own.
  const unfinished = (await fileSystem.listUnfinished?.(shards ? `${target}/${MANIFEST_NAME}` : target)) ?? [];
  if (unfinished.length > 0 && (await runsOn(fileSystem, request)).every((run) => runs.includes(run) || isOver(run))) {
    for (const file of unfinished) await file.discard();
  }
  const committed = shards ? await committedRun(fileSystem, target) : undefined;
  for (const run of runs) if (run !== committed) await removeRun(fileSystem, run);
}

/** Fails unless the target may be written. */
async function check(fileSystem: FileSystem, request: TargetRequest): Promise<void> {
  const { target, label, shards, inFolders, overwrite } = request;
  const isFile = (await fileSystem.stat(target)) !== undefined;
  if (isFile && shards) throw invalidTarget(label, "it is a file, and shards need a directory. Choose another path");
  const paths = isFile ? [] : await pathsBelow(fileSystem, `${target}/`);
  const names = paths.map((path) => path.slice(target.length + 1)).filter((name) => !name.startsWith(".millrace-"));
  if (names.length > 0 && !shards)
    throw invalidTarget(label, "it is a directory. Name a file, or pass { shards: true }");
  if ((isFile || names.length > 0) && !overwrite) throw targetExists(label);
  const other = names.sort().find((name) => !isShardName(name, inFolders));
  if (other !== undefined) throw holdsOtherFiles(label, other);
}
