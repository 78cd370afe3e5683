import { demandAmong, demandOn, type InputSpec, type NamedType, type Reader, recordOf } from "@millrace/sdk";
import { FileSet, pathConstants } from "../../files/file-set.ts";
import { type InputFile, UNREAD } from "../../files/input-file.ts";
import { openBytes } from "../../files/open-input.ts";
import { cutIntoRanges, totalBytes } from "../../files/ranges.ts";
import { chunksOf, type Footer, readFooter } from "./footer.ts";
import { type GroupRun, readRun } from "./read-run.ts";
import { RowType } from "./row-type.ts";
import { type GroupBounds, skipGroups } from "./skip-groups.ts";
import { boundsIn } from "./statistics.ts";

interface Split {
  readonly fields: readonly NamedType[];
  readonly runs: readonly GroupRun[];
}

/** A row group, posing as a file that cannot be split. */
interface PlannedGroup extends InputFile {
  readonly file: InputFile;
  readonly index: number;
  readonly rows: number;
  readonly unpackedBytes: number;
  /** Of the fields that the job's filters test. */
  readonly bounds: GroupBounds;
}

/** Reads records from Parquet files, split by row group. */
export function parquetReader(spec: Extract<InputSpec, { format: "parquet" }>): Reader<Split> {
  const { options } = spec;
  return {
    async plan(request, context) {
      const set = await FileSet.open(spec, request, context);
      const tests = (await request.filters?.()) ?? [];
      const tested = tests.flatMap(({ fields }) => fields);
      const rowType = new RowType();
      const groups: PlannedGroup[] = [];
      const footers = set.inspect(async (file) => {
        if (file.version === UNREAD) return undefined;
        const bytes = openBytes(file, context);
        return { file, footer: await readFooter(file, bytes, options).finally(() => bytes.close()) };
      });
      for await (const { file, footer } of footers) {
        rowType.add(footer);
        for (const group of planGroups(file, footer, options.columns, tested)) groups.push(group);
      }
      const isKnown = set.files.every((file) => file.version !== UNREAD);
      const label = set.files.length > 1 ? "The set of files" : set.files[0].label;
      const added = set.addedTo(rowType.names);
      const fields = isKnown ? set.fieldsWith(added, options.columns, (names) => rowType.fields(names, label)) : [];
      const pruned = set.prune(
        cutIntoRanges(groups, request, () => false).map((ranges) => ranges.map(({ file }) => file)),
        pathConstants(added.filter((name) => fields.some((field) => field.name === name))),
      );
      // Rows that are dealt out again, to make as many partitions as were asked for, would move if some were skipped.
      const isDealtOut = request.exact && pruned.partitions.length !== request.parallelism;
      const { partitions, note } = await skipGroups(pruned.partitions, isDealtOut ? [] : tests, fields);
      return {
        note: [pruned.note, note].filter(Boolean).join(" ") || undefined,
        splits: partitions.map((partition) => ({ fields, runs: runsOf(partition) })),
        type: isKnown ? recordOf(fields) : undefined,
        sizes: partitions.map((partition) => sum(partition.map((group) => group.rows))),
        bytes: totalBytes(groups),
        unpackedBytes: sum(groups.map((group) => group.unpackedBytes)),
        scannable: true,
      };
    },
    async *read({ fields, runs }, context, demand = "all") {
      const among = demandAmong(
        demand,
        fields.map(({ name }) => name),
      );
      const wanted = fields.filter(({ name }) => demandOn(among, name) !== undefined);
      for (const run of runs) yield* readRun(run, wanted, options, context);
    },
  };
}

function planGroups(
  file: InputFile,
  footer: Footer,
  names: readonly string[] | undefined,
  tested: readonly string[],
): PlannedGroup[] {
  const columns = footer.columns.filter(({ name }) => !names || names.includes(name));
  return footer.groups.map((group, index) => {
    const chunks = columns.flatMap((column) => chunksOf(group, column));
    const size = sum(chunks.map((chunk) => chunk.size));
    const unpackedBytes = sum(chunks.map((chunk) => chunk.unpackedSize));
    const bounds = new Map(tested.map((name) => [name, boundsIn(footer, group, name)]));
    return { ...file, size, file, index, rows: group.rows, unpackedBytes, bounds };
  });
}

function runsOf(groups: readonly PlannedGroup[]): GroupRun[] {
  const runs: GroupRun[] = [];
  for (const { file, index, size } of groups) {
    if (runs.at(-1)?.file !== file) runs.push({ file, groups: [] });
    runs.at(-1)?.groups.push({ index, size });
  }
  return runs;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
