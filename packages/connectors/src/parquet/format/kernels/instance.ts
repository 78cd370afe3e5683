import { instantiate, type Memory, reserve } from "../../../text/web-assembly.ts";
import { binary } from "./binary.ts";

/** The exports of `kernels.as`. They are described where they are written. */
export interface Kernels {
  pack(from: number, end: number, start: number): number;
  unpack(from: number, end: number, start: number, limit: number): number;
  unpackRuns(from: number, end: number, width: number, most: number, start: number, limit: number): number;
  readonly memory: Memory;
}

/** The kernels' own data lies below this address. */
export const INPUT = 1 << 16;
const SLACK = 64;

let instance: Kernels | null | undefined;

/** The thread's instance, if it can have one. Its memory is scratch space for one call. */
export function pageKernels(): Kernels | null {
  if (instance === undefined) instance = instantiate<Kernels>(binary);
  return instance;
}

/** Copies the input in, up to `end`, and makes room for an output from `start` on. */
export function load(kernels: Kernels, bytes: Uint8Array, room: number) {
  const end = INPUT + bytes.length;
  const start = end + SLACK;
  const memory = new Uint8Array(reserve(kernels.memory, start + room + SLACK));
  memory.set(bytes, INPUT);
  return { memory, end, start };
}
