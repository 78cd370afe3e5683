import { INPUT, load, pageKernels } from "./instance.ts";

const WIDEST = 25;
/** Larger pages would make the kernels' memory grow, and it never shrinks. */
const MOST_BYTES = 15 << 20;

/** As `decodeRuns`, but it gives nothing for input that is faulty or unusual, or where there are no kernels. */
export function unpackRuns(bytes: Uint8Array, width: number, count: number, most: number): Int32Array | undefined {
  const kernels = pageKernels();
  if (!kernels || !(width <= WIDEST) || most < 0 || bytes.length + 4 * count > MOST_BYTES) return undefined;
  const { memory, end, start } = load(kernels, bytes, 4 * count);
  if (!kernels.unpackRuns(INPUT, end, width, most, start, start + 4 * count)) return undefined;
  return new Int32Array(memory.slice(start, start + 4 * count).buffer);
}
