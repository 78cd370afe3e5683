// A loop for the commonest rows of all: an id, and then a whole record.
import { copyBytes } from "./bytes";
import { writeInteger } from "./numbers";
import { endLine, outDelimiter } from "./output";
import { CELLS, flagsAt, IDS, Piece } from "./piece";

const thousandsText = memory.data(64);

/** The first row that the last call of `copyNumbered` did not write. */
export let nextRow: u32 = 0;

@inline export function areNumbered(ids: Piece, records: Piece): bool {
  return ids.kind == IDS && records.kind == CELLS && records.isWhole != 0 && records.forcedFlags == 0;
}

/** Writes rows from `first` on, for as long as their records have no flags and their ids four digits or more. */
export function copyNumbered(ids: Piece, records: Piece, first: u32, count: u32, target: usize): usize {
  const text = records.values, starts = records.starts, ends = records.ends;
  const entries = records.entries, flags = records.flags;
  const step = load<i64>(ids.values, 8);
  const lastDigits = 0x303030 | (outDelimiter << 24);
  // The id's thousands are spelt only when they change.
  let thousands: i64 = -1000;
  let thousandsSize: usize = 0;
  let out = target;
  let word = first << 2;
  for (let id = load<i64>(ids.values) + <i64>first * step; word < count << 2 && id >= 1000; word += 4, id += step) {
    if (flagsAt(flags, load<i32>(entries + word))) break;
    if (<u64>(id - thousands) >= 1000) {
      thousands = id - (id % 1000);
      thousandsSize = writeInteger(id / 1000, thousandsText) - thousandsText;
    }
    v128.store(out, v128.load(thousandsText));
    out += thousandsSize;
    store<u32>(out, threeDigits(<u32>(id - thousands)) | lastDigits);
    out = endLine(copyBytes(text + load<u32>(starts + word), text + load<u32>(ends + word), out + 4));
  }
  nextRow = word >> 2;
  return out;
}

/** Of a number below 1000, one to a byte and the first lowest. */
@inline function threeDigits(value: u32): u32 {
  const hundreds = (value * 41) >> 12;
  const tens = (value * 205) >> 11;
  return hundreds | ((tens - 10 * hundreds) << 8) | ((value - 10 * tens) << 16);
}
