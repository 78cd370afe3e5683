// `Sums`, which takes a column at a time, held to its plain twin, which takes one value.
import { concatColumns, Dictionary, Fixed, Values } from "@millrace/columns";
import { DOUBLE, INT32, INT64 } from "@millrace/sdk";
import fc from "fast-check";
import { expect, test } from "vitest";
import { measureFor } from "../src/reductions/measures.ts";
import { Sums } from "../src/reductions/sums.ts";

const fixed = (type, Typed, zero) => (values) =>
  new Fixed(
    type,
    Typed.from(values, (it) => it ?? zero),
    values.includes(null) ? Uint8Array.from(values, (it) => Number(it !== null)) : undefined,
  );
const plain = (values) => new Values(values);
const longs = fixed(INT64, BigInt64Array, 7n);
const coded = (values) => new Dictionary(longs(values), Int32Array.from(values.keys()));
// Quarters add up exactly, so the order of the additions cannot show. Beside huge numbers it would.
const quarter = fc.integer({ min: -4000, max: 4000 }).map((count) => count / 4);
const SMALL = [
  [fc.integer(), fixed(INT32, Int32Array, 7)],
  [fc.option(fc.integer()), fixed(INT32, Int32Array, 7)],
  [fc.constantFrom(-0, -0, null), fixed(DOUBLE, Float64Array, 7)],
  [fc.constantFrom(Infinity, 1), plain],
  [fc.nat(9), plain],
  [fc.option(fc.oneof(fc.nat(9), fc.bigInt(0n, 9n))), plain],
  [fc.bigInt(-1000n, 1000n), longs],
  [fc.bigInt(-(2n ** 40n), 2n ** 40n), coded],
];
const FRACTIONS = [[fc.option(quarter), fixed(DOUBLE, Float64Array, 0.5)]];
const HUGE = [
  [fc.constantFrom(2 ** 52, 2 ** 52 + 1, -1), fixed(DOUBLE, Float64Array, 0)],
  [fc.option(fc.bigInt(-(2n ** 62n), 2n ** 62n)), longs],
];
const GROUPS = 3;
const batchOf = ([value, columnOf]) =>
  fc
    .array(fc.tuple(fc.nat(GROUPS - 1), value), { minLength: 1, maxLength: 40, size: "max" })
    .map((rows) => [Int32Array.from(rows, ([group]) => group), columnOf(rows.map((row) => row[1]))]);
const tasksOf = (kinds) =>
  fc.array(fc.array(fc.oneof(...kinds.map(batchOf)), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 });

test.each(["sum", "mean"])("a %s of columns is that of their values, also by way of states", (kind) => {
  const twin = measureFor({ kind });
  const check = (tasks) => {
    const expected = Array.from({ length: GROUPS }, () => twin.create());
    const states = tasks.map((task) => {
      const [sums, own] = [new Sums(kind), expected.map(() => twin.create())];
      for (const [groups, column] of task) {
        sums.add(groups, GROUPS, column);
        for (const [at, value] of Array.from(column.values()).entries()) twin.add(own[groups[at]], value);
      }
      expect(sums.results(GROUPS).values()).toEqual(own.map(twin.value));
      for (const [group, total] of own.entries()) twin.merge(expected[group], total);
      return sums.states(0);
    });
    const [merged, all] = [new Sums(kind), concatColumns(states)];
    merged.merge(
      new Int32Array(all.length).map((_, at) => at % GROUPS),
      GROUPS,
      all,
    );
    expect(merged.results(GROUPS).values()).toEqual(expected.map(twin.value));
  };
  for (const others of [FRACTIONS, HUGE])
    fc.assert(fc.property(tasksOf([...SMALL, ...others]), check), { seed: 1, numRuns: 150 });
});
