// Estimates of heap bytes. They depend on the rows alone, never on the heap's state, so every runner spills alike.

import { type Column, fieldsOf } from "@millrace/sdk";

const SAMPLES = 16;
/** Of a value's first list. Its later ones get ever fewer. */
const MOST_ITEMS = 64;
/** A record's fields are unlike, so none stands for another unless there are more than this. */
const MOST_FIELDS = 512;
const MOST_OBJECTS = 1024;
const UNSEEN_OBJECT = 64;

/** By prototype: what gives the data of an instance that may hide it. */
const revealers = new WeakMap<object, (instance: object) => unknown>();

export function weighThrough(prototype: object, reveal: (instance: object) => unknown): void {
  revealers.set(prototype, reveal);
}

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

function weightOfPrimitive(value: unknown): number {
  return typeof value === "string" ? 24 + value.length : typeof value === "bigint" ? 32 : 8;
}

/** It goes breadth first over a bounded number of objects, so neither depth nor cycles matter. */
export function weightOf(value: unknown): number {
  if (!isObject(value)) return weightOfPrimitive(value);
  /** For each object that was sampled, how many it stands for. */
  const reached = new Map([[value, 1]]);
  let total = 0;
  for (const [object, count] of reached) {
    const { own, parts, length = parts.length, isList } = contentsOf(object);
    // A short list may be a tuple, whose items are as unlike as fields.
    const isSampled = isList && (parts.length > SAMPLES || reached.size > MOST_OBJECTS / 8);
    const stride = Math.ceil(parts.length / (isSampled ? Math.max(2, MOST_ITEMS / reached.size) : MOST_FIELDS));
    const share = (count * length) / Math.ceil(parts.length / stride);
    total += count * (own + 8 * length);
    for (let index = 0; index < parts.length; index += stride) {
      const part = parts[index];
      if (!isObject(part)) total += share * weightOfPrimitive(part);
      else if (reached.size < MOST_OBJECTS && !reached.has(part)) reached.set(part, share);
      else total += share * UNSEEN_OBJECT;
    }
  }
  return total;
}

interface Contents {
  /** The object's weight without its parts. */
  readonly own: number;
  readonly parts: readonly unknown[];
  /** How many parts it has, if these are only the first. */
  readonly length?: number;
  readonly isList?: boolean;
}

function contentsOf(object: object): Contents {
  if (Array.isArray(object)) return { own: 48, parts: object, isList: true };
  if (ArrayBuffer.isView(object) || object instanceof ArrayBuffer) return { own: 200 + object.byteLength, parts: [] };
  const reveal = revealers.get(Object.getPrototypeOf(object));
  if (reveal) return { own: 24, parts: [reveal(object)] };
  if (object instanceof Map || object instanceof Set) {
    const parts: unknown[] = [];
    for (const entry of object) if (parts.push(entry) === SAMPLES) break;
    return { own: 200 + 16 * object.size, parts, length: object.size, isList: true };
  }
  // Its stack repeats the message.
  if (object instanceof Error)
    return { own: 1024, parts: [object.message, object.message, object.cause, ...Object.values(object)] };
  if (object instanceof URL) return { own: 200, parts: [object.href] };
  return object instanceof Date ? { own: 96, parts: [] } : { own: 24, parts: Object.values(object) };
}

/** Weighs a few of the values, and scales up. */
export function weightOfAll(values: readonly unknown[]): number {
  const stride = Math.ceil(values.length / SAMPLES);
  let total = 0;
  let sampled = 0;
  for (let index = 0; index < values.length; index += stride, sampled++) total += 8 + weightOf(values[index]);
  return sampled === 0 ? 0 : (total * values.length) / sampled;
}

/**
 * What no value of the column outweighs: infinity, unless its layout tells. Records that are still encoded stay so, as
 * the bounds of all their fields can take many times their bytes.
 */
export function heaviestOf(column: Column): number {
  if (column.type.kind === "any" || (fieldsOf(column.type) && !("layout" in column))) return Infinity;
  const vector = column.decoded();
  if (vector.layout === "fixed") return vector.width;
  if (vector.layout === "struct") return vector.children.reduce((total, child) => total + heaviestOf(child), 0);
  return vector.layout === "bytes" ? longestOf(vector.starts, vector.ends) : Infinity;
}

function longestOf(starts: Int32Array, ends: Int32Array): number {
  let longest = 0;
  for (let index = 0; index < starts.length; index++) longest = Math.max(longest, ends[index] - starts[index]);
  return longest;
}

const BATCH_BYTES = 1024 * 1024;
const MOST_ROWS = 4096;

/** The length of the first batch: small, as nothing is known yet about the rows' weight. */
const FIRST_BATCH_ROWS = 16;

/** How many rows like these make a batch that is neither heavy nor too short to be fast. */
export function batchLengthFor(rows: readonly unknown[]): number {
  if (rows.length === 0) return FIRST_BATCH_ROWS;
  const weight = (weightOf(rows[0]) + weightOf(rows[rows.length - 1])) / 2;
  return Math.max(1, Math.min(MOST_ROWS, Math.floor(BATCH_BYTES / weight)));
}

// Each batch runs code that V8 optimises once it has run often enough, which costs more than the cache misses of few.
// An array of 16384 values is just too long for V8's young pages.
export const MOST_COLUMN_ROWS = 16000;

/** How many of `length` rows that weigh `weight` in all make a batch of at most `bytes`. */
export function batchLengthOf(length: number, weight: number, bytes = BATCH_BYTES): number {
  return Math.max(1, Math.min(MOST_COLUMN_ROWS, Math.floor((bytes * length) / Math.max(1, weight))));
}

// A prime, so that rows which repeat with a period are all seen.
const MOST_UNWEIGHED = 127;

/** Tells when a growing batch is full. Rows may grow at any time, so it weighs one at intervals: short ones at first. */
export class BatchMeter {
  /** The length of the batch at which to ask `isFull`. */
  due = 1;
  #interval = 1;
  #weight = 0;
  #mostRows = FIRST_BATCH_ROWS;

  isFull(rows: readonly unknown[]): boolean {
    const { length } = rows;
    const each = weightOf(rows[length - 1]);
    this.#weight += each * Math.min(length, this.#interval);
    const isFull = length >= this.#mostRows || this.#weight + each > BATCH_BYTES;
    if (isFull) this.#mostRows = MOST_ROWS;
    const room = isFull ? BATCH_BYTES / each : Math.min(this.#mostRows - length, (BATCH_BYTES - this.#weight) / each);
    this.#interval = Math.max(1, Math.min(2 * this.#interval + 1, MOST_UNWEIGHED, Math.floor(room)));
    this.due = length + this.#interval;
    return isFull;
  }

  /** Starts a new batch after one of `length` rows, full or not. */
  restart(length: number): void {
    this.due -= length;
    this.#weight = 0;
  }
}
