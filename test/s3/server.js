// A real server that speaks S3, Versity's gateway, on loopback, for tests and the benchmark.

import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { devNull, homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "../free-port.js";

const VERSION = "v1.8.0";
const HOST = "127.0.0.1";

/**
 * Starts a server, and points this process's AWS_* variables at it. The result has `endpoint`, `port`, `credentials`,
 * the SDK's `client`, the `directory` that holds its buckets, `newBucket()` and `stop()`.
 */
export async function startS3(parent = tmpdir()) {
  const program = install();
  const port = await freePort();
  const endpoint = `http://${HOST}:${port}`;
  const [accessKeyId, secretAccessKey] = [10, 20].map((bytes) => randomBytes(bytes).toString("hex"));
  const credentials = { accessKeyId, secretAccessKey };
  confineTo(endpoint, credentials);

  const directory = mkdtempSync(join(parent, "millrace-s3-"));
  const env = { PATH: process.env.PATH, ROOT_ACCESS_KEY: accessKeyId, ROOT_SECRET_KEY: secretAccessKey };
  // The shell stops the server when its input closes, which it does however this process ends.
  const watch = 'exec 3<&0; "$@" & server=$!; (read _ <&3; kill -KILL $server) & wait $server; rm -rf "$PWD"';
  const command = [
    "-c",
    watch,
    "sh",
    program,
    "--quiet",
    "--keep-alive",
    "--port",
    `${HOST}:${port}`,
    "posix",
    directory,
  ];
  const server = spawn("sh", command, { env, cwd: directory, detached: true, stdio: ["pipe", "ignore", "ignore"] });
  const exited = once(server, "exit");

  const { S3 } = await import("@aws-sdk/client-s3");
  const client = new S3({ requestChecksumCalculation: "WHEN_REQUIRED" });
  while (!(await client.listBuckets().catch(() => false))) {
    if (server.exitCode !== null) throw new Error(`${program} did not start.`);
    await sleep(50);
  }
  let buckets = 0;
  return {
    endpoint,
    port,
    credentials,
    client,
    directory,
    newBucket: () => newBucket(client, `bucket-${process.pid}-${buckets++}`),
    async stop() {
      client.destroy();
      server.stdin.end();
      await exited;
      rmSync(directory, { recursive: true, force: true });
    },
  };
}

/** Drops every AWS_* variable and setting, so that a client with none of its own can reach this server and no other. */
export function confineTo(endpoint, { accessKeyId, secretAccessKey }) {
  for (const name of Object.keys(process.env)) if (name.startsWith("AWS_")) delete process.env[name];
  Object.assign(process.env, {
    AWS_ENDPOINT_URL: endpoint,
    AWS_REGION: "us-east-1",
    AWS_ACCESS_KEY_ID: accessKeyId,
    AWS_SECRET_ACCESS_KEY: secretAccessKey,
    AWS_EC2_METADATA_DISABLED: "true",
    AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: "true",
    AWS_CONFIG_FILE: devNull,
    AWS_SHARED_CREDENTIALS_FILE: devNull,
  });
}

/** Reaches a new bucket with the SDK alone, so that what Millrace wrote is not checked by Millrace. */
async function newBucket(client, Bucket) {
  await client.createBucket({ Bucket });
  return {
    name: Bucket,
    url: (key = "") => `s3://${Bucket}/${key}`,
    put: (Key, Body) => client.putObject({ Bucket, Key, Body }),
    get: async (Key) => Buffer.from(await (await client.getObject({ Bucket, Key })).Body.transformToByteArray()),
    keys: async () => ((await client.listObjectsV2({ Bucket })).Contents ?? []).map(({ Key }) => Key),
    uploads: async () => ((await client.listMultipartUploads({ Bucket })).Uploads ?? []).map(({ Key }) => Key),
  };
}

function install() {
  const GOBIN = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "millrace", `versitygw-${VERSION}`);
  const program = join(GOBIN, "versitygw");
  if (existsSync(program)) return program;
  mkdirSync(GOBIN, { recursive: true });
  try {
    const env = { ...process.env, GOBIN, GOTOOLCHAIN: "auto", CGO_ENABLED: "0" };
    execFileSync("go", ["install", `github.com/versity/versitygw/cmd/versitygw@${VERSION}`], { env, stdio: "pipe" });
  } catch (cause) {
    throw new Error("The S3 server could not be built. It needs Go 1.21 or later on the PATH.", { cause });
  }
  return program;
}

if (process.argv[1] === import.meta.filename) install();
