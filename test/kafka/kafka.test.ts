import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import { count, tumbling } from "millrace";
import { kafkaSink, kafkaSource } from "millrace/kafka";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { start } from "../files/process.ts";
import { freePort } from "../free-port.js";
import { eventsOf, KAFKA_STEPS, randomKills, seeded, stepKills, Trials } from "../streams/kills/harness.js";
import { listSink, scratch, untilCheckpoint } from "../streams/resumable.ts";
import { environment, take } from "../streams/support.ts";
import { kafkaScene } from "./scene.js";
import { startKafka } from "./server.js";

let kafka = { brokers: [], secured: {}, farEnd() {}, restart() {}, stop() {} };
beforeAll(async () => {
  kafka = await startKafka();
}, 120_000);
afterAll(() => kafka.stop());

let topics = 0;
async function newTopic(partitions, ...values) {
  const topic = `topic-${topics++}`;
  await kafka.farEnd("create", { topic, count: partitions });
  if (values.length > 0) await produce(topic, values);
  return topic;
}
const produce = (topic, values, options = {}) =>
  kafka.farEnd("produce", {
    topic,
    messages: values.map((value) => (typeof value === "string" ? { value } : value)),
    ...options,
  });
const source = (topic, options = {}) =>
  kafkaSource({ brokers: kafka.brokers, topics: [topic], until: "latest", ...options });
const valuesOf = (from, env = environment("local")) =>
  env
    .fromStreamSource(from)
    .map(({ value }) => value)
    .collect();

test("a message has its key, value, place, time and headers, in each format", async () => {
  const value = '{"id":9007199254740993,"name":"Zoë"}';
  const topic = await newTopic(
    2,
    { partition: 1, key: "clé", value, timestamp: 1e12, headers: { from: "far" } },
    { partition: 1, timestamp: 5 },
  );
  const read = (format) => environment("workers").fromStreamSource(source(topic, { format })).collect();
  const place = { topic, partition: 1, offset: 0, timestamp: 1e12 };
  expect(await read("json")).toEqual([
    { ...place, key: "clé", value: { id: 9007199254740993n, name: "Zoë" }, headers: { from: "far" } },
    { ...place, key: null, value: null, offset: 1, timestamp: 5, headers: {} },
  ]);
  expect((await read("text"))[0].value).toBe(value);
  expect((await read("bytes"))[0]).toEqual({
    ...place,
    key: Buffer.from("clé"),
    value: Buffer.from(value),
    headers: { from: Buffer.from("far") },
  });
});

test("gzip, Snappy, LZ4 and zstd are read, and aborted transactions are not", async () => {
  const topic = await newTopic(1);
  const expected = [];
  for (const compression of ["none", "gzip", "snappy", "lz4", "zstd"]) {
    const values = Array.from({ length: 6000 }, (_, n) => `${compression} ${n} ${"é".repeat(n % 40)}`);
    await produce(topic, values, { compression, transaction: "abort" });
    await produce(topic, values, { compression, transaction: "commit" });
    expected.push(...values);
  }
  await produce(topic, ["aborted"], { transaction: "abort" });
  await kafka.farEnd("consume", { topic });
  expect(await valuesOf(source(topic, { format: "text" }))).toEqual(expected);
});

test("the sink's keys go where Kafka's own producer puts them, in order", async () => {
  const rows = Array.from({ length: 5000 }, (_, n) => ({ user: `user-${n % 17}`, n, text: "x".repeat(200) }));
  const [ours, theirs, bytes] = [await newTopic(3), await newTopic(3), await newTopic(1)];
  const env = environment("workers");
  env
    .fromCollection(rows)
    .toStream()
    .output(kafkaSink({ brokers: kafka.brokers, topic: ours, format: "json", key: "user" }));
  env
    .fromElements([1, 2n ** 64n], null)
    .toStream()
    .output(kafkaSink({ brokers: kafka.brokers, topic: bytes, key: (pair) => pair?.[0] }));
  await env.execute();
  await produce(
    theirs,
    rows.map((row) => ({ key: row.user, value: JSON.stringify(row) })),
  );
  const read = async (topic) => (await kafka.farEnd("consume", { topic })).sort(([a], [b]) => a - b);
  expect(await read(ours)).toEqual(await read(theirs));
  expect(await read(bytes)).toEqual([
    [0, "1", "[1,18446744073709551616]"],
    [0, null, null],
  ]);
});

