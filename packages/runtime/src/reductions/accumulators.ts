// Puts each reduction together from a few accumulators.

import {
  Fixed,
  mixed,
  nanosecondsLeft,
  partsOf,
  positionsOf,
  recordColumn,
  Struct,
  tupleColumn,
  Values,
} from "@millrace/columns";
import {
  type AggregateSpec,
  type Column,
  type Context,
  DOUBLE,
  FieldPath,
  inObjectOrder,
  type KeyPart,
  MillraceError,
  needsAllValues,
  type Path,
  type Reduction,
  rowsOf,
} from "@millrace/sdk";
import { encodeByPart, encodeKeys } from "../keys/encode-keys.ts";
import { checkedKeys } from "../keys/key-columns.ts";
import type { KeyWords } from "../keys/key-words.ts";
import { unshared } from "../rows/copy.ts";
import { splitKeyed, withKeys } from "../rows/keyed.ts";
import { columnReader, type RowBatch, summandReader } from "../rows/row-batch.ts";
import type { Accumulator } from "./accumulator.ts";
import { Counts } from "./counts.ts";
import { Folded } from "./folded.ts";
import { aggregatorFold, foldFor } from "./folds.ts";
import { Extremes, FirstRows } from "./picks.ts";
import { Sums } from "./sums.ts";

/** Makes an accumulator with no groups. What takes compiling is done once, before. */
export type AccumulatorMaker = () => Accumulator;

export function accumulatorsFor(reduction: Reduction, context: Context): AccumulatorMaker {
  switch (reduction.kind) {
    case "reduce": {
      const fold = foldFor(reduction, false, context);
      return () => new Folded(fold);
    }
    case "distinct":
      return () => fedBy(new FirstRows(), ({ column }) => column);
    case "minBy":
    case "maxBy": {
      const read = columnReader(reduction.key, context);
      const kind = reduction.kind === "minBy" ? "min" : "max";
      return () => {
        const best = new Extremes(kind, (entries) => splitKeyed(entries).keys, encodeKeys);
        const entriesOf = (rows: RowBatch): Column => withKeys(checkedKeys(read(rows)), rows.column);
        return together([fedBy(best, entriesOf)], ([entries]) => splitKeyed(entries).rows);
      };
    }
    case "aggregate": {
      const aggregates = inObjectOrder(reduction.aggregates);
      const makers = aggregates.map(([, spec]) => aggregateFor(spec, context));
      const record = (results: readonly Column[], count: number): Column =>
        recordColumn(new Map(aggregates.map(([name], at) => [name, results[at]])), count);
      return () =>
        together(
          makers.map((make) => make()),
          record,
        );
    }
    default: {
      const field = new FieldPath(reduction.field);
      const measure = measuring(reduction.kind, reduction.field, context);
      return () =>
        together([measure(), fedBy(new FirstRows(field), ({ column }) => column)], ([values, rows]) =>
          replaced(rows, field, values),
        );
    }
  }
}

function aggregateFor(spec: AggregateSpec, context: Context): AccumulatorMaker {
  if (spec.kind === "custom") {
    const fold = aggregatorFold(spec.aggregator, context, spec.copiesRows);
    return () => new Folded(fold);
  }
  if (needsAllValues(spec)) throw new MillraceError("INTERNAL", `${spec.kind} is read off sorted values.`);
  if (spec.kind === "count" || spec.key === undefined) return () => new Counts();
  const make = measuring(spec.kind === "sum" ? "sumOrZero" : spec.kind, spec.key, context);
  // One row's value may be the least and the greatest.
  return spec.kind === "min" || spec.kind === "max" ? () => together([make()], ([values]) => unshared(values)) : make;
}

function measuring(
  kind: "sum" | "sumOrZero" | "mean" | "min" | "max",
  part: KeyPart,
  context: Context,
): AccumulatorMaker {
  if (kind === "min" || kind === "max") {
    const read = columnReader(part, context);
    return () =>
      fedBy(
        new Extremes(
          kind,
          (values) => values,
          (values) => encodeByPart(values, exactKeys),
        ),
        (rows) => checkedKeys(read(rows)),
      );
  }
  const read = summandReader(part, context);
  return () => fedBy(new Sums(kind), read);
}

/** As a key, a timestamp counts to the millisecond. The extreme of a column goes by all its digits. */
export function exactKeys(values: Column): KeyWords {
  const vector = values.decoded();
  if (vector.layout !== "fixed" || vector.type.kind !== "timestamp") return encodeKeys(vector);
  return encodeKeys(tupleColumn([vector, new Fixed(DOUBLE, nanosecondsLeft(vector, vector.type))]), [false, false]);
}

function fedBy(inner: Accumulator<Column>, inputOf: (rows: RowBatch) => Column): Accumulator {
  return {
    get weight() {
      return inner.weight;
    },
    add: (groups, size, rows) => inner.add(groups, size, inputOf(rows)),
    merge: (groups, size, states) => inner.merge(groups, size, states),
    states: (first) => inner.states(first),
    results: (count) => inner.results(count),
  };
}

function together(
  parts: readonly Accumulator[],
  finish: (results: readonly Column[], count: number) => Column,
): Accumulator {
  let groupCount = 0;
  return {
    get weight() {
      return parts.reduce((total, part) => total + part.weight, 0);
    },
    add(groups, size, rows) {
      groupCount = size;
      for (const part of parts) part.add(groups, size, rows);
    },
    merge(groups, size, states) {
      groupCount = size;
      for (const [at, part] of parts.entries()) part.merge(groups, size, states.field(String(at)) as Column);
    },
    states: (first) =>
      tupleColumn(
        parts.map((part) => part.states(first)),
        groupCount - first,
      ),
    results: (count) =>
      finish(
        parts.map((part) => part.results(count)),
        count,
      ),
  };
}

/** The rows with a field replaced, wherever there is a value for it. */
function replaced(rows: Column, field: FieldPath, values: Column): Column {
  const { parts, partOf } = partsOf(rows);
  if (partOf)
    return mixed(
      parts.map((part, at) => replaced(part, field, values.take(positionsOf(partOf, at)))),
      partOf,
    );
  const path = field.resolve(rows.type);
  const columns = path && withColumnAt(rows, path, values);
  if (columns) return columns;
  const replacements = rowsOf(values);
  if (replacements.every((value) => value === null)) return rows;
  return new Values(
    rowsOf(rows).map((row, at) => (replacements[at] === null ? row : field.replace(row, replacements[at]))),
  );
}

function withColumnAt(rows: Column, [step, ...rest]: Path, values: Column): Column | undefined {
  if (step === undefined) return values;
  const vector = rows.decoded();
  const child = vector.layout === "struct" && withColumnAt(vector.field(step) as Column, rest, values);
  if (!child) return undefined;
  const children = vector.children.with(vector.names.indexOf(step), child);
  return new Struct(
    { kind: rows.type.kind === "tuple" ? "tuple" : "record", names: vector.names },
    rows.length,
    children,
    vector.validity,
  );
}
