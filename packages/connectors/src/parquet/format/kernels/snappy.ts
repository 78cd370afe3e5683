// Snappy is ours because the libraries for it grow their memory, which slows the whole thread: see `reserve`.

import { ByteReader } from "../byte-reader.ts";
import { ByteWriter } from "../byte-writer.ts";
import { INPUT, type Kernels, load, pageKernels } from "./instance.ts";

export function compress(bytes: Uint8Array): Uint8Array {
  const kernels = neededKernels();
  const { memory, end, start } = load(kernels, bytes, 40 + Math.ceil((7 * bytes.length) / 6));
  const length = new ByteWriter();
  length.varint(bytes.length);
  memory.set(length.view(), start);
  return memory.slice(start, kernels.pack(INPUT, end, start + length.length) >>> 0);
}

export function decompress(bytes: Uint8Array, size: number): Uint8Array {
  const input = new ByteReader(bytes);
  if (input.varint() !== size) throw new Error("a page does not unpack to the size that its header states");
  const kernels = neededKernels();
  const { memory, end, start } = load(kernels, bytes, size);
  if (!kernels.unpack(INPUT + input.at, end, start, start + size)) throw new Error("its Snappy data is damaged");
  return memory.slice(start, start + size);
}

function neededKernels(): Kernels {
  const kernels = pageKernels();
  if (!kernels) throw new Error("Snappy needs WebAssembly with SIMD, which this process lacks");
  return kernels;
}
