import { once } from "node:events";
import { createServer } from "node:net";
import { inspect } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { failure, job, literal, start } from "../files/process.ts";
import { freePort } from "../free-port.js";
import { create, isCompleting, linesOf, through, useS3 } from "./support.ts";

const s3 = useS3();
const { text, numbered } = linesOf(130_000);
const number = (env, bucket, options = {}) =>
  env
    .readTextFile(bucket.url("in.txt"))
    .zipWithIndex()
    .writeAsCsv(bucket.url("out"), { overwrite: true, ...options })
    .execute();
const readBack = async (bucket) => `${(await create().readTextFile(bucket.url("out")).collect()).join("\n")}\n`;
const leftovers = async (bucket) => [
  ...(await bucket.keys()).filter((key) => key.includes("-runs/")),
  ...(await bucket.uploads()),
];

/** A bucket with the input, and an old output of three lines. */
async function filledBucket(options) {
  const bucket = await s3.newBucket();
  await bucket.put("in.txt", text);
  await create().fromElements("old", "old", "old").setParallelism(3).writeAsText(bucket.url("out"), options).execute();
  return bucket;
}

/** Spoils this share of the requests, in every way. */
function flaky(seed, share) {
  let state = seed;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return () => (random() < share ? [500, 503, "cut", "cut-answer", "cut-body"][Math.floor(5 * random())] : undefined);
}

const TARGETS = [
  ["a file", {}],
  ["shards", { shards: true }],
];

test.each(TARGETS)("%s comes through a proxy that spoils one request in five", async (_, options) => {
  const bucket = await filledBucket(options);
  await number(create({ runner: "workers", ...(await through(s3, flaky(12345, 0.2))) }), bucket, options);
  expect((await readBack(bucket)) === numbered).toBe(true);
  expect(await leftovers(bucket)).toEqual([]);
});

test.each(TARGETS)("if the store fails for good at any change to %s, one whole output is left", async (_, options) => {
  const bucket = await s3.newBucket();
  const write = (env, mark, count) =>
    env
      .fromCollection(Array(count).fill(mark))
      .setParallelism(count)
      .writeAsText(bucket.url("out"), { ...options, overwrite: true })
      .execute();
  const seen = new Set();
  for (let allowed = 0, hasFailed = true; hasFailed; allowed++) {
    await write(create(), "old", 3);
    let changes = 0;
    const decide = ({ method }) => {
      if (method !== "GET" && method !== "HEAD") changes++;
      return changes > allowed ? 500 : undefined;
    };
    const env = create(await through(s3, decide, { maxAttempts: 1 }));
    hasFailed = await write(env, "new", 2).then(
      () => false,
      () => true,
    );
    const output = await readBack(bucket);
    expect(hasFailed ? ["old\nold\nold\n", "new\nnew\n"] : ["new\nnew\n"]).toContain(output);
    seen.add(output);
  }
  expect(seen.size).toBe(2);
});

test("a commit whose answer is lost counts as made", async () => {
  const bucket = await s3.newBucket();
  let cuts = 1;
  const env = create(await through(s3, (request) => (isCompleting(request) && cuts-- > 0 ? "cut-answer" : undefined)));
  await env.fromElements("a").writeAsText(bucket.url("out")).execute();
  expect([cuts, String(await bucket.get("out"))]).toEqual([-1, "a\n"]);
});

test("a job that fails amid its uploads leaves none, and the old output", async () => {
  const bucket = await filledBucket({});
  const rows = create({ runner: "workers" })
    .generateSequence(1, 300_000)
    .map((n) => {
      if (n === 299_000) throw new Error("late");
      return "-".repeat(100);
    });
  await expect(rows.writeAsText(bucket.url("out"), { overwrite: true }).execute()).rejects.toThrow("late");
  expect([await readBack(bucket), await leftovers(bucket)]).toEqual(["old\nold\nold\n", []]);
});

test.each([
  ["a task's upload", {}, ({ query }) => query.get("partNumber") === "2"],
  ["the commit", {}, (request) => isCompleting(request) && request.key === "out"],
  ["the moving of shards", { shards: true }, ({ method, key }) => method === "PUT" && key === "out/part-00001.csv"],
])("the next run clears what one that was killed during %s left", async (_, options, isTime) => {
  const bucket = await filledBucket(options);
  const { s3: viaProxy } = await through(s3, (request) =>
    isTime(request) && run.child.kill("SIGKILL") ? "cut" : undefined,
  );
  const script = `process.env.AWS_ENDPOINT_URL = ${literal(viaProxy.endpoint)};
    await env.readTextFile(${literal(bucket.url("in.txt"))}).zipWithIndex()
      .writeAsCsv(${literal(bucket.url("out"))}, ${literal({ ...options, overwrite: true })}).execute();`;
  const run = start(process.execPath, job("workers", script));
  expect((await run.done).signal).toBe("SIGKILL");
  expect((await readBack(bucket)) === (options.shards ? numbered : "old\nold\nold\n")).toBe(true);
  expect(await leftovers(bucket)).not.toEqual([]);
  await create()
    .fromElements("next")
    .writeAsText(bucket.url("out"), { ...options, overwrite: true })
    .execute();
  expect([await readBack(bucket), await leftovers(bucket)]).toEqual(["next\n", []]);
});

