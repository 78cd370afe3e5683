import { isUsualDate } from "./dates";
import { byteAt, decimalMark } from "./dialect";

// The flags of a record, as in record-index.ts. The first and the last are also what is found of a cell.
export const UNCHECKED: u32 = 1;
export const OVERQUOTED: u32 = 2;
export const RESPELL: u32 = 4;
/** The last cell that has a bit. It shares that with all further ones. */
export const LAST_FLAGGED: u32 = 29;

// The kinds of cell, as in kernels.ts.
export const TEXT: u32 = 0;
export const WHOLE: u32 = 1;
export const DECIMAL: u32 = 2;
export const OTHER: u32 = 3;
export const DATE: u32 = 4;
export const NULLABLE: u32 = 8;

export const ZERO: u32 = 0x30;
export const MINUS: u32 = 0x2d;
export const POINT: u32 = 0x2e;

/** So many digits survive the trip through a double. */
export const EXACT_DIGITS: u32 = 15;
const MAX_PLAIN_DIGITS: u32 = 32;
/** "0.000000" as a word: JavaScript gives smaller numbers an exponent. */
const TINY: u64 = 0x3030303030302e30;

/** One bit for each of 16 bytes. The sum moves the digits to the bottom of the signed range. */
@inline function nonDigits(at: usize): u32 {
  return i8x16.bitmask(i8x16.gt_s(i8x16.add(v128.load(at), i8x16.splat(<i8>(0x80 - ZERO))), i8x16.splat(<i8>(9 - 0x80))));
}

/** The bit of a record's flags that says a cell must be respelt: see record-index.ts. */
@inline export function respellBit(cell: u32): u32 {
  return RESPELL << min<u32>(cell, LAST_FLAGGED);
}

/** What is found of a typed cell: nothing if it is valid, and just what writing its value gives. */
@inline export function spellingFlags(start: usize, end: usize, kind: u32): u32 {
  if (start == end) return kind & NULLABLE ? 0 : RESPELL | UNCHECKED;
  const negative = <u32>(byteAt(start) == MINUS);
  const first = start + negative;
  const length = <u32>(end - first);
  const type = kind & ~NULLABLE;
  if (type == WHOLE) {
    if (length - 1 >= EXACT_DIGITS || <u32>ctz(nonDigits(first)) < length) return RESPELL | UNCHECKED;
    return hasNeedlessZero(first, length + negative) ? RESPELL : 0;
  }
  if (type == DATE && isUsualDate(start, end)) return RESPELL;
  return type == DECIMAL ? decimalFlags(first, length, negative) : RESPELL | UNCHECKED;
}

/** A leading zero is kept only in "0" itself. That is common, so it is told apart without a branch. */
@inline function hasNeedlessZero(first: usize, size: u32): bool {
  return byteAt(first) + <u32>(size == 1) == ZERO;
}

@inline function decimalFlags(first: usize, length: u32, negative: u32): u32 {
  let others = nonDigits(first);
  if (length - 1 >= EXACT_DIGITS) {
    if (length - 1 >= MAX_PLAIN_DIGITS - 1) return RESPELL | UNCHECKED;
    others |= nonDigits(first + 16) << 16;
  }
  others &= (1 << length) - 1;
  if (others == 0) return length > EXACT_DIGITS || hasNeedlessZero(first, length + negative) ? RESPELL : 0;
  const markAt = ctz(others);
  if (others & (others - 1) || byteAt(first + markAt) != decimalMark || length == 1) return RESPELL | UNCHECKED;
  if (decimalMark != POINT || length > EXACT_DIGITS + 1 || markAt == 0) return RESPELL;
  if (hasNeedlessZero(first, markAt) || load<u64>(first) == TINY) return RESPELL;
  return RESPELL * <u32>(byteAt(first + length - 1) <= ZERO);
}
