import { Values, weightOfAll } from "@millrace/columns";
import type { Column } from "@millrace/sdk";
import { detachAll } from "../rows/detach.ts";
import type { RowBatch } from "../rows/row-batch.ts";
import type { Accumulator } from "./accumulator.ts";
import type { Fold } from "./folds.ts";

const BATCHES_BETWEEN_DETACHING = 64;

/** Runs a user's fold, with a JavaScript value for each group's state. */
export class Folded implements Accumulator {
  readonly #fold: Fold;
  readonly #states: unknown[] = [];
  #sinceDetaching = { rows: 0, batches: 0 };

  constructor(fold: Fold) {
    this.#fold = fold;
  }

  get weight(): number {
    return weightOfAll(this.#states);
  }

  add(groups: Int32Array, _size: number, { objects }: RowBatch): void {
    const [states, fold] = [this.#states, this.#fold];
    for (let index = 0; index < groups.length; index++) {
      const group = groups[index];
      states[group] = group === states.length ? fold.start(objects[index]) : fold.add(states[group], objects[index]);
    }
    this.#detachNowAndThen(groups.length);
  }

  merge(groups: Int32Array, _size: number, column: Column): void {
    const [states, later] = [this.#states, column.values()];
    for (let index = 0; index < groups.length; index++) {
      const group = groups[index];
      states[group] = group === states.length ? later[index] : this.#fold.merge(states[group], later[index]);
    }
  }

  states(first: number): Column {
    return new Values(this.#states).slice(first, this.#states.length);
  }

  results(count: number): Column {
    return new Values(this.#states.slice(0, count).map((state) => this.#fold.finish(state, null)));
  }

  /** Frees the chunks of input that kept strings were cut from; seldom enough to cost little for each row. */
  #detachNowAndThen(rows: number): void {
    const since = this.#sinceDetaching;
    since.rows += rows;
    if (++since.batches < BATCHES_BETWEEN_DETACHING || since.rows < 32 * this.#states.length) return;
    this.#sinceDetaching = { rows: 0, batches: 0 };
    detachAll(this.#states);
  }
}
