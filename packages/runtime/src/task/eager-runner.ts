import type { Runner } from "@millrace/sdk";
import type { Needs } from "./preload.ts";

/** What the driver may ask of one of our own runners, beyond the public interface. Several stages may run on it at once. */
export interface EagerRunner extends Runner {
  readonly isEager: true;
  /** Follows `warmUp`. */
  preload(needs: Needs): void;
}

export function isEager(runner: Runner): runner is EagerRunner {
  return (runner as Partial<EagerRunner>).isEager === true;
}
