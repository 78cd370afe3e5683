// Accumulators that keep one of each group's rows or values, as a column.

import { ColumnBuilder, gatherWords, range } from "@millrace/columns";
import type { Column, FieldPath } from "@millrace/sdk";
import { compareAt, type KeyWords, Tag, withRoom } from "../keys/key-words.ts";
import { firstPositions } from "../keys/word-table.ts";
import { detach } from "../rows/detach.ts";
import { columnAt, nullsIn } from "../rows/paths.ts";
import type { Accumulator } from "./accumulator.ts";
import { Contenders } from "./contenders.ts";

const FEWEST_TO_COMPACT = 4096;

/** One value for each group, which a later one can replace. */
class Slots {
  size = 0;
  #values = new ColumnBuilder(detach);
  /** Where each group's value is, once any has been replaced. */
  #slots: Int32Array | undefined;

  get weight(): number {
    return this.#values.weight + 4 * this.size;
  }

  /** The values of the next groups. */
  append(values: Column): void {
    const size = this.size + values.length;
    if (this.#slots) this.put(range(this.size, size), size, values);
    else this.#values.add(values);
    this.size = size;
  }

  put(groups: Int32Array, size: number, values: Column): void {
    const slots = withRoom(this.#slots ?? range(0, this.size).slice(), size);
    for (let index = 0; index < groups.length; index++) slots[groups[index]] = this.#values.length + index;
    [this.size, this.#slots] = [size, slots];
    this.#values.add(values);
    if (this.#values.length < 2 * size + FEWEST_TO_COMPACT) return;
    const kept = new ColumnBuilder(detach);
    kept.add(this.slice(0, size));
    [this.#values, this.#slots] = [kept, undefined];
  }

  slice(start: number, end: number): Column {
    const values = this.#values.column();
    return this.#slots ? values.take(this.#slots.subarray(start, end)) : values.slice(start, end);
  }
}

/** The first row of each group. Given `field`, it is the first that has the field, if any has. */
export class FirstRows implements Accumulator<Column> {
  readonly #field: FieldPath | undefined;
  readonly #rows = new Slots();
  /** The groups whose row has a null on the way to the field, as the missing side of an outer join has. */
  readonly #lacking = new Set<number>();

  constructor(field?: FieldPath) {
    this.#field = field;
  }

  get weight(): number {
    return this.#rows.weight;
  }

  add(groups: Int32Array, size: number, rows: Column): void {
    if (size === this.#rows.size && this.#lacking.size === 0) return;
    const firsts = firstPositions(groups, this.#rows.size);
    this.#rows.append(firsts.length === rows.length ? rows : rows.take(firsts));
    const field = this.#field;
    const path = field?.resolve(rows.type);
    const isAlwaysThere = path?.every((_, at) => !nullsIn(columnAt(rows, path.slice(0, at)) as Column));
    if (!field || (isAlwaysThere && this.#lacking.size === 0)) return;
    const newRows = rows.take(firsts).values();
    for (let at = 0; at < firsts.length; at++) if (!field.existsIn(newRows[at])) this.#lacking.add(groups[firsts[at]]);
    if (this.#lacking.size === 0) return;
    const objects = rows.values();
    const better = range(0, groups.length).filter(
      (at) => this.#lacking.has(groups[at]) && field.existsIn(objects[at]) && this.#lacking.delete(groups[at]),
    );
    this.#rows.put(gatherWords(groups, better), size, rows.take(better));
  }

  merge(groups: Int32Array, size: number, states: Column): void {
    this.add(groups, size, states);
  }

  states(first: number): Column {
    return this.#rows.slice(first, this.#rows.size);
  }

  results(count: number): Column {
    return this.#rows.slice(0, count);
  }
}

/** Of each group, the first entry with the least or the greatest key. A null key loses to any other. */
export class Extremes implements Accumulator<Column> {
  readonly #sign: number;
  readonly #valuesOf: (entries: Column) => Column;
  readonly #keysOf: (values: Column) => KeyWords;
  readonly #contenders: Contenders;
  readonly #entries = new Slots();
  /** The key of each group's entry. One that is too long for the place of the key it replaces goes to the end. */
  #best = { words: new Int32Array(), starts: new Int32Array(), ends: new Int32Array() };
  #wordsUsed = 0;

  constructor(kind: "min" | "max", valuesOf: (entries: Column) => Column, keysOf: (values: Column) => KeyWords) {
    this.#sign = kind === "min" ? 1 : -1;
    this.#contenders = new Contenders(this.#sign);
    this.#valuesOf = valuesOf;
    this.#keysOf = keysOf;
  }

  get weight(): number {
    return this.#entries.weight + this.#contenders.weight + 4 * this.#wordsUsed + 8 * this.#entries.size;
  }

  add(groups: Int32Array, size: number, entries: Column): void {
    const positions = this.#contenders.among(groups, size, this.#valuesOf(entries));
    if (positions.length === groups.length) this.#compare(groups, size, entries);
    else if (positions.length > 0) this.#compare(gatherWords(groups, positions), size, entries.take(positions));
  }

  #compare(groups: Int32Array, size: number, entries: Column): void {
    const keys = this.#keysOf(this.#valuesOf(entries));
    const { words, starts, ends } = this.#best;
    const best = {
      words: withRoom(words, this.#wordsUsed + keys.words.length),
      starts: withRoom(starts, size),
      ends: withRoom(ends, size),
    };
    this.#best = best;
    const winners = new Int32Array(groups.length);
    let count = 0;
    for (let index = 0; index < groups.length; index++) {
      const group = groups[index];
      const room = best.ends[group] - best.starts[group];
      if (room > 0 && !this.#beats(keys, index, group)) continue;
      const length = keys.ends[index] - keys.starts[index];
      if (length > room) {
        best.starts[group] = this.#wordsUsed;
        this.#wordsUsed += length;
      }
      for (let done = 0; done < length; done++)
        best.words[best.starts[group] + done] = keys.words[keys.starts[index] + done];
      best.ends[group] = best.starts[group] + length;
      winners[count++] = index;
    }
    const positions = winners.subarray(0, count);
    this.#entries.put(gatherWords(groups, positions), size, entries.take(positions));
  }

  merge(groups: Int32Array, size: number, states: Column): void {
    this.add(groups, size, states);
  }

  states(first: number): Column {
    return this.#entries.slice(first, this.#entries.size);
  }

  results(count: number): Column {
    return this.#entries.slice(0, count);
  }

  #beats(keys: KeyWords, index: number, group: number): boolean {
    const best = this.#best;
    if (keys.words[keys.starts[index]] === Tag.Null) return false;
    return best.words[best.starts[group]] === Tag.Null || this.#sign * compareAt(keys, index, best, group) < 0;
  }
}
