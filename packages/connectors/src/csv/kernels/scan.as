import { breakCount, findBreaks, lineCount, metPadding, metQuotedLineEnd, metStrayQuote, wrappedUpTo } from "./blocks";
import { byteAt, CR, comment, delimiter, isRecord, LF, quote, SPACE } from "./dialect";
import { mayMislead } from "./output";
import { DECIMAL, NULLABLE, RESPELL, respellBit, spellingFlags, TEXT, UNCHECKED, WHOLE, OVERQUOTED } from "./spelling";

/** The start of the first line that the last call of `scan` did not deal with. */
export let stoppedAt: usize = 0;
/** Whether it met a line end inside quotes. */
export let spansLines = false;
/** Whether it left a record `UNCHECKED`. */
export let leftUnchecked = false;

// All passes over a stretch find it in the processor's first cache. The first is short, in case the scan soon stops.
const FIRST_STRETCH: usize = 256;
const USUAL_STRETCH: usize = 8192;

/**
 * Fills the tables of a RecordIndex, and gives the number of records. It stops before the first line that is
 * neither empty nor a regular record: `width` cells, quotes only around whole cells, and a line end. In a single column,
 * an empty line may be a row, so it stops there too.
 * `kinds` has a byte for each cell. `blocks` and `breaks` are scratch space, with a byte and a word for each byte of text.
 * Offsets count from `text`, and 64 bytes of `FILLER` must follow `to`.
 */
export function scan(
  text: usize, from: usize, to: usize, width: u32, kinds: usize, blocks: usize, breaks: usize,
  starts: usize, ends: usize, flags: usize, bounds: usize, capacity: u32,
): u32 {
  const stride = (width + 1) << 2;
  let count: u32 = 0;
  stoppedAt = from;
  spansLines = leftUnchecked = false;
  for (let size = FIRST_STRETCH, goesOn = true; goesOn; ) {
    const end = min(to, stoppedAt + size);
    findBreaks(stoppedAt, end, blocks, breaks);
    if (metQuotedLineEnd) spansLines = true;
    const word = count << 2, entry = bounds + count * stride;
    const regular = min(regularLines(breaks, width), capacity - count);
    const added = addRecords(text, regular, width, blocks, breaks, starts + word, ends + word, flags + word, entry);
    checkColumns(text, kinds, width, starts + word, flags + word, entry, added);
    count += added;
    goesOn = added == lineCount && !metStrayQuote && end < to && !isLineEnd(byteAt(stoppedAt));
    if (added < 4 || size < USUAL_STRETCH) size <<= 1;
  }
  return count;
}

@inline function isLineEnd(byte: u32): bool {
  return byte == LF || byte == CR;
}

/** How many lines of the stretch, from its first on, have `width` cells. */
function regularLines(breaks: usize, width: u32): u32 {
  const mark = delimiter, lines = lineCount;
  // If every line ends where it should, there is no line end left to lie elsewhere.
  let line: u32 = 0;
  if (<u64>lines * width <= breakCount) {
    for (let last = breaks + ((width - 1) << 2); line < lines && byteAt(load<u32>(last) - 1) != mark; last += width << 2) line++;
  }
  if (line == lines) return lines;
  let at: u32 = 0;
  while (at < breakCount && (byteAt(load<u32>(breaks + (at << 2)) - 1) != mark) == ((at + 1) % width == 0)) at++;
  return at / width;
}

/** Indexes up to `count` lines from `stoppedAt` on, as long as they are records, and moves that past them. */
function addRecords(
  text: usize, count: u32, width: u32, blocks: usize, breaks: usize, starts: usize, ends: usize, flags: usize, bounds: usize,
): u32 {
  const stretch = stoppedAt, size = width << 2, mark = delimiter, commentMark = comment;
  // Padding is rare, so which cell has it, or even which of the wrapped records, is left for a writer to find.
  const wrappedFlags = metPadding ? ~UNCHECKED : OVERQUOTED;
  let start = stretch;
  let wrappedBefore: u64 = 0;
  let word: usize = 0;
  for (let own = breaks, entry = bounds; ; own += size, entry += size + 4, word += 4) {
    let first = byteAt(start);
    if (first <= SPACE || first == mark || first == commentMark) {
      for (; isLineEnd(first); first = byteAt(++start)) {
        if (width == 1 && (first != LF || byteAt(start - 1) != CR)) break;
      }
      if (word == count << 2 || !isRecord(start)) break;
    } else if (word == count << 2) break;
    const next = load<u32>(own + size - 4);
    const origin = i32x4.splat(start);
    store<u32>(entry, 0);
    for (let done: usize = 0; done < size; done += 32) {
      v128.store(entry + done, i32x4.sub(v128.load(own + done), origin), 4);
      v128.store(entry + done, i32x4.sub(v128.load(own + done, 16), origin), 20);
    }
    const wrapped = wrappedUpTo(blocks, next - 1 - stretch);
    const misleads = mayMislead(start + <usize>(first == quote));
    store<u32>(flags + word, (wrappedFlags * <u32>(wrapped != wrappedBefore)) | (misleads ? RESPELL : 0));
    store<u32>(starts + word, start - text);
    store<u32>(ends + word, next - 1 - text);
    wrappedBefore = wrapped;
    start = next;
  }
  stoppedAt = start;
  return word >> 2;
}

function checkColumns(text: usize, kinds: usize, width: u32, starts: usize, flags: usize, bounds: usize, count: u32): void {
  const stride = (width + 1) << 2;
  for (let cell: u32 = 0; cell < width; cell++) {
    const kind = byteAt(kinds + cell);
    // The commonest kinds get loops of their own.
    if (kind == TEXT) continue;
    if (kind == WHOLE) checkColumn(text, cell, WHOLE, starts, flags, bounds, stride, count);
    else if (kind == (WHOLE | NULLABLE)) checkColumn(text, cell, WHOLE | NULLABLE, starts, flags, bounds, stride, count);
    else if (kind == DECIMAL) checkColumn(text, cell, DECIMAL, starts, flags, bounds, stride, count);
    else checkColumn(text, cell, kind, starts, flags, bounds, stride, count);
  }
}

@inline function checkColumn(text: usize, cell: u32, kind: u32, starts: usize, flags: usize, bounds: usize, stride: usize, count: u32): void {
  const quoteByte = quote, respelt = respellBit(cell);
  let all: u32 = 0;
  for (let word: usize = 0, bound = bounds + (cell << 2); word < count << 2; word += 4, bound += stride) {
    const record = text + load<u32>(starts + word);
    let start = record + load<u32>(bound);
    let end = record + load<u32>(bound, 4) - 1;
    if (byteAt(start) == quoteByte) {
      start++;
      end--;
    }
    const found = spellingFlags(start, end, kind);
    // Few whole numbers are respelt; but whether a decimal ends in a zero cannot be predicted.
    if ((kind & ~NULLABLE) == WHOLE && !found) continue;
    store<u32>(flags + word, load<u32>(flags + word) | (respelt * <u32>(found != 0)) | (found & UNCHECKED));
    all |= found;
  }
  if (all & UNCHECKED) leftUnchecked = true;
}
