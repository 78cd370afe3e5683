// Each run on a target stages its files in a directory of its own, and all of those lie in one hidden directory.
import { type FileSystem, mapConcurrently } from "@millrace/sdk";
import { pathsBelow } from "../files/remote-listing.ts";
import { hasEnded, newRunName, stagingPrefix } from "./staging-names.ts";
import type { TargetRequest } from "./target.ts";

export const REQUESTS_AT_ONCE = 16;

/** Written first, which shows that the place is writable before any work is done, and removed last. */
const PROBE = "probe";

/** Finding leftovers in it never lists the target's neighbours. */
export function stagingRoot({ target, shards }: TargetRequest): string {
  const cut = shards ? target.length : target.lastIndexOf("/");
  return `${target.slice(0, cut)}/${stagingPrefix(target.slice(cut + 1))}runs/`;
}

export async function beginRun(fileSystem: FileSystem, request: TargetRequest): Promise<string> {
  const directory = stagingRoot(request) + newRunName();
  await fileSystem.write(`${directory}/${PROBE}`, (async function* () {})());
  return directory;
}

/** The directories of the runs on a target. */
export async function runsOn(fileSystem: FileSystem, request: TargetRequest): Promise<string[]> {
  const root = stagingRoot(request);
  const paths = await pathsBelow(fileSystem, root);
  return [...new Set(paths.map((path) => root + path.slice(root.length).split("/")[0]))];
}

export function isOver(run: string): boolean {
  return hasEnded(run.slice(run.lastIndexOf("/") + 1));
}

export async function removeRun(fileSystem: FileSystem, run: string): Promise<void> {
  const [paths, unfinished = []] = await Promise.all([
    pathsBelow(fileSystem, `${run}/`),
    fileSystem.listUnfinished?.(`${run}/`),
  ]);
  await mapConcurrently(unfinished, REQUESTS_AT_ONCE, (file) => file.discard());
  const isProbe = (path: string) => path === `${run}/${PROBE}`;
  for (const some of [paths.filter((path) => !isProbe(path)), paths.filter(isProbe)]) {
    await mapConcurrently(some, REQUESTS_AT_ONCE, (path) => fileSystem.remove(path));
  }
}
