import { ANY, type CsvReadOptions, type DataType, type DriverContext } from "@millrace/sdk";
import type { Constants, FileSet } from "../../files/file-set.ts";
import type { InputFile } from "../../files/input-file.ts";
import { detectEncoding } from "../../text/encoding.ts";
import { ABSENT, type CsvColumn, type CsvFormat, shareFormat } from "../format.ts";
import { typeOfColumns } from "../rows/row-type.ts";
import { columnsByPosition } from "./columns.ts";
import { type CsvFile, inspectFile } from "./inspect-file.ts";
import { pathValueOf, withPathColumns } from "./path-columns.ts";

interface Inspected {
  /** Those that have records. */
  readonly files: CsvFile[];
  /** Of their rows, if they all have one. */
  readonly type?: DataType;
  constantsOf(file: InputFile): Constants;
}

/** `parsed` names the columns whose type is a function. */
export async function inspectFiles(
  set: FileSet,
  options: CsvReadOptions,
  parsed: ReadonlySet<string>,
  context: DriverContext,
): Promise<Inspected> {
  const spareBuffers: Buffer[] = [];
  const inspect = async (input: InputFile, isOneOfSet: boolean) => {
    const file = await detectEncoding(input, options.encoding, context);
    return inspectFile(file, options, context, { isOneOfSet, fromPaths: set.pathColumns }, spareBuffers);
  };
  const found: CsvFile[] = [];
  for await (const file of set.inspect((input) => inspect(input, set.files.length > 1))) found.push(file);
  warnOfTitles(found, context);
  const typeOf = (format: Pick<CsvFormat, "tuples" | "columns">) => withUnknowns(typeOfColumns(format), parsed);
  if (found.length === 0) return { files: [], type: declaredType(options, typeOf), constantsOf: () => new Map() };

  const [{ format }] = found;
  const own = new Set(
    found.flatMap((file) => file.format.columns.flatMap((it) => (it.cell === ABSENT ? [] : it.name))),
  );
  const added = format.tuples ? [...set.pathColumns] : set.addedTo([...own]);
  // A column that no file has is a slip, which a strict look at the first file reports.
  if (format.columns.some(({ name }) => !own.has(name) && !added.includes(name))) await inspect(found[0], false);
  const isSelected = (name: string) => format.tuples || !options.columns || name === options.fileColumn;
  const files = (format.tuples ? found : withAllColumns(found))
    .map((file) => withPathColumns(file, added.filter(isSelected), parsed))
    // A format that many files share is sent to a task only once.
    .map((file) => ({ ...file, format: shareFormat(file.format) }));
  const first = files[0].format;
  const known = format.tuples ? [] : first.columns.filter(({ name }) => added.includes(name) && !parsed.has(name));
  const areAlike = files.every((file) => file.format.columns.length === first.columns.length);
  return {
    files,
    type: areAlike ? typeOf(first) : undefined,
    constantsOf: (file) => new Map(known.map((column) => [column.name, pathValueOf(file, column, first)])),
  };
}

function warnOfTitles(files: readonly CsvFile[], context: DriverContext): void {
  const [first, ...others] = files.filter(({ titles }) => titles);
  if (!first) return;
  const more = others.length === 0 ? "" : ` Titles were skipped in ${others.length} more of the files.`;
  context.warn(`${first.label}: ${first.titles}. Set skipRows to say where the header is.${more}`);
}

/** Gives each file the columns of all, in the order in which they first come. */
function withAllColumns(files: readonly CsvFile[]): CsvFile[] {
  const byName = (columns: readonly CsvColumn[]) => new Map(columns.map((column) => [column.name, column]));
  const all = [...byName(files.flatMap(({ format }) => format.columns)).values()];
  return files.map((file) => {
    const own = byName(file.format.columns);
    const columns = all.map(({ name, type }) => own.get(name) ?? { name, type, cell: ABSENT, nullable: true });
    return { ...file, format: { ...file.format, columns } };
  });
}

function declaredType(
  { columns, fileColumn }: CsvReadOptions,
  typeOf: (format: Pick<CsvFormat, "tuples" | "columns">) => DataType,
): DataType | undefined {
  if (!columns) return undefined;
  const tuples = Array.isArray(columns);
  const withFile =
    fileColumn === undefined ? columns : { ...columns, [tuples ? columns.length : fileColumn]: "string" };
  return typeOf({ tuples, columns: columnsByPosition(Infinity, withFile as typeof columns, 0) });
}

function withUnknowns(type: DataType, names: ReadonlySet<string>): DataType {
  if (names.size === 0 || (type.kind !== "record" && type.kind !== "tuple")) return type;
  return { ...type, fields: type.fields.map((field) => (names.has(field.name) ? { ...field, type: ANY } : field)) };
}
