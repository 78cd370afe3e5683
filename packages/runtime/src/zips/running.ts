// Running aggregates: one tracker for each, fed with its measure.

import { concatColumns, Fixed, range, recordColumn, tupleColumn, Values } from "@millrace/columns";
import {
  type AggregateSpec,
  type Aggregation,
  type Aggregator,
  type Column,
  type Context,
  inObjectOrder,
  needsAllValues,
  rowsOf,
  SAFE_INT,
} from "@millrace/sdk";
import { encodeByPart, encodeKeys } from "../keys/encode-keys.ts";
import { compareAt, Tag } from "../keys/key-words.ts";
import { startsRun } from "../keys/runs.ts";
import { withNearestNumbers } from "../keys/wide-numbers.ts";
import { exactKeys } from "../reductions/accumulators.ts";
import { measureFor } from "../reductions/measures.ts";
import { Sums } from "../reductions/sums.ts";
import { copyOf, unshared } from "../rows/copy.ts";
import { Ranks } from "./ranks.ts";
import type { Tracker } from "./tracker.ts";

/** Without `needsResults`, only its summary counts. */
export function runningAggregates({ aggregates }: Aggregation, context: Context, needsResults: boolean): Tracker {
  // In a batch the row is field 1, and the measures follow it.
  let lastField = 1;
  const parts = inObjectOrder(
    aggregates.map(([name, spec]) => {
      const field = String("key" in spec && spec.key !== undefined ? ++lastField : 1);
      return [name, { field, tracker: trackerFor(spec, context, needsResults) }] as const;
    }),
  );
  return {
    next(groups, batch) {
      const results = parts.map(
        ([name, { field, tracker }]) => [name, tracker.next(groups, batch.field(field) as Column)] as const,
      );
      return recordColumn(new Map(results), batch.length);
    },
    summary: () =>
      tupleColumn(
        parts.map(([, { tracker }]) => tracker.summary()),
        1,
      ),
    resume(summary) {
      for (const [at, [, { tracker }]] of parts.entries()) tracker.resume(summary.field(String(at)) as Column);
    },
  };
}

function trackerFor(spec: AggregateSpec, context: Context, needsResults: boolean): Tracker {
  if (spec.kind === "custom") return new RunningFold(spec.aggregator, context, needsResults, unshared);
  if (needsAllValues(spec)) {
    const { value, ...measure } = measureFor(spec);
    const prepare = spec.kind === "quantile" ? withNearestNumbers : spelledOut;
    return new RunningFold({ ...measure, result: value }, context, needsResults, prepare);
  }
  if (spec.kind === "count") return new Ranks(1, false, undefined);
  if (spec.kind === "min" || spec.kind === "max") return new RunningExtremes(spec.kind);
  return new RunningSums(spec.kind === "sum" ? "sumOrZero" : "mean", needsResults);
}

/** Text that is the same just for equal keys. The values that functions get of decimals are not. */
function spelledOut(values: Column): Column {
  const { words, starts, ends } = encodeKeys(values);
  return new Values(
    Array.from(starts, (start, at) => (words[start] === Tag.Null ? null : words.subarray(start, ends[at]).join())),
  );
}

const ONE_GROUP = Int32Array.of(0);

class RunningSums implements Tracker {
  readonly #gives: "sumOrZero" | "mean";
  readonly #needsResults: boolean;
  #total: Column | undefined;

  constructor(gives: "sumOrZero" | "mean", needsResults: boolean) {
    this.#gives = gives;
    this.#needsResults = needsResults;
  }

  /** Each row is a group of its own, after one for the total so far. */
  next(groups: Int32Array, values: Column): Column {
    const sums = this.#resumed();
    const size = this.#needsResults ? values.length + 1 : 1;
    sums.add(this.#needsResults ? range(1, size) : groups, size, values);
    if (this.#needsResults) sums.accumulate(groups);
    this.#total = concatColumns([sums.states(size - 1)]);
    const isWhole = values.type.kind === "safeInt" || (values.type.kind === "int" && values.type.bits < 64);
    const safe = isWhole && this.#gives === "sumOrZero" ? sums.safeSums() : undefined;
    return (safe ? new Fixed(SAFE_INT, safe) : sums.results(size)).slice(1, size);
  }

  summary(): Column {
    return this.#total as Column;
  }

  resume(summary: Column): void {
    const sums = this.#resumed();
    sums.merge(ONE_GROUP, 1, summary);
    this.#total = sums.states(0);
  }

  #resumed(): Sums {
    const sums = new Sums(this.#gives);
    if (this.#total) sums.merge(ONE_GROUP, 1, this.#total);
    return sums;
  }
}

/** Of equal values it keeps the earlier, and a null only until there is another. */
class RunningExtremes implements Tracker {
  readonly #sign: number;
  #best: Column = new Values([]);

  constructor(kind: "min" | "max") {
    this.#sign = kind === "min" ? 1 : -1;
  }

  next(groups: Int32Array, values: Column): Column {
    const all = concatColumns([this.#best, values]);
    const keys = encodeByPart(all, exactKeys);
    const isNull = (at: number): boolean => keys.words[keys.starts[at]] === Tag.Null;
    const positions = new Int32Array(values.length);
    for (let index = 0, best = 0, at = this.#best.length; index < positions.length; index++, at++) {
      if (startsRun(groups, index) || isNull(best) || (!isNull(at) && this.#sign * compareAt(keys, at, keys, best) < 0))
        best = at;
      positions[index] = best;
    }
    this.#best = concatColumns([unshared(all.take(positions.subarray(-1)))]);
    return unshared(all.take(positions));
  }

  summary(): Column {
    return this.#best;
  }

  resume(summary: Column): void {
    this.next(ONE_GROUP, summary);
  }
}

/** A fold of JavaScript values. Its state lives on, so each result is a copy. */
class RunningFold implements Tracker {
  readonly #aggregator: Aggregator<unknown, unknown>;
  readonly #context: Context;
  readonly #needsResults: boolean;
  readonly #prepare: (input: Column) => Column;
  #held: { state: unknown } | undefined;

  constructor(
    aggregator: Aggregator<unknown, unknown>,
    context: Context,
    needsResults: boolean,
    prepare: (input: Column) => Column,
  ) {
    this.#aggregator = aggregator;
    this.#context = context;
    this.#needsResults = needsResults;
    this.#prepare = prepare;
  }

  next(groups: Int32Array, input: Column): Column {
    const [aggregator, context] = [this.#aggregator, this.#context];
    const results = rowsOf(this.#prepare(input)).map((value, index) => {
      if (!this.#held || startsRun(groups, index)) this.#held = { state: aggregator.create() };
      const state = aggregator.add(this.#held.state, value, context);
      this.#held.state = state;
      return this.#needsResults ? copyOf(aggregator.result ? aggregator.result(state, context) : state) : null;
    });
    return new Values(results);
  }

  summary(): Column {
    return new Values([this.#held?.state]);
  }

  resume(summary: Column): void {
    const later = summary.values()[0];
    this.#held = { state: this.#held ? this.#aggregator.merge(this.#held.state, later, this.#context) : later };
  }
}
