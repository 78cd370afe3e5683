import { bitsOf, blanks, byteAt, CR, comment, delimiter, isPadding, isRecord, LF, lanesOf, lineEnds, prefixXor, quote } from "./dialect";

/** The state after the last call of `countRecords`. */
export let endsInQuotes = false;

/** The lanes with which a blank line or a comment may begin. */
@inline function doubtful(bytes: v128): v128 {
  const marks = v128.or(lanesOf(bytes, delimiter), lanesOf(bytes, comment));
  return v128.or(marks, blanks(bytes));
}

/** Whether a quote outside quotes is the first thing in its cell. */
@inline function opensCell(at: usize): bool {
  let before = at - 1;
  while (isPadding(byteAt(before))) before--;
  const byte = byteAt(before);
  return byte == delimiter || byte == LF || byte == CR;
}

/** Counts the records that begin in whole lines. There must be a LF before `from`, and 64 of them from `to` on. */
export function countRecords(from: usize, to: usize, startsInQuotes: bool): i32 {
  let count = 0;
  let inQuotes = startsInQuotes;
  let closedAt: usize = 0;
  let commentEnd: usize = 0;
  let afterLineEnd: u64 = 1;
  for (let block = from; block < to; block += 64) {
    const a = v128.load(block), b = v128.load(block, 16), c = v128.load(block, 32), d = v128.load(block, 48);
    const ends = bitsOf(lineEnds(a), lineEnds(b), lineEnds(c), lineEnds(d));
    const quotes = bitsOf(lanesOf(a, quote), lanesOf(b, quote), lanesOf(c, quote), lanesOf(d, quote));
    const starts = ((ends << 1) | afterLineEnd) & ~ends;
    afterLineEnd = ends >> 63;
    const doubtfulStarts = starts & bitsOf(doubtful(a), doubtful(b), doubtful(c), doubtful(d));
    if ((quotes | doubtfulStarts) == 0) {
      if (!inQuotes) count += <i32>popcnt(starts);
      continue;
    }
    // Quotes open and close by turns, if each that would open follows a break or a closing one.
    const inside = prefixXor(quotes) ^ (0 - <u64>inQuotes);
    const closing = quotes & ~inside;
    const breaks = ends | bitsOf(lanesOf(a, delimiter), lanesOf(b, delimiter), lanesOf(c, delimiter), lanesOf(d, delimiter));
    const mayOpen = ((breaks | closing) << 1) | starts | <u64>(byteAt(block - 1) == delimiter);
    if (((quotes & inside & ~mayOpen) | doubtfulStarts) == 0 && commentEnd <= block) {
      count += <i32>popcnt(starts & ~(inside ^ quotes));
      inQuotes = inside >> 63 != 0;
      closedAt = select<usize>(block + 63, 0, closing >> 63 != 0);
      continue;
    }
    for (let events = starts | quotes; events != 0; events &= events - 1) {
      const lane = ctz(events);
      const at = block + <usize>lane;
      const isQuote = byteAt(at) == quote;
      if (inQuotes) {
        inQuotes = !isQuote;
        if (isQuote) closedAt = at;
        continue;
      }
      if ((starts >> lane) & 1) {
        if (isRecord(at)) count++;
        else for (commentEnd = at; byteAt(commentEnd) != LF && byteAt(commentEnd) != CR; ) commentEnd++;
      }
      // A doubled quote closes and opens again.
      if (isQuote && at >= commentEnd) inQuotes = at == closedAt + 1 || opensCell(at);
    }
  }
  endsInQuotes = inQuotes;
  return count;
}
