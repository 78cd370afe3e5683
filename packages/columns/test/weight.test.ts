import { INT32, STRING } from "@millrace/sdk";
import { expect, test, vi } from "vitest";
import { Bytes, Fixed, heaviestOf, tupleColumn, Values } from "../src/index.ts";

const texts = Bytes.fromOffsets(STRING, Buffer.from("abbbbbcc"), Int32Array.of(0, 1, 6, 8));
const pairs = tupleColumn([new Fixed(INT32, Int32Array.of(1, 2, 3)), texts]);

test("no row outweighs the heaviest values of its fields together", () => {
  expect(heaviestOf(pairs)).toBe(4 + 5);
  expect(heaviestOf(tupleColumn([texts, new Values([1, 2, 3])]))).toBe(Infinity);
});

test("rows are not decoded just to be weighed", () => {
  const encoded = { length: pairs.length, type: pairs.type, decoded: vi.fn(() => pairs) };
  expect(heaviestOf(tupleColumn([texts, encoded]))).toBe(Infinity);
  expect(encoded.decoded).not.toHaveBeenCalled();
});
