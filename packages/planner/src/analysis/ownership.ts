// A function owns the row it is given, and may change it. So wherever a step hands one object out twice, or relies on
// a row staying as it was, it asks here, and copies (or does without) unless the functions are proved to only read.
// The state of streams does not ask: it outlives its results, so they are always copies.

import { ANY, type DataType, type Node, type Operator, type UserFunction, userCodeOf } from "@millrace/sdk";
import type { PlanningContext } from "../plan.ts";
import { pairType, type Typing } from "./find-types.ts";
import { Functions } from "./functions.ts";
import type { Graph } from "./graph.ts";
import { guessMostRows } from "./guess-rows.ts";

// Copying this many rows takes about as long as loading the parser.
const MOST_ROWS_UNPROVED = 100_000;

/** Their function gets one row. */
const PER_ROW: ReadonlySet<Operator["kind"]> = new Set([
  "map",
  "flatMap",
  "filter",
  "split",
  "mapAsync",
  "assignTimestamps",
]);

/** In a stream, these pass an element on at once, or encode it. */
const KEEP_NO_ELEMENT: ReadonlySet<Operator["kind"]> = new Set([
  "name",
  "map",
  "flatMap",
  "filter",
  "assignTimestamps",
  "keyBy",
  "collect",
  "write",
  "output",
]);

/** These have no source to read. */
const CONVERSIONS: ReadonlySet<object> = new Set([Boolean, Number, String]);

/** Those of an aggregate that get rows or states. */
type Methods = Readonly<Record<"add" | "merge", UserFunction>> & { readonly result?: UserFunction };

export class Ownership {
  readonly #graph: Graph;
  readonly #typing: Typing;
  readonly #context: PlanningContext;
  #functions: Functions | undefined;
  readonly #changedLater = new Map<Node, boolean>();

  constructor(graph: Graph, typing: Typing, context: PlanningContext) {
    this.#graph = graph;
    this.#typing = typing;
    this.#context = context;
  }

  /** Whether a function of this node could change a row or a key that it gets. */
  async mayChange(node: Node): Promise<boolean> {
    for (const code of userCodeOf(node.operator)) if (await this.#couldChange(code, node)) return true;
    return false;
  }

  /** Whether this node or any after it could. A function that only reads may still pass its row's objects on. */
  async mayChangeFrom(start: Node): Promise<boolean> {
    const reached = new Set([start]);
    for (const node of reached) {
      // A cache hands out nothing but copies.
      if (this.#changedLater.get(node) === false || node.operator.kind === "cache") continue;
      if (this.#changedLater.get(node) || (await this.mayChange(node))) {
        this.#changedLater.set(start, true);
        return true;
      }
      for (const consumer of this.#graph.consumers.get(node) ?? []) reached.add(consumer);
    }
    for (const node of reached) this.#changedLater.set(node, false);
    return false;
  }

  /** Whether a stream can work on the script's own objects, as nothing changes them, or keeps them without a copy. */
  async canBorrowFrom(source: Node): Promise<boolean> {
    const reached = new Set(this.#graph.consumers.get(source));
    for (const node of reached) {
      if (keepsOnlyTotals(node.operator)) continue;
      if (!KEEP_NO_ELEMENT.has(node.operator.kind)) return false;
      for (const consumer of this.#graph.consumers.get(node) ?? []) reached.add(consumer);
    }
    for (const node of reached) if (await this.mayChange(node)) return false;
    return true;
  }

  async #couldChange(code: object, node: Node): Promise<boolean> {
    if (CONVERSIONS.has(code)) return false;
    if (typeof code !== "function") return node.operator.kind !== "reduce" || this.#couldChangeState(code as Methods);
    const call = this.#argumentsOf(code, node);
    return !call || this.#exposes(code as UserFunction, ...call);
  }

  /** An aggregate's state may be a row, or hold its objects. */
  async #couldChangeState({ add, merge, result }: Methods): Promise<boolean> {
    if ((await this.#exposes(add, ANY, 2)) || (await this.#exposes(merge, ANY, 2))) return true;
    return result !== undefined && this.#exposes(result, ANY, 1);
  }

  async #exposes(fn: UserFunction, type: DataType, count: 1 | 2): Promise<boolean> {
    const { access } = await this.#reader().call(fn, type, count);
    return access.exposed.length > 0;
  }

  /** What a function gets before its context, unless that is more than can be followed. */
  #argumentsOf(fn: object, { operator, inputs }: Node): [type: DataType, count: 1 | 2] | undefined {
    // A function upstream may have put an object where the type has a primitive.
    const types = inputs.map((input) => (this.#typing.open.has(input) ? ANY : (this.#typing.types.get(input) ?? ANY)));
    if ("present" in operator && operator.present === fn) return undefined;
    if ("reduction" in operator && "fn" in operator.reduction && operator.reduction.fn === fn) return [ANY, 2];
    if (!("fn" in operator) || operator.fn !== fn || PER_ROW.has(operator.kind))
      return [types.length === 1 ? types[0] : ANY, 1];
    if (operator.kind === "join" || operator.kind === "cross") return [pairType(operator, types), 2];
    if (operator.kind === "mapPartition" || operator.kind === "partitionCustom") return [ANY, 1];
    return operator.kind === "reduceGroup" ? [ANY, 2] : undefined;
  }

  /** A small job of plain rows is done sooner with copies than with proofs. */
  #reader(): Functions {
    const isLarge = () =>
      this.#graph.nodes.some(({ operator }) => operator.kind === "liveSource") ||
      guessMostRows(this.#graph, this.#typing.inputs, this.#context) > MOST_ROWS_UNPROVED;
    this.#functions ??= isLarge() ? new Functions(this.#context.rowUseOf) : this.#typing.functions;
    return this.#functions;
  }
}

/** The one row that stands for a window's sum is copied by the window. */
function keepsOnlyTotals(operator: Operator): boolean {
  if (operator.kind !== "window" || operator.windows.kind !== "fixed" || !("reduction" in operator)) return false;
  const { reduction } = operator;
  if (reduction.kind !== "aggregate") return reduction.kind === "sum";
  return reduction.aggregates.every(([, { kind }]) => kind === "count" || kind === "sum" || kind === "mean");
}
