import { createWriter } from "@millrace/connectors";
import type { Stage } from "@millrace/planner";
import type { DriverContext, OutputSpec, Writer } from "@millrace/sdk";

// No published id may be missing from its store. And a user's commit is far likelier to fail than a rename.
const turnOf = ({ format }: OutputSpec): number => (format === "idStore" ? 0 : format === "custom" ? 1 : 2);

/** Commits the sinks of a job together: none is published until all are written and assembled. */
export class Sinks {
  readonly #context: DriverContext;
  readonly #prepared = new Map<Stage, { readonly writer: Writer; readonly staging: unknown; readonly turn: number }>();

  constructor(context: DriverContext) {
    this.#context = context;
  }

  /** Checks every target. */
  async prepare(stages: readonly Stage[]): Promise<void> {
    for (const stage of stages) {
      const { operation } = stage.root;
      if (operation.kind !== "write") continue;
      const writer = await createWriter(operation.spec, operation.rowType);
      const outlook = { partitions: stage.root.partitions, hasFixedColumns: operation.hasFixedColumns === true };
      this.#prepared.set(stage, {
        writer,
        staging: await writer.prepare(this.#context, outlook),
        turn: turnOf(operation.spec),
      });
    }
  }

  stagingOf(stage: Stage): unknown {
    return this.#prepared.get(stage)?.staging;
  }

  receives(stage: Stage): boolean {
    const sink = this.#prepared.get(stage);
    return sink?.writer.receives?.(sink.staging) === true;
  }

  async receive(stage: Stage, part: unknown, bytes: Iterable<Uint8Array> | AsyncIterable<Uint8Array>): Promise<void> {
    const sink = this.#prepared.get(stage);
    await sink?.writer.receive?.(sink.staging, part, bytes, this.#context);
  }

  async commit(partsOf: (stage: Stage) => readonly unknown[]): Promise<void> {
    for (const [stage, { writer, staging }] of this.#prepared)
      await writer.assemble(staging, partsOf(stage), this.#context);
    this.#context.signal.throwIfAborted();
    const inOrder = [...this.#prepared.values()].sort((a, b) => a.turn - b.turn);
    for (const { writer, staging } of inOrder) await writer.publish(staging, this.#context);
  }

  /** A failure here is only a warning: it must not hide how the job itself went. */
  async cleanUp(): Promise<void> {
    for (const { writer, staging } of this.#prepared.values()) {
      await writer
        .cleanUp(staging, this.#context)
        .catch((error) => this.#context.warn(`Cleaning up failed: ${error.message}`));
    }
  }
}
