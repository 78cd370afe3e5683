import { join } from "node:path";
import { ExecutionEnvironment } from "millrace";
import { expect, test, vi } from "vitest";
import { freePort } from "../free-port.js";
import { descendantsOf, SPARK_HOME, scratchDirectory, silentServer } from "./support.ts";

const empty = scratchDirectory();

async function expectUnavailable(spark, message) {
  const env = ExecutionEnvironment.create({ runner: "spark", spark });
  const error = await env
    .fromElements(1)
    .collect()
    .catch((thrown) => thrown);
  await env.close();
  vi.unstubAllEnvs();
  expect(error).toMatchObject({ code: "RUNNER_UNAVAILABLE", message: expect.stringMatching(message) });
  expect(descendantsOf(process.pid).filter(({ command }) => command.includes("java"))).toEqual([]);
}

test("no Spark", async () => {
  await expectUnavailable({ home: empty }, /Spark is not in .*pip install pyspark/);
  vi.stubEnv("SPARK_HOME", "");
  vi.stubEnv("PATH", empty);
  await expectUnavailable({}, /no spark-submit on the PATH.*pip install pyspark/);
});

test("no Java", async () => {
  vi.stubEnv("JAVA_HOME", empty);
  await expectUnavailable({ home: SPARK_HOME }, /has no bin\/java\. Install Java 17/);
  vi.stubEnv("JAVA_HOME", "");
  vi.stubEnv("PATH", empty);
  await expectUnavailable({ home: SPARK_HOME }, /no java on the PATH\. Install Java 17/);
});

test("no Node on the executors", async () => {
  const conf = { "spark.millrace.node": join(empty, "node") };
  await expectUnavailable({ home: SPARK_HOME, conf }, /cannot start Node .*Install Node 20/);
});

test("a master that Spark does not know", async () => {
  await expectUnavailable({ home: SPARK_HOME, master: "nonsense" }, /did not start on nonsense.*Master must/s);
});

test("a master whose port is closed", async () => {
  const master = `spark://127.0.0.1:${await freePort()}`;
  await expectUnavailable({ home: SPARK_HOME, master }, `${master} cannot be reached .ECONNREFUSED`);
});

test("a master that is silent", async () => {
  const silent = await silentServer();
  const master = `spark://127.0.0.1:${silent.port}`;
  const conf = { "spark.millrace.timeoutSeconds": 6 };
  await expectUnavailable({ home: SPARK_HOME, master, conf }, `${master} did not answer within 6 s`);
  await silent.close();
});

test("an unbounded stream is refused before Spark is even looked for", async () => {
  const env = ExecutionEnvironment.create({ runner: "spark", spark: { home: empty } });
  let hasStarted = false;
  async function* endless() {
    hasStarted = true;
    for (;;) yield 1;
  }
  await expect(env.fromAsyncIterable(endless()).collect()).rejects.toMatchObject({ code: "UNSUPPORTED" });
  expect(hasStarted).toBe(false);
});
