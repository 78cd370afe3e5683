import { copyBytes } from "./bytes";
import { copyUsualDate, isUsualDate, timesNeedQuotes } from "./dates";
import { byteAt, decimalMark, isPadding, lanesOf, quote } from "./dialect";
import { copyQuoted, mayMislead, needsQuotes, outDelimiter, QUOTE } from "./output";
import { flagsAt, Piece, ROWS_AT_ONCE, setSpan, writeCell } from "./piece";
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

/** A word for each row whose cells may not be copied as they are. */
const doubtfulRows = memory.data(4 * ROWS_AT_ONCE + 4, 4);

/** As `spanPiece`, for cells of valid records. The input's quote must be `"` or none. */
export function spanCells(piece: Piece, from: u32, to: u32, spans: usize, stride: usize, scratch: usize): usize {
  const ownFlags = (respellBit(piece.firstCell + piece.cellCount - 1) << 1) - respellBit(piece.firstCell);
  const doubtfulEnd = piece.cellCount + 1 == piece.stride
    ? spanWholeRecords(piece, from, to, spans, stride)
    : spanParts(piece, ownFlags, from, to, spans, stride);
  let free = scratch;
  for (let doubtful = doubtfulRows; doubtful < doubtfulEnd; doubtful += 4) {
    const row = load<u32>(doubtful);
    const span = spans + (row - from) * stride;
    const start = load<u32>(span);
    const entry = load<i32>(piece.entries + (row << 2));
    const recordFlags = flagsAt(piece.flags, entry) | piece.forcedFlags;
    const misleads = piece.field == 0 && mayMislead(start + <u32>(byteAt(start) == QUOTE));
    const flags = (recordFlags & (ownFlags | OVERQUOTED)) | (misleads ? respellBit(piece.firstCell) : 0);
    const record = piece.values + load<u32>(piece.starts + (row << 2));
    const bounds = piece.bounds + ((entry * piece.stride + piece.firstCell) << 2);
    let end: usize;
    if (flags < RESPELL || entry < 0) end = copyAround(start, load<u32>(span, 4), flags, free);
    else if ((recordFlags | flags) & respellBit(LAST_FLAGGED)) end = respellAll(piece, row, record, bounds, flags, free);
    else end = respellFlagged(piece, row, record, bounds, flags, free);
    free = setSpan(span, free, end);
  }
  return free;
}

/** Like the next, it sets the spans to the cells as they are, and gives the end of `doubtfulRows`. */
function spanWholeRecords(piece: Piece, from: u32, to: u32, spans: usize, stride: usize): usize {
  const text = piece.values, starts = piece.starts, ends = piece.ends, entries = piece.entries;
  const flags = piece.flags, forcedFlags = piece.forcedFlags;
  let doubtful = doubtfulRows;
  for (let row = from, span = spans; row < to; row++, span += stride) {
    setSpan(span, text + load<u32>(starts + (row << 2)), text + load<u32>(ends + (row << 2)));
    store<u32>(doubtful, row);
    doubtful += <usize>((flagsAt(flags, load<i32>(entries + (row << 2))) | forcedFlags) != 0) << 2;
  }
  return doubtful;
}

function spanParts(piece: Piece, ownFlags: u32, from: u32, to: u32, spans: usize, stride: usize): usize {
  const text = piece.values, starts = piece.starts, entries = piece.entries, flags = piece.flags;
  const firstBounds = piece.bounds + (piece.firstCell << 2), boundsStride = piece.stride << 2, size = piece.cellCount << 2;
  // A single cell shows by its first byte whether the record's needless quotes may be its own.
  const doubts = ownFlags | (size > 4 ? OVERQUOTED : 0), forcedFlags = piece.forcedFlags;
  const movesFirst = piece.field == 0 && piece.firstCell > 0;
  let doubtful = doubtfulRows;
  for (let row = from, span = spans; row < to; row++, span += stride) {
    const record = text + load<u32>(starts + (row << 2));
    const entry = load<u32>(entries + (row << 2));
    const bounds = firstBounds + entry * boundsStride;
    const start = record + load<u32>(bounds);
    setSpan(span, start, record + load<u32>(bounds + size) - 1);
    let doubt = ((load<u32>(flags + (entry << 2)) | forcedFlags) & doubts) | <u32>(byteAt(start) == QUOTE);
    if (movesFirst && mayMislead(start)) doubt = 1;
    store<u32>(doubtful, row);
    doubtful += <usize>(doubt != 0) << 2;
  }
  return doubtful;
}

/** Copies what lies between the flagged cells at once. The record must be regular, and `flags` without the last. */
function respellFlagged(piece: Piece, row: u32, record: usize, bounds: usize, flags: u32, target: usize): usize {
  let from = record + load<u32>(bounds);
  let out = target;
  for (let flagged = (flags / RESPELL) >> piece.firstCell; flagged != 0; flagged &= flagged - 1) {
    const at = ctz(flagged);
    const start = record + load<u32>(bounds + (at << 2));
    out = copyAround(from, start, flags, out);
    from = record + load<u32>(bounds + (at << 2), 4) - 1;
    out = respellCell(piece.field + at, row, byteAt(piece.kinds + at), start, from, out);
  }
  return copyAround(from, record + load<u32>(bounds + (piece.cellCount << 2)) - 1, flags, out);
}

@inline function copyAround(from: usize, to: usize, flags: u32, out: usize): usize {
  return flags & OVERQUOTED ? copyUnquoting(from, to, out) : copyBytes(from, to, out);
}

/** Goes cell by cell, with the output's delimiter between them. */
function respellAll(piece: Piece, row: u32, record: usize, bounds: usize, flags: u32, target: usize): usize {
  let out = target;
  for (let at: u32 = 0; at < piece.cellCount; at++) {
    const start = record + load<u32>(bounds + (at << 2));
    const end = record + load<u32>(bounds + (at << 2), 4) - 1;
    const asItIs = !(flags & respellBit(piece.firstCell + at)) && byteAt(start) != QUOTE;
    out = asItIs ? copyBytes(start, end, out) : respellCell(piece.field + at, row, byteAt(piece.kinds + at), start, end, out);
    store<u8>(out++, outDelimiter);
  }
  return out - 1;
}
