// Finds the breaks in a stretch of text that begins between records. It works on 64 bytes at a time, with one bit for
// each, in passes that hardly branch. One loop that did it all would run out of registers.
import { blanks, delimiter, lanesOf, lineEnds, prefixXor, quote } from "./dialect";

@unmanaged export class Block {
  /** Line ends, and with the delimiters `breaks`. `applyQuotes` takes out those inside quotes. */
  ends: u64;
  breaks: u64;
  /** At first the blanks; in the end a bit in or after each cell that has padding or needless quotes. */
  wrapped: u64;
  /** At first the quotes; after `applyQuotes` the ends of cells whose quotes a writer would leave out. */
  quotes: u64;
  /** The bits of `wrapped` in the blocks before. */
  wrappedBefore: u64;
}

const BLOCK_SIZE: usize = offsetof<Block>();

// What the last call of `findBreaks` found.
export let breakCount: u32 = 0;
export let lineCount: u32 = 0;
/** It stopped at a quote that neither opens nor closes a cell. */
export let metStrayQuote = false;
export let metQuotedLineEnd = false;
export let metPadding = false;

/**
 * Lists in `breaks` the address after each delimiter and each line's end. Of line ends that follow each other or begin
 * the stretch, as in CRLF or at an empty line, only the one that ends some text counts.
 */
export function findBreaks(from: usize, to: usize, blocks: usize, breaks: usize): void {
  let blocksEnd = blocks + ((to - from + 63) >> 6) * BLOCK_SIZE;
  metStrayQuote = metQuotedLineEnd = false;
  if (classify(from, blocks, blocksEnd)) blocksEnd = applyQuotes(blocks, blocksEnd);
  listBreaks(from, blocks, blocksEnd, breaks);
}

/** How many bits of `wrapped` lie up to this offset in the stretch. */
@inline export function wrappedUpTo(blocks: usize, offset: usize): u64 {
  const block = changetype<Block>(blocks + (offset >> 6) * BLOCK_SIZE);
  return block.wrappedBefore + popcnt(block.wrapped << <u64>(~offset & 63));
}

/** Says whether there is a quote. */
function classify(from: usize, blocks: usize, blocksEnd: usize): bool {
  const delimiterByte = delimiter, quoteByte = quote;
  let quotes: i32 = 0;
  for (let at = from, block = blocks; block < blocksEnd; at += 64, block += BLOCK_SIZE) {
    quotes |=
      classifyQuarter(v128.load(at), block, delimiterByte, quoteByte) |
      classifyQuarter(v128.load(at, 16), block + 2, delimiterByte, quoteByte) |
      classifyQuarter(v128.load(at, 32), block + 4, delimiterByte, quoteByte) |
      classifyQuarter(v128.load(at, 48), block + 6, delimiterByte, quoteByte);
  }
  return quotes != 0;
}

@inline function classifyQuarter(bytes: v128, block: usize, delimiterByte: u32, quoteByte: u32): i32 {
  const ends = lineEnds(bytes);
  const breaks = v128.or(ends, lanesOf(bytes, delimiterByte));
  const quotes = i8x16.bitmask(lanesOf(bytes, quoteByte));
  store<u16>(block, i8x16.bitmask(ends), offsetof<Block>("ends"));
  store<u16>(block, i8x16.bitmask(breaks), offsetof<Block>("breaks"));
  store<u16>(block, i8x16.bitmask(v128.andnot(blanks(bytes), breaks)), offsetof<Block>("wrapped"));
  store<u16>(block, quotes, offsetof<Block>("quotes"));
  return quotes;
}

/** Gives the end of the blocks that hold, which is early if a quote is stray. */
function applyQuotes(blocks: usize, blocksEnd: usize): usize {
  // What the last byte of the block before was. `inQuotes` is all ones or all zeros.
  let afterBreak: u64 = 1, afterClosing: u64 = 0, afterMarked: u64 = 0, inQuotes: u64 = 0;
  for (let at = blocks; at < blocksEnd; at += BLOCK_SIZE) {
    const block = changetype<Block>(at);
    const quotes = block.quotes;
    const inside = prefixXor(quotes) ^ inQuotes;
    const opening = quotes & inside;
    const closing = quotes & ~inside;
    const closed = (closing << 1) | afterClosing;
    const breaks = block.breaks & ~inside;
    // Added to the run of ones that a quoted cell is, a mark that needs the quotes carries to the byte after it.
    const cell = inside | closing;
    const marks = (block.breaks & inside) | (opening & closed);
    const sum = cell + marks + afterMarked;
    if (block.ends & inside) metQuotedLineEnd = true;
    block.breaks = breaks;
    block.quotes = closed & breaks & ~sum;
    const stray = (opening & ~((breaks << 1) | afterBreak | closed)) | (closed & ~(breaks | opening));
    if (stray) {
      block.breaks = breaks & (stray - 1) & ~stray;
      metStrayQuote = true;
      return at + BLOCK_SIZE;
    }
    afterMarked = ((cell & marks) | ((cell | marks) & ~sum)) >> 63;
    inQuotes = <u64>(<i64>inside >> 63);
    afterClosing = closing >> 63;
    afterBreak = breaks >> 63;
  }
  return blocksEnd;
}

function listBreaks(from: usize, blocks: usize, blocksEnd: usize, target: usize): void {
  let afterBreak: u64 = 1, afterEnd: u64 = 1, afterSpace: u64 = 0, wrappedBefore: u64 = 0, allPadding: u64 = 0;
  let lines: u32 = 0;
  let out = target;
  for (let at = blocks, base = from + 1; at < blocksEnd; at += BLOCK_SIZE, base += 64) {
    const block = changetype<Block>(at);
    const breaks = block.breaks, spaces = block.wrapped;
    const padding = (spaces & ((breaks << 1) | afterBreak)) | (breaks & ((spaces << 1) | afterSpace));
    const wrapped = block.quotes | padding;
    allPadding |= padding;
    block.wrapped = wrapped;
    block.wrappedBefore = wrappedBefore;
    wrappedBefore += popcnt(wrapped);
    afterBreak = breaks >> 63;
    afterSpace = spaces >> 63;
    const ends = block.ends & breaks;
    const repeated = ends & ((ends << 1) | afterEnd);
    afterEnd = ends >> 63;
    lines += <u32>popcnt(ends ^ repeated);
    out = listPositions(breaks ^ repeated, base, out);
  }
  metPadding = allPadding != 0;
  lineCount = lines;
  breakCount = <u32>(out - target) >> 2;
}

/** Stores `base` plus the position of each set bit. Going twelve at a time spares branches, and may store as many too many. */
@inline function listPositions(bits: u64, base: usize, target: usize): usize {
  let rest = bits;
  let at = target;
  do {
    rest = listFour(listFour(listFour(rest, base, at), base, at + 16), base, at + 32);
    at += 48;
  } while (rest != 0);
  return target + (<usize>popcnt(bits) << 2);
}

@inline function listFour(bits: u64, base: usize, target: usize): u64 {
  let rest = bits;
  store<u32>(target, base + <usize>ctz(rest));
  store<u32>(target, base + <usize>ctz((rest &= rest - 1)), 4);
  store<u32>(target, base + <usize>ctz((rest &= rest - 1)), 8);
  store<u32>(target, base + <usize>ctz((rest &= rest - 1)), 12);
  return rest & (rest - 1);
}
