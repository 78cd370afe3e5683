import type { CsvReadOptions } from "@millrace/sdk";
import { Fault } from "../../text/fault.ts";
import { DELIMITERS } from "../format.ts";
import { holdsNames } from "./columns.ts";
import { isFigure, type SampleRecord, usualWidth } from "./sample.ts";

/** The top of a file as one delimiter would have it. */
interface Reading {
  readonly delimiter: string;
  readonly records: readonly SampleRecord[];
  /** The first record of the usual width. */
  readonly top: number;
  /** How many records have the usual width, if that is more than one cell, and are well formed. */
  readonly fitting: number;
}

/**
 * Chooses among comma, semicolon, tab and pipe. `sample` reads the top of the file with one of them, `names` are
 * those that the header must have, and `usual` is
 * what the file's name suggests, if anything.
 */
export function detectDelimiter(
  sample: (delimiter: string) => SampleRecord[],
  options: CsvReadOptions,
  names: readonly string[] | undefined,
  usual: string | undefined,
): string {
  const candidates = DELIMITERS.filter((delimiter) => delimiter !== options.quote && delimiter !== options.escape);
  const all = candidates.map((delimiter) => readingOf(delimiter, sample(delimiter)));
  const named = all.filter(({ records }) => names && records.some(holdsNames(names)));
  if (named.length === 1) return named[0].delimiter;
  const readings = (named.length > 0 ? named : all).filter(
    (reading) => !(options.decimal === "," && reading.delimiter === "," && isOneDecimalColumn(reading)),
  );
  const even = readings.filter(({ records, fitting }) => fitting > 0 && fitting === records.length);
  const chosen = even.length > 0 ? settleTie(even, usual) : likeliest(readings, options.header !== false);
  if (chosen) return chosen.delimiter;
  // A single column. A comma in it is then reported, unless it is known to be something else.
  return usual ?? (options.decimal === "," ? ";" : ",");
}

function readingOf(delimiter: string, records: readonly SampleRecord[]): Reading {
  const width = usualWidth(records);
  const fitting = width > 1 ? records.filter((record) => record.width === width && !record.malformed).length : 0;
  return { delimiter, records, top: records.findIndex((record) => record.width === width), fitting };
}

/** Several delimiters may split every record evenly. */
function settleTie(even: readonly Reading[], usual: string | undefined): Reading {
  if (even.length === 1) return even[0];
  // Where one delimiter explains all the quotes, the others lie inside them.
  const tidy = even.filter(({ records }) => !records.some(({ bareQuote }) => bareQuote));
  if (tidy.length > 0 && tidy.length < even.length) return settleTie(tidy, usual);
  const suggested = even.find(({ delimiter }) => delimiter === usual);
  if (suggested) return suggested;
  const rivals = even.filter(({ delimiter }) => delimiter !== ",");
  if (rivals.length === 1 && commasAreDecimal(rivals[0])) return rivals[0];
  const choices = even.map(({ delimiter }) => JSON.stringify(delimiter)).join(" or ");
  const text = `the fields could be separated by ${choices}. Set delimiter to the right one.`;
  throw new Fault("AMBIGUOUS_INPUT", even[0].records[0].start, text);
}

/** Whether the cells with a comma, below a possible header, are all numbers such as `12,5`. */
function commasAreDecimal({ records }: Reading): boolean {
  const cells = records.slice(1).flatMap((record) => record.cells.filter((cell) => cell.includes(",")));
  return cells.length > 0 && cells.every((cell) => /^[-+]?[\d.]+,\d+$/.test(cell));
}

function isOneDecimalColumn({ records }: Reading): boolean {
  const isDecimal = ({ cells }: SampleRecord) => cells.length <= 2 && /^[-+]?[\d.]+(,\d+)?$/.test(cells.join());
  return records.length > 0 && records[0].width <= 2 && records.slice(1).every(isDecimal) && !hasTwoNames(records[0]);
}

function hasTwoNames({ cells }: SampleRecord): boolean {
  return cells.length === 2 && !cells.every(isFigure);
}

/** No delimiter splits evenly: there are titles or ragged rows, or just one column. */
function likeliest(readings: readonly Reading[], header: boolean): Reading | undefined {
  const ranked = readings.toSorted((a, b) => b.fitting - a.fitting);
  const splitsFirst = ranked.filter(({ records }) => records[0]?.width > 1);
  const titled = header ? ranked.find(isTableBelowTitles) : undefined;
  return titled ?? splitsFirst.find(({ records }) => !records[0].malformed) ?? splitsFirst[0];
}

/** Whether most records form a table whose first one could be its header, and holds no rival delimiter. */
function isTableBelowTitles({ records, top, fitting }: Reading): boolean {
  if (top <= 0 || fitting < 2 || fitting < 0.75 * (records.length - top)) return false;
  const { cells } = records[top];
  const rivalsAbove = DELIMITERS.filter((rival) => records[0].cells.some((cell) => cell.includes(rival)));
  if (rivalsAbove.some((rival) => cells.some((cell) => cell.includes(rival)))) return false;
  const headsFigures = !cells.some(isFigure) && records[top + 1].cells.some(isFigure);
  return !isFigure(cells[0]) && (records[top].afterBlank || fitting > top || headsFigures);
}
