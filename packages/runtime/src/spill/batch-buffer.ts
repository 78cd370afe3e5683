import { ColumnBuilder, columnOf } from "@millrace/columns";
import { type Batch, type Column, type Flow, MillraceError, rowsOf } from "@millrace/sdk";
import { inBatches, isSynchronous } from "../rows/flows.ts";
import type { TaskScope } from "../task/scope.ts";
import { SpillFile, type Stored } from "./spill-file.ts";
import { spilledRows } from "./spilled-rows.ts";

/** Batches that can be read again and again: in memory if they fit, and else on disk. */
export class BatchBuffer {
  readonly #room: number;
  #held = new ColumnBuilder();
  readonly #spilled: Stored[] = [];
  readonly #file: SpillFile;

  #length = 0;
  #isClosed = false;

  /** It holds up to `room` bytes. */
  constructor(scope: TaskScope, room = scope.budget / 2) {
    this.#room = room;
    this.#file = new SpillFile(scope);
  }

  static async of(flow: Flow, scope: TaskScope, room?: number): Promise<BatchBuffer> {
    const buffer = new BatchBuffer(scope, room);
    for await (const batch of scope.paced(flow)) buffer.add(batch);
    return buffer;
  }

  get isEmpty(): boolean {
    return this.#length === 0;
  }

  get hasSpilled(): boolean {
    return this.#spilled.length > 0;
  }

  add(batch: Batch): void {
    this.#length += batch.length;
    if (this.hasSpilled) {
      this.#spilled.push(this.#file.write(batch));
      return;
    }
    this.#held.add(columnOf(batch));
    if (this.#held.weight <= this.#room) return;
    for (const held of inBatches(this.held(), this.#held.weight)) this.#spilled.push(this.#file.write(held));
    this.#held = new ColumnBuilder();
  }

  /** All the rows, unless they have spilled. */
  held(): Column {
    return this.#held.column();
  }

  batches(): Iterable<Column> {
    return this.hasSpilled ? this.#file.read(this.#spilled) : inBatches(this.held(), this.#held.weight);
  }

  /** The rows, as an array if none is on disk. */
  rows(): Iterable<unknown> {
    if (!this.hasSpilled) return rowsOf(this.held());
    return spilledRows(
      this.#length,
      () => eachRow(this.#whileOpen()),
      () => this.#checkOpen(),
    );
  }

  close(): void {
    this.#isClosed = true;
    this.#file.close();
  }

  *#whileOpen(): Iterable<Batch> {
    this.#checkOpen();
    for (const batch of this.batches()) {
      yield batch;
      this.#checkOpen();
    }
  }

  #checkOpen(): void {
    if (!this.#isClosed) return;
    throw new MillraceError(
      "INVALID_ARGUMENT",
      "The rows of a group that lies on disk were read after the call of reduceGroup or coGroup that got them. Do not return them, or a generator over them: finish with them in the call, or return [...rows].",
    );
  }
}

export function* eachRow(batches: Iterable<Batch>): Generator<unknown> {
  for (const batch of batches) yield* rowsOf(batch);
}

/** For code that cannot await between rows: an asynchronous flow is run to its end first. */
export async function synchronous(flow: Flow, scope: TaskScope): Promise<Iterable<Batch>> {
  return isSynchronous(flow) ? flow : (await BatchBuffer.of(flow, scope)).batches();
}
