import type { Settled, TaskContext } from "@millrace/sdk";
import { resultOf, type Steps } from "../../files/steps.ts";
import type { WindowOptions } from "../../text/text-window.ts";
import type { Dialect } from "../format.ts";
import { countWithKernel, type LineCount } from "../kernels/count.ts";
import { type LineState, lineStatesOf, Tokenizer } from "../tokenizer.ts";
import { recordsEnd } from "./footer.ts";
import { beginsMidway, type CsvRange, type CsvSplit, dialectOf, withWindowAt } from "./range.ts";
import type { RecordRules } from "./rules.ts";

/** What a range holds, for each state that its first line may be in. */
type RangeSurvey = Partial<Record<LineState, LineCount>>;

export interface CsvSurvey {
  readonly ranges: readonly RangeSurvey[];
  readonly counted: boolean;
}

interface SurveyOptions extends RecordRules, WindowOptions {
  readonly count: boolean;
}

const TAIL_BYTES = 128 << 10;

export async function surveySplit(split: CsvSplit, given: SurveyOptions, context: TaskContext): Promise<CsvSurvey> {
  const options = { ...given, spareBuffers: [] };
  const ranges: RangeSurvey[] = [];
  for (const range of split) {
    const continued = range.end < range.file.size;
    const surveying = options.count ? surveyRange : continued ? surveyFromTail : undefined;
    ranges.push(surveying ? await resultOf(surveying(range, options, context)) : {});
  }
  return { ranges, counted: options.count };
}

/** Follows the state from each range into the next. */
export function settleSplits(splits: readonly CsvSplit[], surveys: readonly CsvSurvey[]): Settled<CsvSplit> {
  const counts = splits.map(() => 0);
  let carried: LineState = "between";
  const settled = splits.map((split, partition) =>
    split.map((range, position) => {
      const state = beginsMidway(range) ? carried : "between";
      const found = surveys[partition]?.ranges[position][state];
      counts[partition] += found?.records ?? 0;
      carried = found?.state ?? state;
      return { ...range, state };
    }),
  );
  return surveys.every(({ counted }) => counted)
    ? { splits: settled, counts: counts.slice(0, -1) }
    : { splits: settled };
}

/** In most text with quotes, all states soon lead to the same. Then what lies further up does not matter. */
function* surveyFromTail(range: CsvRange, options: SurveyOptions, context: TaskContext): Steps<never, RangeSurvey> {
  const tail = { ...range, start: Math.max(range.end - TAIL_BYTES, Math.ceil((range.start + range.end) / 2)) };
  if (beginsMidway(tail)) {
    const found = yield* surveyRange(tail, options, context);
    if (new Set(Object.values(found).map(({ state }) => state)).size === 1) return found;
  }
  return yield* surveyRange(range, options, context);
}

function* surveyRange(range: CsvRange, options: SurveyOptions, context: TaskContext): Steps<never, RangeSurvey> {
  const dialect = dialectOf(range.file, options);
  const end = yield* recordsEnd(range, options, context);
  const firsts = beginsMidway(range) ? lineStatesOf(dialect) : ["between" as const];
  return yield* withWindowAt<never, RangeSurvey>(range, options, context, function* (window) {
    let guesses = firsts.map((state): LineCount => ({ records: 0, state }));
    while (window.cursor < end) {
      const limit = Math.max(window.position, window.limitBefore(end));
      const lines = window.bytes.subarray(window.position, limit);
      // Once two guesses reach the same state they stay together.
      const found: RangeSurvey = {};
      guesses = guesses.map(({ records, state }) => {
        const next = found[state] ?? countLines(lines, dialect, state, options.count);
        found[state] = next;
        return { records: records + next.records, state: next.state };
      });
      window.position = limit;
      if (window.atEnd || window.cursor >= end) break;
      yield* window.advance();
    }
    return Object.fromEntries(firsts.map((state, at) => [state, guesses[at]]));
  });
}

/** Runs the grammar over whole lines. */
function countLines(lines: Buffer, dialect: Dialect, state: LineState, count: boolean): LineCount {
  const holds = (mark: string | false | undefined) => Boolean(mark) && lines.includes(mark as string);
  const staysInQuotes = state === "quotes" && !holds(dialect.quote);
  const staysOutside = state === "between" && !count && !holds(dialect.quote) && !holds(dialect.escape);
  if (staysInQuotes || staysOutside) return { records: 0, state };
  return countWithKernel(lines, dialect, state) ?? countWithTokenizer(lines, dialect, state);
}

function countWithTokenizer(lines: Uint8Array, dialect: Dialect, first: LineState): LineCount {
  const tokenizer = new Tokenizer(dialect);
  let records = 0;
  let state = first;
  for (let at = 0; at < lines.length; at = tokenizer.end + 1) {
    const kind = tokenizer.read(lines, at, lines.length, state);
    if (state === "between" && (kind === "record" || kind === "unclosed")) records++;
    state = tokenizer.state;
    if (kind === "unclosed") break;
  }
  return { records, state };
}
