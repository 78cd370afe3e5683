import {
  type Column,
  type DataType,
  type Encoding,
  type FixedVector,
  NULL,
  type Packed,
  type Validity,
} from "@millrace/sdk";
import { BaseColumn } from "../base-column.ts";
import { bytesOf, gatherBytes, gatherValidity, gatherWords, viewAs } from "../buffers.ts";
import { fromMeta, toMeta } from "../meta.ts";
import { fixedValues } from "../values/fixed-values.ts";
import { widthOf } from "../widths.ts";

export class Fixed extends BaseColumn implements FixedVector {
  readonly layout = "fixed";
  readonly type: DataType;
  readonly length: number;
  readonly width: number;
  readonly bytes: Uint8Array;
  readonly validity: Validity;

  /** A type without width has its length from `validity`. */
  constructor(type: DataType, data: ArrayBufferView, validity?: Validity) {
    super();
    this.type = type;
    this.width = widthOf(type) as number;
    this.length = this.width > 0 ? data.byteLength / this.width : (validity?.length ?? 0);
    this.bytes = bytesOf(data);
    this.validity = validity;
  }

  decoded(): this {
    return this;
  }

  override values(): ArrayLike<unknown> {
    return fixedValues(this);
  }

  gather(positions: Int32Array): Fixed {
    if (this.width === 0) return nulls(positions.length, this.type);
    return new Fixed(this.type, gatherFixed(this, positions), gatherValidity(this.validity, positions));
  }

  override slice(start: number, end: number): Column {
    const { type, width, bytes, validity } = this;
    return new Fixed(type, bytes.subarray(start * width, end * width), validity?.subarray(start, end));
  }

  override pack(): Packed {
    const { type, length, validity, bytes } = this;
    return { encoding: FIXED, meta: toMeta(type), length, validity, buffers: [bytes], children: [] };
  }
}

export const FIXED: Encoding = {
  name: "fixed",
  unpack: ({ meta, buffers, validity }) => new Fixed(fromMeta(meta), buffers[0], validity),
};

/** Nulls of the type `null`, or of another with the fixed layout. */
export function nulls(length: number, type: DataType = NULL): Fixed {
  return new Fixed(type, new Uint8Array(length * (widthOf(type) ?? 0)), new Uint8Array(length));
}

/** Moves whole words where it can, and never doubles, which could change the bits of a NaN. */
function gatherFixed({ bytes, width }: Fixed, positions: Int32Array): ArrayBufferView {
  if (width === 1) return gatherBytes(bytes, positions);
  if (width % 4 !== 0 || bytes.byteOffset % 4 !== 0) return gatherRuns(bytes, width, positions);
  const words = viewAs(Int32Array, bytes);
  if (width === 4) return gatherWords(words, positions);
  if (width !== 8) return gatherRuns(words, width / 4, positions);
  if (bytes.length > MOST_CACHED_BYTES) fetched[0] = fetchPairs(words, positions);
  return gatherPairs(words, positions);
}

const MOST_CACHED_BYTES = 1 << 20;
const fetched = new Int32Array(1);

/** A loop that only reads has more of its cache misses under way at once. Its result keeps it from being optimised away. */
function fetchPairs(words: Int32Array, positions: Int32Array): number {
  let any = 0;
  for (let index = 0; index < positions.length; index++) any |= words[2 * positions[index]];
  return any;
}

function gatherPairs(words: Int32Array, positions: Int32Array): Int32Array {
  const gathered = new Int32Array(2 * positions.length);
  for (let index = 0; index < positions.length; index++) {
    const from = 2 * positions[index];
    gathered[2 * index] = words[from];
    gathered[2 * index + 1] = words[from + 1];
  }
  return gathered;
}

function gatherRuns(source: Uint8Array | Int32Array, run: number, positions: Int32Array): ArrayBufferView {
  const length = run * positions.length;
  const gathered = source instanceof Int32Array ? new Int32Array(length) : new Uint8Array(length);
  for (let index = 0, out = 0; index < positions.length; index++) {
    for (let from = run * positions[index], end = from + run; from < end; from++) gathered[out++] = source[from];
  }
  return gathered;
}
