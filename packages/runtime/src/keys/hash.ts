// Equal keys hash alike on every thread and machine, so the hash has no seed. It decides a row's partition,
// and with that its id: changing it changes results.

import { bufferOf, codesOf } from "@millrace/columns";
import { type BytesVector, type Column, fieldsOf } from "@millrace/sdk";
import { sortedEntries } from "./compare.ts";
import { KeyKind, type KeyRecord, kindOfKey } from "./kinds.ts";
import { isPlainNumber, plainNumbers } from "./plain-numbers.ts";
import { withNearestNumbers } from "./wide-numbers.ts";

const START = 0x2545f491;
const float = new Float64Array(1);
const halves = new Int32Array(float.buffer);

/** A 32-bit hash whose bits are all well mixed. */
export function hashKey(key: unknown): number {
  return avalanche(absorbKey(START, key));
}

/** The `hashKey` of each key. */
export function hashKeys(keys: Column): Int32Array {
  const hashes = new Int32Array(keys.length).fill(START);
  absorbColumn(hashes, withNearestNumbers(keys));
  avalancheAll(hashes);
  return hashes;
}

// Each loop has a function of its own, or V8 would compile the whole again for every one that it reaches.

function absorbColumn(hashes: Int32Array, column: Column): void {
  const { type } = column;
  const vector = type.kind === "any" || codesOf(column) ? undefined : column.decoded();
  const names = fieldsOf(type)?.map(({ name }) => name);
  if (!vector || vector.validity) absorbValues(hashes, column.values());
  else if (names) absorbFields(hashes, column, names);
  else if (vector.layout === "fixed" && isPlainNumber(type)) absorbNumbers(hashes, plainNumbers(vector));
  else if (vector.layout === "bytes" && type.kind === "string") absorbStrings(hashes, vector);
  else absorbValues(hashes, column.values());
}

function absorbFields(hashes: Int32Array, column: Column, names: string[]): void {
  const isRecord = column.type.kind === "record";
  if (isRecord) absorbWord(hashes, KeyKind.Record);
  absorbWord(hashes, isRecord ? 2 * names.length : names.length);
  for (const name of isRecord ? names.sort() : names) {
    if (isRecord) absorbName(hashes, name);
    absorbColumn(hashes, column.field(name) as Column);
  }
}

function absorbWord(hashes: Int32Array, word: number): void {
  for (let index = 0; index < hashes.length; index++) hashes[index] = absorb(hashes[index], word);
}

/** Before a record's first value, all hashes are still the same. */
function absorbName(hashes: Int32Array, name: string): void {
  let before = hashes[0] | 0;
  let after = absorbString(before, name);
  for (let index = 0; index < hashes.length; index++) {
    if (hashes[index] !== before) {
      before = hashes[index];
      after = absorbString(before, name);
    }
    hashes[index] = after;
  }
}

function absorbValues(hashes: Int32Array, keys: ArrayLike<unknown>): void {
  for (let index = 0; index < hashes.length; index++) hashes[index] = absorbKey(hashes[index], keys[index]);
}

function absorbNumbers(hashes: Int32Array, numbers: Float64Array): void {
  for (let index = 0; index < hashes.length; index++) hashes[index] = absorbNumber(hashes[index], numbers[index]);
}

/** The bytes of ASCII text are its UTF-16 units. Any other text is decoded. */
function absorbStrings(hashes: Int32Array, { bytes, starts, ends }: BytesVector): void {
  const text = bufferOf(bytes);
  for (let index = 0; index < hashes.length; index++) {
    const end = ends[index];
    let hash = hashes[index] ^ (end - starts[index]);
    let all = 0;
    for (let at = starts[index]; at < end; at++) {
      all |= bytes[at];
      hash = absorb(hash, bytes[at]);
    }
    hashes[index] = all < 0x80 ? hash : absorbString(hashes[index], text.toString("utf8", starts[index], end));
  }
}

function avalancheAll(hashes: Int32Array): void {
  for (let index = 0; index < hashes.length; index++) hashes[index] = avalanche(hashes[index]);
}

export function avalanche(value: number): number {
  let hash = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

function absorb(hash: number, word: number): number {
  return Math.imul(((hash << 13) | (hash >>> 19)) ^ word, 0x9e3779b1);
}

function absorbKey(hash: number, key: unknown): number {
  if (typeof key === "string") return absorbString(hash, key);
  if (typeof key === "number") return absorbNumber(hash, key);
  if (Array.isArray(key)) return absorbAll(hash, key);
  const kind = kindOfKey(key);
  switch (kind) {
    case KeyKind.Number:
      return absorbNumber(hash, Number(key));
    case KeyKind.Bytes:
      return absorbAll(absorb(hash, kind), key as Uint8Array);
    case KeyKind.Record:
      return absorbAll(absorb(hash, kind), sortedEntries(key as KeyRecord));
    default:
      return absorbNumber(absorb(hash, kind), Number(key ?? 0));
  }
}

function absorbAll(start: number, parts: ArrayLike<unknown>): number {
  let hash = absorb(start, parts.length);
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    hash = typeof part === "string" ? absorbString(hash, part) : absorbKey(hash, part);
  }
  return hash;
}

function absorbString(start: number, text: string): number {
  let hash = start ^ text.length;
  for (let index = 0; index < text.length; index++) hash = absorb(hash, text.charCodeAt(index));
  return hash;
}

function absorbNumber(hash: number, value: number): number {
  // Minus zero takes this path too, and NaN has many bit patterns.
  if ((value | 0) === value || Number.isNaN(value)) return absorb(hash, value | 0);
  float[0] = value;
  return absorb(absorb(hash, halves[0]), halves[1]);
}
