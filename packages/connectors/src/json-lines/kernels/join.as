// Makes lines of pieces. Loads and stores run up to 32 bytes past the end of each.

// The kinds of piece, as in join.ts.
const TEXT: u32 = 0;
const RANGES: u32 = 1;

const LF: u32 = 0x0a;
const ZERO: u32 = 0x30;

@unmanaged class Piece {
  kind: u32;
  /** The text of every line; or that which the ranges lie in; or two doubles, the first id and the step. */
  values: usize;
  size: usize;
  starts: usize;
  ends: usize;
  /** 1 if each range goes without its first byte, or its last. */
  cutsStart: u32;
  cutsEnd: u32;
}

/** Writes `count` lines, and gives the end of the last. No id may be negative. */
export function joinPieces(pieces: usize, pieceCount: u32, count: u32, target: usize): usize {
  const piecesEnd = pieces + pieceCount * offsetof<Piece>();
  let out = target;
  for (let row: u32 = 0; row < count; row++) {
    for (let at = pieces; at < piecesEnd; at += offsetof<Piece>()) {
      const piece = changetype<Piece>(at);
      if (piece.kind == TEXT) {
        out = copyBytes(piece.values, piece.size, out);
      } else if (piece.kind == RANGES) {
        const start = load<u32>(piece.starts + (row << 2)) + piece.cutsStart;
        out = copyBytes(piece.values + start, load<u32>(piece.ends + (row << 2)) - piece.cutsEnd - start, out);
      } else {
        out = writeId(<u64>(load<f64>(piece.values) + <f64>row * load<f64>(piece.values, 8)), out);
      }
    }
    store<u8>(out++, LF);
  }
  return out;
}

@inline function copyBytes(from: usize, size: usize, target: usize): usize {
  for (let done: usize = 0; done < size; done += 32) {
    v128.store(target + done, v128.load(from + done));
    v128.store(target + done, v128.load(from + done, 16), 16);
  }
  return target + size;
}

@inline function writeId(id: u64, target: usize): usize {
  let end = target + 1;
  for (let power: u64 = 10; power <= id; power *= 10) end++;
  for (let at = end, rest = id; at > target; rest /= 10) store<u8>(--at, ZERO + <u32>(rest % 10));
  return end;
}
