import type { FixedVector, TypeOf } from "@millrace/sdk";
import { viewAs } from "../buffers.ts";
import { bigIntegerReader, safeIntegers } from "./integers.ts";

/** A number keeps this many significant digits for certain. */
export const EXACT_DIGITS = 15;
/** Up to this, a power of ten is exact in a double, so dividing by it rounds correctly. */
const MOST_EXACT_SCALE = 22;

/** The exact text of `unscaled / 10^scale`, with `scale` digits after the point. */
export function decimalText(unscaled: bigint, scale: number): string {
  if (scale <= 0) return String(unscaled * 10n ** BigInt(-scale));
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, "0");
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** Whether a number holds all the digits of a decimal. */
export function isShortDecimal(unscaled: bigint): boolean {
  return String(unscaled < 0n ? -unscaled : unscaled).replace(/0+$/, "").length <= EXACT_DIGITS;
}

/** Each decimal as the number that has the same digits, or NaN if it has too many for one. */
export function shortDecimals(vector: FixedVector, scale: number): Float64Array {
  const divisor = scale >= 0 && scale <= MOST_EXACT_SCALE ? Number(`1e${scale}`) : undefined;
  return smallDecimals(vector, divisor) ?? anyDecimals(vector, scale, divisor);
}

/** Gives nothing unless all are of 8 bytes, and surely short. */
function smallDecimals({ bytes, width, length }: FixedVector, divisor: number | undefined): Float64Array | undefined {
  if (width !== 8 || divisor === undefined) return undefined;
  const words = viewAs(Int32Array, bytes);
  const numbers = new Float64Array(length);
  for (let index = 0; index < length; index++) {
    const unscaled = words[2 * index + 1] * 2 ** 32 + (words[2 * index] >>> 0);
    if (Math.abs(unscaled) >= 10 ** EXACT_DIGITS) return undefined;
    numbers[index] = unscaled / divisor;
  }
  return numbers;
}

function anyDecimals(vector: FixedVector, scale: number, divisor: number | undefined): Float64Array {
  const numbers = safeIntegers(vector);
  const read = bigIntegerReader(vector);
  for (let index = 0; index < numbers.length; index++) {
    if (divisor !== undefined && Math.abs(numbers[index]) < 1e15) {
      numbers[index] /= divisor;
    } else {
      const unscaled = read(index);
      numbers[index] = isShortDecimal(unscaled) ? Number(decimalText(unscaled, scale)) : Number.NaN;
    }
  }
  return numbers;
}

export function decimalValues(vector: FixedVector, { scale, as }: TypeOf<"decimal">): ArrayLike<unknown> {
  const read = bigIntegerReader(vector);
  const textAt = (index: number): string => decimalText(read(index), scale);
  if (as === "string") return Array.from({ length: vector.length }, (_, index) => textAt(index));
  if (as === "bigint") return Array.from({ length: vector.length }, (_, index) => read(index));
  const numbers = shortDecimals(vector, scale);
  if (!numbers.includes(Number.NaN)) return numbers;
  const long = as === "number" ? (index: number) => Number(textAt(index)) : textAt;
  return Array.from(numbers, (value, index) => (Number.isNaN(value) ? long(index) : value));
}
