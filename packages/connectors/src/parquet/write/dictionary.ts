// Finds the distinct values of a chunk, by their bytes, so that 0 and -0 stay apart.

import { type Bytes, dataViewOf, type Fixed, viewAs } from "@millrace/columns";
import { asArrays } from "../read/from-physical.ts";
import { plainSize } from "./physical.ts";

const MOST_ENTRIES = 1 << 16;
const MOST_BYTES = 1 << 20;
/** If the first values are nearly all distinct, there will be too many entries. */
const TRIAL = { values: 4096, entries: 4000 };
const GOLDEN = 0x9e3779b1;

export interface Dictionary {
  readonly entries: Fixed | Bytes;
  readonly indices: Int32Array;
}

/** Gives nothing where a dictionary would not pay. Numbers compress well as they are, so must repeat more. */
export function dictionaryOf(values: Fixed | Bytes): Dictionary | undefined {
  const isNumber = values.layout === "fixed" && values.width <= 8;
  const most = Math.min(MOST_ENTRIES, values.length >> (isNumber ? 3 : 1));
  if (most === 0 || values.type.kind === "boolean") return undefined;
  const table = new EntryTable(values.length, most);
  const isWords = isNumber && values.width % 4 === 0;
  if (!(isWords ? indexWords(values, table) : indexArrays(asArrays(values), table))) return undefined;
  const entries = values.gather(table.firsts.subarray(0, table.count));
  return plainSize(entries) <= MOST_BYTES ? { entries, indices: table.indices } : undefined;
}

/** A hash table with open addressing, at most half full. */
class EntryTable {
  /** One more than the position of an entry's first value, or 0. */
  readonly slots: Int32Array;
  /** Turns a hash into a slot. */
  readonly shift: number;
  readonly firsts: Int32Array;
  readonly indices: Int32Array;
  count = 0;

  constructor(values: number, most: number) {
    this.shift = Math.clz32(2 * most - 1);
    this.slots = new Int32Array(2 ** (32 - this.shift));
    this.firsts = new Int32Array(most);
    this.indices = new Int32Array(values);
  }

  /** Whether there was room. */
  add(slot: number, position: number): boolean {
    if (this.count === this.firsts.length || (this.count > TRIAL.entries && position < TRIAL.values)) return false;
    this.slots[slot] = position + 1;
    this.indices[position] = this.count;
    this.firsts[this.count++] = position;
    return true;
  }
}

/** For values of one word or two. With one, its low and its high word are the same. */
function indexWords({ bytes, width, length }: Fixed, table: EntryTable): boolean {
  const words = viewAs(Int32Array, bytes);
  const { slots, shift, indices } = table;
  const extra = (width >> 2) - 1;
  for (let position = 0; position < length; position++) {
    const low = words[position << extra];
    const high = words[(position << extra) + extra];
    let slot = Math.imul(Math.imul(high, 0x85ebca6b) ^ (high >>> 15) ^ low, GOLDEN) >>> shift;
    let first = slots[slot] - 1;
    while (first >= 0 && (words[first << extra] !== low || words[(first << extra) + extra] !== high)) {
      slot = (slot + 1) & (slots.length - 1);
      first = slots[slot] - 1;
    }
    if (first >= 0) indices[position] = indices[first];
    else if (!table.add(slot, position)) return false;
  }
  return true;
}

function indexArrays({ bytes, starts, ends, length }: Bytes, table: EntryTable): boolean {
  const view = dataViewOf(bytes);
  const { slots, shift, indices } = table;
  for (let position = 0; position < length; position++) {
    const start = starts[position];
    const size = ends[position] - start;
    let slot = hashOf(view, start, size) >>> shift;
    let first = slots[slot] - 1;
    while (first >= 0 && !(ends[first] - starts[first] === size && areEqual(view, start, starts[first], size))) {
      slot = (slot + 1) & (slots.length - 1);
      first = slots[slot] - 1;
    }
    if (first >= 0) indices[position] = indices[first];
    else if (!table.add(slot, position)) return false;
  }
  return true;
}

/** The last word may overlap the one before. Only values shorter than a word are read byte by byte. */
function hashOf(view: DataView, start: number, size: number): number {
  let hash = size;
  for (let at = start; at < start + size - 4; at += 4)
    hash = Math.imul(hash ^ (hash >>> 15) ^ view.getInt32(at, true), GOLDEN);
  return Math.imul(hash ^ (hash >>> 15) ^ lastWord(view, start, size), GOLDEN);
}

function areEqual(view: DataView, left: number, right: number, size: number): boolean {
  for (let done = 0; done < size - 4; done += 4)
    if (view.getInt32(left + done, true) !== view.getInt32(right + done, true)) return false;
  return lastWord(view, left, size) === lastWord(view, right, size);
}

function lastWord(view: DataView, start: number, size: number): number {
  if (size >= 4) return view.getInt32(start + size - 4, true);
  let word = 0;
  for (let at = start; at < start + size; at++) word = (word << 8) | view.getUint8(at);
  return word;
}