test("a message that cannot be parsed fails with its place, or is skipped", async () => {
  const topic = await newTopic(1, "1", "{oops", "3");
  const message = expect.stringContaining(`topic ${topic}, partition 0, offset 1 is not JSON`);
  await expect(valuesOf(source(topic))).rejects.toMatchObject({ code: "INVALID_INPUT", message });
  const sink = listSink();
  const result = await environment("local", { warnings: false })
    .fromStreamSource(source(topic, { onInvalid: "skip" }))
    .output(sink)
    .execute();
  expect(sink.rows.map(({ value }) => value)).toEqual([1, 3]);
  expect(result).toMatchObject({ counters: { "millrace.skippedRows": 1 }, warnings: [message] });
});

test("from counts once; then the checkpoint does, whose offsets the group gets, unless they are deleted", async () => {
  const topic = await newTopic(1, { value: "1", timestamp: 100 }, { value: "2", timestamp: 200 });
  expect(await valuesOf(source(topic, { from: new Date(150) }))).toEqual([2]);
  expect(await valuesOf(source(topic, { from: new Date(250) }))).toEqual([]);
  const checkpoint = { path: scratch()() };
  const run = (options = {}) =>
    valuesOf(
      source(topic, { from: "latest", groupId: "lag", ...options }),
      environment("local", { checkpoint, warnings: false }),
    );
  expect(await run()).toEqual([]);
  await produce(topic, ["3"]);
  expect(await run()).toEqual([3]);
  expect(await kafka.farEnd("offsets", { group: "lag" })).toEqual({ [`${topic}-0`]: 3 });
  await produce(topic, ["4", "5"]);
  await kafka.farEnd("truncate", { topic, count: 4 });
  await expect(run()).rejects.toMatchObject({
    code: "OFFSETS_LOST",
    message: expect.stringMatching(/offset 3, but .* before offset 4/),
  });
  expect(await run({ onOffsetsLost: "skip" })).toEqual([5]);
});

test("a new partition is found, and an empty one holds no window back once it is idle", async () => {
  const topic = await newTopic(2, ...["1", "2", "15"].map((value) => ({ partition: 0, value })));
  const results = environment("local")
    .fromStreamSource(source(topic, { until: undefined, discoveryMs: 50 }))
    .assignTimestamps(({ value }) => value, { idleMs: 200 })
    .keyBy("partition")
    .window(tumbling(10))
    .aggregate({ n: count() })
    [Symbol.asyncIterator]();
  expect(await take(results, 1)).toEqual([[0, { n: 2 }]]);
  await kafka.farEnd("grow", { topic, count: 3 });
  await produce(
    topic,
    ["16", "25"].map((value) => ({ partition: 2, value })),
  );
  expect(await take(results, 2)).toEqual([
    [0, { n: 1 }],
    [2, { n: 1 }],
  ]);
  await results.return();
});

async function readerOf(topic, options = {}) {
  const context = { signal: new AbortController().signal, offsets: new Map(), warn() {}, requestCheckpoint() {} };
  const reader = await source(topic, { until: undefined, ...options }).open(context);
  onTestFinished(() => reader.close());
  return reader;
}

test("a partition counts as behind while its broker cannot be reached, and each outage has its own time", async () => {
  const sockets = [];
  const note = ({ socket }) => sockets.push(socket);
  const batches = (await readerOf(await newTopic(1), { retryMs: 50 })).read();
  subscribe("net.client.socket", note);
  onTestFinished(() => unsubscribe("net.client.socket", note));
  expect((await batches.next()).value.lag).toBe(0);
  for (let outage = 0; outage < 2; outage++) {
    const next = batches.next();
    await sleep(50);
    for (const socket of sockets.splice(0)) socket.destroy();
    expect((await next).value.lag).toBe(1);
    expect((await take(batches, 2)).map(({ lag }) => lag)).toEqual([0, 0]);
  }
});

test("the partitions that end a silence together are all known to be behind, before any message", async () => {
  const topic = await newTopic(2);
  const reader = await readerOf(topic);
  await produce(
    topic,
    [0, 1].map((partition) => ({ partition, value: "1" })),
  );
  const lags = {};
  for await (const { partition, elements, lag } of reader.read()) {
    if (elements.length > 0) break;
    lags[partition] = lag;
  }
  expect(lags).toEqual({ [`${topic}/0`]: 1, [`${topic}/1`]: 1 });
});

