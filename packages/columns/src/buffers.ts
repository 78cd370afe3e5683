// Loops over typed arrays. They assume a little-endian machine, and positions that are in range.
//
// A hot loop stands last in a small function. V8 optimises it while it first runs, and would bail out, on every call,
// at code after it that had not run yet.

import type { Validity } from "@millrace/sdk";

interface ArrayType<A> {
  new (buffer: ArrayBuffer, offset: number, length: number): A;
  readonly BYTES_PER_ELEMENT: number;
}

// Above this, one native copy beats a loop, though it needs a view to be made.
const LONGEST_LOOPED = 160;
/** How far `copyRanges` may write past the last range. */
export const COPY_SLACK = 8;

/** The same memory as another kind of array. It must be aligned for that kind. */
export function viewAs<A>(type: ArrayType<A>, view: ArrayBufferView): A {
  return new type(view.buffer as ArrayBuffer, view.byteOffset, view.byteLength / type.BYTES_PER_ELEMENT);
}

export const bytesOf = (view: ArrayBufferView): Uint8Array => viewAs(Uint8Array, view);

export const dataViewOf = (view: ArrayBufferView): DataView =>
  new DataView(view.buffer, view.byteOffset, view.byteLength);

export const bufferOf = (view: ArrayBufferView): Buffer => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

let counting = new Int32Array();

/** The numbers from `start` up to `end`. Callers share the memory, so must not change it. */
export function range(start: number, end: number): Int32Array {
  if (counting.length < end) {
    counting = new Int32Array(2 * end);
    for (let index = 0; index < counting.length; index++) counting[index] = index;
  }
  return counting.subarray(start, end);
}

export function gatherBytes(source: Uint8Array, positions: Int32Array): Uint8Array {
  const gathered = new Uint8Array(positions.length);
  for (let index = 0; index < positions.length; index++) gathered[index] = source[positions[index]];
  return gathered;
}

export function gatherWords(source: Int32Array, positions: Int32Array): Int32Array {
  const gathered = new Int32Array(positions.length);
  for (let index = 0; index < positions.length; index++) gathered[index] = source[positions[index]];
  return gathered;
}

export function gatherValues(source: ArrayLike<unknown>, positions: Int32Array): unknown[] {
  const gathered = new Array(positions.length);
  for (let index = 0; index < positions.length; index++) gathered[index] = source[positions[index]];
  return gathered;
}

export function gatherValidity(validity: Validity, positions: Int32Array): Validity {
  const gathered = validity && gatherBytes(validity, positions);
  return gathered?.includes(0) ? gathered : undefined;
}

/** The positions at which `flags` holds `wanted`. */
export function positionsOf(flags: Uint8Array | Int32Array, wanted: number): Int32Array {
  const positions = new Int32Array(flags.length);
  return positions.subarray(0, listPositions(flags, wanted, positions));
}

function listPositions(flags: Uint8Array | Int32Array, wanted: number, positions: Int32Array): number {
  let count = 0;
  for (let index = 0; index < flags.length; index++) if (flags[index] === wanted) positions[count++] = index;
  return count;
}

export function lengthsOf(starts: Int32Array, ends: Int32Array): Int32Array {
  const lengths = new Int32Array(starts.length);
  for (let index = 0; index < starts.length; index++) lengths[index] = ends[index] - starts[index];
  return lengths;
}

/** Where each of these lengths begins if they follow each other, and then where the last ends. */
export function offsetsOf(lengths: Int32Array): Int32Array {
  const offsets = new Int32Array(lengths.length + 1);
  offsets[0] = 0;
  for (let index = 0, end = 0; index < lengths.length; index++) {
    end += lengths[index];
    offsets[index + 1] = end;
  }
  return offsets;
}

/**
 * The ranges one after the other, with `gap` bytes of any value after each. A view, if they lie so already; else a copy
 * in what `allocate` gives.
 */
export function joinRanges(
  bytes: Uint8Array,
  starts: Int32Array,
  ends: Int32Array,
  gap = 0,
  allocate = (size: number): Uint8Array => new Uint8Array(size),
): Uint8Array {
  const size = sizeOfRanges(starts, ends) + gap * starts.length;
  const first = starts.length > 0 ? starts[0] : 0;
  if (first + size <= bytes.length && followEachOther(starts, ends, gap))
    return bytesOf(bytes).subarray(first, first + size);
  const joined = allocate(size + COPY_SLACK);
  copyRanges(bytesOf(bytes), starts, ends, gap, joined);
  return joined.subarray(0, size);
}

export function sizeOfRanges(starts: Int32Array, ends: Int32Array): number {
  let size = 0;
  for (let index = 0; index < starts.length; index++) size += ends[index] - starts[index];
  return size;
}

function followEachOther(starts: Int32Array, ends: Int32Array, gap: number): boolean {
  for (let index = 1; index < starts.length; index++) if (starts[index] !== ends[index - 1] + gap) return false;
  return true;
}

/**
 * Ranges that follow each other are copied as one. It goes eight bytes at a time, so copies up to seven too many, which
 * the next range covers.
 */
function copyRanges(bytes: Uint8Array, starts: Int32Array, ends: Int32Array, gap: number, target: Uint8Array): void {
  const from = dataViewOf(bytes);
  const to = dataViewOf(target);
  const lastSafeEnd = bytes.length - COPY_SLACK;
  for (let index = 0, out = 0; index < starts.length; index++) {
    const start = starts[index];
    while (index + 1 < starts.length && starts[index + 1] === ends[index] + gap) index++;
    const size = ends[index] - start;
    if (size > LONGEST_LOOPED || start + size > lastSafeEnd) {
      target.set(bytes.subarray(start, start + size), out);
    } else {
      for (let done = 0; done < size; done += 8) {
        // A double keeps its bits, unless it is a NaN.
        const eight = from.getFloat64(start + done, true);
        if (Number.isNaN(eight)) {
          to.setInt32(out + done, from.getInt32(start + done, true), true);
          to.setInt32(out + done + 4, from.getInt32(start + done + 4, true), true);
        } else {
          to.setFloat64(out + done, eight, true);
        }
      }
    }
    out += size + gap;
  }
}
