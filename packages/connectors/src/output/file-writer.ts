import { type Flow, type OutputOutlook, type TaskContext, Upstream, type Writer } from "@millrace/sdk";
import type { FileContext } from "../files/file-systems.ts";
import { type FileSinkSpec, identifyTarget, targetOfKind } from "./choose-target.ts";
import { claim, release } from "./claims.ts";
import { unusableTarget, writeFailed } from "./output-errors.ts";
import { uniqueName } from "./staging-names.ts";
import type { FileSection, StagedFile, Store } from "./store.ts";
import { type Publish, type Staging, shardName } from "./target.ts";

/** A file that an attempt at a partition wrote. */
export interface StagedPart<Info = unknown> {
  readonly file: StagedFile;
  readonly info: Info;
}

/** `folder` is empty, or `year=2024/` and the like. */
type PlacedPart<Info> = StagedPart<Info> & { readonly folder: string };

/** How rows become bytes in each task, and how the tasks' files become whole ones. */
export interface FileFormat<Info> {
  /** Of shards, with its dot. */
  readonly extension: string;
  /** Yields a part's bytes, whose memory it may then reuse, and returns what `layOut` needs to know of them. */
  encode(batches: Flow, context: TaskContext): AsyncGenerator<Uint8Array, Info>;
  /** Whether `layOut` is sure to read no part, and to take each whole or without the first chunk that it yielded. */
  partsAreFinal?(outlook: OutputOutlook): boolean;
  /** Given all parts, gives the function that lists the sections of a file made of some. Calls of it may overlap. */
  layOut(
    all: readonly StagedPart<Info>[],
    store: Store,
  ): (parts: readonly StagedPart<Info>[]) => AsyncIterable<FileSection>;
}

/** The all-or-nothing commit of every file format: each attempt stages files, and the driver publishes the winners'. */
export function fileWriter<Info>(spec: FileSinkSpec, format: FileFormat<Info>): Writer<Staging, PlacedPart<Info>[]> {
  const { partitionBy = [], shards = false } = spec.options;
  let publish: Publish;
  return {
    async prepare(context, outlook) {
      try {
        const { kind, ...request } = identifyTarget(spec);
        if (kind !== "stream") claim(request, context);
        // Finding out encodes a row, which a job on a local disk need not wait for.
        const mayReserve = kind === "remote" && !request.shards;
        const areFinal = mayReserve && outlook && format.partsAreFinal?.(outlook);
        return await (await targetOfKind(kind)).prepare(request, context, areFinal ? outlook.partitions : undefined);
      } catch (error) {
        throw unusableTarget(spec.path ?? "standard output", error);
      }
    },

    async write(staging, batches, context) {
      const folders =
        partitionBy.length > 0
          ? (await import("./folders/by-folder.ts")).byFolder(batches, partitionBy, context)
          : [{ folder: "", rows: batches }];
      const parts: PlacedPart<Info>[] = [];
      for await (const { folder, rows } of folders) {
        const isLasting = shards || context.partition === 0;
        parts.push({ folder, ...(await writePart(staging, format.encode(rows, context), isLasting, context)) });
      }
      return parts;
    },

    receives: ({ kind }) => kind === "stream",

    receive: (staging, [{ file }], blocks, context) =>
      explainingFailure(staging, context, async () => {
        async function* chunks() {
          for await (const block of blocks) {
            context.signal.throwIfAborted();
            yield block;
          }
        }
        await (await targetOfKind(staging.kind)).store(staging, context).write(file.path, chunks(), false);
      }),

    assemble: (staging, written, context) =>
      explainingFailure(staging, context, async () => {
        const target = await targetOfKind(staging.kind);
        const all = written.flat();
        const sectionsOf = all.length > 0 ? format.layOut(all, target.store(staging, context)) : undefined;
        const partsByName = new Map<string, PlacedPart<Info>[]>();
        for (const [partition, parts] of written.entries()) {
          for (const part of parts) {
            const name = part.folder + shardName(shards ? partition : 0, format.extension);
            partsByName.get(name)?.push(part) ?? partsByName.set(name, [part]);
          }
        }
        const files = sectionsOf
          ? [...partsByName].map(([name, parts]) => ({ name, sections: sectionsOf(parts) }))
          : [];
        publish = await target.assemble(staging, files, context);
        // The sync may have been the first chance to hear of a Ctrl-C.
        context.signal.throwIfAborted();
      }),

    publish: (staging, context) => explainingFailure(staging, context, publish),

    async cleanUp(staging, context) {
      release(staging, context);
      await (await targetOfKind(staging.kind)).cleanUp(staging, context);
    },
  };
}

async function writePart<Info>(
  staging: Staging,
  encoded: AsyncGenerator<Uint8Array, Info>,
  isLasting: boolean,
  context: TaskContext,
): Promise<StagedPart<Info>> {
  const path = `${staging.directory}/${context.partition}-${context.attempt}-${uniqueName()}`;
  let size = 0;
  let info: Info | undefined;
  async function* keepingInfo() {
    info = yield* encoded;
  }
  async function* chunks() {
    for await (const chunk of keepingInfo()) {
      context.signal.throwIfAborted();
      size += chunk.length;
      context.addBytesWritten(chunk.length);
      yield chunk;
    }
  }
  const upstream = new Upstream();
  try {
    const store = (await targetOfKind(staging.kind)).store(staging, context);
    const receipt = await store.write(path, upstream.watchAsync(chunks()), isLasting);
    return { file: { path, size, receipt }, info: info as Info };
  } catch (error) {
    throw upstream.failureOr(() => writeFailed(staging.label, error));
  }
}

async function explainingFailure(staging: Staging, context: FileContext, step: () => Promise<void>): Promise<void> {
  try {
    await step();
  } catch (error) {
    context.signal.throwIfAborted();
    throw writeFailed(staging.label, error);
  }
}
