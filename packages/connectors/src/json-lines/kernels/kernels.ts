import { instantiate, type Memory, reserve } from "../../text/web-assembly.ts";
import { binary } from "./binary.ts";

/** The exports of `kernels.as`, where they are described. */
interface Exports {
  scan(from: number, to: number, keys: number, keyCount: number, table: number, capacity: number): number;
  joinPieces(pieces: number, pieceCount: number, count: number, target: number): number;
  readonly memory: Memory;
}

/** The thread's instance, and views of its memory. That is scratch space for one call. */
interface Kernels {
  readonly exports: Exports;
  readonly bytes: Buffer;
  readonly words: Int32Array;
}

/** Memory never shrinks, so text or a table beyond this size is left to JavaScript. */
export const MOST_BYTES = 4 << 20;
/** The kernels' own data lies below this address. */
export const FIRST_FREE = 4096;
/** How far they may read or write past a region. */
export const SLACK = 32;

let instance: Exports | null | undefined;
let kernels: Kernels | undefined;

/** The kernels with memory up to this address, if the process can run them. */
export function kernelsUpTo(end: number): Kernels | undefined {
  if (instance === undefined) instance = instantiate<Exports>(binary);
  if (instance && end > (kernels?.bytes.length ?? 0)) {
    const buffer = reserve(instance.memory, end);
    kernels = { exports: instance, bytes: Buffer.from(buffer), words: new Int32Array(buffer) };
  }
  return kernels;
}
