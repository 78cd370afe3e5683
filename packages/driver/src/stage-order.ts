// Keeps the workers busy while a stage has too few tasks for them, or waits for its last.
import { dependenciesOf, type Stage } from "@millrace/planner";

/**
 * Gives each stage with its outcome, in the order of `stages`, and throws the first failure in that order. Meanwhile it
 * starts those of the next `lookAhead` stages whose inputs have been given. A sink waits for its turn, as the script
 * can see in which order sinks are written.
 */
export async function* runInOrder<Outcome>(
  stages: readonly Stage[],
  lookAhead: number,
  run: (stage: Stage) => Promise<Outcome>,
): AsyncGenerator<[Stage, Outcome]> {
  const pending = new Set(stages);
  const started = new Map<Stage, Promise<Outcome>>();
  const canRunAhead = (stage: Stage): boolean =>
    stage.root.operation.kind !== "write" && !dependenciesOf(stage).some((needed) => pending.has(needed.stage));
  for (const [at, stage] of stages.entries()) {
    const outcome = started.get(stage) ?? run(stage);
    for (const later of stages.slice(at + 1, at + 1 + lookAhead)) {
      if (started.has(later) || !canRunAhead(later)) continue;
      const early = run(later);
      early.catch(() => {});
      started.set(later, early);
    }
    yield [stage, await outcome];
    pending.delete(stage);
    started.delete(stage);
  }
}

/** Keeps a stage whose tasks are quicker to build from taking the workers before one that was started earlier. */
export class Turns {
  #earlier: Promise<unknown> = Promise.resolve();

  /** Settles as `work` does, but only after all earlier calls have. */
  inTurn<Result>(work: Promise<Result>): Promise<Result> {
    const turn = Promise.allSettled([this.#earlier, work]).then(() => work);
    this.#earlier = turn;
    return turn;
  }
}
