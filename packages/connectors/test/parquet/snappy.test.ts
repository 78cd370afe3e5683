import { compressors } from "hyparquet-compressors";
import { expect, test } from "vitest";
import { compress, decompress } from "../../src/parquet/format/kernels/snappy.ts";

function seeded(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** Noise, and repeats of every length from every distance. */
function sample(seed, length) {
  const draw = seeded(seed);
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length; ) {
    const distance = draw(3) === 0 ? 0 : draw(Math.min(at + 1, 2 ** draw(18)));
    for (let left = 1 + draw(2 ** draw(11)); left > 0 && at < length; left--, at++)
      bytes[at] = distance ? bytes[at - distance] : draw(256);
  }
  return bytes;
}

const areSame = (a, b) => Buffer.compare(a, b) === 0;

test("what is packed comes back, also through another library, and is the same each time", () => {
  const lengths = [...Array(300).keys(), 65535, 65536, 65537, 65544, 300_000, 9 << 20];
  for (const length of lengths) {
    const bytes = sample(length, length);
    const packed = compress(bytes);
    expect(areSame(decompress(packed, length), bytes), `${length}`).toBe(true);
    if (length > 0) expect(areSame(compressors.SNAPPY(packed, length), bytes), `${length}`).toBe(true);
    expect(areSame(compress(bytes), packed)).toBe(true);
  }
  expect(compress(new Uint8Array(100_000)).length).toBeLessThan(5000);
});

/** The format, byte by byte. It gives nothing for data that is damaged. */
function decompressPlainly(bytes, size) {
  const output = [];
  let at = size < 128 ? 1 : 2;
  const next = (count) =>
    Array.from({ length: count }, () => bytes[at++]).reduceRight((high, low) => 256 * high + low, 0);
  while (at < bytes.length) {
    const tag = next(1);
    const [kind, rest] = [tag & 3, tag >> 2];
    const length = kind === 1 ? 4 + (rest & 7) : 1 + (kind === 0 && rest >= 60 ? next(rest - 59) : rest);
    const distance = kind === 1 ? 256 * (rest >> 3) + next(1) : next([0, 0, 2, 4][kind]);
    if (!(output.length + length <= size) || (kind > 0 && !(distance > 0 && distance <= output.length)))
      return undefined;
    for (let left = length; left > 0; left--) output.push(kind === 0 ? bytes[at++] : output[output.length - distance]);
  }
  return at === bytes.length && output.length === size ? Uint8Array.from(output) : undefined;
}

test("with a byte changed or its end cut off, data is read or refused as by a plain decoder", () => {
  const draw = seeded(17);
  let read = 0;
  for (let round = 0; round < 3000; round++) {
    const size = 20 + draw(200);
    const whole = compress(Uint8Array.from({ length: size }, () => draw(1 + (round % 4))));
    const bytes = whole.subarray(0, whole.length - (round % 5 === 0 ? draw(3) : 0));
    bytes[2 + draw(bytes.length - 2)] ^= 1 << draw(8);
    const expected = decompressPlainly(bytes, size);
    if (!expected) expect(() => decompress(bytes, size)).toThrow(/damaged/);
    else if (areSame(decompress(bytes, size), expected)) read++;
    else expect.fail(`round ${round}`);
  }
  expect(read).toBeGreaterThan(500);
});

test("forms that only other writers use are read", () => {
  const longForms = Uint8Array.of(7, 63 << 2, 1, 0, 0, 0, 97, 98, (4 << 2) | 3, 2, 0, 0, 0);
  expect(Buffer.from(decompress(longForms, 7)).toString()).toBe("abababa");
});

test.each([
  ["a copy from before the start", [5, 0, 97, 1, 2]],
  ["a copy from no distance", [5, 0, 97, 1, 0]],
  ["a copy past the end", [5, 0, 97, 5, 1]],
  ["a copy that is cut short", [5, 0, 97, 14, 1]],
  ["a literal that is cut short", [5, 16, 97]],
  ["a literal of 4 GiB", [5, 63 << 2, 255, 255, 255, 255, 16, 1, 2, 3, 4, 5]],
  ["too few bytes", [5, 0, 97]],
])("%s is refused", (_, bytes) => {
  expect(() => decompress(Uint8Array.from(bytes), 5)).toThrow(/damaged/);
});
