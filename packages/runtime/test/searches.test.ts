// The searches of exchanges and joins, held to their plain twins: scans with `compareKeys`.

import { Fixed, range, tupleColumn, Values } from "@millrace/columns";
import { INT32, INT64, SAFE_INT } from "@millrace/sdk";
import fc from "fast-check";
import { expect, test } from "vitest";
import { positionsFound } from "../src/joins/found.ts";
import { HashIndex } from "../src/joins/hash-index.ts";
import { IntegerIndex } from "../src/joins/integer-index.ts";
import { JoinTable } from "../src/joins/join-table.ts";
import { compareKeys } from "../src/keys/compare.ts";
import { encodeKeys } from "../src/keys/encode-keys.ts";
import { rangeBounds } from "../src/outputs/key-sample.ts";
import { RangeSearch } from "../src/outputs/range-search.ts";

const SEEDED = { seed: 17, numRuns: 300 };

const text = fc.string({ unit: fc.constantFrom("a", "b", "é"), maxLength: 3 });
const huge = fc.bigInt(-3n, 3n).map((offset) => 2n ** 60n + offset);
const KINDS = [
  fc.integer({ min: -9, max: 9 }),
  fc.double(),
  huge,
  text,
  text.map((end) => `2001-01-01 ${end}`),
  fc.array(fc.integer({ min: 0, max: 2 }), { maxLength: 3 }),
  fc.oneof(fc.constantFrom(null, true, 1, 2 ** 60), huge, text),
];

test("a key's place among bounds is found whatever the bounds have in common", () => {
  const cases = fc
    .constantFrom(...KINDS)
    .chain((kind) => fc.tuple(fc.array(kind, { maxLength: 20 }), fc.array(fc.oneof(kind, ...KINDS)), fc.boolean()));
  fc.assert(
    fc.property(cases, ([picked, others, descending]) => {
      const compare = (a, b) => (descending ? compareKeys(b, a) : compareKeys(a, b));
      const [bounds, keys] = [picked.toSorted(compare), [...picked, ...others]];
      const words = (values) => encodeKeys(new Values(values), [descending]);
      const placeOf = (key) =>
        2 * bounds.filter((bound) => compare(bound, key) < 0).length +
        Number(bounds.some((bound) => compare(bound, key) === 0));
      expect([...new RangeSearch(words(bounds)).placesOf(words(keys))]).toEqual(keys.map(placeOf));
    }),
    SEEDED,
  );
});

test("a partition ends at the same key into however many ranges it is cut", () => {
  const keys = fc.array(fc.integer({ min: 0, max: 40 }), { maxLength: 60 });
  const sample = fc.tuple(keys, fc.constantFrom(1, 3, 700, 100_000));
  const counts = [fc.integer({ min: 1, max: 7 }), fc.integer({ min: 3, max: 20 })];
  fc.assert(
    fc.property(fc.array(sample, { minLength: 1, maxLength: 4 }), ...counts, (given, partitions, ranges) => {
      const samples = given.map(([keys, stride]) => ({ keys: new Values(keys), rows: keys.length * stride }));
      const boundsOf = (buckets, ranges) =>
        Array.from(rangeBounds(samples, { routing: { by: "range", descending: [false], ranges }, buckets }).values());
      const cut = boundsOf(2 * ranges * partitions, ranges);
      expect(cut.filter((_, at) => (at + 1) % ranges === 0)).toEqual(boundsOf(partitions));
      expect(cut).toEqual(cut.toSorted(compareKeys));
    }),
    SEEDED,
  );
});

test("a table of distinct keys gives the row that a scan finds", () => {
  const id = fc.integer({ min: -20, max: 20 });
  const kinds = fc.constantFrom(id, fc.option(id), fc.option(text), fc.oneof(id, text));
  const sides = kinds.chain((kind) => fc.tuple(fc.uniqueArray(kind), fc.array(kind, { minLength: 1 })));
  fc.assert(
    fc.property(sides, fc.boolean(), fc.boolean(), ([given, sought], isSorted, nullsEqual) => {
      const held = isSorted ? given.toSorted(compareKeys) : given;
      const table = new JoinTable(tupleColumn([new Values(held), new Values(held)]), nullsEqual);
      const find = () => table.find(new Values(sought));
      const rows = sought.map((key) => (key === null && !nullsEqual ? -1 : held.indexOf(key)));
      expect(table.isUnique).toBe(true);
      expect([...table.onlyRowsOf(find(), range(0, sought.length))]).toEqual(rows);
      expect([...table.onlyRowsOf(find(), positionsFound(find(), true))]).toEqual(rows.filter((row) => row >= 0));
      expect([...positionsFound(find(), false)]).toEqual([...rows.keys()].filter((at) => rows[at] < 0));
    }),
    SEEDED,
  );
});

