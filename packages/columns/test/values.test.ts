// The loops that turn vectors into JavaScript values, against plain conversions.
import { Bytes, codedTimes, decimalText, Fixed, offsetsOf } from "@millrace/columns";
import { STRING } from "@millrace/sdk";
import fc from "fast-check";
import { expect, test } from "vitest";

const SETTINGS = { seed: 17, numRuns: 100 };

test("a decimal is the number that its text spells", () => {
  const unscaled = fc
    .integer({ min: 1, max: 18 })
    .chain((digits) => fc.array(fc.bigInt(1n - 10n ** BigInt(digits), 10n ** BigInt(digits) - 1n)));
  const same = fc.property(unscaled, fc.nat(18), (integers, scale) => {
    const vector = new Fixed({ kind: "decimal", precision: 18, scale, as: "number" }, BigInt64Array.from(integers));
    expect(Array.from(vector.values())).toEqual(integers.map((integer) => Number(decimalText(integer, scale))));
  });
  fc.assert(same, SETTINGS);
});

test("strings of any lengths come back, also where they are cut from several stretches", () => {
  const string = fc.tuple(fc.constantFrom("ab", "c", "é", "x😀"), fc.constantFrom(0, 1, 7, 9000, 32_768, 70_000));
  const same = fc.property(fc.array(string), (parts) => {
    const strings = parts.map(([text, times], at) => text.repeat(times) + (times > 0 ? at : ""));
    const offsets = offsetsOf(Int32Array.from(strings, (text) => Buffer.byteLength(text)));
    const values = Bytes.fromOffsets(STRING, Buffer.from(strings.join("")), offsets).values();
    expect(strings.findIndex((text, at) => values[at] !== text)).toBe(-1);
  });
  fc.assert(same, SETTINGS);
});

test("a time is the number that JavaScript makes of the date, or of null", () => {
  const same = fc.property(fc.array(fc.option(fc.oneof(fc.integer(), fc.nat(30_000)))), (days) => {
    const validity = Uint8Array.from(days, (day) => Number(day !== null));
    const vector = new Fixed(
      { kind: "day" },
      Int32Array.from(days, (day) => day ?? 7),
      validity,
    );
    const { values, codes } = codedTimes(vector);
    expect(Array.from(codes, (code) => values[code])).toEqual(Array.from(vector.values(), Number));
  });
  fc.assert(same, SETTINGS);
});
