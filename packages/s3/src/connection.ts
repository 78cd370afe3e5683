import { setTimeout as sleep } from "node:timers/promises";
import { isMainThread } from "node:worker_threads";
import type * as Sdk from "@aws-sdk/client-s3";
import { MillraceError, type S3Options } from "@millrace/sdk";
import { S3Failure } from "./failures.ts";

/** A request that meets this much silence twice has failed. */
export const SILENCE_MS = 10_000;
/** For the store to copy or join gigabytes. */
const WORKING_MS = 300_000;
const ATTEMPTS = 8;

export interface Clients {
  readonly quick: Sdk.S3;
  /** For requests that the store may take minutes over. */
  readonly patient: Sdk.S3;
}

/** Sends requests, and tries them again. The SDK would do that too, but not for an answer that breaks off. */
export class Connection {
  readonly #options: S3Options;
  #clients: Promise<Clients> | undefined;

  constructor(options: S3Options) {
    this.#options = options;
  }

  /** Throws an `S3Failure`. `request` must be safe to repeat. */
  async send<T>(request: (clients: Clients) => Promise<T>): Promise<T> {
    this.#clients ??= connect(this.#options);
    const clients = await this.#clients;
    const attempts = Number(this.#options.maxAttempts ?? process.env.AWS_MAX_ATTEMPTS) || ATTEMPTS;
    for (let failed = 0, silences = 0; ; ) {
      const before = performance.eventLoopUtilization();
      try {
        return await request(clients);
      } catch (error) {
        const failure = new S3Failure(error);
        const { idle, active } = performance.eventLoopUtilization(before);
        // A user's function kept the thread from listening, which is no fault of the store's.
        if (failure.isPassing && active > Math.max(idle, SILENCE_MS / 2)) continue;
        if (!failure.isPassing || ++failed >= attempts || (failure.isSilence && ++silences === 2)) throw failure;
        await sleep(Math.min(2000, 25 * 2 ** failed) * (0.5 + Math.random() / 2));
      }
    }
  }

  async close(): Promise<void> {
    const clients = await this.#clients?.catch(() => undefined);
    clients?.quick.destroy();
    clients?.patient.destroy();
  }
}

/** It takes a quarter of a second, which a worker can spend while it waits for its first task. */
export function loadSdk(): Promise<typeof Sdk> {
  return import("@aws-sdk/client-s3");
}

async function connect(options: S3Options): Promise<Clients> {
  // The driver has shown it already, and each thread would show it again.
  if (!isMainThread) process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";
  const { S3 } = await loadSdk().catch((cause) => {
    if (!/MODULE_NOT_FOUND$/.test(cause?.code)) throw cause;
    throw new MillraceError("UNSUPPORTED", "Paths on s3:// need the AWS SDK. Run: npm install @aws-sdk/client-s3", {
      cause,
    });
  });
  const clientWith = (socketTimeout: number, region?: string) =>
    new S3({
      region,
      followRegionRedirects: true,
      // Uploads are signed with their SHA-256 already, and many stores refuse the newer checksums.
      requestChecksumCalculation: "WHEN_REQUIRED",
      responseChecksumValidation: "WHEN_REQUIRED",
      ...options,
      maxAttempts: 1,
      requestHandler: { connectionTimeout: SILENCE_MS, socketTimeout, ...Object(options.requestHandler) },
    } as Sdk.S3ClientConfig);
  // With no region set, the AWS command starts from this one too.
  const region = await clientWith(0)
    .config.region()
    .catch(() => "us-east-1");
  return { quick: clientWith(SILENCE_MS, region), patient: clientWith(WORKING_MS, region) };
}
