// A real store refuses parts under 5 MiB, so many shapes of output are tried on a model of its rules.
import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compose } from "../src/compose.ts";
import { MOST_TASKS } from "../src/reserved/part-numbers.ts";
import { reserve } from "../src/reserved/reserve.ts";
import { writeAhead } from "../src/reserved/write-ahead.ts";

const sizes = { least: 4, copied: 8, perSize: 1000 };

function modelStore() {
  const objects = new Map();
  const uploads = [];
  const rangeOf = (key, range = "0-") => {
    const [first, last] = range.replace("bytes=", "").split("-");
    return objects.get(key).subarray(Number(first), last ? Number(last) + 1 : undefined);
  };
  const putPart = ({ UploadId, PartNumber }, bytes) => {
    expect(PartNumber).toBeLessThanOrEqual(10_000);
    uploads[UploadId].set(PartNumber, Buffer.from(bytes));
    return { ETag: Buffer.from(bytes).toString("hex") };
  };
  const client = {
    createMultipartUpload: async () => ({ UploadId: uploads.push(new Map()) - 1 }),
    uploadPart: async (request) => putPart(request, request.Body),
    uploadPartCopy: async (request) => ({
      CopyPartResult: putPart(request, rangeOf(request.CopySource.replace("b/", ""), request.CopySourceRange)),
    }),
    putObject: async ({ Key, Body }) => objects.set(Key, Buffer.from(Body)),
    async getObject({ Key, Range }) {
      const bytes = rangeOf(Key, Range);
      return { Body: Readable.from([bytes]), ContentLength: bytes.length };
    },
    async completeMultipartUpload({ Key, UploadId, MultipartUpload: { Parts } }) {
      const parts = Parts.map(({ PartNumber }) => uploads[UploadId].get(PartNumber));
      expect(Parts.filter(({ PartNumber }, at) => PartNumber <= Parts[at - 1]?.PartNumber)).toEqual([]);
      expect(parts.map((bytes) => bytes.toString("hex"))).toEqual(Parts.map(({ ETag }) => ETag));
      expect(parts.slice(0, -1).filter(({ length }) => length < sizes.least)).toEqual([]);
      objects.set(Key, Buffer.concat(parts));
    },
  };
  return { objects, connection: { send: (request) => request({ quick: client, patient: client }) } };
}

const filled = (length, seed) => Buffer.from(Array.from({ length }, (_, at) => (at * 7 + (at >> 8) + seed) % 251));

test("tasks of any sizes, some tried again beside a late first attempt, make one object", () => {
  const task = fc.record({
    header: fc.nat(9),
    length: fc.oneof({ arbitrary: fc.nat(40), weight: 12 }, fc.nat(2000)),
    keepsHeader: fc.boolean(),
    isTriedAgain: fc.nat(3).map((lot) => lot === 0),
  });
  const tasks = fc.array(task, { minLength: 1, maxLength: MOST_TASKS, size: "max" });
  const property = fc.asyncProperty(fc.uint8Array({ maxLength: 9 }), tasks, async (opening, tasks) => {
    const { objects, connection } = modelStore();
    const reserved = await reserve(connection, "s3://b/out", tasks.length, sizes);
    const ahead = (path, chunks, task) => writeAhead(connection, path, chunks, { ...reserved.ticket, task }, sizes);
    const [sections, expected, lateAttempts] = [[opening], [opening], []];
    for (const [at, { header, length, keepsHeader, isTriedAgain }] of tasks.entries()) {
      const [path, chunks] = [`s3://b/${at}`, [filled(header, 0), filled(length, at)]];
      const file = { path, size: header + length, receipt: isTriedAgain ? undefined : await ahead(path, chunks, at) };
      if (isTriedAgain) {
        await (await compose(connection, path, chunks, sizes)).publish();
        lateAttempts.push(() => ahead("s3://b/late", [filled(header, 1), filled(length, 99)], at));
      }
      sections.push({ file, start: keepsHeader ? 0 : header, end: file.size });
      expected.push(...chunks.slice(keepsHeader ? 0 : 1));
    }
    const pending = await reserved.compose(sections);
    for (const attempt of lateAttempts) await attempt();
    await pending.publish();
    expect(objects.get("out").toString("hex")).toBe(Buffer.concat(expected).toString("hex"));
  });
  return fc.assert(property, { seed: 3, numRuns: 30 });
});
