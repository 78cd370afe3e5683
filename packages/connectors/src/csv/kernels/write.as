import { copyBytes } from "./bytes";
import { copyCells } from "./copy";
import { writeTime } from "./dates";
import { areNumbered, copyNumbered, nextRow } from "./numbered";
import { writeInteger, writeNumber } from "./numbers";
import { copyQuoted, endFields, endLine, mayMislead, needsQuotes, outDelimiter } from "./output";
import { CELLS, flagsAt, IDS, INTEGERS, NULLS, NUMBERS, Piece, TEXTS, writeCell } from "./piece";

/** Writes `count` rows of `fieldCount` fields from a list of pieces, and gives the end of what it wrote. */
export function writeRows(pieces: usize, pieceCount: u32, fieldCount: u32, count: u32, target: usize): usize {
  const piecesEnd = pieces + pieceCount * offsetof<Piece>();
  const first = changetype<Piece>(pieces), second = changetype<Piece>(pieces + offsetof<Piece>());
  const isNumbered = pieceCount == 2 && areNumbered(first, second);
  let out = target;
  for (let row: u32 = 0; row < count; row++) {
    if (isNumbered && !flagsAt(second.flags, load<i32>(second.entries + (row << 2)))) {
      out = copyNumbered(first, second, row, count, out);
      row = nextRow;
      if (row == count) break;
    }
    const rowStart = out;
    for (let at = pieces; at < piecesEnd; at += offsetof<Piece>()) {
      const piece = changetype<Piece>(at);
      const kind = piece.kind;
      if (kind == CELLS) out = copyCells(piece, row, out);
      else if (kind == IDS) out = writeInteger(load<i64>(piece.values) + <i64>row * load<i64>(piece.values, 8), out);
      else if (kind == TEXTS) out = writeText(piece, row, out);
      else if (kind != NULLS) out = writeFixed(piece, row, out);
      store<u8>(out++, outDelimiter);
    }
    out = endLine(endFields(rowStart, out, fieldCount));
  }
  return out;
}

@inline function writeText(piece: Piece, row: u32, out: usize): usize {
  const start = piece.values + load<u32>(piece.starts + (row << 2));
  const end = piece.values + load<u32>(piece.ends + (row << 2));
  if (piece.field == 0 && mayMislead(start)) return writeCell(0, row, out);
  return needsQuotes(start, end) ? copyQuoted(start, end, out) : copyBytes(start, end, out);
}

function writeFixed(piece: Piece, row: u32, out: usize): usize {
  if (piece.validity && !load<u8>(piece.validity + row)) return out;
  const value = piece.values + (row << 3);
  if (piece.kind == INTEGERS) return writeInteger(load<i64>(value), out);
  const end = piece.kind == NUMBERS
    ? writeNumber(load<f64>(value), out)
    : writeTime(load<f64>(value), piece.nanos ? <u32>load<f64>(piece.nanos + (row << 3)) : 0, out);
  return end ? end : writeCell(piece.field, row, out);
}
