import fc from "fast-check";
import { expect, test } from "vitest";
import { joinRanges } from "../src/buffers.ts";

test("joining ranges keeps the bytes that spell a NaN, or any other double", () => {
  const bits = BigUint64Array.of(0x7ff0000000000001n, 0xfff4abcdef012345n, 1n, 1n << 63n, 0n);
  const joined = joinRanges(new Uint8Array(bits.buffer), Int32Array.of(16, 0), Int32Array.of(32, 16));
  expect([...new BigUint64Array(joined.slice().buffer)]).toEqual([bits[2], bits[3], bits[0], bits[1]]);
});

test("joined ranges hold their bytes, whether they were neighbours or not", () => {
  const bytes = Uint8Array.from({ length: 600 }, (_, at) => at % 251);
  const range = fc.record({ start: fc.option(fc.nat(599), { freq: 2 }), size: fc.oneof(fc.nat(20), fc.nat(300)) });
  fc.assert(
    fc.property(fc.array(range), fc.nat(1), (ranges, gap) => {
      const [starts, ends] = [new Int32Array(ranges.length), new Int32Array(ranges.length)];
      for (const [at, { start, size }] of ranges.entries()) {
        starts[at] = start ?? Math.min(600, (ends[at - 1] ?? 0) + gap);
        ends[at] = Math.min(600, starts[at] + size);
      }
      const joined = joinRanges(bytes, starts, ends, gap);
      let out = 0;
      for (const [at, start] of starts.entries()) {
        expect([...joined.subarray(out, out + ends[at] - start)]).toEqual([...bytes.subarray(start, ends[at])]);
        out += ends[at] - start + gap;
      }
      expect(joined).toHaveLength(out);
    }),
    { seed: 17, numRuns: 200 },
  );
});
