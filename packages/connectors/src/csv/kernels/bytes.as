import { FILLER, LF } from "./dialect";

@inline export function copyBytes(from: usize, to: usize, target: usize): usize {
  const length = to - from;
  // Three vectors cover most cells and records, without a branch that depends on their length.
  v128.store(target, v128.load(from));
  v128.store(target, v128.load(from, 16), 16);
  v128.store(target, v128.load(from, 32), 32);
  for (let done: usize = 48; done < length; done += 16) v128.store(target + done, v128.load(from + done));
  return target + length;
}

/** Copies records to `target` with a LF after each, for `scan`, and gives the end of the copy. */
export function joinLines(text: usize, starts: usize, ends: usize, count: u32, target: usize): usize {
  let out = target;
  for (let record: u32 = 0; record < count; record++) {
    out = copyBytes(text + load<u32>(starts + (record << 2)), text + load<u32>(ends + (record << 2)), out);
    store<u8>(out++, LF);
  }
  memory.fill(out, FILLER, 64);
  return out;
}
