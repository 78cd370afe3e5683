import { bigIntegerReader, decimalText, gatherWords, partsOf, positionsOf, safeIntegers } from "@millrace/columns";
import type { Column, FixedVector } from "@millrace/sdk";
import { withRoom } from "../keys/key-words.ts";
import { isPlainNumber, plainNumbers } from "../keys/plain-numbers.ts";
import { startsRun } from "../keys/runs.ts";
import { isWideNumber } from "../keys/wide-numbers.ts";
import type { Accumulator } from "./accumulator.ts";
import { addNumbers, addStates, doublesAmong } from "./add-numbers.ts";
import { type Subtotals, subtotalsOf } from "./subtotals.ts";
import { resultsOfTotals, type SumKind } from "./sum-results.ts";
import { EMPTY, packTotals, type TotalStates, unpackTotals } from "./total-states.ts";
import { addExactly, addNumber, addValue, BIGINT, COUNT, FLAGS, HIGH, LOW, mergeTotal, TOTAL_SIZE } from "./totals.ts";
import { asFraction, scaleIn, UNIT_SHIFT, unitOf } from "./units.ts";

const SEVERAL_UNITS = -1;

/** Sums or means of a column. Decimals are added exactly, and their sum is a decimal. */
export class Sums implements Accumulator<Column> {
  readonly #gives: SumKind;
  #totals = new Float64Array();
  #size = 0;
  /** Of all that has been added. While there is just one, no total need be asked for its own. */
  #unit: number | undefined;
  /** See `addNumbers`. Whatever else adds makes it infinite. */
  #reach = 0;
  /** For the few groups that have one, the part of the total that is a bigint. */
  readonly #big = new Map<number, bigint>();

  constructor(gives: SumKind) {
    this.#gives = gives;
  }

  get weight(): number {
    return 8 * TOTAL_SIZE * this.#size + 80 * this.#big.size;
  }

  add(groups: Int32Array, size: number, column: Column): void {
    this.#grownTo(size);
    const { parts, partOf } = partsOf(column);
    if (partOf) {
      for (const [at, part] of parts.entries()) this.add(gatherWords(groups, positionsOf(partOf, at)), size, part);
      return;
    }
    if (column.type.kind === "null" || column.length === 0) return;
    const unit = unitOf(column.type);
    if (this.#admit(unit) && this.#addAlike(groups, column, unit)) return;
    this.#reach = Infinity;
    const vector = column.decoded();
    if (vector.layout === "fixed" && isWideNumber(vector.type)) this.#addWide(groups, vector);
    else this.#addValues(groups, vector.values());
  }

  merge(groups: Int32Array, size: number, column: Column): void {
    this.#grownTo(size);
    this.#reach = Infinity;
    const states = unpackTotals(column);
    const unit = unitAmong(states.flags);
    if (unit === undefined) return;
    if (this.#admit(unit) && !states.bigs) addStates(this.#totals, groups, states);
    else this.#mergeEach(groups, states);
  }

  /** Makes running totals: group `i + 1` takes in group `i`, unless a run starts at `i`. */
  accumulate(runs: Int32Array): void {
    const [totals, big] = [this.#totals, this.#big];
    this.#reach = Infinity;
    for (let index = 0; index < runs.length; index++) {
      if (startsRun(runs, index)) continue;
      this.#mergeOne(index + 1, totals, TOTAL_SIZE * index, big.size > 0 ? big.get(index) : undefined);
    }
  }

  /** All the sums, if each is an ordinary one of whole numbers and has lost no digit. */
  safeSums(): Float64Array | undefined {
    const totals = this.#totals;
    const sums = new Float64Array(this.#size);
    for (let group = 0, at = 0; group < sums.length; group++, at += TOTAL_SIZE) {
      sums[group] = totals[at + HIGH];
      if (totals[at + FLAGS] !== 0 || totals[at + LOW] !== 0 || Math.abs(sums[group]) > Number.MAX_SAFE_INTEGER)
        return undefined;
    }
    return sums;
  }

  states(first: number): Column {
    const totals = this.#totals.subarray(TOTAL_SIZE * first, TOTAL_SIZE * this.#size);
    const bigs = this.#big.size > 0 ? (at: number) => this.#big.get(first + at) ?? null : undefined;
    return packTotals(totals, bigs, this.#gives === "mean");
  }

  results(count: number): Column {
    return resultsOfTotals(this.#totals, this.#big, count, this.#gives);
  }

  #grownTo(size: number): void {
    this.#size = size;
    this.#totals = withRoom(this.#totals, TOTAL_SIZE * size);
  }

  /** Notes a unit, and says whether it is the only one so far. */
  #admit(unit: number): boolean {
    this.#unit = (this.#unit ?? unit) === unit ? unit : SEVERAL_UNITS;
    return this.#unit !== SEVERAL_UNITS;
  }

  /** For a column in the unit of all totals. Does nothing, and says so, unless doubles hold all its values. */
  #addAlike(groups: Int32Array, column: Column, unit: number): boolean {
    const flags = isWideNumber(column.type) ? (unit << UNIT_SHIFT) | BIGINT : 0;
    const subtotals = subtotalsOf(groups, this.#size, column);
    if (subtotals) {
      this.#addSubtotals(subtotals, flags);
      return true;
    }
    const numbers = doublesOf(column);
    if (numbers) this.#reach = addNumbers(this.#totals, this.#reach, groups, numbers, column.decoded().validity, flags);
    return numbers !== undefined;
  }

  #addSubtotals({ sums, counts }: Subtotals, flags: number): void {
    const totals = this.#totals;
    this.#reach = Infinity;
    for (let group = 0, at = 0; group < this.#size; group++, at += TOTAL_SIZE) {
      if (counts[group] === 0) continue;
      addExactly(totals, at, sums[group]);
      totals[at + COUNT] += counts[group];
      totals[at + FLAGS] |= flags;
    }
  }

  #addValues(groups: Int32Array, values: ArrayLike<unknown>): void {
    const totals = this.#totals;
    for (let index = 0; index < groups.length; index++) {
      const at = TOTAL_SIZE * groups[index];
      const value = values[index];
      if (totals[at + FLAGS] >> UNIT_SHIFT !== 0 && value != null) this.#dropUnit(groups[index]);
      if (typeof value === "number") addNumber(totals, at, value);
      else this.#addBig(groups[index], addValue(totals, at, value));
    }
  }

  #addWide(groups: Int32Array, vector: FixedVector): void {
    const totals = this.#totals;
    const { validity, type } = vector;
    const unit = unitOf(type);
    const flags = (unit << UNIT_SHIFT) | BIGINT;
    const integers = safeIntegers(vector);
    const read = bigIntegerReader(vector);
    for (let index = 0; index < groups.length; index++) {
      if (validity !== undefined && validity[index] === 0) continue;
      const at = TOTAL_SIZE * groups[index];
      if (totals[at + FLAGS] >> UNIT_SHIFT !== unit && totals[at + COUNT] > 0) {
        this.#dropUnit(groups[index]);
        if (unit !== 0) {
          addNumber(totals, at, Number(decimalText(read(index), scaleIn(unit))));
          continue;
        }
      }
      if (Number.isNaN(integers[index])) this.#addBig(groups[index], read(index));
      else addExactly(totals, at, integers[index]);
      totals[at + COUNT]++;
      totals[at + FLAGS] |= flags;
    }
  }

  #mergeEach(groups: Int32Array, { highs, lows, flags, counts, bigs }: TotalStates): void {
    const other = new Float64Array(TOTAL_SIZE);
    for (let index = 0; index < groups.length; index++) {
      if (flags[index] === EMPTY) continue;
      other[HIGH] = highs[index];
      other[LOW] = lows?.[index] ?? 0;
      other[COUNT] = counts?.[index] ?? 1;
      other[FLAGS] = flags[index];
      this.#mergeOne(groups[index], other, 0, bigs?.[index] ?? undefined);
    }
  }

