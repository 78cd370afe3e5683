// Key words and the kernels on them, held to their plain twins: `compareKeys`, `hashKey` and `Array.prototype.sort`.
import { Bytes, concatColumns, Dictionary, Fixed, recordColumn, tupleColumn, Values } from "@millrace/columns";
import { DOUBLE, INT32, INT64, STRING } from "@millrace/sdk";
import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeAlikeKeys } from "../src/keys/alike-keys.ts";
import { compareKeys, equalKeys } from "../src/keys/compare.ts";
import { encodeKeys } from "../src/keys/encode-keys.ts";
import { hashKey, hashKeys } from "../src/keys/hash.ts";
import { KeyIndex } from "../src/keys/key-index.ts";
import { inColumns, keyPartsOf } from "../src/keys/key-parts.ts";
import { compareAt } from "../src/keys/key-words.ts";

import { areSorted, sortedPositions } from "../src/keys/sorted-positions.ts";
import { WordTable } from "../src/keys/word-table.ts";

const unit = fc.constantFrom("a", "b", "\0", "\x7f", "é", "\u07ff", "\ue000", "\uffff", "😀");
const text = fc.oneof(
  fc.string({ unit, maxLength: 9 }),
  fc
    .tuple(fc.nat(17), fc.string({ unit, maxLength: 2 }), fc.nat(9))
    .map(([a, b, c]) => "a".repeat(a) + b + "b".repeat(c)),
);
const number = fc.oneof(
  fc.double(),
  fc.constantFrom(0, -0, 1, -1, 2 ** 53, -(2 ** 53), 2 ** 63, Number.NaN, -Infinity, 5e-324, 2 ** -767, 2 ** -768),
);
const near = (base) => fc.bigInt(-1100n, 1100n).map((offset) => base + offset);
const int64 = fc.oneof(...[0n, 2n ** 53n, -(2n ** 53n), 2n ** 62n, -(2n ** 62n)].map(near));
const scalar = fc.oneof(
  text,
  number,
  int64,
  ...[10n ** 400n, -(10n ** 400n)].map(near),
  fc.constantFrom(
    null,
    undefined,
    true,
    false,
    "\ud83d",
    "\ud83da",
    "\ude00",
    new Date(0),
    new Date(-1),
    new Date(Number.NaN),
  ),
  fc.uint8Array({ maxLength: 3 }),
);
const key = fc.oneof(scalar, fc.array(scalar, { maxLength: 2 }), fc.dictionary(fc.constantFrom("a", "b"), scalar));

const validityOf = (values) => Uint8Array.from(values, (value) => Number(value !== null));
const fixed = (type, Typed, zero) => (values) =>
  new Fixed(
    type,
    Typed.from(values, (it) => it ?? zero),
    validityOf(values),
  );
function strings(values) {
  const offsets = new Int32Array(values.length + 1);
  for (const [at, value] of values.entries()) offsets[at + 1] = offsets[at] + Buffer.byteLength(value ?? "");
  return Bytes.fromOffsets(STRING, Buffer.from(values.join("")), offsets, validityOf(values));
}
const withoutNulls = ({ bytes, starts, ends }) => new Bytes(STRING, bytes, starts, ends);
const pairs = (values) => [
  strings(values.map(({ b }) => b)),
  fixed(INT64, BigInt64Array, 0n)(values.map(({ a }) => a)),
];

const COLUMNS = [
  ["plain values", key, (values) => new Values(values)],
  ["strings", fc.option(text), strings],
  ["doubles", fc.option(number), fixed(DOUBLE, Float64Array, 0)],
  ["32-bit integers", fc.option(fc.integer()), fixed(INT32, Int32Array, 0)],
  ["64-bit integers", fc.option(int64), fixed(INT64, BigInt64Array, 0n)],
  ["strings without nulls", text, (values) => withoutNulls(strings(values))],
  ["doubles without nulls", number, (values) => new Fixed(DOUBLE, Float64Array.from(values))],
  ["days", fc.option(fc.integer({ min: -1e8, max: 1e8 })), fixed({ kind: "day" }, Int32Array, 0)],
  ["tuples", fc.record({ a: int64, b: text }), (values) => tupleColumn(pairs(values))],
  [
    "records",
    fc.record({ a: int64, b: text }),
    (values) => recordColumn(new Map(pairs(values).map((column, at) => [["b", "a"][at], column])), values.length),
  ],
];