const FORMS = [
  (numbers) => new Values(numbers),
  (numbers) => new Values(numbers.map(BigInt)),
  (numbers) => new Fixed(SAFE_INT, Float64Array.from(numbers)),
  (numbers) => new Fixed(INT64, BigInt64Array.from(numbers, BigInt)),
];

test("an index of integers finds just the keys that equal them, in any form", () => {
  const base = fc.constantFrom(0, -70, 2 ** 30 - 90, 90 - 2 ** 30, 2 ** 31 - 30, 2 ** 53 - 200, 200 - 2 ** 53);
  const offsets = fc.array(fc.integer({ min: -100, max: 100 }), { minLength: 1, maxLength: 80 });
  const form = fc.constantFrom(...FORMS);
  const odd = [null, "", "1", true, new Date(0), [0], Number.NaN, Infinity, -0, 0.5, 1e-300, 2n ** 53n + 1n];
  fc.assert(
    fc.property(base, offsets, offsets, form, form, (base, held, sought, heldForm, soughtForm) => {
      const [keys, others] = [held, sought].map((some) => some.map((offset) => base + offset));
      const distinct = [...new Set(keys)].sort((a, b) => a - b);
      const rankOf = (key) => distinct.findIndex((each) => compareKeys(each, key) === 0);
      const index = IntegerIndex.of(heldForm(keys));
      expect(index.size).toBe(distinct.length);
      expect([...index.find(soughtForm(others))]).toEqual(others.map(rankOf));
      const aliases = keys.flatMap((key) => [2n ** 32n, -(2n ** 32n), 2n ** 31n].map((shift) => BigInt(key) + shift));
      expect([...index.find(new Fixed(INT64, BigInt64Array.from(aliases)))]).toEqual(aliases.map(() => -1));
      const misfits = [...odd, keys[0] + 2 ** 32, keys[0] - 2 ** 32];
      expect([...index.find(new Values(misfits))]).toEqual(misfits.map(rankOf));
    }),
    SEEDED,
  );
});

test("an index of pairs finds them as columns and as arrays, sifted or not", () => {
  const pair = fc.tuple(fc.integer({ min: 0, max: 30 }), text);
  const inColumns = (pairs) => tupleColumn([0, 1].map((at) => new Values(pairs.map((each) => each[at]))));
  const form = fc.constantFrom(inColumns, (pairs) => new Values(pairs));
  const batches = fc.array(fc.tuple(form, fc.array(pair, { minLength: 1 })));
  fc.assert(
    fc.property(form, fc.array(pair, { minLength: 1, maxLength: 40 }), batches, (heldForm, held, batches) => {
      const index = new HashIndex(heldForm(held));
      const distinct = [...new Set(held.map(String))];
      for (const [form, others] of batches) {
        const sought = [...others, held[others.length % held.length]];
        expect([...index.find(form(sought))]).toEqual(sought.map((key) => distinct.indexOf(String(key))));
      }
    }),
    SEEDED,
  );
});

test("a null is not the zero that stands in its place", () => {
  const index = IntegerIndex.of(new Fixed(INT32, Int32Array.of(0, 5)));
  expect([...index.find(new Fixed(INT32, Int32Array.of(0, 0, 5), Uint8Array.of(1, 0, 1)))]).toEqual([0, -1, 1]);
});

test.each([[[1, 1.5]], [[1, "2"]], [[1, null]], [[0, 2 ** 40]], [[2 ** 53]], [[]]])("%j get no such index", (keys) => {
  expect(IntegerIndex.of(new Values(keys))).toBeUndefined();
});
