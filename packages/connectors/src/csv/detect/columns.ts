import type { ColumnType, CsvColumns, CsvReadOptions } from "@millrace/sdk";
import { Fault } from "../../text/fault.ts";
import { isIndexKey } from "../../text/key-order.ts";
import { ABSENT, type CellType, type CsvColumn, MAX_COLUMNS } from "../format.ts";
import { distinctNames, listNames, quoted } from "../names.ts";
import type { SampleRecord } from "./sample.ts";

const fold = (name: string) => name.trim().normalize().toLowerCase();

/** What a file can do without. */
export interface Company {
  /** It may then lack a column that admits null. */
  readonly isOneOfSet: boolean;
  /** The columns that its path can give. */
  readonly fromPaths: readonly string[];
}

/** The names that the header must have, if any. */
export function requestedNames({ columns, header }: CsvReadOptions, { fromPaths }: Company): string[] | undefined {
  const all = columns && header !== false && !Array.isArray(columns) ? Object.keys(columns) : [];
  const names = all.filter((name) => !fromPaths.includes(name));
  return names.length > 0 ? names : undefined;
}

/** The test of whether a record has all these names. */
export function holdsNames(names: readonly string[]): (record: SampleRecord) => boolean {
  const wanted = [...new Set(names.map(fold))];
  return (record) => {
    if (record.width < wanted.length) return false;
    const held = new Set(record.cells.map(fold));
    return wanted.every((name) => held.has(name));
  };
}

/** The header's names. Unnamed columns at the end that hold nothing are only trailing delimiters. */
export function headerNames(header: SampleRecord, data: readonly SampleRecord[]): string[] {
  let width = header.width;
  while (width > 1 && !header.present[width - 1] && data.every(({ cells }) => !cells[width - 1])) width--;
  const given = new Set(header.cells);
  return header.cells.slice(0, width).map((name, cell) => {
    if (header.present[cell]) return name;
    let invented = `column${cell + 1}`;
    while (given.has(invented)) invented += "_";
    return invented;
  });
}

/** The columns of records, found by name. `offset` is where the header lies. */
export function columnsByName(
  names: readonly string[],
  wanted: CsvColumns | undefined,
  offset: number,
  { isOneOfSet, fromPaths }: Company,
): CsvColumn[] {
  const distinct = distinctNames(names);
  if (!wanted) return distinct.map((name, cell) => columnOf(name, cell, "string"));
  const cellsNamed = (name: string) => {
    const exact = names.flatMap((held, cell) => (held === name ? cell : []));
    return exact.length > 0 ? exact : names.flatMap((held, cell) => (fold(held) === fold(name) ? cell : []));
  };
  const findCell = (name: string, type: ColumnType): number => {
    const cells = cellsNamed(name);
    if (cells.length === 1 || (cells.length > 1 && Object.hasOwn(wanted, distinct[cells[1]]))) return cells[0];
    if (cells.length > 1) {
      const text =
        `the columns ${cells.map((cell) => cell + 1).join(" and ")} are all named ${quoted(name)}. ` +
        `In columns, ask for ${quoted(`${name}_1`)} or ${quoted(`${name}_2`)}.`;
      throw new Fault("AMBIGUOUS_INPUT", offset, text);
    }
    if (distinct.includes(name)) return distinct.indexOf(name);
    const [, stem, ordinal] = /^(.*)_(\d+)$/s.exec(name) ?? [];
    const namesakes = stem === undefined ? [] : cellsNamed(stem);
    if (namesakes.length > 1 && namesakes[Number(ordinal) - 1] !== undefined) return namesakes[Number(ordinal) - 1];
    if (fromPaths.includes(name) || (isOneOfSet && type.endsWith("?"))) return ABSENT;
    const text =
      `the header has no column ${quoted(name)}. It has ${listNames(distinct)}. ` +
      "Correct the option columns; if that is not the header, set skipRows, delimiter or header: false.";
    throw new Fault("INVALID_INPUT", offset, text);
  };
  return withNumbersInPlace(typesOf(wanted).map(([name, type]) => columnOf(name, findCell(name, type), type)));
}

/** The option `columns` cannot say where a name such as `2024` belongs, so that takes the place it has in the file. */
function withNumbersInPlace(columns: readonly CsvColumn[]): CsvColumn[] {
  const others = columns.filter(({ name }) => !isIndexKey(name));
  const place = ({ cell }: CsvColumn) => (cell === ABSENT ? MAX_COLUMNS : cell);
  let next = 0;
  return columns
    .toSorted((a, b) => place(a) - place(b))
    .map((column) => (isIndexKey(column.name) ? column : others[next++]));
}

/** The columns of a table that is read by position. `offset` is where its first row lies. */
export function columnsByPosition(
  width: number,
  wanted: CsvColumns | undefined,
  offset: number,
  fromPaths: readonly string[] = [],
): CsvColumn[] {
  if (!wanted) return Array.from({ length: width }, (_, cell) => columnOf(String(cell), cell, "string"));
  const types = typesOf(wanted);
  const absent = types.length > width ? fromPaths : [];
  let next = 0;
  const columns = types.map(([name, type]) => columnOf(name, absent.includes(name) ? ABSENT : next++, type));
  if (next <= width) return columns;
  const text = `the option columns lists ${columns.length} types, but this row has ${width} fields. Correct it, or set delimiter or skipRows.`;
  throw new Fault("INVALID_INPUT", offset, text);
}

/** A column whose type is a function is read as text. */
function typesOf(wanted: CsvColumns): [string, ColumnType][] {
  return Object.entries(wanted).map(([name, type]) => [name, typeof type === "string" ? type : "string"]);
}

function columnOf(name: string, cell: number, type: ColumnType): CsvColumn {
  return { name, cell, type: type.replace("?", "") as CellType, nullable: type.endsWith("?") };
}