test.each(COLUMNS)("%s sort, group and hash as their values do", (_, value, columnOf) => {
  const some = fc.sample(value, { seed: 4, numRuns: 250 });
  const column = columnOf([...some, ...some.slice(0, 100)]);
  const keys = Array.from(column.values());
  for (const sign of [1, -1]) {
    const expected = [...keys.keys()].sort((a, b) => sign * compareKeys(keys[a], keys[b]));
    for (const encode of [encodeKeys, encodeAlikeKeys]) {
      expect([...sortedPositions(encode(column, [sign < 0]))]).toEqual(expected);
    }
  }
  const table = new WordTable();
  const distinct = keys.filter((each, at) => keys.findIndex((other) => equalKeys(each, other)) === at);
  const numbers = keys.map((each) => distinct.findIndex((other) => equalKeys(each, other)));
  expect([...table.add(encodeKeys(column))]).toEqual(numbers);
  expect([...table.find(encodeKeys(new Values([...keys, "another"])))]).toEqual([...numbers, -1]);
  expect([...hashKeys(column)]).toEqual(keys.map(hashKey));
});

test("an index numbers keys as a table of their words does, whatever form they come in", () => {
  const typed = COLUMNS.map(([, value, columnOf]) => columnOf(fc.sample(value, { seed: 7, numRuns: 100 })));
  const codes = Int32Array.from(fc.sample(fc.nat(99), { seed: 8, numRuns: 100 }));
  const forms = typed.flatMap((column, at) => [
    column.take(codes.map((_, at) => at >> 2)),
    column,
    new Values(Array.from(column.values())),
    new Dictionary(column, codes),

    concatColumns([column.slice(0, 50), typed[(at + 1) % typed.length].slice(0, 50)]),
  ]);
  for (const partsOf of [(keys) => [keys], (keys) => [keys, keys.take(codes.map((code) => code % 3))]]) {
    const [index, table] = [new KeyIndex(), new WordTable()];
    for (const parts of forms.map(partsOf)) {
      const words = encodeKeys(tupleColumn(parts));
      expect(index.find(parts).join()).toBe(table.find(words).join());
      expect(index.add(parts).join()).toBe(table.add(words).join());
      expect(index.find(parts).join()).toBe(table.find(words).join());
    }
  }
});

test("an index numbers the combinations of dictionaries as a table of their words does", () => {
  const entries = [
    ["a", null, "b", "a"],
    ["b", "", "c"],
    ["a very long entry indeed", "eight to 15"],
  ].map(strings);
  const part = fc.tuple(fc.constantFrom(...entries), fc.array(fc.nat(), { minLength: 4, maxLength: 4 }));
  const [index, table] = [new KeyIndex(), new WordTable()];
  for (const [method, ...given] of fc.sample(fc.tuple(fc.constantFrom("add", "find", "find"), part, part), {
    seed: 10,
    numRuns: 300,
  })) {
    const parts = given.map(
      ([source, codes]) =>
        new Dictionary(
          source,
          Int32Array.from(codes, (code) => code % source.length),
        ),
    );
    expect(index[method](parts).join()).toBe(table[method](encodeKeys(tupleColumn(parts))).join());
  }
});

test("an index keeps its numbers as it grows, and starts afresh once cleared", () => {
  const index = new KeyIndex();
  const batch = (first) => Float64Array.from({ length: 20_000 }, (_, at) => first + at);
  const numbersOf = (first) => Float64Array.from(index.add([new Fixed(DOUBLE, batch(first))]));
  for (const first of [0, 15_000, 30_000, 50_000, 0, 60_000]) expect(numbersOf(first).join()).toBe(batch(first).join());
  index.clear();
  expect(numbersOf(60_000).join()).toBe(batch(0).join());
});

