import type { Barrier, DataType, Demand, KeySpec, Node } from "@millrace/sdk";
import type { Typing } from "../analysis/find-types.ts";
import type { Ownership } from "../analysis/ownership.ts";
import type { KeyReading, Operation, OutputOperation, Routing } from "../operations.ts";
import type { Feed, Plan, PlannedCache, PlanningContext, Purpose, Share, Stage, Step } from "../plan.ts";
import type { Subplan } from "./subplan.ts";

/** What the analyses found out about one node. */
export interface NodeFacts {
  readonly type: DataType;
  readonly demand: Demand;
  /** The part of `demand` that functions and keys look at. */
  readonly seen: Demand;
  /** As `demand`, but taking every function to read whole rows. */
  readonly structuralDemand: Demand;
  readonly numbered: boolean;
  /** The order and the partitions of its rows can decide which results the job has. */
  readonly positional: boolean;
  /** The bytes that its rows and those of its inputs take in blocks can differ from run to run. */
  readonly unsteady: boolean;
  readonly broadcasts: ReadonlyMap<number, Stage>;
}

/** The plan so far. */
export interface Draft extends Typing {
  readonly context: PlanningContext;
  readonly ownership: Ownership;
  readonly encodings: Set<string>;
  readonly consumers: ReadonlyMap<Node, readonly Node[]>;
  readonly guessedSizes: ReadonlyMap<Node, number>;
  /** The nodes whose timestamps a time window goes by. */
  readonly timed: ReadonlySet<Node>;
  readonly names: Plan["names"];
  readonly steps: Step[];
  readonly stages: Stage[];
  readonly barriers: Barrier[];
  readonly caches: Map<Stage, PlannedCache>;
  /** The stage that writes each store of an `assignIds`, by its path. */
  readonly idStores: Map<string, Stage>;
}

type Keying = { readonly reading?: KeyReading; readonly copiesKeys?: boolean; readonly namesFolders?: boolean };
type StepDetails = Partial<Pick<Step, "partitions" | "demand" | "columnar" | "feed" | "barrier" | "note" | "live">>;

/** Adds the steps and stages of one node to the draft. */
export class Builder {
  readonly draft: Draft;
  readonly node: Node;
  readonly facts: NodeFacts;

  constructor(draft: Draft, node: Node, facts: NodeFacts) {
    this.draft = draft;
    this.node = node;
    this.facts = facts;
  }

  get inputTypes(): DataType[] {
    return this.node.inputs.map((input) => this.draft.types.get(input) as DataType);
  }

  /** A step that makes plain rows, or something that is needed whole. */
  step(operation: Operation, inputs: readonly Step[], details: StepDetails = {}): Step {
    const { feed } = details;
    const step: Step = {
      id: this.draft.steps.length,
      operation,
      inputs,
      partitions: inputs[0]?.partitions,
      node: this.node,
      demand: "all",
      columnar: false,
      live: feed?.kind === "source" || (feed?.kind === "stage" && feed.stage.root.live) || inputs.some((it) => it.live),
      depth: 1 + inputs.reduce((deepest, input) => Math.max(deepest, input.depth), 0),
      broadcasts: this.facts.broadcasts,
      ...details,
    };
    this.draft.steps.push(step);
    return step;
  }

  /** The step that yields the node's rows, as columns if it gets columns. */
  rows(operation: Operation, inputs: readonly Step[], details: StepDetails = {}): Step {
    const columnar = inputs.some((input) => input.columnar);
    return this.step(operation, inputs, { demand: this.facts.demand, columnar, ...details });
  }

  /** A step that hands on the rows it gets, or some of them. */
  pass(operation: Operation, input: Step, details: StepDetails = {}): Step {
    return this.step(operation, [input], { demand: input.demand, columnar: input.columnar, ...details });
  }

  /** Pairs rows with their keys. Of each row, only `keeps` goes on. */
  async keyed(input: Step, key: KeySpec, keeps: Demand, { reading, ...manner }: Keying = {}): Promise<Step> {
    const read = reading ?? (await this.keyReading(key));
    return this.pass({ kind: "key", keeps, copiesKeys: false, ...manner, ...read }, input, { demand: "all" });
  }

  /** For the rows of the node's input at `side`. */
  async keyReading(key: KeySpec, side = 0): Promise<KeyReading> {
    const { functions } = this.draft;
    const type = this.inputTypes[side];
    const shortcuts = await Promise.all(key.map((part) => functions.shortcutFor(part, type)));
    const keyTypes = await Promise.all(key.map((part) => functions.typeOfPart(part, type)));
    return { key, shortcuts, keyTypes, access: await functions.accessOf(key, type) };
  }

  /** Ends a stage. */
  stage(purpose: Purpose, output: OutputOperation, input: Step, more: { feed?: Feed; enough?: number } = {}): Stage {
    const root = this.pass(output, input, { feed: more.feed });
    const stage = { id: this.draft.stages.length + 1, root, purpose, enough: more.enough };
    this.draft.stages.push(stage);
    return stage;
  }

  /** Starts a stage on the rows of an earlier one. */
  receive(stage: Stage, share: Share, partitions: number): Step {
    const { demand, columnar } = stage.root;
    return this.step({ kind: "receive" }, [], { partitions, demand, columnar, feed: { kind: "stage", stage, share } });
  }

  exchange(input: Step, routing: Routing, buckets: number, more?: { feed?: Feed; enough?: number }): Exchanged {
    const stage = this.stage("exchange", { kind: "exchange", routing, buckets }, input, more);
    return { stage, step: this.receive(stage, "own", buckets) };
  }

  /** Brings all rows into one partition, in order. */
  gather(input: Step, enough?: number): Step {
    return input.partitions === 1 ? input : this.exchange(input, { by: "single" }, 1, { enough }).step;
  }

  /** A stage whose rows any task may read, whole. */
  broadcast(input: Step): Stage {
    return this.stage("broadcast", { kind: "exchange", routing: { by: "single" }, buckets: 1 }, input);
  }

  /** Stores a subplan, so that it is computed once and its partitions are counted. */
  keep(subplan: Subplan, purpose: Purpose): Subplan & { readonly stage: Stage } {
    const { feed } = subplan.step;
    const isKept = feed?.kind === "stage" && feed.share === "own" && feed.stage.root.operation.kind === "keep";
    // A cache needs blocks of its own, as they outlive the job.
    if (isKept && purpose !== "cache") return { ...subplan, stage: feed.stage };
    const stage = this.stage(purpose, { kind: "keep", sampleKeys: false }, subplan.step);
    subplan.sizes.keptBy ??= stage;
    return { ...subplan, stage, step: this.receive(stage, "own", subplan.step.partitions) };
  }
}

export interface Exchanged {
  readonly stage: Stage;
  readonly step: Step;
}
