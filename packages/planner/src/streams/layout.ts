// How the elements of a stream move between stages. However they are spread, they remain one sequence.
import type { Builder } from "../lowering/builder.ts";
import type { Subplan } from "../lowering/subplan.ts";
import type { Purpose, Stage, Step } from "../plan.ts";
import { LONGEST_CHAIN } from "../rules/cut-long-chain.ts";
import type { SendOperation } from "./operations.ts";

/** What the rules know about a stream. */
export interface StreamFacts {
  /** Its keys are spread over its partitions. Otherwise each partition continues the one before. */
  readonly isSpread: boolean;
  readonly time: "event" | "processing" | undefined;
  /** Its timestamps are those of windows' results. */
  readonly isWindowed: boolean;
  /** Something upstream also feeds another branch, which would stall if this one were not read. */
  readonly isForked: boolean;
  /** Its elements may be the script's own objects. */
  readonly isBorrowed: boolean;
}

export interface StreamSubplan extends Subplan {
  readonly stream: StreamFacts;
}

export function isStream(subplan: Subplan | undefined): subplan is StreamSubplan {
  return subplan !== undefined && "stream" in subplan;
}

/** The stream after a further step. */
export function continued(input: StreamSubplan, step: Step, changes: Partial<StreamFacts> = {}): StreamSubplan {
  return { ...input, step, stream: { ...input.stream, ...changes } };
}

export function send(builder: Builder, purpose: Purpose, input: Step, to: SendOperation["to"], buckets: number): Stage {
  return builder.stage(purpose, { kind: "send", to, buckets }, input);
}

function listen(builder: Builder, stage: Stage, partitions: number): Step {
  return builder.step({ kind: "listen" }, [], { partitions, feed: { kind: "stage", stage, share: "own" } });
}

/** The stream with its elements in order again, if its keys were spread. */
export function inOrder(builder: Builder, input: StreamSubplan): StreamSubplan {
  if (!input.stream.isSpread) return input;
  const stage = send(builder, "exchange", input.step, "own", input.step.partitions);
  const step = builder.step({ kind: "rejoin" }, [], { partitions: 1, feed: { kind: "stage", stage, share: "each" } });
  return continued(input, step, { isSpread: false });
}

/** The whole stream in one partition. */
export function inOne(builder: Builder, input: StreamSubplan): StreamSubplan {
  if (input.stream.isSpread || input.step.partitions === 1) return inOrder(builder, input);
  return continued(input, listen(builder, send(builder, "exchange", input.step, "one", 1), 1));
}

/** The whole stream in one partition of a live task, even if it is bounded. Only such a task sends to the driver. */
export function asLive(builder: Builder, input: StreamSubplan): StreamSubplan {
  const ordered = inOrder(builder, input);
  if (ordered.step.live) return ordered;
  const feed = { kind: "stage", stage: send(builder, "exchange", ordered.step, "one", 1), share: "own" } as const;
  return continued(ordered, builder.step({ kind: "listen" }, [], { partitions: 1, feed, live: true }));
}

/** The keyed stream with all elements of a key in one partition. */
export function spread(builder: Builder, keyed: StreamSubplan): StreamSubplan {
  const { step, width } = keyed;
  if (width === 1) return inOne(builder, keyed);
  return continued(keyed, listen(builder, send(builder, "exchange", step, "keys", width), width), { isSpread: true });
}

/** Ends the stage where several branches read a stream, so that functions run once, or where its chain grows long. */
export function cutStream(builder: Builder, input: StreamSubplan, consumers: number): StreamSubplan {
  const { step } = input;
  const isShared = consumers > 1;
  if (!isShared && step.depth < LONGEST_CHAIN) return input;
  const changes = { isForked: isShared || input.stream.isForked };
  if (step.feed?.kind === "stage") return continued(input, step, changes);
  const stage = send(builder, isShared ? "shared" : "depth", step, "own", step.partitions);
  return continued(input, listen(builder, stage, step.partitions), changes);
}
