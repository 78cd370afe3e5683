import type { CsvFormat } from "../format.ts";
import { isNot, Refusal } from "./refusal.ts";

type Mark = "." | ",";
type NumberFormat = Pick<CsvFormat, "decimal" | "delimiter">;

/** Digits in threes, or in the Indian lakh and crore, parted by `separator`. */
const grouped = (separator: string) => `[1-9]\\d{0,2}(?:${separator}\\d{2,3})*${separator}\\d{3}`;

function spelling(mark: Mark, separator: Mark): RegExp {
  const whole = `\\d*|${grouped(`[${separator}]`)}|${grouped("[ '’\u00a0\u202f]")}`;
  return new RegExp(`^([-+−]?)(?=[${mark}]?\\d)(${whole})(?:[${mark}](\\d*))?([eE][-+]?\\d{1,4})?$`);
}

const SPELLINGS = { ".": spelling(".", ","), ",": spelling(",", ".") };
/** Accountants put a negative in parentheses, and ledger systems its sign last. */
const NEGATIVE = /^\(\s*([\d.,].*?)\s*\)$|^([\d.,].*)[-−]$/;
const NOT_FINITE = /^([-+]?)(?:(nan)|inf(?:inity)?)$/i;
/** Longer text is no number, and could take long to refuse. */
const MAX_LENGTH = 4096;

const NOT_A_NUMBER = isNot("a number");
const NOT_WHOLE = isNot("a whole number", 'Read the column as "number" or "string"');
const TOO_LONG = isNot("an int, as it is beyond ±(2^53-1)", 'Read the column as "bigint"');
const TOO_LARGE = isNot("within the range of a number");
const UNKNOWN_MARK = new Refusal(
  'may have a decimal mark or a thousands separator. Set decimal to "." or "," to say which marks decimals.',
  true,
);

/** The text as JavaScript spells it, if it is a number with this decimal mark. */
function respell(text: string, mark: Mark): string | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const match = SPELLINGS[mark].exec(text) ?? SPELLINGS[mark].exec(text.replace(NEGATIVE, "-$1$2"));
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent = ""] = match;
  return `${sign === "" || sign === "+" ? "" : "-"}${whole.replace(/\D/g, "")}.${fraction}${exponent}`;
}

/** The decimal mark, if the text is a number with just one of the two. */
export function markShownBy(text: string): Mark | undefined {
  // The usual case, which spares a job's planning the two long patterns.
  if (/^-?\d{1,20}\.\d\d?$/.test(text)) return ".";
  const point = respell(text, ".") !== undefined;
  const comma = respell(text, ",") !== undefined;
  if (point === comma) return undefined;
  return point ? "." : ",";
}

/** The mark with which `1.234` or `1,234` is read. Semicolons are the sign of a locale that may mean either. */
export function assumedMark({ decimal, delimiter }: NumberFormat): Mark | undefined {
  return decimal ?? (delimiter === ";" ? undefined : ".");
}

function normalise(text: string, format: NumberFormat): string | Refusal {
  const { decimal } = format;
  const other = decimal === "," ? "." : ",";
  const first = respell(text, decimal ?? ".");
  if (first !== undefined && (decimal || !/[.,]/.test(text))) return first;
  const second = respell(text, other);
  if (second === undefined) return first ?? NOT_A_NUMBER;
  if (decimal) return isNot(`a number with the decimal mark "${decimal}"`, `Set decimal: "${other}"`);
  if (first === undefined) return second;
  return assumedMark(format) && !text.includes(",") ? first : UNKNOWN_MARK;
}

export function parseNumber(text: string, format: NumberFormat): number | Refusal {
  const special = NOT_FINITE.exec(text);
  if (special) return special[2] ? Number.NaN : Number(`${special[1]}Infinity`);
  const normal = normalise(text, format);
  if (normal instanceof Refusal) return normal;
  const value = Number(normal);
  return Number.isFinite(value) ? value : TOO_LARGE;
}

/** Takes `12.0` and `1e3` too. It works on the digits, so nothing is rounded. */
export function parseBigInt(text: string, format: NumberFormat): bigint | Refusal {
  if (text.length <= MAX_LENGTH && /^-?\d+$/.test(text)) return BigInt(text);
  const normal = normalise(text, format);
  if (normal instanceof Refusal) return normal;
  const [whole, fraction, exponent = "0"] = normal.split(/[.eE]/);
  const digits = BigInt(whole + fraction);
  const shift = Number(exponent) - fraction.length;
  const scale = 10n ** BigInt(Math.abs(shift));
  if (shift >= 0) return digits * scale;
  return digits % scale === 0n ? digits / scale : NOT_WHOLE;
}

export function parseInteger(text: string, format: NumberFormat): number | Refusal {
  const whole = parseBigInt(text, format);
  if (whole instanceof Refusal) return whole;
  return Number.isSafeInteger(Number(whole)) ? Number(whole) : TOO_LONG;
}
