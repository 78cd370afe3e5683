export const TAB: u32 = 0x09;
export const LF: u32 = 0x0a;
export const CR: u32 = 0x0d;
export const SPACE: u32 = 0x20;

/** Neither a blank nor a mark of any dialect, as in kernels.ts. */
export const FILLER: u8 = 0xfe;

export let delimiter: u32 = 0;
/** 0xff, which UTF-8 never uses, stands for "none" in this and the next two. */
export let quote: u32 = 0;
export let comment: u32 = 0;
export let decimalMark: u32 = 0;
export let trim = false;

export function configure(newDelimiter: u32, newQuote: u32, newComment: u32, newMark: u32, newTrim: bool): void {
  delimiter = newDelimiter;
  quote = newQuote;
  comment = newComment;
  decimalMark = newMark;
  trim = newTrim;
}

@inline export function byteAt(at: usize): u32 {
  return load<u8>(at);
}

/** The lanes that hold `byte`. */
@inline export function lanesOf(bytes: v128, byte: u32): v128 {
  return i8x16.eq(bytes, i8x16.splat(<i8>byte));
}

@inline export function lineEnds(bytes: v128): v128 {
  return v128.or(lanesOf(bytes, LF), lanesOf(bytes, CR));
}

/** The lanes that hold a space, a tab or another control character. */
@inline export function blanks(bytes: v128): v128 {
  return i8x16.le_u(bytes, i8x16.splat(<i8>SPACE));
}

/** One bit for each of 64 lanes. */
@inline export function bitsOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = <u32>(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
  const high = <u32>(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16));
  return <u64>low | (<u64>high << 32);
}

/** Sets each bit that has an odd number of set bits at or below it: those from an opening quote to its closing one. */
@inline export function prefixXor(bits: u64): u64 {
  let odd = bits ^ (bits << 1);
  odd ^= odd << 2;
  odd ^= odd << 4;
  odd ^= odd << 8;
  odd ^= odd << 16;
  return odd ^ (odd << 32);
}

/** Whether `byte` is a space that is trimmed. */
@inline export function isPadding(byte: u32): bool {
  return trim && byte != delimiter && (byte == SPACE || byte == TAB);
}

/** Whether a line that begins between records is one: not a comment, nor just delimiters and spaces. */
@inline export function isRecord(start: usize): bool {
  let at = start;
  while (byteAt(at) == delimiter || isPadding(byteAt(at))) at++;
  return byteAt(start) != comment && byteAt(at) != LF && byteAt(at) != CR;
}
