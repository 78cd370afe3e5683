// Reads one column of the records that `scan` has just indexed. `bounds` is the address of that column's first bound.
import { byteAt, decimalMark, lanesOf, quote, SPACE } from "./dialect";
import { ZEROS } from "./numbers";
import { EXACT_DIGITS, MINUS, ZERO } from "./spelling";

const POWERS_OF_TEN = memory.data<f64>([1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14]);

/**
 * Replaces each record's start and entry by the start and the end of its cell's text, inside any quotes. Gives false if a
 * cell may have padding or a doubled quote, and then the results are of no use.
 */
export function locateTexts(text: usize, starts: usize, entries: usize, count: u32, bounds: usize, stride: usize): bool {
  const quoteByte = quote;
  for (let word: usize = 0; word < count << 2; word += 4) {
    const record = load<u32>(starts + word);
    const bound = bounds + load<u32>(entries + word) * stride;
    let start = record + load<u32>(bound);
    let end = record + load<u32>(bound, 4) - 1;
    const first = byteAt(text + start);
    if (first == quoteByte) {
      if (nextQuote(text + ++start) != text + --end) return false;
    } else if (<u32>(start != end) & (<u32>(first <= SPACE) | <u32>(byteAt(text + end - 1) <= SPACE))) return false;
    store<u32>(starts + word, start);
    store<u32>(entries + word, end);
  }
  return true;
}

/** There must be one. */
@inline function nextQuote(from: usize): usize {
  let at = from - 16;
  let quotes: i32;
  do quotes = i8x16.bitmask(lanesOf(v128.load((at += 16)), quote));
  while (!quotes);
  return at + ctz(quotes);
}

/** Whether the last call of `readNumbers` met an empty cell. */
export let metEmptyCell = false;

/**
 * Stores a double for each cell, or NaN unless it is a plain number of up to 15 digits, and counts the NaNs. `validity`
 * gets a byte for each, which is 0 if the cell is empty. Its double is then 0.
 */
export function readNumbers(
  text: usize, starts: usize, entries: usize, count: u32, bounds: usize, stride: usize, areWhole: bool,
  target: usize, validity: usize,
): u32 {
  const quoteByte = quote;
  let left: u32 = 0;
  metEmptyCell = false;
  memory.fill(validity, 1, count);
  for (let word: usize = 0; word < count << 2; word += 4) {
    const record = text + load<u32>(starts + word);
    const bound = bounds + load<u32>(entries + word) * stride;
    let start = record + load<u32>(bound);
    let end = record + load<u32>(bound, 4) - 1;
    if (start != end && byteAt(start) == quoteByte) {
      start++;
      end--;
    }
    let value: f64 = 0;
    if (start != end) {
      value = plainNumber(start, end, areWhole);
    } else {
      store<u8>(validity + (word >> 2), 0);
      metEmptyCell = true;
    }
    left += <u32>isNaN(value);
    store<f64>(target + (word << 1), value);
  }
  return left;
}

/** Of more than eight characters. So many digits are exact, and so is their quotient by a power of ten after rounding. */
function longNumber(first: usize, end: usize, isWhole: bool): f64 {
  let digits: i64 = 0;
  let places: usize = 0;
  for (let at = first; at < end; at++) {
    const digit = byteAt(at) - ZERO;
    if (digit < 10) digits = 10 * digits + digit;
    else if (isWhole || byteAt(at) != decimalMark || places != 0 || at == first || at == end - 1) return NaN;
    else places = end - 1 - at;
  }
  return end - first - <usize>(places != 0) > EXACT_DIGITS ? NaN : <f64>digits / load<f64>(POWERS_OF_TEN + (places << 3));
}

@inline function plainNumber(start: usize, end: usize, isWhole: bool): f64 {
  const negative = <u32>(byteAt(start) == MINUS);
  const length = <u32>(end - start) - negative;
  if (length - 1 >= 8) {
    const size = length == 0 ? NaN : longNumber(start + negative, end, isWhole);
    // A whole number has no negative zero.
    return !negative ? size : isWhole ? 0 - size : -size;
  }
  const firstBit = <u64>(64 - 8 * length);
  const digits = ((load<u64>(end - 8) ^ ZEROS) >> firstBit) << firstBit;
  const others = ((digits + 0x7676767676767676) | digits) & 0x8080808080808080;
  const sign = 1 - 2 * <i32>negative;
  if (others == 0) return isWhole ? <f64>(valueOf(digits) * sign) : <f64>valueOf(digits) * <f64>sign;
  const markBit = ctz(others) - 7;
  const isMark = (<u32>(digits >> markBit) & 0xff) == (decimalMark ^ ZERO);
  if (isWhole || !isMark || others & (others - 1) || markBit == firstBit || markBit == 56) return NaN;
  const before = digits & ((<u64>1 << markBit) - 1);
  const joined = ((digits >> (markBit + 8)) << (markBit + 8)) | (before << 8);
  return (<f64>valueOf(joined) * <f64>sign) / load<f64>(POWERS_OF_TEN + <usize>(56 - markBit));
}

/** Of eight digits, one to a byte and the first lowest. It joins all neighbouring groups at once. */
@inline function valueOf(digits: u64): i32 {
  const twos = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
  const fours = (twos * 100 + (twos >> 16)) & 0x0000ffff0000ffff;
  return <i32>(fours * 10_000 + (fours >> 32));
}
