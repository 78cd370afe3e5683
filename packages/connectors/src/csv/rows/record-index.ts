import type { ScannedCopy } from "../kernels/kernels.ts";
import type { Tokenizer } from "../tokenizer.ts";

/** The lowest of a record's flags: its typed cells are yet to be checked. */
const UNCHECKED = 1;
/** The next: some cell has quotes that a writer would leave out. */
export const OVERQUOTED = 2;
const ALL_FLAGS = -1;

/** An index, and which of its entries belongs to each record of a batch. */
export interface IndexedRecords {
  readonly index: RecordIndex;
  readonly entries: Int32Array;
}

/** Where the records of a batch and their cells lie. */
export class RecordIndex {
  count = 0;
  readonly capacity: number;
  /** Entries of `bounds` for each record: one more than it has cells. */
  readonly stride: number;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /**
   * Above `UNCHECKED` and `OVERQUOTED`, one bit for each cell, set if writing its value may give other bytes than its
   * own for any other reason. The highest bit stands for all further cells too.
   */
  readonly flags: Int32Array;
  /** As `Tokenizer.bounds`, but counted from the start of each record. */
  readonly bounds: Int32Array;
  /** The kernels' copy of the first entries. */
  scanned: ScannedCopy | undefined;
  /** False if no record holds a line break. */
  maySpanLines = false;
  hasUnchecked = false;

  constructor(width: number, capacity: number) {
    this.capacity = capacity;
    this.stride = width + 1;
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
    this.flags = new Int32Array(capacity);
    this.bounds = new Int32Array(capacity * this.stride);
  }

  clear(): void {
    this.count = 0;
    this.scanned = undefined;
    this.maySpanLines = false;
    this.hasUnchecked = false;
  }

  /** Where a cell begins in the batch's bytes. */
  cellStart(record: number, cell: number): number {
    return this.starts[record] + this.bounds[record * this.stride + cell];
  }

  /** The first record from `from` on whose typed cells are yet to be checked, or else `count`. */
  nextUnchecked(from: number): number {
    const { flags, count } = this;
    let record = from;
    while (record < count && (flags[record] & UNCHECKED) === 0) record++;
    return record;
  }

  /** Adds the record that `tokenizer` has just read. Missing cells are empty, and extra ones are left out. */
  add(tokenizer: Tokenizer): void {
    const { bounds, count, delimiterLength } = tokenizer;
    const start = bounds[0];
    const base = this.count * this.stride;
    for (let cell = 0; cell < this.stride; cell++) {
      this.bounds[base + cell] = cell <= count ? bounds[cell] - start : this.bounds[base + cell - 1] + delimiterLength;
    }
    this.maySpanLines = true;
    this.hasUnchecked = true;
    this.starts[this.count] = start;
    this.ends[this.count] = tokenizer.end;
    this.flags[this.count++] = ALL_FLAGS;
  }
}
