// Checks lines of JSON in their bytes, and finds some fields of each. AssemblyScript with 128-bit SIMD.
//
// It assumes valid UTF-8 with a LF after it, and 16 bytes of slack after that, as loads run past the end. It only ever
// takes a shortcut: all that it accepts is JSON, and what it refuses goes to `JSON.parse`, which defines the format.

import { afterNumber, afterSpace, afterString, afterWord, byteAt, forgetEscapes, lastEscape, QUOTE, REFUSED } from "./tokens";

export { joinPieces } from "./join";

const LF: u32 = 0x0a;
const CR: u32 = 0x0d;
const COMMA: u32 = 0x2c;
const COLON: u32 = 0x3a;
const OPEN_LIST: u32 = 0x5b;
const CLOSE_LIST: u32 = 0x5d;
const OPEN_RECORD: u32 = 0x7b;
const CLOSE_RECORD: u32 = 0x7d;

/** Well within the stack, and below the reader's own limit. */
const DEEPEST = 64;

// In place of a field's start, as in scan.ts.
const ABSENT = -1;
const UNKNOWN = -2;

// The arguments of `scan`, and the line that it has reached.
let text: usize = 0;
let keys: usize = 0;
let keyCount: u32 = 0;
/** A bit for the size of each key, modulo 64. */
let keySizes: u64 = 0;
let table: usize = 0;
let capacity: u32 = 0;
let line: u32 = 0;

/**
 * Gives the number of lines that are not blank, or -1 if one is refused or the table is full.
 *
 * At `keysAt` are the addresses at which each wanted key begins, in its quotes, and then where the last ends. The table
 * gets columns of `rows` offsets into the text: the starts and the ends of the lines, then those of each key's values.
 */
export function scan(from: usize, to: usize, keysAt: usize, count: u32, tableAt: usize, rows: u32): i32 {
  text = from;
  keys = keysAt;
  keyCount = count;
  keySizes = 0;
  for (let key = keys; key < keys + (count << 2); key += 4) keySizes |= <u64>1 << (load<u32>(key, 4) - load<u32>(key));
  table = tableAt;
  capacity = rows;
  line = 0;
  forgetEscapes();
  for (let at = from; at < to; at++) {
    const start = afterSpace(at);
    at = start;
    if (isLineEnd(at)) continue;
    if (line == capacity) return -1;
    markFields(byteAt(start) == OPEN_RECORD ? ABSENT : UNKNOWN);
    const end = byteAt(start) == OPEN_RECORD ? afterTopRecord(start) : afterValue(start, 0);
    at = afterSpace(end);
    if (!isLineEnd(at)) return -1;
    note(0, <i32>(start - text), <i32>(end - text));
    line++;
  }
  return line;
}

@inline function isLineEnd(at: usize): bool {
  return byteAt(at) == LF || byteAt(at) == CR;
}

@inline function afterValue(at: usize, depth: i32): usize {
  const first = byteAt(at);
  if (first == QUOTE) return afterString(at);
  return first < COLON ? afterNumber(at) : afterRarerValue(at, first, depth);
}

/** Apart from `afterValue`, as a function that recurs cannot be inlined. */
function afterRarerValue(at: usize, first: u32, depth: i32): usize {
  if (first != OPEN_RECORD && first != OPEN_LIST) return afterWord(at);
  if (depth == DEEPEST) return REFUSED;
  return first == OPEN_RECORD ? afterRecord(at, depth) : afterList(at, depth);
}

function afterList(open: usize, depth: i32): usize {
  let at = afterSpace(open + 1);
  if (byteAt(at) == CLOSE_LIST) return at + 1;
  while (true) {
    at = afterSpace(afterValue(at, depth + 1));
    if (byteAt(at) != COMMA) break;
    at = afterSpace(at + 1);
  }
  return byteAt(at) == CLOSE_LIST ? at + 1 : REFUSED;
}

/** Where a line is a record, which is the only one whose fields are noted. */
function afterTopRecord(open: usize): usize {
  return afterFields(open, 0, true);
}

function afterRecord(open: usize, depth: i32): usize {
  return afterFields(open, depth, false);
}

@inline function afterFields(open: usize, depth: i32, notesFields: bool): usize {
  let at = afterSpace(open + 1);
  if (byteAt(at) == CLOSE_RECORD) return at + 1;

  while (true) {
    const key = at;
    if (byteAt(key) != QUOTE) return REFUSED;
    const keyEnd = afterString(key);
    // With an escape it could be any key. Those that follow it still count, as the last of equal keys wins.
    if (notesFields && lastEscape > key) markFields(UNKNOWN);
    at = afterSpace(keyEnd);
    if (byteAt(at) != COLON) return REFUSED;
    const start = afterSpace(at + 1);
    const end = afterValue(start, depth + 1);
    if (notesFields && (keySizes >> <u64>(keyEnd - key)) & 1) noteField(key, keyEnd - key, start, end);
    at = afterSpace(end);
    if (byteAt(at) != COMMA) break;
    at = afterSpace(at + 1);
  }
  return byteAt(at) == CLOSE_RECORD ? at + 1 : REFUSED;
}

@inline function noteField(key: usize, size: usize, start: usize, end: usize): void {
  for (let field: u32 = 0; field < keyCount; field++) {
    const wanted = load<u32>(keys + (field << 2));
    if (load<u32>(keys + (field << 2), 4) - wanted != size || !areEqual(key, wanted, size)) continue;
    note(field + 1, <i32>(start - text), <i32>(end - text));
  }
}

@inline function areEqual(left: usize, right: usize, size: usize): bool {
  let same: usize = 0;
  let count: usize;
  do {
    count = ctz(~i8x16.bitmask(i8x16.eq(v128.load(left + same), v128.load(right + same))));
    same += count;
  } while (count == 16 && same < size);
  return same >= size;
}

@inline function markFields(mark: i32): void {
  for (let field: u32 = 0; field < keyCount; field++) note(field + 1, mark, mark);
}

@inline function note(pair: u32, start: i32, end: i32): void {
  const cell = table + ((2 * pair * capacity + line) << 2);
  store<i32>(cell, start);
  store<i32>(cell + (capacity << 2), end);
}
