// Assumes that the input and the output have one delimiter, that both quote with `"`, and that the text holds nothing else
// for which the output would quote.
import { copyBytes } from "./bytes";
import { byteAt, lanesOf, lineEnds } from "./dialect";
import { isSpace, outDelimiter, QUOTE } from "./output";

/** The first of some lanes, or 16 if there is none. */
@inline function firstOf(lanes: v128): usize {
  return <usize>ctz(i8x16.bitmask(lanes) | 0x10000);
}

/** Copies regular cells without padding, and the delimiters around them. It leaves out the quotes that are needless. */
export function copyUnquoting(from: usize, to: usize, target: usize): usize {
  const mark = outDelimiter;
  let at = from;
  let out = target;
  while (at < to) {
    let bytes = v128.load(at);
    v128.store(out, bytes);
    let passed = firstOf(lanesOf(bytes, QUOTE));
    at += passed;
    out += passed;
    if (passed == 16 || at >= to) continue;

    // The text is copied up to the first byte that needs quotes, which is mostly the closing one.
    const text = at + 1;
    let length: usize = 0;
    do {
      bytes = v128.load(text + length);
      v128.store(out + length, bytes);
      passed = firstOf(v128.or(lineEnds(bytes), v128.or(lanesOf(bytes, QUOTE), lanesOf(bytes, mark))));
      length += passed;
    } while (passed == 16);
    const stop = text + length;
    if (closes(stop, to) && !isSpace(byteAt(text)) && !isSpace(byteAt(stop - 1))) {
      out += length;
      at = stop + 1;
    } else {
      const end = afterClosingQuote(stop, to);
      out = copyBytes(at, end, out);
      at = end;
    }
  }
  return out - (at - to);
}

@inline function closes(at: usize, to: usize): bool {
  return byteAt(at) == QUOTE && (byteAt(at + 1) != QUOTE || at + 1 == to);
}

@inline function afterClosingQuote(from: usize, to: usize): usize {
  let at = from;
  while (!closes(at, to)) at += byteAt(at) == QUOTE ? 2 : firstOf(lanesOf(v128.load(at), QUOTE));
  return at + 1;
}
