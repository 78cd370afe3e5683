import { bytesOf } from "@millrace/columns";
import { compacted, type Ranges, sizeOf } from "../../text/ranges.ts";
import { FIRST_FREE, kernelsUpTo, MOST_BYTES, SLACK } from "./kernels.ts";

/** A part of every line. */
export type Piece =
  | { readonly kind: "text"; readonly text: string }
  /** Each range may go without its first byte, or its last. */
  | { readonly kind: "ranges"; readonly ranges: Ranges; readonly cutsStart?: boolean; readonly cutsEnd?: boolean }
  /** Safe integers, none of them negative. */
  | { readonly kind: "ids"; readonly first: number; readonly step: number };

// As in join.as.
const KINDS = { text: 0, ranges: 1, ids: 2 };
const PIECE_WORDS = 7;
const MOST_ID_BYTES = 16;

/** `count` lines of these pieces, each with a LF, if the kernels can make them. They hold until those are next used. */
export function joinPieces(pieces: readonly Piece[], count: number): Uint8Array | undefined {
  const regions: [address: number, bytes: Uint8Array][] = [];
  let free = FIRST_FREE;
  function place(bytes: Uint8Array): number {
    const address = free;
    regions.push([address, bytes]);
    free = (address + bytes.length + 2 * SLACK) & -SLACK;
    return address;
  }
  const table = new Int32Array(PIECE_WORDS * pieces.length);
  let size = count;
  for (const [at, piece] of pieces.entries()) {
    size += mostBytesOf(piece, count);
    if (size > MOST_BYTES) return undefined;
    table.set([KINDS[piece.kind], ...wordsOf(piece, place)], PIECE_WORDS * at);
  }
  const piecesAt = place(bytesOf(table));
  const kernels = kernelsUpTo(free + size + SLACK);
  if (!kernels) return undefined;
  for (const [address, bytes] of regions) kernels.bytes.set(bytes, address);
  return kernels.bytes.subarray(free, kernels.exports.joinPieces(piecesAt, pieces.length, count, free));
}

function mostBytesOf(piece: Piece, count: number): number {
  if (piece.kind === "ranges") return sizeOf(piece.ranges);
  return count * (piece.kind === "text" ? Buffer.byteLength(piece.text) : MOST_ID_BYTES);
}

function wordsOf(piece: Piece, place: (bytes: Uint8Array) => number): number[] {
  if (piece.kind === "ids") return [place(bytesOf(Float64Array.of(piece.first, piece.step)))];
  if (piece.kind === "text") return [place(Buffer.from(piece.text)), Buffer.byteLength(piece.text)];
  const { bytes, starts, ends } = compacted(piece.ranges);
  const { cutsStart = false, cutsEnd = false } = piece;
  return [place(bytes), 0, place(bytesOf(starts)), place(bytesOf(ends)), +cutsStart, +cutsEnd];
}
