// Snappy's raw format, after its length. AssemblyScript with 128-bit SIMD.
//
// Loads and stores run up to 20 bytes past the end of the input and of the output, so the caller leaves that slack.

// The low two bits of a tag. Any other is a copy whose distance takes four bytes.
const LITERAL: u32 = 0;
const NEAR_COPY: u32 = 1;
const FAR_COPY: u32 = 2;
/** A longer literal has its length in the bytes after the tag. */
const LONGEST_IN_TAG: u32 = 60;

/** Matches are looked for within a block, so that a position fits 16 bits. */
const BLOCK: usize = 1 << 16;
const HASH_BITS: u32 = 14;
/** For each hash of four bytes, where in the block they last stood. It ends below the caller's memory. */
const POSITIONS: usize = 4096;

/** Whether the input is well formed, and fills the output exactly. */
export function unpack(from: usize, end: usize, start: usize, limit: usize): bool {
  let at = from;
  let out = start;
  while (at < end && out < limit) {
    const word = load<u32>(at);
    const kind = word & 3;
    let length = select<u32>(4 + ((word >> 2) & 7), ((word >> 2) & 63) + 1, kind == NEAR_COPY);
    let distance = select<u32>(((word & 0xe0) << 3) | ((word >> 8) & 0xff), (word >> 8) & 0xffff, kind == NEAR_COPY);
    const isPlainCopy = u32(kind <= FAR_COPY) & u32(distance >= length) & u32(distance <= out - start);
    if (u32(length <= 16) & (u32(kind == LITERAL) | isPlainCopy)) {
      // Most are this short, and in text the processor cannot predict their kind, so nothing branches on it. One that
      // runs past the input or the output stays within the slack, and ends the loop.
      v128.store(out, v128.load(select<usize>(at + 1, out - distance, kind == LITERAL)));
      at += 1 + select<u32>(length, kind, kind == LITERAL);
    } else if (kind == LITERAL) {
      at++;
      if (length > LONGEST_IN_TAG) {
        const size = length - LONGEST_IN_TAG;
        length = (load<u32>(at) & (u32.MAX_VALUE >> (32 - 8 * size))) + 1;
        at += size;
      }
      if (at > end || length == 0 || length > end - at || length > limit - out) return false;
      copyApart(at, length, out);
      at += length;
    } else {
      if (kind > FAR_COPY) distance = load<u32>(at + 1);
      at += kind > FAR_COPY ? 5 : 1 + kind;
      if (at > end || distance == 0 || distance > out - start || length > limit - out) return false;
      repeat(distance, length, out);
    }
    out += length;
  }
  return at == end && out == limit;
}

@inline function copyApart(from: usize, length: u32, out: usize): void {
  for (let done: u32 = 0; done < length; done += 16) v128.store(out + done, v128.load(from + done));
}

/** What is copied may be what this very copy has just written. */
@inline function repeat(distance: u32, length: u32, out: usize): void {
  const from = out - distance;
  if (distance >= 8) for (let done: u32 = 0; done < length; done += 8) store<u64>(out + done, load<u64>(from + done));
  else for (let done: u32 = 0; done < length; done++) store<u8>(out + done, load<u8>(from + done));
}

/** Gives the end of the output, which takes at most a sixth more than the input, and 32 bytes. */
export function pack(from: usize, end: usize, start: usize): usize {
  let out = start;
  for (let block = from; block < end; block += BLOCK) out = packBlock(block, min(block + BLOCK, end), out);
  return out;
}

function packBlock(block: usize, end: usize, start: usize): usize {
  memory.fill(POSITIONS, 0, 2 << HASH_BITS);
  let out = start;
  let unwritten = block;
  let misses: u32 = 0;
  for (let at = block + 1; at + 8 <= end; ) {
    const word = load<u32>(at);
    const slot = POSITIONS + 2 * ((word * 0x9e3779b1) >> (32 - HASH_BITS));
    const earlier = block + load<u16>(slot);
    store<u16>(slot, at - block);
    if (load<u32>(earlier) != word) {
      // Bytes that do not repeat are passed over ever faster.
      at += 1 + (misses++ >> 5);
      continue;
    }
    const length = lengthOfMatch(earlier, at, end);
    out = writeCopies(<u32>(at - earlier), length, writeLiteral(unwritten, <u32>(at - unwritten), out));
    at += length;
    unwritten = at;
    misses = 0;
  }
  return writeLiteral(unwritten, <u32>(end - unwritten), out);
}

@inline function lengthOfMatch(earlier: usize, at: usize, end: usize): u32 {
  let length: u32 = 4;
  for (; at + length + 8 <= end; length += 8) {
    const differences = load<u64>(earlier + length) ^ load<u64>(at + length);
    if (differences != 0) return length + (<u32>ctz(differences) >> 3);
  }
  return length;
}

@inline function writeLiteral(from: usize, length: u32, out: usize): usize {
  if (length <= 16) {
    store<u8>(out, (length - 1) << 2);
    v128.store(out + 1, v128.load(from));
    return out + length + u32(length != 0);
  }
  const size: u32 = length <= LONGEST_IN_TAG ? 0 : length <= 0x100 ? 1 : 2;
  store<u8>(out, (size == 0 ? length - 1 : LONGEST_IN_TAG - 1 + size) << 2);
  store<u16>(out + 1, length - 1);
  copyApart(from, length, out + 1 + size);
  return out + 1 + size + length;
}

@inline function writeCopies(distance: u32, length: u32, start: usize): usize {
  if (length <= 64) {
    const isNear = u32(length < 12) & u32(distance < 0x800);
    const nearTag = NEAR_COPY | ((length - 4) << 2) | ((distance >> 8) << 5);
    store<u8>(start, select<u32>(nearTag, FAR_COPY | ((length - 1) << 2), isNear));
    store<u16>(start + 1, distance);
    return start + 3 - isNear;
  }
  let out = start;
  for (let done: u32 = 0; done < length; done += 64, out += 3) {
    store<u8>(out, FAR_COPY | ((min<u32>(length - done, 64) - 1) << 2));
    store<u16>(out + 1, distance);
  }
  return out;
}
