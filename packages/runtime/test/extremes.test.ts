// `Extremes`, which takes a column at a time, held to its plain twin, which takes one value.
import { Fixed, Values } from "@millrace/columns";
import { DOUBLE, INT64 } from "@millrace/sdk";
import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeKeys } from "../src/keys/encode-keys.ts";
import { extreme } from "../src/reductions/measures.ts";
import { Extremes } from "../src/reductions/picks.ts";

const fixed = (type, Typed, zero) => (values) =>
  new Fixed(
    type,
    Typed.from(values, (it) => it ?? zero),
    Uint8Array.from(values, (it) => Number(it !== null)),
  );
const number = fc.constantFrom(0, -0, 1, -1, 0.5, 2 ** 53, 86_400_001, Infinity, -Infinity, Number.NaN);
const KINDS = [
  [fc.option(number), fixed(DOUBLE, Float64Array, -9)],
  [fc.option(fc.constantFrom(0n, 1n, 2n ** 53n, 2n ** 53n + 1n, -(2n ** 60n))), fixed(INT64, BigInt64Array, 9n)],
  [fc.option(fc.integer({ min: -2, max: 2 })), fixed({ kind: "day" }, Int32Array, 9)],
  [number, (values) => new Values(values)],
  [fc.constantFrom(null, "a", true, 3), (values) => new Values(values)],
];
const batchOf = ([value, columnOf]) =>
  fc.array(fc.tuple(fc.nat(2), value), { minLength: 1 }).map((rows) => [rows, columnOf(rows.map((row) => row[1]))]);

test.each(["min", "max"])("the %s of columns is the first of their values that no other beats", (kind) => {
  const check = (batches) => {
    const best = new Extremes(kind, (entries) => entries, encodeKeys);
    const expected = new Map();
    for (const [rows, column] of batches) {
      const values = column.values();
      for (const [at, [key]] of rows.entries()) expected.set(key, extreme(kind)(expected.get(key) ?? null, values[at]));
      const groups = Int32Array.from(rows, ([key]) => [...expected.keys()].indexOf(key));
      best.add(groups, expected.size, column);
    }
    expect(Array.from(best.results(expected.size).values())).toEqual([...expected.values()]);
  };
  const batches = fc.array(fc.oneof(...KINDS.map(batchOf)), { minLength: 1, maxLength: 4 });
  fc.assert(fc.property(batches, check), { seed: 2, numRuns: 400 });
});
