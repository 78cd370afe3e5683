import type { Ranges } from "../text/ranges.ts";

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
/** So many digits are exact in a double, and so is their quotient by a power of ten after rounding. */
const MOST_CHARACTERS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: MOST_CHARACTERS }, (_, power) => Number(`1e${power}`));

/** The values of some JSON, if all are short numbers without an exponent. That is several times as fast as parsing them. */
export function shortNumbersOf({ bytes, starts, ends }: Ranges): number[] | undefined {
  const numbers: number[] = [];
  for (let at = 0; at < starts.length; at++) {
    const isNegative = bytes[starts[at]] === MINUS;
    const first = isNegative ? starts[at] + 1 : starts[at];
    const end = ends[at];
    if (end - first > MOST_CHARACTERS) return undefined;
    let digits = 0;
    let places = 0;
    for (let next = first; next < end; next++) {
      const digit = bytes[next] - ZERO;
      if (digit >>> 0 <= 9) digits = 10 * digits + digit;
      else if (bytes[next] === POINT) places = end - next - 1;
      else return undefined;
    }
    const size = digits / POWERS_OF_TEN[places];
    numbers.push(isNegative ? -size : size);
  }
  return numbers;
}
