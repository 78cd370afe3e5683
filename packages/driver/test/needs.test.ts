import { Services } from "@millrace/runtime";
import { fileSystemToken } from "@millrace/sdk";
import { expect, test } from "vitest";
import { needsOf } from "../src/needs.ts";

const read = { operator: { kind: "read", spec: { format: "csv", paths: ["a.csv", "S3://b/c"] } }, inputs: [] };
const cache = { operator: { kind: "cache" }, inputs: [read] };
const write = { operator: { kind: "write", spec: { format: "parquet", path: "mine://d" } }, inputs: [cache] };

test("workers load the formats of a job, and the built-in file systems of its paths", async () => {
  expect(needsOf([write], () => false, await Services.open([]))).toEqual({
    reads: ["csv"],
    writes: ["parquet"],
    services: [fileSystemToken("s3")],
    hasFunctions: false,
  });
});

test("they load nothing for what lies behind a filled cache, or for a service that the user has replaced", async () => {
  expect(needsOf([write], (node) => node === cache, await Services.open([]))).toMatchObject({
    reads: [],
    services: [],
  });
  const replaced = await Services.open([{ token: fileSystemToken("s3"), factory: () => ({}) }]);
  expect(needsOf([write], () => false, replaced).services).toEqual([]);
});
