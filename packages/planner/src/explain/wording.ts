// Words for steps and stages. They draw on keys, paths and options, never on what a function captured.
import type { InputSpec, KeyPart, Node, OutputSpec, PlanStage, Reduction, SortKey } from "@millrace/sdk";
import type { IdPhase, Routing } from "../operations.ts";
import type { Plan, Share, Stage, Step } from "../plan.ts";
import { sendText, streamDetailOf } from "../streams/wording.ts";
import { pathText } from "./path-text.ts";

const partText = (part: KeyPart): string =>
  typeof part === "function" ? "a selector" : typeof part === "number" ? `field ${part}` : JSON.stringify(part);

const keyText = (key: readonly KeyPart[]): string => key.map(partText).join(", ");

const orderText = (order: readonly SortKey[]): string =>
  order.map(({ key, descending }) => keyText([key]) + (descending ? " desc" : "")).join(", ");

function placeText(spec: InputSpec | OutputSpec): string {
  if (spec.format === "custom") return ("source" in spec ? spec.source : spec.sink).name ?? "custom";
  if (spec.format === "rejects") return `the rejects of ${placeText(spec.of)}`;
  if ("bytes" in spec || "receive" in spec) return "memory";
  if (!("paths" in spec)) return spec.path === undefined ? "standard output" : pathText(spec.path);
  const shown = spec.paths.slice(0, 3).map((path) => (path === "-" ? "standard input" : pathText(path)));
  return shown.join(", ") + (spec.paths.length > 3 ? ` and ${spec.paths.length - 3} more` : "");
}

/** Names an operator in errors: `map "parse" at job.ts:12`. */
export function labelOf(plan: Pick<Plan, "names">, node: Node): string {
  const name = plan.names.get(node);
  const { call, site } = node.origin;
  return `${call}${name === undefined ? "" : ` ${JSON.stringify(name)}`}${site && ` at ${site}`}`;
}

const SHARES: Record<Share, string> = {
  own: "from",
  all: "a copy of all rows of",
  slice: "an even share of",
  each: "in order again, from",
  before: "the summaries of earlier partitions, from",
};

const ID_PHASES: Record<IdPhase, string> = {
  tagKeys: "remember each key's place",
  storedKeys: "the stored keys",
  lookUp: "look the keys up",
  oldEntries: "check the old entries",
  newEntries: "the new entries",
  newIds: "the new ids",
  attach: "give each row its id",
};

function resultText(reduction: Reduction): string {
  if ("field" in reduction) return ` of ${keyText([reduction.field])}`;
  if ("key" in reduction) return ` by ${keyText([reduction.key])}`;
  return reduction.kind === "aggregate" ? ` ${keyText(reduction.aggregates.map(([name]) => name))}` : "";
}

