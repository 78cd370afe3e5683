// A stream has the same steps whether or not it ends. Those downstream of an unbounded source are `live`.
import { MillraceError, type Operator, type OperatorOf } from "@millrace/sdk";
import type { Builder } from "../lowering/builder.ts";
import { partitionFields, write } from "../lowering/sinks.ts";
import { freshSubplan, type Subplan } from "../lowering/subplan.ts";
import type { Operation } from "../operations.ts";
import type { Stage, Step } from "../plan.ts";
import { asLive, continued, inOne, inOrder, type StreamFacts, type StreamSubplan, send, spread } from "./layout.ts";

/** Lowers a node whose inputs are streams. */
export function lowerStream(
  builder: Builder,
  operator: Operator,
  inputs: readonly StreamSubplan[],
): Subplan | Stage | Promise<Stage> {
  const [input] = inputs;
  switch (operator.kind) {
    case "name":
      return input;
    case "map":
    case "flatMap":
    case "filter":
    case "rolling":
    case "mapWithState":
      return then(builder, input, operator);

    case "mapAsync":
      return then(builder, input, { kind: "mapElementsAsync", calls: operator });
    case "zipWithIndex":
    case "zipWithUniqueId": {
      const { start, placement } = operator;
      return then(builder, inOne(builder, input), { kind: "numberElements", start, placement });
    }
    case "assignTimestamps":
      return then(builder, inOrder(builder, input), operator, { time: "event", isWindowed: false });
    case "keyBy":
      return spread(builder, then(builder, inOrder(builder, input), operator));
    case "window":
    case "late":
      return window(builder, operator, input);
    case "union":
      return union(builder, inputs);
    case "output":
      return end(builder, operator, asLive(builder, input));
    case "write":
    case "collect":
      return end(builder, operator, inOrder(builder, input));
    default:
      throw new MillraceError("INTERNAL", `A stream has no ${operator.kind} operator.`);
  }
}

/** On the driver's thread, the elements of an iterable or an Observable are objects that the script may hold on to. */
export async function liveSource(builder: Builder, { live }: OperatorOf<"liveSource">): Promise<StreamSubplan> {
  const { node, draft } = builder;
  const areHeld = draft.context.isSerial === true && (live.kind === "iterable" || live.kind === "observable");
  const isBorrowed = areHeld && (await draft.ownership.canBorrowFrom(node));
  const feed = { kind: "source", node } as const;
  const step = builder.step({ kind: "listen", copies: areHeld && !isBorrowed }, [], { partitions: 1, feed });
  return continued(begin(builder, step, draft.context.parallelism), step, { isBorrowed });
}

export function toStream(builder: Builder, { step: rows, width }: Subplan): StreamSubplan {
  const all = builder.draft.context.isSerial ? ({ partitions: 1, feed: { kind: "partitions" } } as const) : {};
  const stream = begin(builder, builder.step({ kind: "toStream" }, [rows], all), width);
  return stream.stream.time ? then(builder, inOne(builder, stream), { kind: "clock" }) : stream;
}

/** Results do not depend on how keys are spread, so where tasks take turns on one thread they are not spread at all. */
function begin({ draft, node }: Builder, step: Step, width: number): StreamSubplan {
  const time = draft.timed.has(node) ? "processing" : undefined;
  const stream = { isSpread: false, time, isWindowed: false, isForked: false, isBorrowed: false } as const;
  return { ...freshSubplan(step, draft.context.isSerial ? 1 : width), stream };
}

function then(
  builder: Builder,
  input: StreamSubplan,
  operation: Operation,
  changes?: Partial<StreamFacts>,
): StreamSubplan {
  return continued(input, builder.step(operation, [input.step]), changes);
}

function window(builder: Builder, operator: OperatorOf<"window" | "late">, input: StreamSubplan): StreamSubplan {
  const { windows } = operator;
  const result = operator.kind === "window" ? operator : undefined;
  if (windows.kind === "count") {
    return then(builder, input, { kind: "countWindow", windows, result: operator as OperatorOf<"window"> });
  }
  const siblings = (builder.draft.consumers.get(builder.node.inputs[0]) ?? []).filter(
    ({ operator: other }) => "windows" in other && other.windows === windows,
  );
  const countsLate = siblings[0] === builder.node;
  const isLateRead = siblings.some((sibling) => sibling.operator.kind === "late");
  const warnsOfLate = isLateRead || !countsLate ? "never" : input.step.live ? "atOnce" : "atEnd";
  // A window's result follows the watermark just below its timestamp, which would close the session that it touches.
  const lag = windows.kind === "session" && input.stream.isWindowed ? 1 : 0;
  const { isBorrowed } = input.stream;
  const operation = { kind: "timeWindow", windows, result, countsLate, warnsOfLate, lag, isBorrowed } as const;
  return then(builder, input, operation, result && { isWindowed: true, isBorrowed: false });
}

function union(builder: Builder, given: readonly StreamSubplan[]): StreamSubplan {
  const inputs = given.map((input) => inOne(builder, input));
  const isTimed = builder.draft.timed.has(builder.node);
  const { time } = inputs[0].stream;
  if (isTimed && inputs.some(({ stream }) => stream.time !== time)) {
    throw new MillraceError(
      "INVALID_ARGUMENT",
      `The union at ${builder.node.origin.site} feeds a time window or state that expires, but only some of its inputs have timestamps. Call assignTimestamps on each of them, or after the union.`,
    );
  }
  const steps = inputs.map(({ step }) => step);
  const order = isTimed ? "watermark" : steps.some((step) => step.live) ? "arrival" : "input";
  const readAhead = inputs.map(({ step, stream }) => step.live && stream.isForked);
  const width = inputs.reduce((widest, input) => Math.max(widest, input.width), 1);
  const areLive = steps.map((step) => step.live);
  return continued({ ...inputs[0], width }, builder.step({ kind: "interleave", order, readAhead, areLive }, steps), {
    time: isTimed ? time : undefined,
    isWindowed: inputs.some(({ stream }) => stream.isWindowed),
    isForked: readAhead.includes(true),
  });
}

/** The results of an unbounded stream go to the driver, which hands them out as they come. */
function end(
  builder: Builder,
  operator: OperatorOf<"write" | "output" | "collect">,
  { step }: StreamSubplan,
): Stage | Promise<Stage> {
  const purpose = operator.kind === "collect" ? "result" : "sink";
  const rows = builder.step({ kind: "toRows" }, [step]);
  if (operator.kind === "write" && partitionFields(operator.spec).length > 0) {
    if (!step.live) return write(builder, operator, rows);
    throw new MillraceError(
      "UNSUPPORTED",
      "An unbounded stream cannot be written with partitionBy. Write its rolling files, and partition those with a batch job.",
    );
  }
  if (step.live) return send(builder, purpose, rows, "one", 1);
  return builder.stage(purpose, operator.kind === "write" ? operator : { kind: "keep", sampleKeys: false }, rows);
}
