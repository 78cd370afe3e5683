// The least and the greatest value of a chunk, by which readers skip row groups.

import { type Bytes, bufferOf, type Fixed, storageOf, viewAs } from "@millrace/columns";
import type { SchemaElement, Statistics } from "../format/structs.ts";
import { asArrays } from "../read/from-physical.ts";
import { toPhysical } from "./physical.ts";

const LONGEST_BOUND = 64;
const UNORDERED = ["int96", "interval", "geometry"];

type Extremes = readonly [least: number, greatest: number];

/** `values` has no nulls. Readers disagree on where NaN sorts, so a chunk that holds one gets no bounds. */
export function boundsOf(values: Fixed | Bytes, element: SchemaElement): Statistics {
  const { type } = values;
  const extremes =
    values.length > 0 && !(type.kind === "extension" && UNORDERED.includes(type.name)) && extremesOf(values);
  if (!extremes) return {};
  const pair = values.gather(Int32Array.from(extremes));
  if (type.kind === "float") widenZeros(pair as Fixed);
  const { bytes, starts, ends } = asArrays(toPhysical(pair, element));
  const [min, max] = [0, 1].map((at) => bufferOf(bytes.subarray(starts[at], ends[at])));
  const isCut = (bound: Buffer): boolean => values.layout === "bytes" && bound.length > LONGEST_BOUND;
  const isText = storageOf(type).kind === "string";
  return {
    min: (isCut(min) ? prefixOf(min, isText) : min).toString("latin1"),
    max: (isCut(max) ? successorOf(prefixOf(max, isText), isText) : max)?.toString("latin1"),
    isMinExact: !isCut(min),
    isMaxExact: !isCut(max),
  };
}

/** A lower bound of zero is written as -0, and an upper one as +0. */
function widenZeros(pair: Fixed): void {
  const [least, greatest] = Array.from(pair.values());
  if (least === 0) pair.bytes[pair.width - 1] = 0x80;
  if (greatest === 0) pair.bytes[2 * pair.width - 1] = 0;
}

function prefixOf(bound: Buffer, isText: boolean): Buffer {
  let end = LONGEST_BOUND;
  while (isText && (bound[end] & 0xc0) === 0x80) end--;
  return bound.subarray(0, end);
}

/** Something above all that begins with `prefix`. Text stays valid, as only a character's last byte is raised. */
function successorOf(prefix: Buffer, isText: boolean): Buffer | undefined {
  const canRise = (byte: number, at: number): boolean =>
    isText ? byte < 0x7f || (byte >= 0x80 && byte < 0xbf && ((prefix[at + 1] ?? 0) & 0xc0) !== 0x80) : byte < 0xff;
  const at = prefix.findLastIndex(canRise);
  return at < 0 ? undefined : Buffer.of(...prefix.subarray(0, at), prefix[at] + 1);
}

function extremesOf(values: Fixed | Bytes): Extremes | undefined {
  const type = storageOf(values.type);
  if (values.layout === "bytes" || type.kind === "bytes") return extremeArrays(asArrays(values));
  if (type.kind === "float" && type.bits === 64) return extremeNumbers(viewAs(Float64Array, values.bytes));
  if (type.kind === "float" || values.width < 4)
    return extremeNumbers(new Float64Array(values.values() as ArrayLike<number>));
  return extremeIntegers(viewAs(Int32Array, values.bytes), values.width / 4, type.kind !== "int" || type.signed);
}

function extremeNumbers(numbers: Float64Array): Extremes | undefined {
  let least = 0;
  let greatest = 0;
  for (let index = 0; index < numbers.length; index++) {
    if (Number.isNaN(numbers[index])) return undefined;
    if (numbers[index] < numbers[least]) least = index;
    else if (numbers[index] > numbers[greatest]) greatest = index;
  }
  return [least, greatest];
}

/** Of little-endian integers with `stride` words each. */
function extremeIntegers(words: Int32Array, stride: number, isSigned: boolean): Extremes {
  let least = 0;
  let greatest = 0;
  for (let at = stride; at < words.length; at += stride) {
    if (stride === 1 && isSigned) {
      if (words[at] > words[greatest]) greatest = at;
      else if (words[at] < words[least]) least = at;
    } else if (isIntegerBelow(words, greatest, at, stride, isSigned)) greatest = at;
    else if (isIntegerBelow(words, at, least, stride, isSigned)) least = at;
  }
  return [least / stride, greatest / stride];
}

function isIntegerBelow(words: Int32Array, left: number, right: number, stride: number, isSigned: boolean): boolean {
  let word = stride - 1;
  while (word > 0 && words[left + word] === words[right + word]) word--;
  // Flipping the top bit makes a signed comparison an unsigned one.
  const flip = isSigned && word === stride - 1 ? 0 : 1 << 31;
  return (words[left + word] ^ flip) < (words[right + word] ^ flip);
}

function extremeArrays(arrays: Bytes): Extremes {
  let least = 0;
  let greatest = 0;
  for (let index = 1; index < arrays.length; index++) {
    if (isArrayBelow(arrays, greatest, index)) greatest = index;
    else if (isArrayBelow(arrays, index, least)) least = index;
  }
  return [least, greatest];
}

function isArrayBelow({ bytes, starts, ends }: Bytes, left: number, right: number): boolean {
  let one = starts[left];
  let other = starts[right];
  for (; one < ends[left] && other < ends[right]; one++, other++) {
    if (bytes[one] !== bytes[other]) return bytes[one] < bytes[other];
  }
  return other < ends[right];
}
