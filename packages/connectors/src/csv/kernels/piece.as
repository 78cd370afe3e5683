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
  /** The tables of a RecordIndex. With all of a record's cells, its entry may be the complement of its flags instead. */
  entries: usize;
  flags: usize;
  bounds: usize;
  stride: u32;
  /** The cells are those from `firstCell` on. `kinds` has a byte for each. */
  firstCell: u32;
  cellCount: u32;
  kinds: usize;
  /** Flags for every record, where the output does not quote as the input does. */
  forcedFlags: u32;
}

/** So many rows are written at a time that all of them stay in the processor's first cache. As in write.ts. */
export const ROWS_AT_ONCE: u32 = 128;

/** The addresses at which some bytes start and end. */
export const SPAN_SIZE: usize = 8;

/** Gives `end`. */
@inline export function setSpan(span: usize, start: usize, end: usize): usize {
  store<u32>(span, start);
  store<u32>(span, end, 4);
  return end;
}

@inline export function flagsAt(flags: usize, entry: i32): u32 {
  return entry < 0 ? ~entry : load<u32>(flags + (entry << 2));
}

/** Has JavaScript write one cell at `out`, and gives the end of what it wrote. */
@external("host", "writeCell")
export declare function writeCell(field: u32, row: u32, out: usize): usize;
