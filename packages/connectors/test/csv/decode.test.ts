// The kernels decode a batch's cells while its scan is still in their memory. `CellReader` says what they must give.
import { rowsOf } from "@millrace/sdk";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fileOf, fuzzing, open, read, write } from "./harness.ts";

const columns = { whole: "int?", fraction: "number?", text: "string?" };

const digits = fc.string({ unit: fc.constantFrom(..."0159"), minLength: 1, maxLength: 16, size: "max" });
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const sign = fc.constantFrom("", "", "-", "+");
const spelt = (cell) =>
  fc.oneof(
    { arbitrary: cell, weight: 8 },
    cell.map((text) => `"${text}"`),
    cell.map((text) => ` ${text}\t`),
    fc.constant(""),
  );
const text = fc.oneof(
  spelt(fc.string({ unit: fc.constantFrom(..."aé 1"), maxLength: 70, size: "max" })),
  fc.string({ unit: fc.constantFrom("a", '""', ";", "\n"), maxLength: 70, size: "max" }).map((inside) => `"${inside}"`),
);
const fraction = fc.oneof(joined(sign, digits), joined(sign, digits, fc.constantFrom(".", ".", ".", "e-"), digits));
const lines = fc.array(fc.tuple(spelt(joined(sign, digits)), spelt(fraction), text), { minLength: 1 });

/** What may have used the kernels between a batch's scan and its decoding. */
const INTERRUPTIONS = [
  async () => {},
  async () => {},
  () => read("whole,fraction,text\n7,7.5,x\n", { columns }),
  () => write([[{ n: 7.5, text: "a,b" }]]),
];

test("a batch's columns hold what its rows hold, whatever else has used the kernels", async () => {
  const cases = fc.record({
    lines,
    decimal: fc.constantFrom(".", ","),
    trim: fc.boolean(),
    lineEnd: fc.constantFrom("\n", "\r\n"),
    interruption: fc.nat(INTERRUPTIONS.length - 1),
    step: fc.constantFrom(1, 2),
  });
  let compared = 0;
  const same = fc.asyncProperty(cases, async ({ lines, decimal, trim, lineEnd, interruption, step }) => {
    const records = [Object.keys(columns), ...lines].map((cells) => cells.join(";").replace(".", decimal) + lineEnd);
    const options = { columns, delimiter: ";", decimal, trim, onInvalid: "skip" };
    const { flows } = await open(fileOf(records.join("")), options);
    for await (const batch of flows[0]) {
      if (batch.length === 0) continue;
      const some = batch.take(Int32Array.from({ length: Math.ceil(batch.length / step) }, (_, at) => at * step));
      await INTERRUPTIONS[interruption]();
      const decoded = Object.keys(columns).map((name) => Array.from(some.field(name).decoded().values()));
      const cellsAt = (position) => Array.from({ length: some.length }, (_, row) => some.valueAt(row, position));
      expect(decoded).toEqual([0, 1, 2].map(cellsAt));
      expect(rowsOf(some)).toEqual(
        decoded[0].map((whole, at) => ({ whole, fraction: decoded[1][at], text: decoded[2][at] })),
      );
      compared += some.length;
    }
  });
  await fc.assert(same, fuzzing(300));
  expect(compared).toBeGreaterThan(500);
});

test("short strings are the same before and after a reader stops sharing them", async () => {
  const rows = Array.from({ length: 3000 }, (_, at) => ({ a: `a${at}`, b: `é${at}`, c: `c${at % 3}` }));
  const { flows } = await open(fileOf(["a,b,c", ...rows.map(Object.values), ""].join("\n")), {});
  const [batch] = flows[0];
  expect(batch.field("b").values()).toEqual(rows.map(({ b }) => b));
  expect(rowsOf(batch)).toEqual(rows);
});
