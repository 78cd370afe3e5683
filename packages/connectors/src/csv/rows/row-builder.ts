import { generate, propertyKey } from "@millrace/sdk";
import type { CellReader } from "../cells/cell-reader.ts";
import { ABSENT, type CsvColumn, type CsvFormat, perFormat } from "../format.ts";

/**
 * Builds a row from each record; `entries` says which entry of the index `bounds` is that record's. Numbers are read
 * faster a column at a time, so it asks `numbersAt` for those.
 */
export type RowBuilder = (
  cells: CellReader,
  starts: Int32Array,
  entries: Int32Array,
  bounds: Int32Array,
  numbersAt: (position: number) => ArrayLike<unknown>,
) => unknown[];

const buildersOf = perFormat(() => new Map<string, RowBuilder>());

/** Generated code that builds rows of one shape, with only `fields` if they are given. */
export function rowBuilder(format: CsvFormat, fields?: readonly string[]): RowBuilder {
  const builders = buildersOf(format);
  const key = JSON.stringify(fields ?? null);
  const builder = builders.get(key) ?? compile(format, fields && new Set(fields));
  builders.set(key, builder);
  return builder;
}

function compile(format: CsvFormat, fields: ReadonlySet<string> | undefined): RowBuilder {
  const gap = Buffer.byteLength(format.delimiter);
  const wants = ({ name }: CsvColumn) => !fields || fields.has(name);
  const numbers = format.columns.flatMap((column, position) =>
    wants(column) && holdsNumbers(column) ? `const numbers${position} = numbersAt(${position});` : [],
  );
  const parts = format.columns.flatMap((column, position) => {
    const value = valueCode(column, position, gap);
    const isWanted = wants(column);
    // A tuple keeps its length.
    if (format.tuples) return isWanted ? value : "undefined";
    return isWanted ? `${propertyKey(column.name)}: ${value}` : [];
  });
  const body = `
    ${numbers.join("\n")}
    const rows = new Array(starts.length);
    for (let i = 0; i < starts.length; i++) {
      const start = starts[i];
      const at = entries[i] * ${format.width + 1};
      rows[i] = ${format.tuples ? `[${parts.join(",\n")}]` : `{${parts.join(",\n")}}`};
    }
    return rows;`;
  return generate(`(cells, starts, entries, bounds, numbersAt) => { ${body} }`);
}

const holdsNumbers = ({ type }: CsvColumn): boolean => type === "int" || type === "number";

function valueCode(column: CsvColumn, position: number, gap: number): string {
  const { cell, type, nullable } = column;
  if (holdsNumbers(column)) return `numbers${position}[i]`;
  if (cell === ABSENT) return "null";
  const range = `start + bounds[at + ${cell}], start + bounds[at + ${cell + 1}] - ${gap}`;
  if (type === "string") return `cells.string(${range})${nullable ? " || null" : ""}`;
  return `cells.${type}(${range}, ${position})`;
}
