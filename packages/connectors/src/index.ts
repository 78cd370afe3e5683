// Each format is loaded only by a job that uses it.
import {
  ANY,
  type DataType,
  type Doubt,
  type DriverContext,
  type Encoding,
  type InputSpec,
  isBatchSource,
  isRecipe,
  type LiveSource,
  MillraceError,
  type OutputSpec,
  type Reader,
  type StreamSink,
  type StreamSource,
  type Writer,
} from "@millrace/sdk";
import type { CheckpointStore } from "./streams/checkpoints/checkpoint-store.ts";
import type { LiveOutput } from "./streams/live-sink.ts";
import type { LiveSink } from "./streams/types.ts";

import type { RejectingReader } from "./text/rejects.ts";

export { storedKeys } from "./id-store/stored-keys.ts";
export { stringifyJson } from "./json-lines/stringify-json.ts";
export type { CheckpointStore, LiveSink };

const READERS = {
  text: () => import("./text/text-reader.ts"),
  csv: () => import("./csv/index.ts"),
  jsonLines: () => import("./json-lines/json-lines-reader.ts"),
  json: () => import("./json/json-reader.ts"),
  rejects: () => import("./text/rejects.ts"),
  parquet: () => import("./parquet/read/parquet-reader.ts"),
  idStore: () => import("./id-store/store-reader.ts"),
  arrow: () => import("./arrow/arrow-reader.ts"),
  custom: () => import("./custom/source-reader.ts"),
};

const WRITERS = {
  text: () => import("./text/text-writer.ts"),
  csv: () => import("./csv/index.ts"),
  jsonLines: () => import("./json-lines/json-lines-writer.ts"),
  parquet: () => import("./parquet/write/parquet-writer.ts"),
  idStore: () => import("./id-store/store-writer.ts"),
  arrow: () => import("./arrow/arrow-writer.ts"),
  custom: () => import("./custom/sink-writer.ts"),
};

export const preloadReader = (format: InputSpec["format"]): Promise<unknown> => READERS[format]();
export const preloadWriter = (format: OutputSpec["format"]): Promise<unknown> => WRITERS[format]();

/** The reader that a description of an input stands for. */
export async function createReader(spec: InputSpec): Promise<Reader> {
  switch (spec.format) {
    case "text":
      return (await READERS.text()).textReader(spec);
    case "csv":
      return (await READERS.csv()).csvReader(spec);
    case "jsonLines":
      return (await READERS.jsonLines()).jsonLinesReader(spec);
    case "json":
      return (await READERS.json()).jsonReader(spec);
    case "rejects":
      return (await READERS.rejects()).rejectsReader(spec, (await createReader(spec.of)) as RejectingReader);
    case "parquet":
      return (await READERS.parquet()).parquetReader(spec);
    case "idStore":
      return (await READERS.idStore()).idStoreReader(spec);
    case "arrow":
      return (await READERS.arrow()).arrowReader(spec);
    case "custom": {
      const source = await madeHere(spec.source);
      if (isBatchSource(source)) return (await import("./custom/batch-source-reader.ts")).batchSourceReader(source);
      return (await READERS.custom()).sourceReader(source);
    }
  }
}

/** The writer that a description of an output stands for. `type` is what the plan expects of the rows. */
export async function createWriter(spec: OutputSpec, type: DataType = ANY): Promise<Writer> {
  switch (spec.format) {
    case "text":
      return (await WRITERS.text()).textWriter(spec);
    case "csv":
      return (await WRITERS.csv()).csvWriter(spec, type);
    case "jsonLines":
      return (await WRITERS.jsonLines()).jsonLinesWriter(spec, type);
    case "parquet":
      return (await WRITERS.parquet()).parquetWriter(spec, type);
    case "idStore":
      return (await WRITERS.idStore()).idStoreWriter(spec.store);
    case "arrow":
      return (await WRITERS.arrow()).arrowWriter(spec, type);
    case "custom":
      return (await WRITERS.custom()).sinkWriter(await madeHere(spec.sink), type);
  }
}

/** In a worker, one of Millrace's own connectors is still its recipe. */
async function madeHere<C extends object>(connector: C): Promise<C> {
  if (!isRecipe(connector)) return connector;
  return (await import("@millrace/postgres"))[connector["millrace:maker"]](connector.options as never) as C;
}

/** The name of the first entry that a path to a local zip archive, or into one, stands for. */
export async function firstEntryOf(path: string): Promise<string> {
  return (await import("./files/input-files.ts")).firstEntryOf(path);
}

/** A doubt as a warning, which begins with its file and line. */
export async function describeDoubt(doubt: Doubt, context: DriverContext): Promise<string> {
  return (await import("./text/doubts.ts")).describeDoubt(doubt, context);
}

/** A task's failure, or a better error if the task's host lacks a path that the driver's has. */
export async function explainUnshared(error: unknown, scratchDirectory: string): Promise<unknown> {
  return (await import("./files/unshared.ts")).explainUnshared(error, scratchDirectory) ?? error;
}

/** The lines of a TCP connection, in batches. */
export async function* socketLines(
  source: Extract<LiveSource, { kind: "socket" }>,
  signal: AbortSignal,
): AsyncIterable<string[]> {
  yield* (await import("./streams/socket.ts")).socketLines(source, signal);
}

/** Checks the target of an unbounded stream's sink, and gives what writes to it. */
export async function prepareLiveSink(
  output: LiveOutput,
  context: DriverContext,
): Promise<LiveSink | StreamSink<unknown>> {
  return (await import("./streams/live-sink.ts")).prepareLiveSink(output, createWriter, context);
}

/** The source behind `watchFiles`. */
export async function fileWatcher(
  watch: Extract<LiveSource, { kind: "files" }>,
  context: DriverContext,
): Promise<StreamSource<unknown>> {
  return (await import("./streams/watch-files.ts")).watchFiles(watch, createReader, context);
}

/** Takes a directory of checkpoints for this process, and reads the last of them. */
export async function openCheckpoints<Content>(
  path: string,
  context: DriverContext,
): Promise<CheckpointStore<Content>> {
  return (await import("./streams/checkpoints/checkpoint-store.ts")).CheckpointStore.open(path, context);
}

/** The encoding that `InputPlan.encoding` names. */
export async function loadEncoding(name: string): Promise<Encoding> {
  if (name === "csv") return (await import("./csv/index.ts")).CSV_RECORDS;
  if (name === "jsonLines") return (await import("./json-lines/json-lines.ts")).JSON_LINES;
  throw new MillraceError("INTERNAL", `No format has the encoding ${name}.`);
}