test("keys are taken apart only where they all have one shape", () => {
  const outline = (...keys) => {
    const column = inColumns(new Values(keys));
    return column && keyPartsOf(column).outline;
  };
  expect(outline({ a: 1, b: 2 })).toBe(outline({ b: "x", a: null }));
  expect(new Set([[1, 2], [1], { 0: 1, 1: 2 }, { a: 1, b: 2 }, "a"].map((key) => outline(key))).size).toBe(5);
  expect(outline([1, 2], [1])).toBeUndefined();
  expect(outline({ a: 1 }, null)).toBeUndefined();
});

test("each part of a tuple can have a direction of its own", () => {
  const keys = fc.sample(fc.tuple(fc.oneof(near(2n ** 53n), fc.constant(null)), scalar), { seed: 5, numRuns: 3000 });
  const column = tupleColumn([0, 1].map((part) => new Values(keys.map((each) => each[part]))));
  const compare = (a, b) => compareKeys(keys[b][0], keys[a][0]) || compareKeys(keys[a][1], keys[b][1]);
  expect([...sortedPositions(encodeKeys(column, [true, false]))]).toEqual([...keys.keys()].sort(compare));
});

test("whole numbers that share a word sort as they do apart", () => {
  const within = (min, max) => fc.option(fc.integer({ min, max }));
  const parts = [
    [near(2n ** 53n).map((value) => (value / 550n) * 550n), fixed(INT64, BigInt64Array, 0n)],
    [within(-2, 2), fixed(DOUBLE, Float64Array, 0)],
    [within(-(2 ** 30), 2 ** 30 - 2), fixed(INT32, Int32Array, 0)],
    [within(0, 50_000), fixed({ kind: "day" }, Int32Array, 0)],
    [fc.option(fc.bigInt(2n ** 40n, 2n ** 40n + 3n)), fixed(INT64, BigInt64Array, 0n)],
    [fc.constantFrom("a", "b"), strings],
    [fc.constant(null), fixed(INT32, Int32Array, 0)],
  ].map(([value, columnOf], seed) => columnOf(fc.sample(value, { seed, numRuns: 4500 })));
  const orders = fc.array(fc.tuple(fc.constantFrom(...parts), fc.boolean()), { minLength: 1, maxLength: 4 });
  for (const order of fc.sample(orders, { seed: 9, numRuns: 40 })) {
    const [keys, descending] = [tupleColumn(order.map(([part]) => part)), order.map(([, isDown]) => isDown)];
    const alike = encodeAlikeKeys(keys, descending);
    const [positions, plain] = [sortedPositions(alike), encodeKeys(keys, descending)];
    const expected = [...positions.keys()].sort((a, b) => compareAt(plain, a, plain, b));
    expect(positions.join()).toBe(expected.join());
    expect(areSorted(encodeAlikeKeys(keys.take(positions), descending))).toBe(true);
    expect(areSorted(alike)).toBe(expected.every((position, at) => position === at));
  }
});

test("decimals go by their exact value, among themselves and beside numbers", () => {
  const decimals = (all, scale) => {
    const limbs = BigUint64Array.from(all.flatMap((unscaled) => [unscaled, unscaled >> 64n]));
    return encodeKeys(new Fixed({ kind: "decimal", precision: 38, scale, as: "mixed" }, limbs));
  };
  const bases = [0n, 10n ** 17n, -(10n ** 17n), 95n * 10n ** 17n, 10n ** 36n, -(3n * 10n ** 33n)];
  const unscaled = [...bases, ...fc.sample(fc.oneof(...bases.map(near)), { seed: 6, numRuns: 500 })];
  const keys = decimals(unscaled, 18);
  const byValue = [...unscaled.keys()].sort((a, b) => Number(unscaled[a] - unscaled[b]));
  expect([...sortedPositions(keys)]).toEqual(byValue);
  const rescaled = decimals(
    unscaled.map((value) => value * 10n),
    19,
  );
  expect(unscaled.map((_, at) => compareAt(keys, at, rescaled, at))).toEqual(unscaled.map(() => 0));
  const plain = encodeKeys(new Values([0, 0.1, -0.1, 9.5, 10n ** 18n, -3e15]));
  expect(bases.map((_, at) => compareAt(keys, at, plain, at))).toEqual(bases.map(() => 0));
});
