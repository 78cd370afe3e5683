import type { FileContext } from "../files/file-systems.ts";
import type { InputBytes } from "../files/open-input.ts";
import { type Steps, wait } from "../files/steps.ts";
import { explain, recordTooLarge } from "./fault.ts";
import { openText } from "./open-text.ts";
import { CR, LF, lineEnd } from "./place.ts";
import type { TextFile } from "./text-file.ts";

export interface WindowOptions {
  readonly maxRecordBytes: number;
  /** How much is read at a time. */
  readonly chunkBytes?: number;
  /** A CR by itself is text. */
  readonly lfOnly?: boolean;
  /** About where reading will stop. */
  readonly until?: number;
  readonly progress?: (bytes: number) => void;
  /** Memory that each window leaves to a later one. For a small file, allocating it costs more than reading. */
  readonly spareBuffers?: Buffer[];
}

const CHUNK_BYTES = 256 << 10;

/** A stretch of a file's text that moves forward, and grows only for a record that does not fit. */
export class TextWindow {
  bytes: Buffer;
  /** Where `bytes` begin in the text. */
  offset = 0;
  /** The first byte that is still needed. */
  position = 0;
  /** The end of the last whole line. */
  limit = 0;
  /** The end of what was read. */
  length = 0;
  atEnd = false;

  readonly #input: InputBytes;
  readonly #maxRecordBytes: number;
  readonly #signal: AbortSignal;
  readonly #chunkBytes: number;
  readonly #lfOnly: boolean;
  /** The byte before `bytes`. */
  #dropped = 0;

  constructor(input: InputBytes, options: WindowOptions, signal: AbortSignal) {
    const { maxRecordBytes, chunkBytes = CHUNK_BYTES, lfOnly = false } = options;
    this.#lfOnly = lfOnly;
    const spare = options.spareBuffers?.pop();
    this.bytes = spare?.length === 2 * chunkBytes ? spare : Buffer.allocUnsafeSlow(2 * chunkBytes);
    this.#chunkBytes = chunkBytes;
    this.#input = input;
    this.#maxRecordBytes = maxRecordBytes;
    this.#signal = signal;
  }

  /** Where `position` lies in the text. */
  get cursor(): number {
    return this.offset + this.position;
  }

  /** Drops what is before `position` and reads on. What is kept must be the start of one record. */
  *advance(): Steps<never> {
    if (this.length - this.position > this.#maxRecordBytes) throw recordTooLarge(this.cursor, this.#maxRecordBytes);
    yield* this.extend();
  }

  /** As `advance`, whatever is kept. Doubling keeps the time spent on a long record linear. */
  *extend(): Steps<never> {
    this.#signal.throwIfAborted();
    const kept = this.length - this.position;
    const wanted = Math.max(this.#chunkBytes, Math.min(kept, this.#maxRecordBytes + 1 - kept));
    const previous = this.bytes;
    if (this.position > 0) this.#dropped = previous[this.position - 1];
    if (kept + wanted > previous.length) this.bytes = Buffer.allocUnsafeSlow(kept + wanted);
    previous.copy(this.bytes, 0, this.position, this.length);
    this.offset += this.position;
    this.position = 0;
    const count = yield* wait(this.#input.read(this.bytes, kept, wanted, this.offset + kept));
    this.length = kept + count;
    this.atEnd = count < wanted;
    this.limit = this.atEnd ? this.length : this.#endOfLines();
  }

  #endOfLines(): number {
    const afterLf = this.bytes.subarray(0, this.length).lastIndexOf(LF) + 1;
    return this.#lfOnly ? afterLf : afterLf + this.bytes.subarray(afterLf, this.length).lastIndexOf(CR) + 1;
  }

  /** Moves past an LF that only completes the CR before it. */
  finishCrlf(): void {
    const { bytes, position } = this;
    const before = position > 0 ? bytes[position - 1] : this.#dropped;
    if (before === CR && position < this.length && bytes[position] === LF) this.position++;
  }

  /** Moves to a text offset by reading, as text that is unpacked or transcoded cannot be entered in the middle. */
  *skipTo(offset: number): Steps<never> {
    while (this.offset + this.length < offset && !this.atEnd) {
      this.position = this.length;
      yield* this.extend();
    }
    this.position = Math.min(offset - this.offset, this.length);
  }

  /** Moves past the next CR or LF and gives it, unless there is none before the text offset `end`. */
  *skipLine(end = Infinity): Steps<never, number | undefined> {
    while (this.cursor < end) {
      this.position = lineEnd(this.bytes, this.position, this.length, this.#lfOnly);
      if (this.position < this.length) return this.bytes[this.position++];
      if (this.atEnd) break;
      yield* this.extend();
    }
    return undefined;
  }

  /** Where the whole lines end that begin before the text offset `end`. */
  limitBefore(end: number): number {
    const last = end - 1 - this.offset;
    return last >= this.limit
      ? this.limit
      : Math.min(this.limit, lineEnd(this.bytes, last, this.limit, this.#lfOnly) + 1);
  }
}

/** Runs `use` on a window at the start of a file. Faults become errors that name their line. */
export function* withWindow<T, Result>(
  file: TextFile,
  options: WindowOptions,
  context: FileContext,
  use: (window: TextWindow) => Steps<T, Result>,
): Steps<T, Result> {
  const input = openText(file, context, options.progress, options.until);
  try {
    const window = new TextWindow(input, options, context.signal);
    const result = yield* use(window);
    options.spareBuffers?.push(window.bytes);
    return result;
  } catch (thrown) {
    throw yield* explain(thrown, file, context);
  } finally {
    yield* wait(input.close());
  }
}
