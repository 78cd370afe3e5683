import { byteAt, CR, LF, lanesOf, lineEnds, SPACE, TAB } from "./dialect";

export const QUOTE: u32 = 0x22;
/** "sep=" in lower case and a byte-order mark, as words. */
const SEP_LINE: u32 = 0x3d706573;
const BYTE_ORDER_MARK: u32 = 0xbfbbef;

export let outDelimiter: u32 = 0;
let crlf = false;
/** Every delimiter that a reader may detect is quoted. */
export let guarded = false;

export function configureOutput(newDelimiter: u32, newCrlf: bool, newGuarded: bool): void {
  outDelimiter = newDelimiter;
  crlf = newCrlf;
  guarded = newGuarded;
}

/** Whether a row that began with this text might be taken for something else. Errs on the side of yes. */
@inline export function mayMislead(start: usize): bool {
  const word = load<u32>(start);
  return (word | 0x202020) == SEP_LINE || (word & 0xffffff) == BYTE_ORDER_MARK;
}

@inline export function isSpace(byte: u32): bool {
  return byte == SPACE || byte == TAB;
}

@inline export function needsQuotes(start: usize, end: usize): bool {
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    let found = v128.or(lineEnds(bytes), v128.or(lanesOf(bytes, QUOTE), lanesOf(bytes, outDelimiter)));
    if (guarded) {
      found = v128.or(found, v128.or(lanesOf(bytes, 0x2c), lanesOf(bytes, 0x3b)));
      found = v128.or(found, v128.or(lanesOf(bytes, TAB), lanesOf(bytes, 0x7c)));
    }
    if (<usize>ctz(i8x16.bitmask(found) | 0x10000) < min<usize>(end - at, 16)) return true;
  }
  return start < end && (isSpace(byteAt(start)) || isSpace(byteAt(end - 1)));
}

export function copyQuoted(start: usize, end: usize, target: usize): usize {
  let out = target;
  store<u8>(out++, QUOTE);
  for (let at = start; at < end; at++) {
    if (byteAt(at) == QUOTE) store<u8>(out++, QUOTE);
    store<u8>(out++, byteAt(at));
  }
  store<u8>(out++, QUOTE);
  return out;
}

/** Ends a row that began at `row` and has a delimiter after each of its fields. */
@inline export function endFields(row: usize, end: usize, fieldCount: u32): usize {
  if (end - row != fieldCount) return end - 1;
  // A row of bare delimiters would be read as a blank line.
  store<u16>(row, QUOTE | (QUOTE << 8));
  // Not `memory.fill`: a call, however rare, would cost the loop around this its registers.
  for (let at = row + 2; at <= end; at++) store<u8>(at, outDelimiter);
  return end + 1;
}

@inline export function endLine(target: usize): usize {
  let out = target;
  if (crlf) store<u8>(out++, CR);
  store<u8>(out++, LF);
  return out;
}