test("a sink refuses a copy of a checkpoint that it has gone beyond", async () => {
  const [input, output, at] = [await newTopic(1, "1"), await newTopic(1), scratch()];
  const run = (path) =>
    environment("local", { checkpoint: { path } })
      .fromStreamSource(source(input))
      .map(({ value }) => value)
      .output(kafkaSink({ brokers: kafka.brokers, topic: output }))
      .execute();
  await run(at("first"));
  cpSync(at("first"), at("copy"), { recursive: true });
  await produce(input, ["2"]);
  await run(at("first"));
  await produce(input, ["3"]);
  await expect(run(at("copy"))).rejects.toMatchObject({
    code: "CHECKPOINT_MISMATCH",
    message: expect.stringContaining("already has the messages of checkpoint"),
  });
  await run(at("first"));
  expect((await kafka.farEnd("consume", { topic: output })).map(([, , value]) => value)).toEqual(["1", "2", "3"]);
});

test("with TLS and SASL, the password is in no plan, event, error or checkpoint", async () => {
  const [input, output, at] = [await newTopic(1, '"a"'), await newTopic(1), scratch()];
  const env = environment("workers", { checkpoint: { path: at(), intervalMs: 50 } });
  const seen = [];
  env.events.subscribe((event) => seen.push(event));
  const ends = [source(input, { ...kafka.secured, until: undefined }), kafkaSink({ ...kafka.secured, topic: output })];
  env
    .fromStreamSource(ends[0])
    .map(({ value }) => value)
    .output(ends[1]);
  seen.push(ends, await env.explain("json"));
  await untilCheckpoint(env, () => seen.some(({ elements }) => elements === 1));
  expect(await kafka.farEnd("consume", { topic: output })).toEqual([[0, null, '"a"']]);

  const { sasl } = kafka.secured;
  const refusal = (options) =>
    (async () => valuesOf(source(input, { ...kafka.secured, ...options })))().catch((error) => error);
  const errors = [
    await refusal({ sasl: { ...sasl, username: "nobody" } }),
    await refusal({ tls: true }),
    await refusal({ sasl: { ...sasl, mechanism: "plain" } }),
    await refusal({ brokers: [`job:${sasl.password}@${kafka.brokers[0]}`] }),
    await (async () => kafkaSink(`job:${sasl.password}@${kafka.brokers[0]}`))().catch((error) => error),
  ];
  expect(errors.map(({ message }) => message)).toEqual(
    [/SASL_AUTHENTICATION_FAILED/, /certificate/, /option sasl/, /option brokers/, /an object/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
  const stored = readdirSync(at()).map((name) => readFileSync(at(name), "latin1"));
  expect(inspect([seen, errors, stored], { depth: null, maxArrayLength: null, maxStringLength: null })).not.toContain(
    sasl.password,
  );
});

test("a missing topic and a broker that is not there are named", async () => {
  const brokers = [`127.0.0.1:${await freePort()}`];
  await expect(valuesOf(source("any", { brokers, retryMs: 100 }))).rejects.toMatchObject({
    code: "CONNECTION_FAILED",
    message: expect.stringContaining(brokers[0]),
  });
  await expect(valuesOf(source("absent"))).rejects.toMatchObject({
    code: "INPUT_NOT_FOUND",
    message: expect.stringContaining("no topic absent"),
  });
});

test("the example counts clicks from one topic into another", async () => {
  const clicks = [1000, 2000, 70_000].map((timestamp) => ({ value: '{"page":"/"}', timestamp }));
  const [input, output] = [await newTopic(1, ...clicks), await newTopic(1)];
  const { child, done } = start(process.execPath, [
    "--import",
    "tsx",
    "examples/kafka-clicks.ts",
    kafka.brokers[0],
    input,
    output,
    scratch()(),
  ]);
  const expected = [[0, "/", '{"id":0,"page":"/","minute":"1970-01-01T00:00:00.000Z","clicks":2}']];
  await expect
    .poll(() => kafka.farEnd("consume", { topic: output }), { timeout: 30_000, interval: 300 })
    .toEqual(expected);
  child.kill("SIGTERM");
  expect(await done).toMatchObject({ code: 0 });
});

test("Kafka to Kafka, killed around each step of a commit and at random, and with the broker killed, gives each result once", async () => {
  const trials = new Trials(await kafkaScene(scratch()(), eventsOf(150_000), kafka));
  await trials.round(stepKills(KAFKA_STEPS));
  expect(trials.kills).toBe(2 * KAFKA_STEPS.length);
  await trials.round([...randomKills(2, seeded(2), 400), { onCheckpoint: () => kafka.restart() }]);
  expect(trials.interruptions).toBe(1);
}, 150_000);
