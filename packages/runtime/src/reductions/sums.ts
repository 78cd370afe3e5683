import {
  bigIntegerReader,
  decimalText,
  Fixed,
  gatherWords,
  mixed,
  nulls,
  partsOf,
  positionsOf,
  range,
  safeIntegers,
  tupleColumn,
  Values,
  viewAs,
} from "@millrace/columns";
import type { Column, DataType, DecimalForm, FixedVector } from "@millrace/sdk";
import { withRoom } from "../keys/key-words.ts";
import { startsRun } from "../keys/runs.ts";
import { isWideNumber } from "../keys/wide-numbers.ts";
import { splitKeyed } from "../rows/keyed.ts";
import type { Accumulator } from "./accumulator.ts";
import { addNumbers } from "./add-numbers.ts";
import { subtotalsOf } from "./subtotals.ts";
import {
  addExactly,
  addNumber,
  addValue,
  BIGINT,
  COUNT,
  FLAGS,
  FRACTION,
  HIGH,
  LOW,
  mergeTotal,
  TOTAL_SIZE,
  valueOfTotal,
  wholeTotal,
} from "./totals.ts";

/** Above a total's own flags: 0, or which type of decimal it adds up, unscaled. Totals of two types cannot merge so. */
const UNIT_SHIFT = 3;
const FORMS: readonly DecimalForm[] = ["number", "string", "bigint", "mixed"];
const LEAST_SCALE = -128;
const TOTALS: DataType = { kind: "bytes", width: 8 * TOTAL_SIZE };

const unitOf = (type: DataType): number =>
  type.kind === "decimal" ? 1 + FORMS.indexOf(type.as) + 4 * (type.scale - LEAST_SCALE) : 0;
const scaleIn = (unit: number): number => ((unit - 1) >> 2) + LEAST_SCALE;

/** Sums or means of a column. Decimals are added exactly, and their sum is a decimal. */
export class Sums implements Accumulator<Column> {
  readonly #gives: "sum" | "sumOrZero" | "mean";
  #totals = new Float64Array();
  #size = 0;
  #hasUnits = false;
  /** For the few groups that have one, the part of the total that is a bigint. */
  readonly #big = new Map<number, bigint>();

  constructor(gives: "sum" | "sumOrZero" | "mean") {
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
    const subtotals = subtotalsOf(groups, size, column);
    if (subtotals && this.#addSubtotals(subtotals, unitOf(column.type))) return;
    const vector = column.decoded();
    if (vector.layout === "fixed" && isWideNumber(vector.type)) this.#addWide(groups, vector);
    else {
      const added = this.#hasUnits ? 0 : addNumbers(this.#totals, groups, vector);
      if (added < groups.length) this.#addValues(groups, vector.values(), added);
    }
  }

  #addValues(groups: Int32Array, values: ArrayLike<unknown>, from: number): void {
    const totals = this.#totals;
    for (let index = from; index < groups.length; index++) {
      const at = TOTAL_SIZE * groups[index];
      const value = values[index];
      if (totals[at + FLAGS] >> UNIT_SHIFT !== 0 && value != null) this.#dropUnit(groups[index]);
      if (typeof value === "number") addNumber(totals, at, value);
      else this.#addBig(groups[index], addValue(totals, at, value));
    }
  }

  merge(groups: Int32Array, size: number, states: Column): void {
    this.#grownTo(size);
    const { keys: numbers, rows: bigs } = splitKeyed(states);
    const others = viewAs(Float64Array, (numbers.decoded() as FixedVector).bytes);
    const otherBigs = bigs.type.kind === "null" ? undefined : (bigs.values() as ArrayLike<bigint | null>);
    for (let index = 0; index < groups.length; index++)
      this.#mergeOne(groups[index], others, TOTAL_SIZE * index, otherBigs?.[index] ?? undefined);
  }

