import { invalidArgument } from "@millrace/sdk";
import { FileSet } from "../../files/file-set.ts";
import { cutIntoRanges, totalBytes } from "../../files/ranges.ts";
import { flowOf } from "../../files/steps.ts";
import { isPlainUtf8, readsSynchronously } from "../../text/encoding.ts";
import type { RejectingReader } from "../../text/rejects.ts";
import { compileDateFormat } from "../cells/date-format.ts";
import { inspectFiles } from "../detect/inspect-files.ts";
import { CSV_RECORDS } from "../rows/records.ts";
import { lineStatesOf } from "../tokenizer.ts";
import { beginsMidway, type CsvRange } from "./range.ts";
import { readRange, rejectsOfRange } from "./read-range.ts";
import { type CsvInput, rulesOf } from "./rules.ts";
import { type CsvSurvey, settleSplits, surveySplit } from "./survey.ts";

/** Reads CSV files, each by its own header and dialect. */
export function csvReader(spec: CsvInput): RejectingReader<CsvRange, CsvSurvey> {
  const { options } = spec;
  const rules = rulesOf(spec);
  return {
    async plan(request, context) {
      checkSyntax(spec);
      const givesTuples = options.columns ? Array.isArray(options.columns) : options.header === false;
      const partitions = options.partitions ?? !givesTuples;
      const set = await FileSet.open({ ...spec, options: { ...options, partitions } }, request, context);
      const { files, type, constantsOf } = await inspectFiles(set, options, new Set(rules.functions.keys()), context);
      const { partitions: splits, note } = set.prune(cutIntoRanges(files, request, isPlainUtf8), constantsOf);
      const needsSurvey = splits
        .flat()
        .some((range) => beginsMidway(range) && lineStatesOf(range.file.format).length > 1);
      // A function might judge a cell differently the second time.
      const scannable = rules.functions.size === 0 || !rules.skipInvalid;
      const columns = rules.ownLengths ? {} : { type, encoding: CSV_RECORDS.name };
      return { splits, note, bytes: totalBytes(files), scannable, needsSurvey, ...columns };
    },

    // Which rows are invalid or empty shows only in reading them.
    survey: (split, { count }, context) =>
      surveySplit(split, { ...rules, count: count && !rules.skipInvalid && !rules.keepsEmptyRows }, context),

    settle: settleSplits,

    read(split, context, demand = "all") {
      function* batches() {
        const reading = { rules, options, demand, spare: { buffers: [] } };
        for (const range of split) yield* readRange(range, reading, context);
      }
      const synchronous = split.every(({ file }) => readsSynchronously(file));
      return flowOf(batches(), synchronous);
    },

    rejectsOf: (range, context) => rejectsOfRange(range, rules, context),
  };
}

function checkSyntax({ options }: CsvInput): void {
  const { dateFormat, delimiter, quote = '"', escape: mark } = options;
  if (dateFormat !== undefined) compileDateFormat(dateFormat);
  if (quote && delimiter?.includes(quote)) {
    throw invalidArgument("The option delimiter of readCsvFile", "free of the quote character", delimiter);
  }
  if (mark && delimiter?.includes(mark)) {
    throw invalidArgument("The option delimiter of readCsvFile", "free of the escape character", delimiter);
  }
}
