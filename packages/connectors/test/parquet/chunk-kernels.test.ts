// The loops that encode a chunk, against what plain JavaScript makes of the same values.
import { castValues } from "@millrace/columns";
import { BYTES, DOUBLE, INT32, INT64 } from "@millrace/sdk";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteWriter } from "../../src/parquet/format/byte-writer.ts";
import { decodeValues } from "../../src/parquet/read/encodings.ts";
import { fromPhysical } from "../../src/parquet/read/from-physical.ts";
import { boundsOf } from "../../src/parquet/write/bounds.ts";
import { dictionaryOf } from "../../src/parquet/write/dictionary.ts";
import { writePlain } from "../../src/parquet/write/physical.ts";

const SETTINGS = { seed: 17, numRuns: 100 };
const byValue = (left, right) => (left < right ? -1 : Number(left > right));
const bytes = fc
  .uint8Array({ maxLength: 13, max: 2, size: "max" })
  .map((some) => Buffer.from(some.map((it) => 127 * it)));

const KINDS = [
  ["INT32", INT32, fc.integer(), byValue],
  ["INT64", INT64, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), byValue],
  ["DOUBLE", DOUBLE, fc.double({ noNaN: true }).filter((it) => it !== 0), byValue],
  ["BYTE_ARRAY", BYTES, bytes, Buffer.compare],
];

test.each(KINDS)("%s: the dictionary, the bounds and the plain form", (physical, type, value, compare) => {
  const element = { name: "value", physical };
  const read = (stored, count) =>
    Array.from(fromPhysical(decodeValues(stored, "PLAIN", count, element), { type, element }).values());
  const readBound = (bound) => {
    const stored = Buffer.from(bound, "latin1");
    return type === BYTES ? stored : read(new Uint8Array(stored), 1)[0];
  };
  const repeated = fc
    .tuple(fc.array(value, { minLength: 1, maxLength: 8 }), fc.array(fc.nat(), { minLength: 64, maxLength: 99 }))
    .map(([pool, picks]) => picks.map((pick) => pool[pick % pool.length]));
  const same = fc.property(repeated, (values) => {
    const vector = castValues(values, type, "value");

    const { entries, indices } = dictionaryOf(vector);
    const firstLike = (one, among) => among.findIndex((other) => compare(one, other) === 0);
    const distinct = values.filter((one, at) => firstLike(one, values) === at);
    expect(Array.from(entries.values())).toEqual(distinct);
    expect([...indices]).toEqual(values.map((one) => firstLike(one, distinct)));

    const [{ min, max }, sorted] = [boundsOf(vector, element), values.toSorted(compare)];
    expect([min, max].map(readBound)).toEqual([sorted[0], sorted.at(-1)]);

    const output = new ByteWriter();
    writePlain(vector, element, output);
    expect(read(output.view(), values.length)).toEqual(values);
  });
  fc.assert(same, SETTINGS);
});
