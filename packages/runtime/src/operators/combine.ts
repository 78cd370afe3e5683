// Folds rows before an exchange, so that one state a key travels instead of every row.

import { ColumnBuilder } from "@millrace/columns";
import type { OperationOf } from "@millrace/planner";
import { type Batch, type Column, type Flow, NO_FIELDS } from "@millrace/sdk";
import { KeyIndex } from "../keys/key-index.ts";
import { inColumns, keyPartsOf } from "../keys/key-parts.ts";
import { firstPositions } from "../keys/word-table.ts";
import type { Accumulator } from "../reductions/accumulator.ts";
import { type AccumulatorMaker, accumulatorsFor } from "../reductions/accumulators.ts";
import { detach } from "../rows/detach.ts";
import { expand, inBatches } from "../rows/flows.ts";
import { splitKeyed, withKeys } from "../rows/keyed.ts";
import { RowBatch } from "../rows/row-batch.ts";
import type { Subtask } from "../task/subtask.ts";

// A larger table no longer folds much more, and its memory comes on top of the exchange's.
const LARGEST_TABLE_BYTES = 48 * 2 ** 20;
// Where keys hardly repeat, a large table folds nothing and only burdens the processor's cache.
const SMALL_TABLE_BYTES = 1024 * 1024;
/** If fewer of a batch's rows belong to the groups of earlier batches, no table that fits in memory would hold most. */
const LEAST_SHARE_KNOWN = 1 / 256;
const MOST_WITNESSES = 1024;

/** Its states are `[count]`. */
export const COUNTING: OperationOf<"combine"> = {
  kind: "combine",
  reduction: { kind: "aggregate", aggregates: [["count", { kind: "count", key: undefined }]] },
  whole: false,
  access: { reads: NO_FIELDS, exposed: [] },
};

/** What to pass on. Groups are numbered from 0 again once their states have been passed on, in that order. */
interface Passing {
  rows(groups: Int32Array, rows: Column): Batch;
  states(keyed: Batch): Batch;
}

const ONLY_STATES: Passing = { rows: () => [], states: (keyed) => keyed };

export function combine(
  subtask: Subtask,
  { reduction, access }: OperationOf<"combine">,
  input: Flow,
  passing = ONLY_STATES,
): Flow {
  const budget = Math.min(LARGEST_TABLE_BYTES, subtask.scope.budget / 2);
  const combiner = new Combiner(accumulatorsFor(reduction, subtask.context), budget);
  let outline = "";
  let haveOneShape = true;
  function* flush(): Iterable<Batch> {
    for (const states of combiner.flush()) yield passing.states(states);
  }
  function* each(batch: Batch): Iterable<Batch> {
    if (batch.length === 0) return yield [];
    const { keys: given, rows } = splitKeyed(batch);
    const columns = haveOneShape ? inColumns(given) : undefined;
    haveOneShape = columns !== undefined;
    const keys = columns ?? given;
    const { outline: next, parts } = keyPartsOf(keys);
    // The table's parts hold for one outline of keys.
    if (next !== outline) yield* flush();
    outline = next;
    const groups = subtask.guard(() => combiner.add(keys, parts, new RowBatch(rows, access)));
    yield passing.rows(groups, rows);
    if (combiner.decideToFlush()) yield* flush();
  }
  return expand(input, each, { last: flush });
}

/**
 * When full it passes its states on and starts afresh; the fold after the exchange merges them in order. It does so
 * early while keys do not come back, as where they are unique or the rows of each lie together.
 */
class Combiner {
  readonly #makeAccumulator: AccumulatorMaker;
  readonly #budget: number;
  readonly #keys = new ColumnBuilder(detach);
  #index = new KeyIndex();
  #accumulator: Accumulator;
  #limit: number;
  #rowsFolded = 0;
  #foundOldKeys = true;
  /** The first key of each table that was passed on early, until one comes back: keys may recur after a long cycle. */
  #witnesses: ColumnBuilder | undefined = new ColumnBuilder(detach);

  constructor(makeAccumulator: AccumulatorMaker, budget: number) {
    this.#makeAccumulator = makeAccumulator;
    this.#accumulator = makeAccumulator();
    this.#budget = budget;
    this.#limit = budget;
  }

  /** If it says so, `flush` must follow. */
  decideToFlush(): boolean {
    const weight = this.#weight;
    return weight > this.#limit || (weight > SMALL_TABLE_BYTES && !this.#foundOldKeys && this.#mayEndEarly());
  }

  get #weight(): number {
    return this.#index.weight + this.#keys.weight + this.#accumulator.weight;
  }

  add(keys: Column, parts: readonly Column[], rows: RowBatch): Int32Array {
    const known = this.#index.size;
    const groups = this.#index.add(parts);
    const { size } = this.#index;
    if (size > known) this.#keys.add(keys.take(firstPositions(groups, known)));
    this.#accumulator.add(groups, size, rows);
    this.#rowsFolded += groups.length;
    // The last group may just go on.
    this.#foundOldKeys = known === 0 || size === known || hasEnoughBelow(groups, known - 1);
    return groups;
  }

  *flush(): Iterable<Batch> {
    const { size } = this.#index;
    if (size === 0) return;
    const weight = this.#weight;
    yield* inBatches(
      withKeys(this.#keys.column(), this.#accumulator.states(0)),
      this.#keys.weight + this.#accumulator.weight,
    );
    if (weight > this.#limit)
      this.#limit = size < 0.9 * this.#rowsFolded ? this.#budget : Math.min(this.#budget, SMALL_TABLE_BYTES);
    if (weight > 4 * SMALL_TABLE_BYTES) this.#index = new KeyIndex();
    else this.#index.clear();
    this.#accumulator = this.#makeAccumulator();
    this.#keys.clear();
    this.#rowsFolded = 0;
  }

  #mayEndEarly(): boolean {
    const witnesses = this.#witnesses;
    if (!witnesses) return false;
    const keys = this.#keys.column();
    const { outline, parts } = keyPartsOf(witnesses.column());
    if (outline !== keyPartsOf(keys).outline) witnesses.clear();
    else if (this.#index.find(parts).some((group) => group >= 0)) this.#witnesses = undefined;
    if (witnesses.length < MOST_WITNESSES) witnesses.add(keys.slice(0, 1));
    return this.#witnesses !== undefined;
  }
}

function hasEnoughBelow(groups: Int32Array, bound: number): boolean {
  let lacking = Math.ceil(LEAST_SHARE_KNOWN * groups.length);
  for (let index = 0; index < groups.length; index++) if (groups[index] < bound && --lacking === 0) return true;
  return false;
}