  /** Makes running totals: group `i + 1` takes in group `i`, unless a run starts at `i`. */
  accumulate(runs: Int32Array): void {
    const [totals, big] = [this.#totals, this.#big];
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

  #mergeOne(group: number, others: Float64Array, from: number, big: bigint | undefined): void {
    const totals = this.#totals;
    const at = TOTAL_SIZE * group;
    const unit = others[from + FLAGS] >> UNIT_SHIFT;
    if (others[from + COUNT] === 0) return;
    this.#hasUnits ||= unit !== 0;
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

  states(): Column {
    const size = this.#size;
    const bigs =
      this.#big.size === 0
        ? nulls(size)
        : new Values(Array.from({ length: size }, (_, group) => this.#big.get(group) ?? null));
    return tupleColumn([new Fixed(TOTALS, this.#totals.subarray(0, TOTAL_SIZE * size)), bigs]);
  }

  results(count: number): Column {
    const totals = this.#totals;
    const units = new Int32Array(count);
    for (let group = 0; group < count; group++)
      units[group] = this.#gives === "mean" ? 0 : totals[TOTAL_SIZE * group + FLAGS] >> UNIT_SHIFT;
    if (!units.some((unit) => unit !== 0)) return this.#numbers(range(0, count));
    const distinct = [...new Set(units)];
    const parts = distinct.map((unit) =>
      unit === 0 ? this.#numbers(positionsOf(units, 0)) : this.#decimals(positionsOf(units, unit), unit),
    );
    return mixed(
      parts,
      units.map((unit) => distinct.indexOf(unit)),
    );
  }

  #grownTo(size: number): Float64Array {
    this.#size = size;
    this.#totals = withRoom(this.#totals, TOTAL_SIZE * size);
    return this.#totals;
  }

  /** Does nothing, and says so, if a total has another unit. */
  #addSubtotals(subtotals: Float64Array, unit: number): boolean {
    const totals = this.#totals;
    const groups = Array.from(range(0, this.#size)).filter((group) => subtotals[2 * group + 1] > 0);
    const fits = (at: number): boolean => totals[at + COUNT] === 0 || totals[at + FLAGS] >> UNIT_SHIFT === unit;
    if (!groups.every((group) => fits(TOTAL_SIZE * group))) return false;
    this.#hasUnits ||= unit !== 0;
    for (const group of groups) {
      const at = TOTAL_SIZE * group;
      addExactly(totals, at, subtotals[2 * group]);
      totals[at + COUNT] += subtotals[2 * group + 1];
      totals[at + FLAGS] |= (unit << UNIT_SHIFT) | BIGINT;
    }
    return true;
  }

  #addWide(groups: Int32Array, vector: FixedVector): void {
    const totals = this.#totals;
    const { validity, type } = vector;
    const unit = unitOf(type);
    this.#hasUnits ||= unit !== 0;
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

  #numbers(groups: Int32Array): Column {
    const totals = this.#totals;
    const hasBig = this.#big.size > 0;
    const values = new Array<unknown>(groups.length);
    for (let index = 0; index < groups.length; index++) {
      const at = TOTAL_SIZE * groups[index];
      const big = hasBig ? this.#big.get(groups[index]) : undefined;
      const sum =
        totals[at + FLAGS] >> UNIT_SHIFT === 0 ? valueOfTotal(totals, at, big) : asFraction(totals, at, big)[HIGH];
      if (sum === null) values[index] = this.#gives === "sumOrZero" ? 0 : null;
      else values[index] = this.#gives === "mean" ? Number(sum) / totals[at + COUNT] : sum;
    }
    return new Values(values);
  }

  /** Written in 256 bits, and cut to 128 if all have at most 38 digits. */
  #decimals(groups: Int32Array, unit: number): Column {
    const totals = this.#totals;
    const words = new Int32Array(8 * groups.length);
    let isLong = false;
    for (let index = 0; index < groups.length; index++) {
      const at = TOTAL_SIZE * groups[index];
      const big = this.#big.size > 0 ? this.#big.get(groups[index]) : undefined;
      const sum = totals[at + HIGH] + totals[at + LOW];
      if (big === undefined && Number.isSafeInteger(sum)) {
        words[8 * index] = sum;
        words[8 * index + 1] = Math.floor(sum / 2 ** 32);
        if (sum < 0) words.fill(-1, 8 * index + 2, 8 * index + 8);
        continue;
      }
      const exact = wholeTotal(totals, at, big);
      isLong ||= exact >= 10n ** 38n || exact <= -(10n ** 38n);
      for (let word = 0; word < 8; word++)
        words[8 * index + word] = Number(BigInt.asIntN(32, exact >> BigInt(32 * word)));
    }
    const type: DataType = {
      kind: "decimal",
      precision: isLong ? 76 : 38,
      scale: scaleIn(unit),
      as: FORMS[(unit - 1) & 3],
    };
    const halves = new Fixed(type, words);
    return isLong ? halves : halves.gather(range(0, groups.length).map((index) => 2 * index));
  }
}

/** A total of decimals as an ordinary one. */
function asFraction(totals: Float64Array, at: number, big: bigint | undefined): number[] {
  const text = decimalText(wholeTotal(totals, at, big), scaleIn(totals[at + FLAGS] >> UNIT_SHIFT));
  return [Number(text), 0, totals[at + COUNT], FRACTION];
}
