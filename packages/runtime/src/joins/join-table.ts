import {
  codesOf,
  Dictionary,
  gatherWords,
  heaviestOf,
  partsOf,
  positionsOf,
  recordColumn,
  recordFields,
  Values,
} from "@millrace/columns";
import { type Column, fieldsOf, isPrimitive } from "@millrace/sdk";
import { joinableKeys } from "../keys/key-columns.ts";
import { byBucket } from "../rows/buckets.ts";
import { splitKeyed } from "../rows/keyed.ts";
import { rowsFound } from "./found.ts";
import { HashIndex } from "./hash-index.ts";
import { IntegerIndex } from "./integer-index.ts";
import type { Side } from "./pairs.ts";

// Beyond this, few values are fetched twice.
const MOST_SHARED_ROWS = 1 << 16;
// A dictionary with more entries for each row of a batch is not worth looking up whole.
const MOST_ENTRIES_PER_ROW = 4;

/** The positions of a table's rows, those of one key together and in order, and where each key's begin. */
interface Matches {
  readonly positions: Int32Array;
  readonly offsets: Int32Array;
}

/** The rows of one side, found by key. */
export class JoinTable implements Side {
  /** Those that can match. */
  readonly keys: Column;
  readonly #index: IntegerIndex | HashIndex;
  readonly #rows: Column;
  readonly #kept: Int32Array | undefined;
  readonly #fields: ReadonlyMap<string, Column> | undefined;
  #matches: Matches | undefined;
  #dictionary: { readonly entries: Column; readonly found: Int32Array } | undefined;

  constructor(all: Column, nullsEqual: boolean) {
    const { keys, rows } = all.length > 0 ? splitKeyed(all) : { keys: all, rows: all };
    const joinable = nullsEqual ? undefined : joinableKeys(keys);
    this.#kept = joinable && positionsOf(joinable, 1);
    this.keys = this.#kept ? keys.take(this.#kept) : keys;
    this.#index = IntegerIndex.of(this.keys) ?? new HashIndex(this.keys);
    this.#rows = rows;
    const isSmallTable =
      rows.type.kind === "record" && rows.length <= MOST_SHARED_ROWS && partsOf(rows).parts.length === 1;
    this.#fields = isSmallTable ? recordFields(rows) : undefined;
  }

  /** No two rows have the same key. */
  get isUnique(): boolean {
    return this.#index.size === this.keys.length;
  }

  get heaviestRow(): number {
    return heaviestOf(this.#rows);
  }

  get matches(): Matches {
    if (this.#matches) return this.#matches;
    const { order, offsets } = byBucket(this.#index.find(this.keys), this.#index.size);
    this.#matches = { positions: this.#kept ? gatherWords(this.#kept, order) : order, offsets };
    return this.#matches;
  }

  /** For each key, its place in `offsets`, or -1. */
  find(keys: Column): Int32Array {
    const coded = codesOf(keys);
    if (!coded || coded.entries.length > MOST_ENTRIES_PER_ROW * keys.length) return this.#index.find(keys);
    const { entries, codes } = coded;
    if (this.#dictionary?.entries !== entries) this.#dictionary = { entries, found: this.#index.find(entries) };
    return gatherWords(this.#dictionary.found, codes);
  }

  /** As `find`, for the key `""`. Looking for that among tuples would make a second index of them. */
  findBlank(): number {
    return fieldsOf(this.keys.type) ? -1 : this.#index.find(new Values([""]))[0];
  }

  /** If it `isUnique`: the position of the row, or -1, for each of the `kept` results of `find`, which it uses up. */
  onlyRowsOf(found: Int32Array, kept: Int32Array): Int32Array {
    if (this.#kept || !this.#index.numbersInTurn) return rowsFound(found, kept, this.matches.positions);
    return kept.length === found.length ? found : gatherWords(found, kept);
  }

  take(positions: Int32Array): Column {
    if (!this.#fields) return this.#rows.take(positions);
    const shared = (column: Column): Column =>
      isPrimitive(column.type) && partsOf(column).parts.length === 1
        ? new Dictionary(column, positions)
        : column.take(positions);
    return recordColumn(new Map([...this.#fields].map(([name, column]) => [name, shared(column)])), positions.length);
  }
}
