import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteWriter } from "../../src/parquet/format/byte-writer.ts";
import { unpackRuns } from "../../src/parquet/format/kernels/runs.ts";
import { decodeRuns, decodeRunsPlainly, encodeRuns } from "../../src/parquet/format/rle.ts";

const SETTINGS = { seed: 17, numRuns: 500 };

function outcomeOf(decode) {
  try {
    return [...decode()];
  } catch (error) {
    return error.message;
  }
}

test("the kernel reads what is written, in every width", () => {
  const runs = fc.array(fc.tuple(fc.nat(2 ** 24 - 1), fc.constantFrom(1, 1, 1, 1, 2, 7, 16, 41, 300)), { size: "+1" });
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 24 }), runs, (width, runs) => {
      const values = runs.flatMap(([value, length]) => Array(length).fill(value % 2 ** width));
      const output = new ByteWriter();
      encodeRuns(Int32Array.from(values), width, output);
      const most = Math.max(0, ...values);
      expect(unpackRuns(output.view(), width, values.length, most).join()).toBe(values.join());
      if (most > 0) expect(unpackRuns(output.view(), width, values.length, most - 1)).toBeUndefined();
    }),
    SETTINGS,
  );
});

test("any bytes give the same numbers or the same error with the kernel as without", () => {
  const run = fc.tuple(fc.nat(9), fc.uint8Array({ maxLength: 60, size: "max" }));
  const bytes = fc
    .array(run, { maxLength: 4 })
    .map((runs) => Uint8Array.from(runs.flatMap(([head, rest]) => [head, ...rest])));
  let decoded = 0;
  fc.assert(
    fc.property(bytes, fc.nat(26), fc.nat(30), fc.constantFrom(0.9, 1, 300), (bytes, width, count, share) => {
      const args = [bytes, width, count, Math.min(2 ** 26, Math.ceil(share * 2 ** width) - 1)];
      expect(outcomeOf(() => decodeRuns(...args))).toEqual(outcomeOf(() => decodeRunsPlainly(...args)));
      if (count > 0 && unpackRuns(...args)) decoded++;
    }),
    { ...SETTINGS, numRuns: 3000 },
  );
  expect(decoded).toBeGreaterThan(300);
});