/** What a step does, beyond the name of its call. */
export function detailOf(step: Step): string | undefined {
  const { operation, feed, inputs } = step;
  const { operator } = step.node;
  switch (operation.kind) {
    case "read":
    case "write":
      return placeText(operation.spec);
    case "toRows":
      return operator.kind === "write" ? placeText(operator.spec) : streamDetailOf(step);
    case "receive":
      return feed?.kind === "stage" ? `${SHARES[feed.share]} stage ${feed.stage.id}` : "from an earlier job";
    case "sample":
      return `fraction ${operation.fraction}`;
    case "project":
      return keyText(operation.fields);
    case "limit":
      return String(operation.count);
    case "limitGroups":
      return `${operation.count} of each group`;
    case "key":
    case "keyBy":
      return `key: ${keyText(operation.key)}`;
    case "sort":
    case "sortRanges":
      if (
        operator.kind === "sortBy" ||
        operator.kind === "sortPartition" ||
        (operator.kind === "zipInOrder" && !operator.key)
      )
        return `sort by ${orderText(operator.order)}`;
      return feedsOnTags(inputs[0]) ? "restore the order" : "sort by key";
    case "sortGroups":
      return `sort each group by ${orderText(operation.order)}`;
    case "combine":
      return "combine within the partition";
    case "fold":
      return `final result${resultText(operator.kind === "reduce" ? operator.reduction : operation.reduction)}`;
    case "measure":
      return `read ${keyText(operation.key)}`;
    case "summarize":
      return "summarise the partition";
    case "assignIds":
      return ID_PHASES[operation.phase];
    case "numberInGroups":
      return { count: "count each key", addUp: "add up each key's counts", number: undefined }[operation.phase];
    case "countValues":
      return "count each value";
    case "readOffValues":
      return `${keyText(operation.sorted.map(({ name }) => name))} from the sorted values`;
    case "batch":
      return `up to ${operation.size} rows`;
    case "zipInOrder":
      return operator.kind === "assignIds" ? "number the new keys" : undefined;
    case "splitSide":
      if (operator.kind === "assignIds") return operation.verdict ? "the new keys" : "the known keys";
      if (operator.kind === "zipInOrder") return operation.verdict ? "the counts" : "the rows";
      return operation.verdict ? "the rows that pass" : "the other rows";
    case "choice":
      return "choose by size";
    case "tag":
      return "remember the order";
    case "mergeJoin":
      return "merge the sorted sides";
    case "hashJoin":
      return `look up in the ${operation.table} side`;
    case "sieve":
      return "drop the rows that cannot match";
    case "listen":
    case "rejoin":
      return feed?.kind === "stage" ? `${SHARES[feed.share]} stage ${feed.stage.id}` : streamDetailOf(step);
    default:
      return streamDetailOf(step);
  }
}

function feedsOnTags({ feed }: Step): boolean {
  const sender = feed?.kind === "stage" ? feed.stage.root.operation : undefined;
  return sender?.kind === "exchange" && sender.routing.by === "tag";
}

const ROUTING: Record<Routing["by"], string> = {
  hash: "by hash",
  hashOfFirst: "by hash",
  range: "by range",
  custom: "by your function",
  turns: "in turns",
  tag: "by the left side's partition",
  single: "in order",
};

/** Where a stage's rows go. */
export function outputOf({ root, purpose }: Stage): PlanStage["output"] {
  const { operation } = root;
  if (purpose === "broadcast") return { kind: "broadcast", detail: "a copy for every task" };
  const { operator } = root.node;
  if (purpose === "sink" && operator.kind === "write") return { kind: "sink", detail: placeText(operator.spec) };
  if (operator.kind === "output" && purpose === "sink") return { kind: "sink", detail: operator.sink.name ?? "custom" };
  if (purpose === "exchange" && operation.kind === "send") return sendText(operation);
  if (operation.kind === "write") return { kind: "sink", detail: placeText(operation.spec) };
  if (operation.kind === "exchange") {
    const { routing } = operation;
    const buckets = operation.buckets / (routing.by === "range" && routing.ranges ? 2 * routing.ranges : 1);
    return {
      kind: "exchange",
      detail: `${routing.by === "tag" && operator.kind !== "join" ? "by the row's partition" : ROUTING[routing.by]} into ${buckets} partition${buckets === 1 ? "" : "s"}`,
    };
  }
  switch (purpose) {
    case "barrier":
      return { kind: "barrier", detail: operation.kind === "scan" ? "count the records" : "keep and count the rows" };
    case "summarized":
      return { kind: "keep", detail: "until each partition is summarised" };
    case "summary":
      return { kind: "barrier", detail: "pass each partition's summary to those after it" };
    case "resize":
      return { kind: "exchange", detail: "in order, into even partitions" };
    case "shared":
      return { kind: "keep", detail: "several branches read these rows" };
    case "cache":
      return { kind: "keep", detail: "cached for later jobs" };
    case "sample":
      return { kind: "keep", detail: "until range bounds are chosen from a sample" };
    case "measured":
      return { kind: "keep", detail: "their size decides how the join runs" };
    case "bounds":
      return { kind: "keep", detail: "only a sample of the keys, to choose range bounds from" };
    case "depth":
      return { kind: "keep", detail: "a long chain goes on in the next stage" };
    default:
      return { kind: "result", detail: operation.kind === "count" ? "the number of rows" : "the rows" };
  }
}
