// The kinds of piece, as in write.ts.
export const CELLS: u32 = 0;
export const TEXTS: u32 = 1;
export const NUMBERS: u32 = 2;
export const INTEGERS: u32 = 3;
export const TIMES: u32 = 4;
export const IDS: u32 = 5;
export const NULLS: u32 = 6;

/** What fills one field of every row, or with `CELLS` several that follow each other. write.ts lays these out. */
@unmanaged export class Piece {
  kind: u32;
  /** The position of its first field in a row. */
  field: u32;
  /** Text; or a double for each number or time; or 64 bits for each integer, or for the first id and the step. */
  values: usize;
  /** A byte for each row, which is 0 for null. Absent if the address is 0. */
  validity: usize;
  /** A double for each time: its nanoseconds below the millisecond. Absent if the address is 0. */
  nanos: usize;
  /** Where each text or record lies in `values`. */
  starts: usize;
  ends: usize;
  /** The tables of a RecordIndex. A negative entry is no position in them, but the complement of the record's flags. */
  entries: usize;
  flags: usize;
  bounds: usize;
  stride: u32;
  /** Two words for each field: the position of its cell in a record, and its kind. */
  cells: usize;
  cellCount: u32;
  /** Flags for every record, where the output does not quote as the input does. */
  forcedFlags: u32;
  /** The fields are all the cells in order, so a record without flags is copied at once. */
  isWhole: u32;
}

@inline export function flagsAt(flags: usize, entry: i32): u32 {
  return entry < 0 ? ~entry : load<u32>(flags + (entry << 2));
}

/** Has JavaScript write one cell at `out`, and gives the end of what it wrote. */
@external("host", "writeCell")
export declare function writeCell(field: u32, row: u32, out: usize): usize;
