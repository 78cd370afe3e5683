import { BaseColumn, bytesOf, gatherValues, lengthsOf, Values, viewAs } from "@millrace/columns";
import { ANY, type Column, type Demand, type Encoding, type Packed } from "@millrace/sdk";
import { joinWithGaps, type Ranges, rangesOf, takeRanges } from "../text/ranges.ts";
import { joinPieces } from "./kernels/join.ts";
import { ABSENT, type Fields, findFields } from "./kernels/scan.ts";
import { isRecordAt, parseFields, parseRanges } from "./parse-ranges.ts";

/** What is known of lines that come straight from a reader. Stored lines keep nothing but their bytes. */
interface Reading {
  /** The fields that were asked of the reader's batches. It finds them in the next while it checks the lines. */
  readonly asked: Set<string>;
  readonly fields?: Fields;
  /** The whole values, once they have been built. */
  parsed?: readonly unknown[];
}

/** Lines that each hold one valid JSON value, with no space around it. They are rows of no known type, not a JSON column. */
export class JsonLines extends BaseColumn {
  readonly type = ANY;
  readonly length: number;
  readonly ranges: Ranges;
  readonly #reading: Reading | undefined;

  constructor(ranges: Ranges, reading?: Reading) {
    super();
    this.length = ranges.starts.length;
    this.ranges = ranges;
    this.#reading = reading;
  }

  decoded(): Values {
    return new Values(this.values());
  }

  override values(demand: Demand = "all"): readonly unknown[] {
    if (this.#reading?.parsed) return this.#reading.parsed;
    if (demand !== "all") {
      const names = demand.map(([name]) => name);
      const fields = this.#find(names);
      return (fields && parseFields(this.ranges, names, fields)) ?? this.values();
    }
    const parsed = parseRanges(this.ranges);
    if (this.#reading) this.#reading.parsed = parsed;
    return parsed;
  }

  override lacks(name: string): boolean {
    const starts = this.#find([name])?.get(name)?.starts;
    if (starts?.every((start) => start === ABSENT)) return true;
    return this.values().every((row, at) => isRecordAt(this.ranges, at) && !Object.hasOwn(row as object, name));
  }

  override take(positions: Int32Array): Column {
    const ranges = takeRanges(this.ranges, positions);
    if (!this.#reading) return new JsonLines(ranges);
    const { asked, fields = [], parsed } = this.#reading;
    if (parsed) return new JsonLines(ranges, { asked, parsed: gatherValues(parsed, positions) });
    const taken = new Map(Array.from(fields, ([name, field]) => [name, takeRanges(field, positions)]));
    return new JsonLines(ranges, { asked, fields: taken });
  }

  override pack(): Packed {
    const { length, ranges } = this;
    const lines = joinPieces([{ kind: "ranges", ranges }], length) ?? joinWithGaps(ranges);
    const buffers = [bytesOf(lengthsOf(ranges.starts, ranges.ends)), lines];
    return { encoding: JSON_LINES, meta: "", length, buffers, children: [] };
  }

  #find(names: readonly string[]): Fields | undefined {
    const known = this.#reading?.fields;
    if (names.every((name) => known?.has(name))) return known ?? new Map();
    for (const name of names) this.#reading?.asked.add(name);
    return findFields(this.ranges, names);
  }
}

export const JSON_LINES: Encoding = {
  name: "jsonLines",
  unpack: ({ buffers: [lengths, bytes] }) => new JsonLines(rangesOf(bytes, viewAs(Int32Array, lengths))),
};
