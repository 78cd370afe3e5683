import { canReserve, type FileSystem, MillraceError, type PendingFile } from "@millrace/sdk";
import { uniqueName } from "./staging-names.ts";
import { type Chunks, cutRange, type FileSection, isWholeFile, type Store } from "./store.ts";

const COPY_BYTES = 8 << 20;

type Sections = AsyncIterable<FileSection>;

/** Has the store itself put a file together. */
export type Composer = (sections: Sections) => Promise<PendingFile>;

/** Staged files on a user's file system. With a `place` in a reserved file, they are written ahead into that. */
export function remoteStore(fileSystem: FileSystem, place?: { ticket: unknown; task: number }): Store {
  return {
    async read({ file, start, end }) {
      if (file.receipt !== undefined)
        throw new MillraceError("INTERNAL", "Rows lack the columns that were planned. Write with { shards: true }.");
      const bytes = await fileSystem.read(file.path, start, end);
      if (bytes.length !== end - start)
        throw new Error(`its file system gave ${bytes.length} bytes for ${end - start}`);
      return new Uint8Array(bytes);
    },
    async write(path, chunks) {
      if (place && canReserve(fileSystem))
        return feed(chunks, (all) => fileSystem.writeAhead(path, all, place.ticket, place.task));
      const composer = composerOf(fileSystem, path);
      if (composer) await (await feed(chunks, composer)).publish();
      else await feed(copiesOf(chunks), (copies) => fileSystem.write(path, copies));
    },
  };
}

/** Gives the path of a staged file that holds these sections. Where one does already, nothing is copied. */
export async function joinRemotely(
  fileSystem: FileSystem,
  directory: string,
  sections: Sections,
  signal: AbortSignal,
): Promise<string> {
  const rest = sections[Symbol.asyncIterator]();
  const head = [await rest.next()];
  const first = head[0].done ? undefined : head[0].value;
  if (first && isWholeFile(first)) {
    head.push(await rest.next());
    if (head[1].done) return first.file.path;
  }
  async function* all() {
    for (const next of head) if (!next.done) yield next.value;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  const path = `${directory}/joined-${uniqueName()}`;
  const composer = composerOf(fileSystem, path);
  if (composer) await (await compose(composer, all(), signal)).publish();
  else await remoteStore(fileSystem).write(path, readBack(all(), remoteStore(fileSystem), signal), true);
  return path;
}

export function composerOf(fileSystem: FileSystem, path: string): Composer | undefined {
  return fileSystem.compose?.bind(fileSystem, path);
}

export function compose(composer: Composer, sections: Sections, signal: AbortSignal): Promise<PendingFile> {
  async function* untilCancelled() {
    for await (const section of sections) {
      signal.throwIfAborted();
      yield section;
    }
  }
  return feed(untilCancelled(), composer);
}

async function* copiesOf(chunks: Chunks): Chunks {
  for await (const chunk of chunks) yield Buffer.from(chunk);
}

async function* readBack(sections: Sections, store: Store, signal: AbortSignal): Chunks {
  for await (const section of sections) {
    if (section instanceof Uint8Array) {
      yield section;
      continue;
    }
    for (const range of cutRange(section, COPY_BYTES)) {
      signal.throwIfAborted();
      yield await store.read(range);
    }
  }
}

/** Checks that a file system takes all that it is handed. */
async function feed<S, R>(sections: AsyncIterable<S>, take: (all: AsyncIterable<S>) => Promise<R>): Promise<R> {
  let isComplete = false;
  async function* watched() {
    yield* sections;
    isComplete = true;
  }
  const source = watched();
  try {
    const result = await take(source);
    if (!isComplete) throw new Error("its file system stopped taking chunks before the last");
    return result;
  } finally {
    await source.return();
  }
}
