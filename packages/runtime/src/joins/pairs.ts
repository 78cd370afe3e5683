// A join finds pairs of positions. Only then are rows fetched, a column at a time.

import {
  columnOf,
  gatherWords,
  MOST_COLUMN_ROWS,
  mixed,
  nulls,
  positionsOf,
  Sequence,
  tupleColumn,
  whereValid,
} from "@millrace/columns";
import type { Pairing } from "@millrace/planner";
import { type Batch, type Column, type Flow, type JoinType, onlyFilters } from "@millrace/sdk";
import { withRoom } from "../keys/key-words.ts";
import { describeKind, holdsNull } from "../keys/kinds.ts";
import { withNearestNumbers } from "../keys/wide-numbers.ts";
import { ColumnMapper } from "../operators/column-mapper.ts";
import { unshared } from "../rows/copy.ts";
import { inBatches, sampledWeight } from "../rows/flows.ts";
import { mapKeyed, withKeys } from "../rows/keyed.ts";
import { columnAt, nullsIn } from "../rows/paths.ts";
import type { BatchBuffer } from "../spill/batch-buffer.ts";
import type { Subtask } from "../task/subtask.ts";
import { flagsOfMissing, positionsFound } from "./found.ts";

export const MOST_PAIRS = MOST_COLUMN_ROWS;
/** In place of a position: that side of the pair is null. */
export const MISSING = -1;

/** Fetches the rows of one side. */
export type Side = Pick<Column, "take">;

/** The side whose rows may be in other pairs too. */
type Held = "left" | "right" | "both";

/** Pairs each row with where it stood: `[position · partitions + partition, partition, row]`. */
export function tagRows({ context }: Subtask, input: Flow): Flow {
  const { partition, parallelism } = context;
  let next = partition;
  return mapKeyed(input, ({ keys, rows }) => {
    const tags = new Sequence(rows.length, next, parallelism);
    next += rows.length * parallelism;
    return withKeys(keys, tupleColumn([tags, new Sequence(rows.length, partition, 0), rows]));
  });
}

export class Pairs {
  #lefts = new Int32Array(MOST_PAIRS);
  #rights = new Int32Array(MOST_PAIRS);
  #length = 0;
  readonly #mapper: ColumnMapper | undefined;
  readonly #tagged: boolean;
  readonly #copiesRows: boolean;
  readonly #givesLefts: boolean;
  readonly #mayMissLeft: boolean;
  readonly #mayMissRight: boolean;

  /** With `tagged`, rows come from `tagRows`, and results leave keyed by what puts them in the left side's order. */
  constructor(subtask: Subtask, { fn, projection, copiesRows, type }: Pairing & { type?: JoinType }, tagged: boolean) {
    this.#givesLefts = type !== undefined && onlyFilters(type);
    this.#mayMissLeft = type === "right" || type === "full";
    this.#mayMissRight = type === "left" || type === "full";
    this.#mapper = fn && new ColumnMapper(subtask, fn, projection, "pair");
    this.#tagged = tagged;
    this.#copiesRows = copiesRows;
  }

  get isFull(): boolean {
    return this.#length >= MOST_PAIRS;
  }

  add(left: number, right: number): void {
    if (this.#length === this.#lefts.length) {
      this.#lefts = withRoom(this.#lefts, this.#length + 1);
      this.#rights = withRoom(this.#rights, this.#length + 1);
    }
    this.#lefts[this.#length] = left;
    this.#rights[this.#length++] = right;
  }

