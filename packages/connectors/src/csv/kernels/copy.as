import { copyBytes } from "./bytes";
import { copyUsualDate, isUsualDate, timesNeedQuotes } from "./dates";
import { byteAt, decimalMark, isPadding, lanesOf, quote } from "./dialect";
import { copyQuoted, mayMislead, needsQuotes, outDelimiter, QUOTE } from "./output";
import { flagsAt, Piece, writeCell } from "./piece";
import { DATE, DECIMAL, LAST_FLAGGED, NULLABLE, OVERQUOTED, POINT, RESPELL, respellBit, spellingFlags, TEXT, ZERO } from "./spelling";
import { copyUnquoting } from "./unquote";

/** The end of a decimal number without the zeros, and then the point, that it ends in. */
@inline function withoutTrailingZeros(start: usize, end: usize): usize {
  const pointAt = start + <usize>ctz(i8x16.bitmask(lanesOf(v128.load(start), POINT)) | 0x10000);
  if (pointAt >= min(end, start + 16) || pointAt == start) return end;
  let last = end - 1;
  while (byteAt(last) == ZERO) last--;
  return last == pointAt ? last : last + 1;
}

function respellCell(field: u32, row: u32, kind: u32, from: usize, to: usize, out: usize): usize {
  let start = from;
  let end = to;
  while (start < end && isPadding(byteAt(start))) start++;
  while (start < end && isPadding(byteAt(end - 1))) end--;
  const quoted = <u32>(start < end && byteAt(start) == quote);
  start += quoted;
  end -= quoted;
  if (start == end) return out;
  if (kind != TEXT) {
    if ((kind & ~NULLABLE) == DATE && !timesNeedQuotes() && isUsualDate(start, end)) return copyUsualDate(start, end, out);
    if ((kind & ~NULLABLE) == DECIMAL && decimalMark == POINT) end = withoutTrailingZeros(start, end);
    return spellingFlags(start, end, kind) ? writeCell(field, row, out) : copyBytes(start, end, out);
  }
  if (field == 0 && mayMislead(start)) return writeCell(field, row, out);
  if (!needsQuotes(start, end)) return copyBytes(start, end, out);
  return quoted ? copyBytes(start - 1, end + 1, out) : copyQuoted(start, end, out);
}

@inline function copySpan(from: usize, to: usize, flags: u32, out: usize): usize {
  return flags & OVERQUOTED ? copyUnquoting(from, to, out) : copyBytes(from, to, out);
}

/** Copies a record in as few spans as its flags allow. Each cell that is flagged must have a bit to itself. */
function copyRecord(piece: Piece, row: u32, start: usize, end: usize, flags: u32, bounds: usize, target: usize): usize {
  let from = start;
  let out = target;
  for (let flagged = flags / RESPELL; flagged != 0; flagged &= flagged - 1) {
    const cell = ctz(flagged);
    const cellStart = start + load<u32>(bounds + (cell << 2));
    out = copySpan(from, cellStart, flags, out);
    from = start + load<u32>(bounds + (cell << 2), 4) - 1;
    out = respellCell(piece.field + cell, row, load<u32>(piece.cells + (cell << 3), 4), cellStart, from, out);
  }
  return copySpan(from, end, flags, out);
}

/** Writes some cells of a valid record, with delimiters between them. The input's quote must be `"` or none. */
@inline export function copyCells(piece: Piece, row: u32, target: usize): usize {
  const start = piece.values + load<u32>(piece.starts + (row << 2));
  const entry = load<i32>(piece.entries + (row << 2));
  const flags = flagsAt(piece.flags, entry) | piece.forcedFlags;
  const bounds = piece.bounds + ((entry * piece.stride) << 2);
  if (piece.isWhole && flags < respellBit(LAST_FLAGGED)) {
    const end = piece.values + load<u32>(piece.ends + (row << 2));
    return flags < RESPELL ? copySpan(start, end, flags, target) : copyRecord(piece, row, start, end, flags, bounds, target);
  }
  // Read once, as the compiler cannot tell that writing leaves them alone.
  const cells = piece.cells, cellCount = piece.cellCount, firstField = piece.field, mark = outDelimiter;
  let out = target;
  for (let at: u32 = 0; at < cellCount; at++) {
    const cell = load<u32>(cells + (at << 3));
    const from = start + load<u32>(bounds + (cell << 2));
    const to = start + load<u32>(bounds + (cell << 2), 4) - 1;
    const field = firstField + at;
    const isQuoted = byteAt(from) == QUOTE;
    if (flags & respellBit(cell) || (field == 0 && mayMislead(from + <usize>isQuoted))) {
      out = respellCell(field, row, load<u32>(cells + (at << 3), 4), from, to, out);
    } else out = isQuoted && flags & OVERQUOTED ? copyUnquoting(from, to, out) : copyBytes(from, to, out);
    store<u8>(out++, mark);
  }
  return out - 1;
}
