// What a worker can load before it has a job's program, while the driver still plans.
import { preloadReader, preloadWriter } from "@millrace/connectors";
import type { InputSpec, OutputSpec } from "@millrace/sdk";
import { preloadReceiver } from "@millrace/shipping";
import { BUILT_IN_SERVICES } from "./built-in-services.ts";

/** Plain data. */
export interface Needs {
  readonly reads: readonly InputSpec["format"][];
  readonly writes: readonly OutputSpec["format"][];
  /** The tokens of built-in services. */
  readonly services: readonly string[];
  readonly hasFunctions: boolean;
}

/** A module that fails to load fails again where it is used, and is reported there. */
export async function preload({ reads, writes, services, hasFunctions }: Needs): Promise<void> {
  await Promise.allSettled([
    hasFunctions && preloadReceiver(),
    ...reads.map(preloadReader),
    ...writes.map(preloadWriter),
    ...services.map((token) => BUILT_IN_SERVICES.get(token)?.preload()),
  ]);
}
