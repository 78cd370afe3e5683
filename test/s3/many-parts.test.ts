// Real stores refuse parts under 5 MiB, so 10,000 parts' worth is sent to a stand-in that keeps only the other rules.
import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { S3FileSystem } from "@millrace/s3";
import { expect, onTestFinished, test } from "vitest";
import { confineTo } from "./server.js";

const PART_BYTES = 16;

test("more than 10,000 parts' worth is uploaded in fewer, larger parts", async () => {
  const parts = [];
  let stored: Buffer;
  const server = createServer(async (request, response) => {
    const query = new URL(request.url, "http://store").searchParams;
    const body = await buffer(request);
    if (query.has("uploads")) return response.end("<Result><UploadId>1</UploadId></Result>");
    const number = Number(query.get("partNumber"));
    if (number > 10_000) return response.writeHead(400).end("<Error><Code>InvalidArgument</Code></Error>");
    if (number) parts[number] = body;
    else stored = Buffer.concat([...String(body).matchAll(/<PartNumber>(\d+)/g)].map(([, at]) => parts[at]));
    response.writeHead(200, { ETag: `"${number}"` }).end(number ? "" : "<Result><ETag>1</ETag></Result>");
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  confineTo(`http://127.0.0.1:${server.address().port}`, { accessKeyId: "key", secretAccessKey: "secret" });
  const fileSystem = new S3FileSystem({}, { least: PART_BYTES, copied: PART_BYTES, perSize: 1000 });
  onTestFinished(() => fileSystem.close().then(() => void server.close()));

  const content = Buffer.from(Uint32Array.from({ length: (10_500 * PART_BYTES) / 4 }, (_, at) => at).buffer);
  async function* chunks() {
    for (let at = 0; at < content.length; at += 1001) yield content.subarray(at, at + 1001);
  }
  await fileSystem.write("s3://bucket/large", chunks());
  expect(stored.equals(content)).toBe(true);
  expect(parts.slice(1, -1).every(({ length }) => length >= PART_BYTES)).toBe(true);
});
