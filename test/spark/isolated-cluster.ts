// A standalone master and its workers, on loopback. The workers stand in for other hosts: each has a mount namespace
// in which the temporary directory, this repository and the user's cache are empty.

import { mkdirSync, writeFileSync } from "node:fs";
import { devNull, homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, vi } from "vitest";
import { freePort } from "../free-port.js";
import { descendantsOf, expectGone, ROOT, SLOW, SPARK_HOME, scratchDirectory, start } from "./support.ts";

/** Where workers see `directory`, the one place that they share with the tests. */
export const MOUNT = "/mnt";
const HIDDEN = [ROOT, process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), tmpdir()];
const ISOLATE = `set -e
  mount --rbind "$SPARK_HOME" spark; mount --bind "$NODE" bin/node; mount --rbind . ${MOUNT}; cd ${MOUNT}
  IFS=:; for hidden in $HIDDEN; do if [ -d "$hidden" ]; then mount -t tmpfs none "$hidden"; fi; done
  SPARK_HOME=${MOUNT}/spark SPARK_LOCAL_DIRS=${MOUNT}/local PATH="${MOUNT}/bin:$PATH" exec spark/bin/spark-class "$@"`;

export async function useIsolatedCluster() {
  const directory = scratchDirectory();
  const master = `spark://127.0.0.1:${await freePort()}`;
  const daemons = [];
  const env = {
    PATH: process.env.PATH,
    JAVA_HOME: process.env.JAVA_HOME,
    SPARK_HOME,
    SPARK_LOCAL_IP: "127.0.0.1",
    SPARK_DAEMON_JAVA_OPTS: "-XX:TieredStopAtLevel=1 -Dspark.master.rest.enabled=false",
    NODE: process.execPath,
    HIDDEN: HIDDEN.join(":"),
    ...uselessSettings(await freePort()),
  };
  for (const name of ["spark", "bin", "local"]) mkdirSync(join(directory, name));
  writeFileSync(join(directory, "bin/node"), "");

  async function startDaemon([program, ...launch], name, args, readyLine) {
    const options = [`org.apache.spark.deploy.${name}`, "--host", "127.0.0.1", "--webui-port", "0", ...args];
    const daemon = start(program, [...launch, ...options], { env, cwd: directory });
    daemons.push(daemon);
    const hasSpoken = () => daemon.stderr.includes(readyLine) || daemon.child.exitCode !== null;
    await vi.waitUntil(hasSpoken, { timeout: SLOW });
    expect(daemon.stderr).toContain(readyLine);
  }

  afterAll(async () => {
    const started = daemons.flatMap(({ child }) => [child, ...descendantsOf(child.pid)]).map(({ pid }) => pid);
    for (const { child } of daemons) child.kill();
    await expectGone(started);
  }, SLOW);

  const launcher = [join(SPARK_HOME, "bin/spark-class")];
  const asRoot = process.getuid() === 0 ? [] : ["--map-root-user"];
  const isolated = ["unshare", ...asRoot, "--mount", "sh", "-c", ISOLATE, "sh"];
  return {
    master,
    directory,
    logs: () => daemons.map(({ stdout, stderr }) => stdout + stderr).join(""),
    startMaster: () => startDaemon(launcher, "master.Master", ["--port", new URL(master).port], "elected leader"),
    startWorker(name) {
      const args = ["--cores", "1", "--memory", "1g", "--work-dir", join(MOUNT, name), master];
      return startDaemon(isolated, "worker.Worker", args, "Successfully registered");
    },
  };
}

/** A client that goes by a worker's own variables reaches nothing. */
function uselessSettings(closedPort) {
  return {
    AWS_ENDPOINT_URL: `http://127.0.0.1:${closedPort}`,
    AWS_REGION: "us-west-2",
    AWS_ACCESS_KEY_ID: "wrong",
    AWS_SECRET_ACCESS_KEY: "wrong",
    AWS_EC2_METADATA_DISABLED: "true",
    AWS_CONFIG_FILE: devNull,
    AWS_SHARED_CREDENTIALS_FILE: devNull,
    PGHOST: "127.0.0.1",
    PGPORT: String(closedPort),
    PGPASSWORD: "wrong",
  };
}
