// Blocks on one machine: small outputs stay in memory, larger ones go to a file, which outlives a lost worker.
import { BlockFile, type Extent } from "./block-file.ts";

export const MOST_BYTES_IN_MEMORY = 256 * 1024;

/** The blocks that one task wrote to one bucket. Plain data. */
export interface Segment {
  readonly bucket: number;
  readonly blocks: Uint8Array[];
  /** Where the later blocks are, if there was no room for them in memory. */
  path?: string;
  /** Each one's offset and length in turn. A large sort has millions, for which an array each would be heavy. */
  readonly extents: number[];
}

/** A task's access to blocks. `inputs` has the segments of each of its reads. Only `room` bytes stay in memory. */
export class StoredBlocks {
  readonly #inputs: readonly (readonly Segment[])[];
  readonly #directory: string;
  readonly #written = new Map<number, Segment>();
  readonly #room: number;
  #bytes = 0;
  #file: BlockFile | undefined;

  constructor(inputs: readonly (readonly Segment[])[], directory: string, room = MOST_BYTES_IN_MEMORY) {
    this.#room = room;
    this.#inputs = inputs;
    this.#directory = directory;
  }

  readonly read = (index: number): Iterable<Uint8Array> => readSegments(this.#inputs[index]);

  readonly write = (bucket: number, block: Uint8Array): void => {
    const segment = this.#written.get(bucket) ?? { bucket, blocks: [], extents: [] };
    this.#written.set(bucket, segment);
    this.#bytes += block.length;
    if (this.#bytes <= this.#room) {
      segment.blocks.push(block.slice());
    } else {
      this.#file ??= BlockFile.create(this.#directory);
      segment.path = this.#file.path;
      segment.extents.push(...this.#file.append(block));
    }
  };

  /** Ends the writing, and tells where the blocks are. */
  readonly close = (): Segment[] => {
    this.#file?.close();
    return [...this.#written.values()];
  };
}

export function* readSegments(segments: readonly Segment[]): Iterable<Uint8Array> {
  for (const { blocks, path, extents } of segments) {
    yield* blocks;
    if (path === undefined) continue;
    const file = BlockFile.open(path);
    try {
      yield* file.read(
        Array.from({ length: extents.length / 2 }, (_, at): Extent => [extents[2 * at], extents[2 * at + 1]]),
      );
    } finally {
      file.close();
    }
  }
}
