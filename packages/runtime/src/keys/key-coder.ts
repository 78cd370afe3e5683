import { codesOf, millisecondsOf, partsOf, positionsOf, range } from "@millrace/columns";
import type { Column, Vector } from "@millrace/sdk";
import { CodeTable, MOST_PARTS } from "./code-table.ts";
import {
  CONSTANT,
  codeDates,
  codeDoubles,
  codeStrings,
  codes,
  codeValues,
  codeWords,
  heads,
  LISTED,
  MOST_CODES,
  PAIRED,
  pairPositions,
  pairs,
  rest,
} from "./codes.ts";
import { encodeKeys, isDate } from "./encode-keys.ts";
import { Tag } from "./key-words.ts";
import { isPlainNumber, plainNumbers } from "./plain-numbers.ts";
import { isWideNumber, smallNumbers } from "./wide-numbers.ts";
import { WordTable } from "./word-table.ts";

/** A dictionary with more entries for each row of a batch is not worth coding whole. */
const MOST_ENTRIES_PER_ROW = 4;

/** Gives the values of one part of keys their codes. It lists those that do not fit in one. */
export class KeyCoder {
  #listed: WordTable | undefined;
  #paired: CodeTable | undefined;
  /** The last dictionary. If its entries were only looked for, it holds until any value is listed. */
  #dictionary: { readonly entries: Column; readonly codes: Int32Array; readonly areListed: boolean } | undefined;

  get weight(): number {
    return (this.#listed?.weight ?? 0) + (this.#paired?.weight ?? 0);
  }

  /**
   * For at most `MOST_CODES` values, and valid until any coder's next call. Unless it `lists` new values, they get a code
   * that no listed one has.
   */
  codesOf(column: Column, lists: boolean): Int32Array {
    const coded = codesOf(column);
    const entries = coded && this.#codesOfEntries(coded.entries, column.length, lists);
    const { parts, partOf } = partsOf(column);
    if (entries) gatherCodes(entries, coded.codes);
    else if (partOf) codes.set(this.#interleaved(parts, partOf, lists));
    else this.#code(column.decoded(), lists);
    return codes.subarray(0, 2 * column.length);
  }

  /** Forgets the listed values. */
  clear(): void {
    this.#listed = this.#dictionary = undefined;
    this.#paired?.clear();
  }

  #codesOfEntries(entries: Column, rows: number, lists: boolean): Int32Array | undefined {
    const last = this.#dictionary;
    if (last?.entries === entries && last.areListed === lists) return last.codes;
    if (entries.length > MOST_ENTRIES_PER_ROW * rows) return undefined;
    const all = new Int32Array(2 * entries.length);
    for (let start = 0; start < entries.length; start += MOST_CODES)
      all.set(this.codesOf(entries.slice(start, Math.min(entries.length, start + MOST_CODES)), lists), 2 * start);
    this.#dictionary = { entries, codes: all, areListed: lists };
    return all;
  }

  #interleaved(parts: readonly Column[], partOf: Int32Array, lists: boolean): Int32Array {
    const all = new Int32Array(2 * partOf.length);
    for (const [at, part] of parts.entries()) scatterCodes(this.codesOf(part, lists), positionsOf(partOf, at), all);
    return all;
  }

  #code(vector: Vector, lists: boolean): void {
    if (lists && this.#dictionary?.areListed === false) this.#dictionary = undefined;
    pairs.count = 0;
    const count = codeMost(vector);
    const long =
      count > 0 && codeWords(encodeKeys(count < vector.length ? vector.gather(rest.slice(0, count)) : vector));
    if (long && long.starts.length > 0) {
      this.#listed ??= new WordTable();
      codeListed(lists ? this.#listed.add(long) : this.#listed.find(long), LISTED);
    }
    if (pairs.count > 0) {
      this.#paired ??= new CodeTable(MOST_PARTS);
      rest.set(pairPositions.subarray(0, pairs.count));
      codeListed(this.#paired.numbersOf(pairs.count, 2, partOfPairs, lists), PAIRED);
    }
    if (vector.validity) codeNulls(vector.validity);
  }
}

/** Takes a shortcut if the type has one, and counts the positions that are left. What it gives a null means nothing. */
function codeMost(vector: Vector): number {
  const { type, length } = vector;
  if (vector.layout === "values") return codeValues(vector.values());
  if (vector.layout === "bytes" && type.kind === "string") return codeStrings(vector);
  if (vector.layout === "fixed" && isDate(type)) return codeDates(millisecondsOf(vector));
  if (vector.layout === "fixed" && isWideNumber(type)) return codeDoubles(smallNumbers(vector));
  if (vector.layout === "fixed" && isPlainNumber(type)) return codeDoubles(plainNumbers(vector));
  rest.set(range(0, length));
  return length;
}

function gatherCodes(source: Int32Array, positions: Int32Array): void {
  const { length } = positions;
  rest.set(positions);
  for (let index = 0; index < length; index++) {
    const from = 2 * rest[index];
    codes[2 * index] = source[from];
    codes[2 * index + 1] = source[from + 1];
  }
}

function scatterCodes(source: Int32Array, positions: Int32Array, target: Int32Array): void {
  for (let index = 0; index < positions.length; index++) {
    target[2 * positions[index]] = source[2 * index];
    target[2 * positions[index] + 1] = source[2 * index + 1];
  }
}

/** The heads, and then in their place the codes of the tails. */
function partOfPairs(part: number): Int32Array {
  if (part === 1) gatherTails(pairs.count);
  return heads.subarray(0, 2 * pairs.count);
}

function gatherTails(count: number): void {
  for (let at = 0; at < count; at++) {
    heads[2 * at] = codes[2 * rest[at]];
    heads[2 * at + 1] = codes[2 * rest[at] + 1];
  }
}

function codeListed(numbers: Int32Array, kind: number): void {
  for (let index = 0; index < numbers.length; index++) {
    codes[2 * rest[index]] = numbers[index];
    codes[2 * rest[index] + 1] = kind;
  }
}

function codeNulls(validity: Uint8Array): void {
  for (let index = 0; index < validity.length; index++) {
    if (validity[index] !== 0) continue;
    codes[2 * index] = Tag.Null;
    codes[2 * index + 1] = CONSTANT;
  }
}
