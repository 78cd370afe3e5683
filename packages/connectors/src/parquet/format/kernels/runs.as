// Parquet's hybrid of repeated and bit-packed runs. AssemblyScript with 128-bit SIMD; `rle.ts` has the plain twin.
//
// Loads run up to 48 bytes past the end of the input, and stores up to 32 past the output's, so the caller leaves that slack.

/**
 * Writes 32-bit numbers from `start` up to `limit`. They have at most 25 bits, so that four bytes hold each wherever in a
 * byte it begins. False if one exceeds `most`, or if the input is cut short or in any way unusual.
 */
export function unpackRuns(from: usize, end: usize, width: u32, most: u32, start: usize, limit: usize): bool {
  // Eight numbers take `width` bytes. Each four of them are loaded from the byte in which the first begins.
  const half = (4 * width) >> 3;
  const firstBits = i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(width));
  const secondBits = i32x4.add(firstBits, i32x4.splat((4 * width) & 7));
  const firstBytes = bytesAt(firstBits);
  const secondBytes = bytesAt(secondBits);
  const firstFactors = factorsFor(firstBits);
  const secondFactors = factorsFor(secondBits);
  const mask = i32x4.splat((1 << width) - 1);

  let largest = i32x4.splat(0);
  let at = from;
  let out = start;
  while (out < limit) {
    let header: u32 = 0;
    for (let shift: u32 = 0; ; shift += 7) {
      if (at >= end || shift == 28) return false;
      const byte: u32 = load<u8>(at++);
      header |= (byte & 0x7f) << shift;
      if (byte < 0x80) break;
    }
    const isPacked = (header & 1) == 1;
    const count = min<u32>(<u32>(limit - out) >> 2, isPacked ? (header - 1) << 2 : header >> 1);
    const next = at + (((isPacked ? count * width : width) + 7) >> 3);
    const stop = out + 4 * count;
    if (next > end) return false;
    if (isPacked) {
      for (; out < stop; out += 32, at += width) {
        const first = fourAt(at, firstBytes, firstFactors, mask);
        const second = fourAt(at + half, secondBytes, secondFactors, mask);
        v128.store(out, first);
        v128.store(out, second, 16);
        if (out + 32 <= stop) largest = i32x4.max_u(largest, i32x4.max_u(first, second));
      }
      // The padding of the last eight may be anything.
      for (let last = stop - 4 * (count & 7); last < stop; last += 4) if (load<u32>(last) > most) return false;
    } else {
      const value = i32x4.splat(load<u32>(at) & <u32>((<u64>1 << (8 * (next - at))) - 1));
      largest = i32x4.max_u(largest, value);
      for (; out < stop; out += 16) v128.store(out, value);
    }
    at = next;
    out = stop;
  }
  return !v128.any_true(i32x4.gt_u(largest, i32x4.splat(most)));
}

/** For each lane, the four bytes from the one that holds this bit. */
@inline function bytesAt(bits: v128): v128 {
  return i32x4.add(i32x4.mul(i32x4.shr_u(bits, 3), i32x4.splat(0x01010101)), i32x4.splat(0x03020100));
}

/** Lanes cannot be shifted by different counts, so each is multiplied to begin at bit 7. */
@inline function factorsFor(bits: v128): v128 {
  const powers = i8x16(-128, 64, 32, 16, 8, 4, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0);
  return v128.and(i8x16.swizzle(powers, v128.and(bits, i32x4.splat(7))), i32x4.splat(0xff));
}

@inline function fourAt(at: usize, bytes: v128, factors: v128, mask: v128): v128 {
  return v128.and(i32x4.shr_u(i32x4.mul(i8x16.swizzle(v128.load(at), bytes), factors), 7), mask);
}
