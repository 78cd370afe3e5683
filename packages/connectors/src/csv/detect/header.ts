import { Fault } from "../../text/fault.ts";
import { USUAL_NULLS } from "../cells/cell-parser.ts";
import { quoted } from "../names.ts";
import { holdsNames } from "./columns.ts";
import { isFigure, type SampleRecord, usualWidth } from "./sample.ts";

const MAX_TITLES = 30;
const MIN_ROWS_BELOW_UNITS = 3;

const filledCount = ({ present }: SampleRecord) => present.filter(Boolean).length;

/**
 * Which record is the header. Sparse records above a full one may be titles, or a header with gaps above data:
 * they are passed over only on evidence, as a wrong choice would go unnoticed.
 */
export function findHeader(records: readonly SampleRecord[], names: readonly string[] | undefined): number {
  const top = records.slice(0, MAX_TITLES + 1);
  if (names) {
    const holder = top.findIndex(holdsNames(names));
    const sparser = (record: SampleRecord) => filledCount(record) < filledCount(top[holder]);
    if (holder >= 0 && top.slice(0, holder).every(sparser)) return holder;
  }
  const position = firstFullRecord(top, records);
  if (position <= 0) return 0;
  const candidate = records[position];
  const above = records.slice(0, position);
  const marked = above.every(({ cells }) => cells[0].startsWith("#"));
  const mostFilled = Math.max(...above.map(filledCount));
  const narrower = above.every(({ width }) => width < candidate.width);
  const sparse = mostFilled <= Math.max(1, filledCount(candidate) / 2);
  if (!looksLikeNames(candidate) || !(marked || sparse || (narrower && candidate.afterBlank))) return 0;

  const below = records.slice(position + 1);
  // More than labels and their values may be a table of its own.
  const labels = mostFilled === 1 || (mostFilled === 2 && !above.some(({ cells }) => isFigure(cells[0])));
  const setApart = labels && candidate.afterBlank && below[0]?.afterBlank !== true;
  const headsFigures = candidate.cells.some((name, cell) => !isFigure(name) && holdsFigures(below, cell));
  if (marked || setApart || (headsFigures && mostFilled === 1 && (narrower || candidate.width > 2))) return position;
  if (!headsFigures && !narrower && mostFilled > 1) return 0;
  const text =
    `the header may be this line or the later one that begins with ${quoted(candidate.cells[0])}. ` +
    "Set skipRows to the number of lines above the header (0 if this is it), or delimiter if the rows are split wrongly.";
  throw new Fault("AMBIGUOUS_INPUT", records[0].start, text);
}

/** Whether the first of the records below a header has words, and no figure, in the columns that have only figures after it. */
export function beginsWithUnits([first, ...rest]: readonly SampleRecord[]): boolean {
  if (rest.length < MIN_ROWS_BELOW_UNITS) return false;
  const headsFigures = (cell: number) => rest.every(({ cells }) => isFigure(cells[cell] ?? ""));
  const isWord = (text: string) => text !== "" && !USUAL_NULLS.test(text) && !isFigure(text);
  const words = first.cells.filter((text, cell) => isWord(text) && headsFigures(cell));
  return words.length > 1 && !first.cells.some((text, cell) => isFigure(text) && headsFigures(cell));
}

/** The first record with text in every column that the table uses. The first column may go unnamed. */
function firstFullRecord(top: readonly SampleRecord[], records: readonly SampleRecord[]): number {
  const width = usualWidth(records);
  if (top[0].present.length >= width && top[0].present.every(Boolean)) return 0;
  const used = Math.max(...records.map((record) => (record.width === width ? record.present.lastIndexOf(true) : 0)));
  return top.findIndex(({ present }) => present.length > used && present.slice(1, used + 1).every(Boolean));
}

function looksLikeNames({ cells, malformed }: SampleRecord): boolean {
  const names = cells.filter((cell) => cell !== "");
  const isName = (cell: string) => !isFigure(cell) || /^(1[89]|20)\d\d$/.test(cell);
  return !malformed && names.every(isName) && !names.every(isFigure) && new Set(names).size === names.length;
}

function holdsFigures(records: readonly SampleRecord[], cell: number): boolean {
  const values = records.map(({ cells }) => cells[cell]).filter(Boolean);
  return values.length > 0 && values.every(isFigure);
}
