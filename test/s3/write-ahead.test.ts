import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { job, literal, start } from "../files/process.ts";
import { create, through, useS3 } from "./support.ts";

const s3 = useS3();
/** Two partitions of these are each long enough to have a middle. */
const ROWS = 64_000;
const PAD = "-".repeat(1000);

const padded = (env) => env.generateSequence(1, ROWS).map((n) => `${n}${PAD}`);
const paddedText = Array.from({ length: ROWS }, (_, at) => `${at + 1}${PAD}\n`).join("");

/** Options for a job, and the numbers of the parts that it sends straight to the key `out`. */
async function watched(decide = () => undefined) {
  const sent = [];
  const options = await through(s3, (request) => {
    const { key, query, headers } = request;
    const isSent = key === "out" && query.has("partNumber") && !headers["x-amz-copy-source"];
    if (isSent) sent.push(Number(query.get("partNumber")));
    return isSent ? decide(sent.length) : undefined;
  });
  return { options, sent };
}

/** Writes the rows to the bucket and to a disk, which must agree. Gives the parts that went straight to the target. */
async function writeBoth(bucket, rowsOf) {
  const directory = mkdtempSync(join(tmpdir(), "millrace-ahead-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const { options, sent } = await watched((count) => [undefined, "cut", "cut-answer", 503][count]);
  const env = create({ ...options, runner: "workers" });
  for (const path of [bucket.url("out"), join(directory, "out")]) rowsOf(env).writeAsCsv(path, { header: true });
  await env.execute();
  expect((await bucket.get("out")).equals(readFileSync(join(directory, "out")))).toBe(true);
  expect([(await bucket.keys()).filter((key) => key.includes("runs/")), await bucket.uploads()]).toEqual([[], []]);
  return sent;
}

test("each task sends the middle of its partition straight to the target", async () => {
  const bucket = await s3.newBucket();
  await bucket.put("in.csv", `note\n${paddedText}`);
  const sent = await writeBoth(bucket, (env) => env.readCsvFile(bucket.url("in.csv")).zipWithIndex({ as: "id" }));
  expect(sent).toEqual(expect.arrayContaining([2001, 2002, 6001, 6002]));
});

test("partitions that may differ in their columns are staged whole, and put in line", async () => {
  const bucket = await s3.newBucket();
  const rowsOf = (env) => env.generateSequence(1, ROWS).map((n) => (n < ROWS ? { n, PAD } : { PAD, late: true }));
  expect(Math.max(...(await writeBoth(bucket, rowsOf)))).toBeLessThan(2001);
});

test("a task that is tried again after it has sent parts doubles no row", async () => {
  const bucket = await s3.newBucket();
  const { options, sent } = await watched();
  await create({ ...options, runner: "workers" })
    .generateSequence(1, ROWS)
    .map((n, { attempt }) => (n === ROWS / 2 && attempt === 0 ? process.exit(1) : `${n}${PAD}`))
    .writeAsText(bucket.url("out"))
    .execute();
  expect(String(await bucket.get("out")) === paddedText).toBe(true);
  expect([await bucket.keys(), await bucket.uploads()]).toEqual([["out"], []]);
  expect(sent).toContain(6001);
});

test("a job whose parts are refused leaves the old output, and no upload", async () => {
  const bucket = await s3.newBucket();
  await bucket.put("out", "old");
  const { options } = await watched((count) => (count > 1 ? 403 : undefined));
  const writing = padded(create(options)).writeAsText(bucket.url("out"), { overwrite: true }).execute();
  await expect(writing).rejects.toThrow("denied access");
  expect([String(await bucket.get("out")), await bucket.keys(), await bucket.uploads()]).toEqual(["old", ["out"], []]);
});

test("the next run clears the parts that a killed one has sent", async () => {
  const bucket = await s3.newBucket();
  const { options } = await watched((count) => (count > 1 && run.child.kill("SIGKILL") ? "cut" : undefined));
  const script = `process.env.AWS_ENDPOINT_URL = ${literal(options.s3.endpoint)};
    await env.generateSequence(1, ${ROWS}).map(() => "${PAD}").writeAsText(${literal(bucket.url("out"))}).execute();`;
  const run = start(process.execPath, job("workers", script));
  expect((await run.done).signal).toBe("SIGKILL");
  expect(await bucket.uploads()).toContain("out");
  await create().fromElements("next").writeAsText(bucket.url("out")).execute();
  expect([await bucket.keys(), await bucket.uploads()]).toEqual([["out"], []]);
});

test("of two jobs that send their parts to one target, one wins whole", async () => {
  const bucket = await s3.newBucket();
  const jobs = [1, 2].map(() =>
    padded(create({ runner: "workers" }))
      .writeAsText(bucket.url("out"))
      .execute(),
  );
  const outcomes = (await Promise.allSettled(jobs)).map(({ reason }) => reason?.code ?? "won");
  expect(outcomes.sort()).toEqual(["TARGET_EXISTS", "won"]);
  expect(String(await bucket.get("out")) === paddedText).toBe(true);
  expect([await bucket.keys(), await bucket.uploads()]).toEqual([["out"], []]);
});
