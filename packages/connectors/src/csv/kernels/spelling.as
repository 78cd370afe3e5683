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

/**
 * What is found of a typed cell: nothing if it is valid, and just what writing its value gives. For numbers it does not
 * branch, as signs, zeros and empty cells cannot be predicted.
 */
@inline export function spellingFlags(start: usize, end: usize, kind: u32): u32 {
  const type = kind & ~NULLABLE;
  const negative = <u32>(byteAt(start) == MINUS);
  const first = start + negative;
  const length = <u32>(end - first);
  let found = RESPELL | UNCHECKED;
  if (type == WHOLE) found = wholeFlags(first, length, negative);
  else if (type == DECIMAL) found = decimalFlags(first, length, negative);
  else if (type == DATE && isUsualDate(start, end)) found = RESPELL;
  return kind & NULLABLE ? found * <u32>(start != end) : found;
}

@inline function wholeFlags(first: usize, length: u32, negative: u32): u32 {
  const isUnusual = <u32>(length - 1 >= min<u32>(ctz(nonDigits(first)), EXACT_DIGITS));
  // A leading zero is kept only in "0" itself.
  return ((RESPELL | UNCHECKED) * isUnusual) | (RESPELL * (<u32>(byteAt(first) == ZERO) & <u32>(length + negative > 1)));
}

@inline function decimalFlags(first: usize, length: u32, negative: u32): u32 {
  const others = (nonDigits(first) | (nonDigits(first + 16) << 16)) & ((1 << length) - 1);
  const hasMark = <u32>(others != 0);
  const markAt = ctz(others | (1 << length));
  const isUnusual =
    <u32>(length - 1 >= MAX_PLAIN_DIGITS - 1) |
    <u32>((others & (others - 1)) != 0) |
    (hasMark & (<u32>(byteAt(first + markAt) != decimalMark) | <u32>(length == 1)));
  const fractionDiffers =
    <u32>(decimalMark != POINT) | <u32>(markAt == 0) | <u32>(byteAt(first + length - 1) <= ZERO) | <u32>(load<u64>(first) == TINY);
  const hasNeedlessZero = <u32>(byteAt(first) == ZERO) & <u32>(markAt + (negative & ~hasMark) > 1);
  const differs = <u32>(length > EXACT_DIGITS + hasMark) | hasNeedlessZero | (hasMark & fractionDiffers);
  return ((RESPELL | UNCHECKED) * isUnusual) | (RESPELL * differs);
}
