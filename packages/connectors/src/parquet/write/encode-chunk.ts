// Encodes one leaf of a row group, as data pages of the first version, which every reader knows.

import { crc32 } from "node:zlib";
import type { Bytes, Fixed } from "@millrace/columns";
import { ByteWriter } from "../format/byte-writer.ts";
import type { Compression } from "../format/codecs.ts";
import { bitsFor, countOf, encodeRun, encodeRuns } from "../format/rle.ts";
import { type ChunkMetadata, PageHeader, Statistics } from "../format/structs.ts";
import { encode, toOpaque } from "../format/thrift.ts";
import { boundsOf } from "./bounds.ts";
import { dictionaryOf } from "./dictionary.ts";
import { plainSize, toPhysical, writePlain } from "./physical.ts";
import type { ShreddedLeaf } from "./shred.ts";

const PAGE_BYTES = 1 << 20;
const PAGE_ENTRIES = 32 << 10;

/** Its offsets count from the first of the pieces. */
export interface EncodedChunk {
  readonly pieces: readonly Uint8Array[];
  readonly metadata: ChunkMetadata;
}

export function encodeChunk(shredded: ShreddedLeaf, compression: Compression): EncodedChunk {
  const { leaf, values, entries, definitions, repetitions } = shredded;
  const { element } = leaf;
  const pages = new PageWriter(compression);
  const dictionary = dictionaryOf(values);
  const physical = toPhysical(dictionary?.entries ?? values, element);
  if (dictionary) {
    writePlain(physical, element, pages.body);
    pages.finish({ type: "DICTIONARY", dictionary: { entries: physical.length, encoding: "PLAIN" } });
  }
  const dataOffset = pages.size;
  const encoding = dictionary ? "RLE_DICTIONARY" : "PLAIN";
  const width = Math.max(1, bitsFor(physical.length - 1));
  for (const { start, end, from, to } of cutPages(shredded, dictionary ? 0 : plainSize(physical))) {
    writeLevels(repetitions?.subarray(start, end), end - start, leaf.depth, pages.body);
    writeLevels(definitions?.subarray(start, end), end - start, leaf.present, pages.body);
    if (dictionary) {
      pages.body.byte(width);
      encodeRuns(dictionary.indices.subarray(from, to), width, pages.body);
    } else if (from < to) {
      writePlain(physical.slice(from, to) as Fixed | Bytes, element, pages.body);
    }
    const data = { entries: end - start, encoding, definitionEncoding: "RLE", repetitionEncoding: "RLE" } as const;
    pages.finish({ type: "DATA", data });
  }
  const statistics = { nulls: entries - values.length, ...boundsOf(dictionary?.entries ?? values, element) };
  const metadata: ChunkMetadata = {
    physical: element.physical as ChunkMetadata["physical"],
    path: leaf.path,
    codec: compression.codec,
    encodings: dictionary ? ["PLAIN", "RLE", encoding] : ["PLAIN", "RLE"],
    entries,
    size: pages.size,
    unpackedSize: pages.unpackedSize,
    dictionaryOffset: dictionary && 0,
    dataOffset,
    statistics: toOpaque(Statistics, statistics),
  };
  return { pieces: pages.pieces, metadata };
}

/** The entries of each page, which are whole rows, and the values among them. */
function* cutPages({ leaf, entries, definitions, repetitions }: ShreddedLeaf, bytes: number) {
  const step = Math.min(PAGE_ENTRIES, Math.ceil((entries * PAGE_BYTES) / (bytes + 1)));
  for (let start = 0, from = 0; start < entries; ) {
    let end = Math.min(entries, start + step);
    while (repetitions && end < entries && repetitions[end] > 0) end++;
    const to = definitions ? from + countOf(definitions.subarray(start, end), leaf.present) : end;
    yield { start, end, from, to };
    [start, from] = [end, to];
  }
}

/** Without `levels`, all are the highest. */
function writeLevels(levels: Int32Array | undefined, count: number, most: number, output: ByteWriter): void {
  if (most === 0) return;
  const start = output.length;
  output.uint32(0);
  if (levels) encodeRuns(levels, bitsFor(most), output);
  else encodeRun(most, count, bitsFor(most), output);
  output.setUint32(start, output.length - start - 4);
}

/** A chunk is encoded at one go, so all can use the same memory for their pages. */
let pageBody = new ByteWriter();

/** Empty, and without the memory that some huge value may have left it with. */
function emptyBody(): ByteWriter {
  if (pageBody.bytes.length > 4 * PAGE_BYTES) pageBody = new ByteWriter();
  pageBody.length = 0;
  return pageBody;
}

class PageWriter {
  readonly pieces: Uint8Array[] = [];
  /** What the next page is to hold. */
  readonly body = emptyBody();
  size = 0;
  unpackedSize = 0;
  readonly #compression: Compression;

  constructor(compression: Compression) {
    this.#compression = compression;
  }

  finish(description: Pick<PageHeader, "type" | "data" | "dictionary">): void {
    const { body } = this;
    const bytes = this.#compression.compress(body.view());
    const sizes = { unpackedSize: body.length, size: bytes.length, checksum: crc32(bytes) | 0 };
    const header = encode(PageHeader, { ...description, ...sizes });
    this.pieces.push(header, bytes);
    this.size += header.length + bytes.length;
    this.unpackedSize += header.length + body.length;
    body.length = 0;
  }
}
