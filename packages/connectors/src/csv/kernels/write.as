// Writes rows in two passes, as short loops run much faster than one that does it all. First each piece gives a span for
// each row: bytes of its input where those will do, and else what it has spelt in scratch space. Then the spans are joined.
import { copyBytes } from "./bytes";
import { spanCells } from "./copy";
import { writeTime } from "./dates";
import { writeInteger, writeNumber } from "./numbers";
import { copyQuoted, endFields, endLine, mayMislead, needsQuotes, outDelimiter } from "./output";
import { CELLS, IDS, INTEGERS, NULLS, NUMBERS, Piece, ROWS_AT_ONCE, SPAN_SIZE, setSpan, TEXTS, writeCell } from "./piece";

/**
 * Writes `count` rows of `fieldCount` fields from a list of pieces, and gives the end of what it wrote. `spans` and
 * `scratch` must have room for the spans and the bytes of `ROWS_AT_ONCE` rows.
 */
export function writeRows(
  pieces: usize, pieceCount: u32, fieldCount: u32, count: u32, spans: usize, scratch: usize, target: usize,
): usize {
  const stride = pieceCount * SPAN_SIZE;
  let out = target;
  for (let from: u32 = 0; from < count; from += ROWS_AT_ONCE) {
    const to = min(count, from + ROWS_AT_ONCE);
    for (let at: u32 = 0, free = scratch; at < pieceCount; at++) {
      free = spanPiece(changetype<Piece>(pieces + at * offsetof<Piece>()), from, to, spans + at * SPAN_SIZE, stride, free);
    }
    out = joinSpans(spans, spans + (to - from) * stride, stride, fieldCount, out);
  }
  return out;
}

function joinSpans(spans: usize, spansEnd: usize, stride: usize, fieldCount: u32, target: usize): usize {
  const mark = outDelimiter;
  let out = target;
  for (let span = spans; span < spansEnd; ) {
    const rowStart = out, rowEnd = span + stride;
    do {
      out = copyBytes(load<u32>(span), load<u32>(span, 4), out);
      store<u8>(out++, mark);
    } while ((span += SPAN_SIZE) < rowEnd);
    out = endLine(endFields(rowStart, out, fieldCount));
  }
  return out;
}

/** Like those that it calls, it sets every `stride`th span for the rows `from` up to `to`, and gives what is left of `scratch`. */
@inline function spanPiece(piece: Piece, from: u32, to: u32, spans: usize, stride: usize, scratch: usize): usize {
  switch (piece.kind) {
    case CELLS: return spanCells(piece, from, to, spans, stride, scratch);
    case TEXTS: return spanTexts(piece, from, to, spans, stride, scratch);
    case IDS: return spanIds(piece, from, to, spans, stride, scratch);
    case NUMBERS: return spanNumbers(piece, from, to, spans, stride, scratch);
    default: return spanOthers(piece, from, to, spans, stride, scratch);
  }
}

function spanTexts(piece: Piece, from: u32, to: u32, spans: usize, stride: usize, scratch: usize): usize {
  const text = piece.values, starts = piece.starts, ends = piece.ends, isFirst = piece.field == 0;
  let free = scratch;
  for (let row = from, span = spans; row < to; row++, span += stride) {
    const start = text + load<u32>(starts + (row << 2));
    const end = text + load<u32>(ends + (row << 2));
    if (isFirst && mayMislead(start)) free = setSpan(span, free, writeCell(0, row, free));
    else if (needsQuotes(start, end)) free = setSpan(span, free, copyQuoted(start, end, free));
    else setSpan(span, start, end);
  }
  return free;
}

const thousandsText = memory.data(64);

/** The thousands of an id are spelt only when they change. */
function spanIds(piece: Piece, from: u32, to: u32, spans: usize, stride: usize, scratch: usize): usize {
  const step = load<i64>(piece.values, 8);
  let id = load<i64>(piece.values) + <i64>from * step;
  let free = scratch;
  for (let span = spans, spansEnd = spans + (to - from) * stride; span < spansEnd; ) {
    if (id < 1000) {
      free = setSpan(span, free, writeInteger(id, free));
      span += stride;
      id += step;
      continue;
    }
    const thousands = id - (id % 1000);
    const size = writeInteger(id / 1000, thousandsText) - thousandsText;
    const digits = v128.load(thousandsText);
    do {
      v128.store(free, digits);
      store<u32>(free + size, threeDigits(<u32>(id - thousands)));
      free = setSpan(span, free, free + size + 3);
      id += step;
    } while ((span += stride) < spansEnd && <u64>(id - thousands) < 1000);
  }
  return free;
}

/** Of a number below 1000, the first lowest. */
@inline function threeDigits(value: u32): u32 {
  const hundreds = (value * 41) >> 12;
  const tens = (value * 205) >> 11;
  return 0x303030 | hundreds | ((tens - 10 * hundreds) << 8) | ((value - 10 * tens) << 16);
}

function spanNumbers(piece: Piece, from: u32, to: u32, spans: usize, stride: usize, scratch: usize): usize {
  const values = piece.values, validity = piece.validity;
  let free = scratch;
  for (let row = from, span = spans; row < to; row++, span += stride) {
    const end = validity && !load<u8>(validity + row) ? free : writeNumber(load<f64>(values + (row << 3)), free);
    free = setSpan(span, free, end ? end : writeCell(piece.field, row, free));
  }
  return free;
}

/** Integers, times and nulls. */
function spanOthers(piece: Piece, from: u32, to: u32, spans: usize, stride: usize, scratch: usize): usize {
  const kind = piece.kind, values = piece.values, validity = piece.validity, nanos = piece.nanos;
  let free = scratch;
  for (let row = from, span = spans; row < to; row++, span += stride) {
    const value = values + (row << 3);
    let end = free;
    if (kind != NULLS && !(validity && !load<u8>(validity + row))) {
      if (kind == INTEGERS) end = writeInteger(load<i64>(value), free);
      else end = writeTime(load<f64>(value), nanos ? <u32>load<f64>(nanos + (row << 3)) : 0, free);
    }
    free = setSpan(span, free, end ? end : writeCell(piece.field, row, free));
  }
  return free;
}
