import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { conformanceTests } from "millrace/testing";
import { afterAll, describe, expect, test, vi } from "vitest";
import { expectColumnsToGiveWhatRowsGive } from "../engine/random-pipelines.ts";
import { temporary } from "../engine/support.ts";
import { freePort } from "../free-port.js";
import { descendantsOf, expectGone, useCluster } from "./support.ts";

// The suite closes none of its environments, so nothing but this can end their application early.
afterAll(async () => {
  const started = descendantsOf(process.pid);
  for (const { pid, command } of started) if (command.includes("SparkSubmit")) process.kill(pid);
  await expectGone(started.map(({ pid }) => pid));
});

const SECRET = "a secret \\ with = odd: characters é";
const uiPort = await freePort();
const { options, create } = useCluster({
  "spark.ui.enabled": true,
  "spark.ui.port": uiPort,
  "spark.app.name": "Odd \\ name = é; $(x)",
  "spark.authenticate.secret": SECRET,
  // Makes the shuffles of many buckets spill, which must not change the order of their blocks.
  "spark.shuffle.spill.numElementsForceSpillThreshold": 20,
  "spark.shuffle.sort.bypassMergeThreshold": 8,
});
const ui = async (path) => (await fetch(`http://127.0.0.1:${uiPort}/api/v1/applications${path}`)).json();

describe("conformance", () => {
  for (const { name, run } of conformanceTests(options)) test(name, run);
});

test.each([2 ** 28, 2048])(
  "a random pipeline gives the same on columns as on plain rows, within %d bytes",
  (memoryLimit) =>
    expectColumnsToGiveWhatRowsGive(create({ memoryLimit }), temporary(), { seed: memoryLimit, numRuns: 5 }),
);

describe("the application", () => {
  test("reuses one Node process on each of two executors, across environments", async () => {
    const places = () =>
      create()
        .generateSequence(1, 8)
        .setParallelism(8)
        .map(() => `${process.ppid}/${process.pid}`)
        .collect();
    const all = new Set([...(await places()), ...(await places())]);
    expect(all.size).toBe(2);
    expect(new Set([...all].map((place) => place.split("/")[0])).size).toBe(2);
  });

  test("keeps blocks in order through a shuffle that Spark sorts and spills", async () => {
    const job = (env) =>
      env
        .generateSequence(1, 400_000)
        .map((n) => [n % 97, n, "x".repeat(100)])
        .setParallelism(12)
        .partitionByHash(0)
        .mapPartition(function* (rows) {
          let digest = 0;
          for (const [, n] of rows) digest = (digest * 31 + n) % 1_000_000_007;
          yield digest;
        })
        .collect();
    const memoryLimit = 1 << 20;
    expect(await job(create({ memoryLimit }))).toEqual(await job(create({ memoryLimit, runner: "local" })));
    const [{ id }] = await ui("");
    const stages = await ui(`/${id}/stages`);
    expect(stages.some(({ name, diskBytesSpilled }) => name.includes("partitionByHash") && diskBytesSpilled > 0)).toBe(
      true,
    );
  });

  test("names its stages in Spark's UI", async () => {
    await create()
      .fromElements(1, 2)
      .map((n) => [n, n])
      .name("pair up")
      .groupBy(0)
      .sum(1)
      .collect();
    const [{ id, name }] = await ui("");
    expect(name).toBe(options.spark.conf["spark.app.name"]);
    await vi.waitFor(async () =>
      expect((await ui(`/${id}/stages`)).map((stage) => stage.name).join()).toMatch("pair up"),
    );
  });

  test("shows no secret on a command line", () => {
    const commands = descendantsOf(process.pid).map(({ command }) => command);
    expect(commands.filter((command) => command.includes("java"))).toHaveLength(3);
    expect(commands.join()).not.toContain("a secret");
  });

  test("listens only on loopback", () => {
    const sockets = new Set(descendantsOf(process.pid).flatMap(({ pid }) => openFilesOf(pid)));
    const addresses = ["tcp", "tcp6"]
      .flatMap((table) => readFileSync(`/proc/net/${table}`, "utf8").trim().split("\n"))
      .map((line) => line.trim().split(/\s+/))
      .filter((fields) => fields[3] === "0A" && sockets.has(`socket:[${fields[9]}]`))
      .map((fields) => fields[1].split(":")[0]);
    expect(addresses.length).toBeGreaterThan(3);
    expect(addresses.filter((address) => !address.endsWith("0100007F"))).toEqual([]);
  });
});

function openFilesOf(pid) {
  const linkOf = (descriptor) => {
    try {
      return readlinkSync(`/proc/${pid}/fd/${descriptor}`);
    } catch {
      return [];
    }
  };
  try {
    return readdirSync(`/proc/${pid}/fd`).flatMap(linkOf);
  } catch {
    // It was `ps` itself.
    return [];
  }
}