  /** The results of the pairs so far, which it then forgets. */
  results(leftSide: Side, rightSide: Side, held?: Held): Iterable<Batch> {
    const length = this.#length;
    this.#length = 0;
    const [lefts, rights] = [this.#lefts.subarray(0, length), this.#rights.subarray(0, length)];
    return this.resultsAt(leftSide, lefts, rightSide, rights, { held });
  }

  /** The results of the pairs at these positions. If they `areLight`, they may all be one batch. */
  *resultsAt(
    leftSide: Side,
    lefts: Int32Array,
    rightSide: Side,
    rights: Int32Array,
    { held, areLight }: { held?: Held; areLight?: boolean },
  ): Iterable<Batch> {
    if (lefts.length === 0) return yield [];
    if (this.#givesLefts) {
      const rows = leftSide.take(lefts);
      return yield this.#tagged ? withKeys(rows.field("0") as Column, rows.field("2") as Column) : rows;
    }
    const sides = [fetch(leftSide, lefts, this.#mayMissLeft), fetch(rightSide, rights, this.#mayMissRight)];
    const needsCopies = (side: "left" | "right", positions: Int32Array): boolean =>
      this.#copiesRows && (held === side || held === "both" || mayRepeat(positions));
    const pairs = tupleColumn(this.#tagged ? sides.map((side) => columnAt(side, ["2"]) as Column) : sides);
    const places = this.#tagged ? placesOf(sides[0], sides[1]) : undefined;
    let done = 0;
    const copied = [needsCopies("left", lefts), needsCopies("right", rights)];
    // A heavy row of one side may be in every pair.
    for (const shared of areLight ? [pairs] : inBatches(pairs, sampledWeight(pairs))) {
      const some = withCopies(shared, copied);
      for (const results of this.#mapper?.results(some) ?? [some]) {
        yield places ? withKeys(places.slice(done, done + results.length), columnOf(results)) : results;
        done += results.length;
      }
    }
  }

  /** Pairs each of `lefts` with each of `rights`. */
  *product(lefts: Column, rights: BatchBuffer): Iterable<Batch> {
    const held = rights.hasSpilled ? undefined : rights.held();
    for (let left = 0; left < lefts.length; left++) {
      for (const others of held ? [held] : rights.batches()) {
        for (let right = 0; right < others.length; right++) {
          this.add(left, right);
          if (this.isFull) yield* this.results(lefts, others, "both");
        }
        if (!held) yield* this.results(lefts, others, "both");
      }
    }
    if (held) yield* this.results(lefts, held, "both");
  }
}

function withCopies(pairs: Column, copied: readonly boolean[]): Column {
  if (!copied.includes(true)) return pairs;
  const sides = ["0", "1"].map((side) => pairs.field(side) as Column);
  return tupleColumn(sides.map((side, at) => (copied[at] ? unshared(side) : side)));
}

/** False if the positions rise, as those of a side do until one of its rows has several matches. */
function mayRepeat(positions: Int32Array): boolean {
  for (let index = 0, last = MISSING; index < positions.length; index++) {
    if (positions[index] === MISSING) continue;
    if (positions[index] <= last) return true;
    last = positions[index];
  }
  return false;
}

function fetch(side: Side, positions: Int32Array, mayMiss: boolean): Column {
  const kept = mayMiss ? positionsFound(positions, true) : positions;
  if (kept.length === positions.length) return side.take(positions);
  return mixed(
    [side.take(gatherWords(positions, kept)), nulls(positions.length - kept.length)],
    flagsOfMissing(positions),
  );
}

/** Arrays sort after numbers, so unmatched right rows come last, in their own order. */
function placesOf(left: Column, right: Column): Column {
  const tags = columnAt(left, ["0"]) as Column;
  const hasLeft = nullsIn(left);
  if (!hasLeft) return tags;
  const ofRight = tupleColumn(["1", "0"].map((field) => columnAt(right, [field]) as Column));
  return whereValid(hasLeft, tags.take(positionsOf(hasLeft, 1)), ofRight.take(positionsOf(hasLeft, 0)));
}

/** An untyped CSV column gives empty text where a database has null, and every such row joins every other. */
export function warnOfBlankKeys({ step, context }: Subtask): void {
  context.warn(
    `${step.label} has matched rows whose keys are empty text. If that stands for a missing value, read the CSV columns as "string?", since null joins nothing. If it is meant, pass { nullsEqual: true }.`,
  );
}

/** Without a compiler to say so, a join of a typed column with an untyped one would just come out empty. */
export function warnOfKinds({ step, context }: Subtask, sides: readonly Column[]): void {
  const keys = sides.map((keys) => (keys.length === 0 ? null : withNearestNumbers(keys.slice(0, 1)).values()[0]));
  const [left, right] = keys.map(describeKind);
  if (left === right || keys.some(holdsNull)) return;
  context.warn(
    `${step.label} has a key of type ${left} on the left and one of type ${right} on the right, which can never match. A CSV column is text until you type it.`,
  );
}
