// The services that need no binding. A user's binding takes the place of one.
import { loadSdk, S3FileSystem, withOwnVariables } from "@millrace/s3";
import { fileSystemToken, type S3Options, type Token } from "@millrace/sdk";

/** The environment's settings that they are made from. */
export interface ServiceSettings {
  readonly s3?: S3Options;
}

export interface BuiltInService {
  /** What it makes holds none of a task's work, so nothing is lost with a worker that could not dispose of it. */
  make(settings: ServiceSettings): unknown;
  /** Loads the modules that its first use would wait for. */
  preload(): Promise<unknown>;
  /** What a worker needs to make the same. That may be secret, so it is sent only if the driver has used the service. */
  forWorkers(settings: ServiceSettings): ServiceSettings;
}

export const BUILT_IN_SERVICES: ReadonlyMap<Token, BuiltInService> = new Map([
  [
    fileSystemToken("s3"),
    {
      make: ({ s3 = {} }) => new S3FileSystem(s3),
      preload: loadSdk,
      forWorkers: ({ s3 = {} }) => ({ s3: withOwnVariables(s3) }),
    } satisfies BuiltInService,
  ],
]);
