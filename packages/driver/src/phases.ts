import { now } from "@millrace/runtime";
import type { PhaseReport } from "@millrace/sdk";

type Name = PhaseReport["name"];

/** Divides a job's time. Each phase lasts until the next begins, so none of it is left out. */
export class Phases {
  readonly #startedAt: number;
  readonly #begun: { readonly name: Name; readonly startMs: number }[] = [{ name: "plan", startMs: 0 }];

  constructor(startedAt: number) {
    this.#startedAt = startedAt;
  }

  enter(name: Name): void {
    if (this.#current !== name) this.#begun.push({ name, startMs: now() - this.#startedAt });
  }

  taskHasStarted(): void {
    if (this.#current === "start") this.enter("run");
  }

  reportUpTo(endMs: number): PhaseReport[] {
    return this.#begun.map(({ name, startMs }, at) => ({
      name,
      startMs,
      durationMs: (this.#begun[at + 1]?.startMs ?? endMs) - startMs,
    }));
  }

  get #current(): Name {
    return this.#begun[this.#begun.length - 1].name;
  }
}
