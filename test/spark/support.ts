import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { ExecutionEnvironment } from "millrace";
import { afterAll, beforeAll, expect, vi } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const LIB = join(ROOT, ".venv/lib");
const NEWEST_SPARK_HOME = join(LIB, readdirSync(LIB)[0], "site-packages/pyspark");
export const OLDEST_SPARK_HOME = join(ROOT, ".venv/oldest/pyspark");
/** `MILLRACE_TEST_SPARK=oldest` runs any of the tests on Spark 3.5. */
export const SPARK_HOME = process.env.MILLRACE_TEST_SPARK === "oldest" ? OLDEST_SPARK_HOME : NEWEST_SPARK_HOME;
export const SLOW = 180_000;

/** A directory that is removed after the file's tests. */
export function scratchDirectory() {
  const path = realpathSync(mkdtempSync(join(tmpdir(), "spark-test-")));
  afterAll(() => rmSync(path, { recursive: true, force: true, maxRetries: 5 }));
  return path;
}

/** Keeps an application with two executor JVMs for the file's tests, and gives the options that share it. */
export function useCluster(conf = {}, home = SPARK_HOME) {
  const spark = {
    home,
    master: "local-cluster[2,1,1024]",
    conf: {
      "spark.scheduler.minRegisteredResourcesRatio": 1,
      "spark.cores.max": 2,
      "spark.local.dir": scratchDirectory(),
      ...conf,
    },
  };
  const options = { runner: "spark", parallelism: 2, spark };
  const environments = [];
  const create = (more = {}) => {
    environments.push(ExecutionEnvironment.create({ ...options, ...more }));
    return environments.at(-1);
  };
  beforeAll(() => create().fromElements(1).collect(), SLOW);
  afterAll(() => Promise.all(environments.map((env) => env.close())));
  return { options, create };
}

function processes() {
  const lines = execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,stat=,args="], { encoding: "utf8" }).trim();
  return lines
    .split("\n")
    .map((line) => /(\d+)\s+(\d+)\s+(\S+)\s+(.*)/.exec(line))
    .filter(([, , , state]) => !state.startsWith("Z"))
    .map(([, pid, parent, , command]) => ({ pid: Number(pid), parent: Number(parent), command }));
}

export function descendantsOf(pid, all = processes()) {
  return all.filter(({ parent }) => parent === pid).flatMap((child) => [child, ...descendantsOf(child.pid, all)]);
}

export const parentOf = (pid) => processes().find((each) => each.pid === pid).parent;

export function expectGone(pids) {
  const left = () => processes().filter(({ pid }) => pids.includes(pid));
  return vi.waitFor(() => expect(left()).toEqual([]), { timeout: 20_000, interval: 200 });
}

/** Starts a program, and gathers what it prints. */
export function start(program, args, options = {}) {
  const child = spawn(program, args, { ...options, stdio: ["ignore", "pipe", "pipe"] });
  const run = { child, stdout: "", stderr: "", exited: new Promise((resolve) => child.on("close", resolve)) };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (chunk) => {
      run[name] += chunk;
    });
  }
  return run;
}

/** A loopback server that accepts connections and says nothing. */
export async function silentServer() {
  const sockets = [];
  const server = createServer((socket) => sockets.push(socket.on("error", () => {})));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => {
    for (const socket of sockets) socket.destroy();
    return new Promise((resolve) => server.close(resolve));
  };
  return { port: server.address().port, close };
}
