import { instantiate, type Memory, reserve } from "../../text/web-assembly.ts";
import { assumedMark } from "../cells/numbers.ts";
import { type CsvColumn, type CsvFormat, type Dialect, quoteByte } from "../format.ts";
import { binary } from "./binary.ts";

type Kernel = (...parameters: (number | boolean)[]) => number;

/** The exports of `kernels.as`, where each is described. */
type Exports = Record<"configure" | "configureOutput" | "countRecords" | "scan" | "joinLines" | "writeRows", Kernel> &
  Record<"locateTexts" | "readNumbers", Kernel> &
  Record<"endsInQuotes" | "leftUnchecked" | "metEmptyCell" | "spansLines" | "stoppedAt", { readonly value: number }> & {
    readonly memory: Memory;
  };

type CellWriter = (field: number, row: number, out: number) => number;

/** What a scan of `lines` left in the kernels' memory: addresses, and how many records it indexed. */
export interface ScannedCopy {
  readonly kernels: Kernels;
  readonly lines: Uint8Array;
  readonly text: number;
  readonly flags: number;
  readonly bounds: number;
  readonly end: number;
  readonly count: number;
}

/** Memory never shrinks, so larger batches, which only huge records make, take the scalar path. */
const MAX_INPUT_BYTES = 4 << 20;
/** The kernels' own data lies below this address. */
const FIRST_FREE = 4096;
const NO_BYTE = 0xff;
/** How far the kernels may read or write past a region. */
export const SLACK = 64;
/** What must follow the text of a scan. */
export const FILLER = 0xfe;

/**
 * The thread's WebAssembly instance. Its memory is scratch space for one call: copying a batch in and the result out
 * costs little while they are in the cache, and lets any number of readers and writers take turns.
 */
export class Kernels {
  readonly exports: Exports;
  /** Views of the memory. `allocate` may replace them. */
  bytes = Buffer.alloc(0);
  words = new Int32Array();
  /** What `writeRows` calls for a cell that it cannot write itself. */
  writeCell: CellWriter | undefined;
  /** Until the next reset. */
  lastScan: ScannedCopy | undefined;
  #free = FIRST_FREE;
  readonly #copies = new Map<object, number>();

  constructor(exports: Exports) {
    this.exports = exports;
  }

  /** Sets the dialect, and frees all memory but that of `kept`, which must be the last scan. */
  reset(dialect: Dialect & Pick<CsvFormat, "decimal">, kept?: ScannedCopy): void {
    const [delimiter, comment, mark] = [dialect.delimiter, dialect.comment, assumedMark(dialect)].map(
      (character) => character?.charCodeAt(0) ?? NO_BYTE,
    );
    this.exports.configure(delimiter, quoteByte(dialect), comment, mark, dialect.trim);
    this.lastScan = kept;
    this.freeFrom(kept?.end ?? FIRST_FREE);
  }

  /** Frees the region at this address and all later ones. */
  freeFrom(address: number): void {
    this.#free = address;
    this.#copies.clear();
  }

  /** The address of a new region. */
  allocate(size: number): number {
    const address = this.#free;
    this.#free = (address + size + 2 * SLACK) & -SLACK;
    if (this.#free > this.bytes.length) {
      const buffer = reserve(this.exports.memory, this.#free);
      this.bytes = Buffer.from(buffer);
      this.words = new Int32Array(buffer);
    }
    return address;
  }

  /** The address of a copy of `values`. */
  put(values: Uint8Array | Int32Array): number {
    const address = this.allocate(values.byteLength);
    if (values instanceof Int32Array) this.words.set(values, address >> 2);
    else this.bytes.set(values, address);
    return address;
  }

  /** As `put`, for the first `length` of some values that may have been put since the last reset. */
  putOnce(values: Uint8Array | Int32Array, length = values.length): number {
    const address = this.#copies.get(values) ?? this.put(values.subarray(0, length));
    this.#copies.set(values, address);
    return address;
  }

  wordsAt(address: number, count: number): Int32Array {
    return this.words.subarray(address >> 2, (address >> 2) + count);
  }
}

let instance: Kernels | null | undefined;

function createKernels(): Kernels | null {
  const writeCell: CellWriter = (field, row, out) => ((instance as Kernels).writeCell as CellWriter)(field, row, out);
  const exports = instantiate<Exports>(binary, { host: { writeCell } });
  return exports && new Kernels(exports);
}

/** One character that the kernels can look for, and that is no part of a number. */
export function isPlainMark(mark: string): boolean {
  return /^[\t!-*,/:-@[-`{-~]$/.test(mark);
}

const plainDialects = new WeakSet<Dialect>();

export function isPlainDialect(dialect: Dialect): boolean {
  if (plainDialects.has(dialect)) return true;
  const marks = [dialect.delimiter, dialect.comment, dialect.quote].filter((mark) => typeof mark === "string");
  const isPlain = dialect.escape === undefined && marks.every(isPlainMark) && new Set(marks).size === marks.length;
  if (isPlain) plainDialects.add(dialect);
  return isPlain;
}

/** The kernels, ready for `size` bytes of this dialect, if they can take them. */
export function kernelsFor(dialect: Dialect, size: number, kept?: ScannedCopy): Kernels | undefined {
  if (size > MAX_INPUT_BYTES || !isPlainDialect(dialect)) return undefined;
  if (instance === undefined) instance = createKernels();
  instance?.reset(dialect, kept);
  return instance ?? undefined;
}

// The kinds of cell, as in spelling.as.
const KINDS = { string: 0, int: 1, bigint: 1, number: 2, boolean: 3, date: 4 };
export const OTHER_KIND = 3;
const NULLABLE = 8;

export function kindOf({ type, nullable }: CsvColumn, { dateFormat }: CsvFormat): number {
  const kind = type === "date" && dateFormat !== undefined ? OTHER_KIND : KINDS[type];
  return type !== "string" && nullable ? kind | NULLABLE : kind;
}
