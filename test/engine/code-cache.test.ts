// The compiled code that one run leaves for the next never changes what a job does.
import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Folder, root } from "../cli/command.ts";

const installation = new Folder({});
afterAll(() => installation.remove());
const at = (name) => join(installation.path, name);
const cache = at("node_modules/.cache/millrace");
const within = (folder, prefix) =>
  join(
    folder,
    fs.readdirSync(folder).find((name) => name.startsWith(prefix)),
  );
const cached = (kind, script) => within(within(cache, kind), script);
const inodeOf = (path) => fs.statSync(path).ino;
// Files are also renewed at certain times, which would hide whether they were of use.
const JOB = `Date.now = () => 1;
  Object.defineProperty(process, "pid", { value: 1 });
  let draws = 0;
  Math.random = () => 1 / (2 + draws++);
  const { ExecutionEnvironment } = await import("./dist/index.js");
  const env = ExecutionEnvironment.create({ runner: process.argv[2], parallelism: 1 });
  console.log(await env.fromElements(1).map((n) => n + 1).collect(), await (async () => env.fromElements(1).first(-1))().catch(String), draws);`;

async function run({ runner = "local", env = {} } = {}) {
  const options = { env: { PATH: process.env.PATH, ...env } };
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [at("job.js"), runner], options);
  expect([stdout.slice(0, 5), stderr]).toEqual(["[ 2 ]", ""]);
  return stdout;
}

beforeAll(async () => {
  for (const name of ["package.json", "dist"]) fs.cpSync(join(root, name), at(name), { recursive: true });
  fs.writeFileSync(at("job.js"), JOB);
  await run({ runner: "workers" });
});

test("each kind of thread leaves its code, which the next run takes as it is", async () => {
  await run();
  const before = inodeOf(cached("main", "engine"));
  await run();
  expect(inodeOf(cached("main", "engine"))).toBe(before);
  expect(fs.statSync(cached("worker", "engine")).size).toBeGreaterThan(10_000);
});

test.for([
  ["is damaged", (path) => fs.writeFileSync(path, fs.readFileSync(path).fill(0xff, 2000, 9000))],
  ["is empty", (path) => fs.truncateSync(path)],
  ["anyone could have written", (path) => fs.chmodSync(path, 0o666)],
  ["is another user's", (path) => fs.chownSync(path, 12345, 12345), process.geteuid?.() !== 0],
])("a file that %s is replaced", async ([, spoil, isImpossible], { skip }) => {
  skip(isImpossible === true);
  const path = cached("main", "engine");
  spoil(path);
  const before = inodeOf(path);
  await run();
  expect(inodeOf(path)).not.toBe(before);
});

test("a seeded Math.random gives the same numbers, whatever the cache holds", async () => {
  expect(await run()).toBe(await run({ env: { NODE_DISABLE_COMPILE_CACHE: "1" } }));
});

test("the draft that a killed process with the same id has left is no obstacle, and is removed", async () => {
  const path = cached("main", "engine");
  fs.renameSync(path, `${path}.1-0`);
  await run();
  expect([fs.existsSync(path), fs.existsSync(`${path}.1-0`)]).toEqual([true, false]);
});

test("a patch to the package takes effect, though the file keeps its name and its length", async () => {
  const path = at(`dist/${fs.readdirSync(at("dist")).find((name) => /^sdk-.*\.cjs$/.test(name))}`);
  fs.writeFileSync(path, fs.readFileSync(path, "utf8").replaceAll(" must be ", " MUST BE "));
  expect(await run()).toContain(" MUST BE ");
});

test("a job runs where the cache is turned off, or cannot be made", async () => {
  fs.rmSync(at("node_modules"), { recursive: true });
  await run({ env: { NODE_DISABLE_COMPILE_CACHE: "1" } });
  expect(fs.existsSync(cache)).toBe(false);
  fs.writeFileSync(at("node_modules"), "");
  await run({ runner: "workers" });
});