  #mergeOne(group: number, others: Float64Array, from: number, big: bigint | undefined): void {
    const totals = this.#totals;
    const at = TOTAL_SIZE * group;
    const unit = others[from + FLAGS] >> UNIT_SHIFT;
    if (others[from + COUNT] === 0) return;
    if (totals[at + COUNT] > 0 && totals[at + FLAGS] >> UNIT_SHIFT !== unit) {
      this.#dropUnit(group);
      if (unit !== 0) {
        mergeTotal(totals, at, asFraction(others, from, big), 0);
        return;
      }
    }
    mergeTotal(totals, at, others, from);
    this.#addBig(group, big);
  }

  #addBig(group: number, value: bigint | undefined): void {
    if (value !== undefined) this.#big.set(group, (this.#big.get(group) ?? 0n) + value);
  }

  /** Makes a total of decimals an ordinary one, as it meets other values. */
  #dropUnit(group: number): void {
    const at = TOTAL_SIZE * group;
    if (this.#totals[at + FLAGS] >> UNIT_SHIFT === 0) return;
    this.#totals.set(asFraction(this.#totals, at, this.#big.get(group)), at);
    this.#big.delete(group);
  }
}

/** Long integers and decimals come unscaled. */
function doublesOf(column: Column): Float64Array | undefined {
  const vector = column.decoded();
  if (vector.layout === "values") return doublesAmong(vector.values());
  if (vector.layout !== "fixed") return undefined;
  if (isPlainNumber(vector.type)) return plainNumbers(vector);
  const integers = isWideNumber(vector.type) ? safeIntegers(vector) : undefined;
  return integers?.includes(Number.NaN) ? undefined : integers;
}

/** None if all these totals are empty. */
function unitAmong(flags: Int32Array): number | undefined {
  let unit: number | undefined;
  for (let index = 0; index < flags.length; index++) {
    if (flags[index] === EMPTY) continue;
    unit ??= flags[index] >> UNIT_SHIFT;
    if (unit !== flags[index] >> UNIT_SHIFT) return SEVERAL_UNITS;
  }
  return unit;
}
