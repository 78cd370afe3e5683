import {
  type DriverContext,
  type FileSetOptions,
  MillraceError,
  type NamedType,
  type PlanRequest,
  type RowTest,
  STRING,
} from "@millrace/sdk";
import type { InputFile } from "./input-file.ts";
import { resolveInputs } from "./input-files.ts";
import { isLocal } from "./open-input.ts";

const REMOTE_AT_ONCE = 16;

/** The fields that have one value in all rows of a file. */
export type Constants = ReadonlyMap<string, unknown>;

interface Source {
  readonly paths: readonly string[];
  readonly options: FileSetOptions;
}

/** On the driver: the files of one source, the columns that their paths give, and those that the job can do without. */
export class FileSet {
  readonly files: readonly InputFile[];
  /** The keys of the files' `pathValues`. */
  readonly pathColumns: readonly string[];
  readonly #fileColumn: string | undefined;
  readonly #filters: readonly RowTest[];
  readonly #exactParallelism: number | undefined;
  readonly #failures = new Map<InputFile, unknown>();

  constructor(
    files: readonly InputFile[],
    fileColumn?: string,
    filters: readonly RowTest[] = [],
    request?: PlanRequest,
  ) {
    const keys = new Set(files.flatMap(({ pathValues }) => [...(pathValues?.keys() ?? [])]));
    if (fileColumn !== undefined && keys.has(fileColumn)) throw fileColumnTaken(fileColumn);
    this.pathColumns = fileColumn === undefined ? [...keys] : [...keys, fileColumn];
    this.files = files.map((file) => {
      const valueFor = (name: string) => (name === fileColumn ? file.label : (file.pathValues?.get(name) ?? null));
      const values = this.pathColumns.map((name) => [name, valueFor(name)] as const);
      return { ...file, pathValues: values.length > 0 ? new Map(values) : undefined };
    });
    this.#fileColumn = fileColumn;
    this.#filters = filters;
    this.#exactParallelism = request?.exact ? request.parallelism : undefined;
  }

  static async open({ paths, options }: Source, request: PlanRequest, context: DriverContext): Promise<FileSet> {
    const { order, partitions, fileColumn } = options;
    const files = await resolveInputs(paths, context, { order, partitions, numbered: request.numbered });
    const mayPrune = fileColumn !== undefined || files.some(({ pathValues }) => pathValues?.size);
    return new FileSet(files, fileColumn, mayPrune ? await request.filters?.() : [], request);
  }

  /**
   * Looks at the top or the footer of each file, and yields what it finds in order. One that a filter may rule out fails
   * only in `prune`, if it does not.
   */
  async *inspect<T>(look: (file: InputFile) => Promise<T | undefined>, mostAtOnce = REMOTE_AT_ONCE): AsyncIterable<T> {
    const atOnce = this.files.every(isLocal) ? 1 : mostAtOnce;
    let hasFound = false;
    for (let first = 0; first < this.files.length; first += atOnce) {
      const some = this.files.slice(first, first + atOnce);
      for (const [at, result] of (await Promise.allSettled(some.map(look))).entries()) {
        if (result.status === "rejected") {
          if (this.#filters.length === 0 || !(result.reason instanceof MillraceError)) throw result.reason;
          this.#failures.set(some[at], result.reason);
        } else if (result.value !== undefined) {
          hasFound = true;
          yield result.value;
        }
      }
    }
    if (!hasFound) for (const error of this.#failures.values()) throw error;
  }

  /** The columns that paths add to files with these. A file's own column comes before a folder's of that name. */
  addedTo(own: readonly string[]): string[] {
    if (this.#fileColumn !== undefined && own.includes(this.#fileColumn)) throw fileColumnTaken(this.#fileColumn);
    return this.pathColumns.filter((name) => !own.includes(name));
  }

  /** The fields of the rows, where `columns` selects among the files' own, which `ownFields` types, and the `added`. */
  fieldsWith(
    added: readonly string[],
    columns: readonly string[] | undefined,
    ownFields: (names: readonly string[] | undefined) => readonly NamedType[],
  ): NamedType[] {
    const own = ownFields(columns?.filter((name) => !added.includes(name)));
    const fields = new Map([...own, ...added.map((name) => ({ name, type: STRING }))].map((it) => [it.name, it]));
    const names = columns ? new Set([...columns, this.#fileColumn]) : fields.keys();
    return [...names].flatMap((name) => fields.get(name as string) ?? []);
  }

  /**
   * Takes out the parts of files none of whose rows would pass the job's filters. The other parts stay in their
   * partitions, so that ids and samples are those of a job that reads all.
   */
  prune<Part extends { readonly file: InputFile }>(
    partitions: readonly (readonly Part[])[],
    constantsOf: (file: InputFile) => Constants,
  ): { readonly partitions: (readonly Part[])[]; readonly note?: string } {
    if (this.#filters.length === 0) return { partitions: [...partitions] };
    const isRuledOut = (file: InputFile) => this.#filters.some((filter) => fails(filter, constantsOf(file)));
    for (const [file, error] of this.#failures) if (!isRuledOut(file)) throw error;
    // Files that cannot be cut as asked have their rows dealt out afterwards, and then each row moves the later ones.
    if ((this.#exactParallelism ?? partitions.length) !== partitions.length) return { partitions: [...partitions] };
    const skipped = this.files.filter(isRuledOut);
    const paths = new Set(skipped.map(({ pathValues }) => pathValues));
    return {
      partitions: partitions.map((parts) => parts.filter(({ file }) => !paths.has(file.pathValues))),
      note: skipped.length > 0 ? `A filter rules out ${skipped.length} of ${this.files.length} files.` : undefined,
    };
  }
}

/** The values of those of a file's path columns that its rows have. */
export function pathConstants(names: readonly string[]): (file: InputFile) => Constants {
  return ({ pathValues = [] }) => new Map([...pathValues].filter(([name]) => names.includes(name)));
}

function fails({ fields, passes }: RowTest, constants: Constants): boolean {
  return fields.every((name) => constants.has(name)) && !passes(Object.fromEntries(constants));
}

export function fileColumnTaken(name: string): MillraceError {
  const message = `The input already has a column ${JSON.stringify(name)}. Set fileColumn to another name.`;
  return new MillraceError("INVALID_INPUT", message);
}
