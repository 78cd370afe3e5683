import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { environment, RUNNERS, temporary } from "./support.ts";

/** Runs a script in a process of its own, in which no file may grow past `limit` blocks. */
function runScript(body, options, limit = "unlimited") {
  const script = `import { ExecutionEnvironment } from "millrace";
    const env = ExecutionEnvironment.create(${JSON.stringify(options)});
    const rows = env.generateSequence(1, 300000).map((x) => "row " + (x * 7919) % 100003);
    ${body}`;
  const command = `ulimit -f ${limit}; exec "$0" --input-type=module --eval "$1"`;
  return spawnSync("sh", ["-c", command, process.execPath, script], { encoding: "utf8", timeout: 50_000 });
}

describe.each(RUNNERS)("on the %s runner", (runner) => {
  test.each(["success", "failure", "abort"])("temporary files are gone after %s", async (ending) => {
    const at = temporary();
    const env = environment({ runner, tempDir: at("temp"), memoryLimit: 2 ** 20 });
    const cancel = new AbortController();
    let filesMidway = [];
    env.events.subscribe((event) => {
      if (event.type !== "stage" || event.stage !== 3 || event.state !== "started") return;
      filesMidway = readdirSync(at("temp"));
      if (ending === "abort") cancel.abort();
    });
    const sorted = env
      .generateSequence(1, 200_000)
      .sortBy((x) => -x)
      .sortPartition((x) => x)
      .map((x) => (ending === "failure" ? x.no.such : x));
    const outcome = await sorted
      .writeAsText(at("out"))
      .execute({ signal: cancel.signal })
      .then(
        ({ stages }) => stages[2].spilledBytes > 0 && "success",
        ({ code }) => ({ USER_FUNCTION_FAILED: "failure", ABORTED: "abort" })[code],
      );
    expect([outcome, filesMidway.length, readdirSync(at("temp"))]).toEqual([ending, 1, []]);
  });

  test("no room to spill is a clear error", () => {
    const tempDir = temporary()();
    const body = `await rows.sortPartition("*").count().catch((error) => console.log(error.code, error.message));`;
    expect(runScript(body, { runner, tempDir, memoryLimit: 2 ** 20 }, 256).stdout).toMatch(
      /^DISK_FULL .*spilling.*tempDir/,
    );
    expect(readdirSync(tempDir)).toEqual([]);
  });

  test("a script with a cache ends by itself, and takes its files along", () => {
    const tempDir = temporary()();
    const { stdout, status } = runScript("console.log(String(await rows.cache().count()));", { runner, tempDir });
    expect([stdout, status, readdirSync(tempDir)]).toEqual(["300000\n", 0, []]);
  });
});

test("what a killed process left is removed by the next", () => {
  const options = { tempDir: temporary()() };
  runScript(`await rows.cache().count(); process.kill(process.pid, "SIGKILL");`, options);
  expect(readdirSync(options.tempDir)).toHaveLength(1);
  runScript("await env.fromElements(1).count();", options);
  expect(readdirSync(options.tempDir)).toEqual([]);
});

test("what a worker logs is printed before the process ends", () => {
  const { stdout } = runScript(`await env.generateSequence(1, 50).map((x) => console.log("row " + x)).count();`, {
    runner: "workers",
  });
  expect(stdout.match(/row/g)).toHaveLength(50);
});