/** The errors of a read and of a write, and all else that they told. */
async function refusals(options, url) {
  const env = create(options);
  const told = [];
  env.events.subscribe((event) => told.push(event));
  const jobs = [env.readTextFile(url).collect(), env.fromElements(1).writeAsText(url).execute()];
  const errors = (await Promise.allSettled(jobs)).map(({ reason }) => reason);
  return { errors, told: inspect([errors, told], { depth: null, showHidden: true, maxStringLength: null }) };
}

const saying = (text) => [failure("INPUT_UNREADABLE", text), failure("INVALID_TARGET", text)];

test.each(["accessKeyId", "secretAccessKey"])("a wrong %s is one clear error that shows no key", async (part) => {
  const bucket = await s3.newBucket();
  const credentials = { ...s3.credentials, [part]: "quite-wrong" };
  const { errors, told } = await refusals({ s3: { credentials } }, bucket.url("a.txt"));
  expect(errors).toMatchObject(saying("AWS_SECRET_ACCESS_KEY"));
  for (const key of Object.values(credentials)) expect(told).not.toContain(key);
});

test("a missing bucket, a missing key and a closed port are told apart", async () => {
  expect((await refusals({}, "s3://nowhere/a.txt")).errors).toMatchObject(saying("there is no such bucket"));
  const bucket = await s3.newBucket();
  await expect(create().readTextFile(bucket.url("a.txt")).collect()).rejects.toMatchObject(failure("INPUT_NOT_FOUND"));
  const closed = { s3: { endpoint: `http://127.0.0.1:${await freePort()}` } };
  expect((await refusals(closed, bucket.url("a.txt"))).errors).toMatchObject(saying("ECONNREFUSED"));
});

test("a server that does not answer is given up on", { timeout: 40_000 }, async () => {
  const server = createServer((socket) => socket.on("error", () => {}).resume()).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const silent = { s3: { endpoint: `http://127.0.0.1:${server.address().port}` } };
  expect((await refusals(silent, "s3://bucket/a.txt")).errors).toMatchObject(saying("does not answer"));
});

test("keys reach no plan, and options that cannot travel are refused without being shown", async () => {
  const bucket = await s3.newBucket();
  await bucket.put("a.txt", "a");
  const env = create({ s3: { credentials: s3.credentials } });
  env.readTextFile(bucket.url("a.txt")).writeAsText(bucket.url("b.txt"));
  const shown = JSON.stringify([await env.getExecutionPlan(), await env.execute()]);
  expect(shown).toContain("a.txt");
  expect(shown).not.toContain(s3.credentials.secretAccessKey);
  expect(() => create({ s3: { credentials: { secretAccessKey: "hush", refresh() {} } } })).toThrow(
    /^(?!.*hush).*its credentials is not/,
  );
});

test("the loser of a race hears that the target exists, also where the store only says that its upload is gone", async () => {
  const bucket = await s3.newBucket();
  await bucket.put("in.txt", text);
  const options = await through(s3, (request) =>
    isCompleting(request) && request.key === "out" ? bucket.put("out", "won\n").then(() => 404) : undefined,
  );
  await expect(number(create(options), bucket, { overwrite: false })).rejects.toMatchObject({ code: "TARGET_EXISTS" });
  expect([await readBack(bucket), await leftovers(bucket)]).toEqual(["won\n", []]);
});

test.each(["HEAD", "GET"])(
  "a reader gets one whole output if a job commits before its %s of the manifest",
  async (step) => {
    const bucket = await filledBucket({ shards: true });
    const staging = ".millrace-x-runs/other";
    // The reader's listing finds only one of the new shards.
    await bucket.put(`out/${staging}/0`, "new\n");
    let commit: Promise<unknown> | undefined;
    const options = await through(s3, async ({ method, key }) => {
      if (method !== step || !key.endsWith("manifest.json")) return;
      const shards = { "part-00000.txt": "0", "part-00001.txt": "1" };
      commit ??= bucket
        .put(`out/${staging}/1`, "newer\n")
        .then(() => bucket.put(key, JSON.stringify({ version: 1, staging, shards })));
      await commit;
    });
    expect(await create(options).readTextFile(bucket.url("out")).collect()).toEqual(["new", "newer"]);
  },
);

test("a job that is late to finish a dead one's moves deletes nothing that a third has published", async () => {
  const bucket = await filledBucket({ shards: true });
  const staging = ".millrace-x-runs/elsewhere-1-1-0-dead";
  await bucket.put(`out/${staging}/0`, "dead\n");
  const manifest = { version: 1, staging, shards: { "part-00000.txt": "0" } };
  await bucket.put("out/.millrace-manifest.json", JSON.stringify(manifest));
  const write = (env, words) =>
    env
      .fromCollection(words)
      .setParallelism(words.length)
      .writeAsText(bucket.url("out"), { shards: true, overwrite: true })
      .execute();
  let hasSeenIt = false;
  let third: Promise<unknown> | undefined;
  const options = await through(s3, async ({ query }) => {
    hasSeenIt ||= query.get("prefix") === `out/${staging}/`;
    if (hasSeenIt && query.get("prefix") === "out/") third ??= write(create(), ["a", "b", "c"]);
    await third;
  });
  await expect(write(create(options), ["late"])).rejects.toThrow("another job replaced it");
  expect(await readBack(bucket)).toBe("a\nb\nc\n");
});
