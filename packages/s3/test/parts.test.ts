import fc from "fast-check";
import { expect, test } from "vitest";
import { sizeOf } from "../src/part-buffer.ts";
import { partsOf } from "../src/parts.ts";

const sizes = { least: 10, copied: 40, perSize: 1000 };
const stored = Uint8Array.from({ length: 200 }, (_, at) => at);
const bytesOf = (section) => [...("file" in section ? stored.subarray(section.start, section.end) : section)];
function bytesIn({ copies, sends }) {
  for (const range of sends?.ranges ?? []) sends.bytes.set(bytesOf(range), range.offset);
  return bytesOf(copies ?? sends.bytes);
}

async function cut(sections) {
  const parts = [];
  for await (const part of partsOf(sections, sizes)) parts.push(part);
  return parts;
}

const range = (start, length) => ({ file: { path: "stored", size: 200 }, start, end: start + length });

test("parts hold the sections' bytes, and all but the last are large enough", () => {
  const section = fc.oneof(
    fc.uint8Array({ maxLength: 40 }),
    fc.tuple(fc.nat(100), fc.nat(100)).map(([start, length]) => range(start, length)),
  );
  const property = fc.asyncProperty(fc.array(section), async (sections) => {
    const parts = (await cut(sections)).map(bytesIn);
    expect(parts.flat()).toEqual(sections.flatMap(bytesOf));
    expect(parts.length).toBeGreaterThan(0);
    expect(parts.slice(0, -1).filter(({ length }) => length < sizes.least)).toEqual([]);
  });
  return fc.assert(property, { seed: 5, numRuns: 500 });
});

test("a header takes only as much of the rows after it as makes a part", async () => {
  const parts = await cut([new Uint8Array(3), range(0, 100), range(0, 4)]);
  expect(parts.map(({ sends, copies }) => (sends ? sends.ranges.map(sizeOf) : sizeOf(copies)))).toEqual([
    [7],
    31,
    31,
    31,
    4,
  ]);
});

test("ranges of any number stay within 10,000 parts", async () => {
  expect((await cut(Array(50_000).fill(range(0, 10)))).length).toBeLessThan(10_000);
});
