import { Struct } from "@millrace/columns";
import { type Column, mapConcurrently, type NamedType, type TaskContext } from "@millrace/sdk";
import type { InputFile } from "../../files/input-file.ts";
import { type InputBytes, isLocal, openBytes } from "../../files/open-input.ts";
import { lackingColumn } from "../../files/path-column.ts";
import { chunkStart, TYPE_ORDER } from "../format/structs.ts";
import type { Forms } from "../schema/leaf-types.ts";
import type { FileColumn } from "../schema/nodes.ts";
import { ChunkSlice } from "./chunk-slice.ts";
import { ColumnChunks, undecodable } from "./column-chunks.ts";
import { chunksOf, type Footer, readFooter, readRange, withType } from "./footer.ts";
import { openChunk } from "./leaf-chunk.ts";
import { areLaidOutAlike } from "./row-type.ts";

/** From a store, where each request has a delay. */
const COLUMNS_AT_ONCE = 8;

/** An array of a batch's values must fit in one of V8's pages, as a longer one is slow to come by. */
const BATCH_ROWS = 16_000;
const BATCH_BYTES = 4 << 20;

/** Some row groups of a file, in order. */
export interface GroupRun {
  readonly file: InputFile;
  /** The position of each in the file, and its stored size, for progress. */
  readonly groups: { readonly index: number; readonly size: number }[];
}

/** Yields records with these fields. Their columns are fetched a row group at a time, and not yet decoded. */
export async function* readRun(
  { file, groups }: GroupRun,
  fields: readonly NamedType[],
  forms: Forms,
  context: TaskContext,
): AsyncGenerator<Column> {
  const bytes = openBytes(file, context);
  try {
    const footer = await readFooter(file, bytes, forms);
    const columns = matchColumns(footer, fields);
    const layout = { kind: "record", names: fields.map(({ name }) => name) } as const;
    for (const { index, size } of groups) {
      const { rows } = footer.groups[index];
      const fetched = await mapConcurrently(
        rows > 0 ? columns : [],
        isLocal(file) ? 1 : COLUMNS_AT_ONCE,
        async (column) => column && fetchColumn(file, bytes, footer, index, column),
      );
      const step = batchLength(fetched);
      for (let start = 0; start < rows; start += step) {
        context.signal.throwIfAborted();
        const end = Math.min(rows, start + step);
        const children = fields.map(({ type }, at) => {
          const chunks = fetched[at];
          if (!chunks) return lackingColumn(file, fields[at], end - start);
          return new ChunkSlice(chunks, type.kind === "any" ? chunks.column.node.type : type, start, end);
        });
        yield new Struct(layout, end - start, children);
      }
      context.addBytesRead(size);
    }
  } finally {
    await bytes.close();
  }
}

/** The file's column for each field, if it has one. It decodes to the field's type where that takes no cast. */
function matchColumns(footer: Footer, fields: readonly NamedType[]): (FileColumn | undefined)[] {
  const byName = new Map(footer.columns.map((column) => [column.name, column]));
  return fields.map(({ name, type }) => {
    const column = byName.get(name);
    return column && areLaidOutAlike(column.node.type, type) ? withType(column, type) : column;
  });
}

async function fetchColumn(file: InputFile, bytes: InputBytes, footer: Footer, index: number, column: FileColumn) {
  const group = footer.groups[index];
  const place = `${file.label}, row group ${index + 1}, column ${JSON.stringify(column.name)}`;
  try {
    const chunks = chunksOf(group, column);
    const isEncrypted = chunks.length < column.leaves.length || group.chunks[column.firstChunk].encryption;
    if (isEncrypted) throw new Error("it is encrypted");
    const leaves = [];
    for (const [at, metadata] of chunks.entries()) {
      const stored = await readRange(file, bytes, chunkStart(metadata), metadata.size);
      const isOrdered = footer.columnOrders?.[column.firstChunk + at] === TYPE_ORDER;
      leaves.push(await openChunk({ leaf: column.leaves[at], metadata, bytes: stored, rows: group.rows, isOrdered }));
    }
    return new ColumnChunks(column, leaves, place);
  } catch (cause) {
    throw undecodable(place, cause);
  }
}

function batchLength(columns: readonly (ColumnChunks | undefined)[]): number {
  const bytesPerRow = columns.reduce((total, chunks) => total + (chunks?.bytesPerRow ?? 0), 0);
  return Math.max(1, Math.min(BATCH_ROWS, Math.floor(BATCH_BYTES / bytesPerRow)));
}
