// A real broker on loopback, for tests and the benchmark, and Kafka's own Java clients for the far ends.

import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "../free-port.js";

const HOST = "127.0.0.1";
const POM = join(import.meta.dirname, "pom.xml");
const QUICK_START = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xshare:auto"];

/**
 * The result has `brokers`; `secured`, the options for a second listener with TLS and SASL; `farEnd(command, request)`,
 * for which see FarEnd.java; `restart()`, which kills the broker and starts it again; and `stop()`.
 */
export async function startKafka(parent = tmpdir()) {
  const classPath = install();
  const directory = mkdtempSync(join(parent, "millrace-kafka-"));
  const [port, securedPort, controllerPort] = [await freePort(), await freePort(), await freePort()];
  const password = randomBytes(12).toString("hex");
  const ca = makeCertificate(directory, password);
  const listeners = `PLAINTEXT://${HOST}:${port},SASL_SSL://${HOST}:${securedPort}`;
  const settings = {
    "process.roles": "broker,controller",
    "node.id": 1,
    "controller.quorum.voters": `1@${HOST}:${controllerPort}`,
    "controller.listener.names": "CONTROLLER",
    listeners: `${listeners},CONTROLLER://${HOST}:${controllerPort}`,
    "advertised.listeners": listeners,
    "listener.security.protocol.map": "PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT",
    "sasl.enabled.mechanisms": "PLAIN",
    "listener.name.sasl_ssl.plain.sasl.jaas.config": `org.apache.kafka.common.security.plain.PlainLoginModule required user_job="${password}";`,
    "ssl.keystore.location": join(directory, "keys.p12"),
    "ssl.keystore.type": "PKCS12",
    "ssl.keystore.password": password,
    "log.dirs": join(directory, "logs"),
    "log.retention.ms": -1,
    "auto.create.topics.enable": false,
    "group.initial.rebalance.delay.ms": 0,
    "offsets.topic.replication.factor": 1,
    "offsets.topic.num.partitions": 1,
    "transaction.state.log.replication.factor": 1,
    "transaction.state.log.min.isr": 1,
    "transaction.state.log.num.partitions": 1,
    // A broker that was killed may register again only when its session has run out.
    "broker.session.timeout.ms": 4000,
    "broker.heartbeat.interval.ms": 500,
  };
  const file = join(directory, "server.properties");
  writeFileSync(
    file,
    Object.entries(settings)
      .map(([name, value]) => `${name}=${value}\n`)
      .join(""),
  );
  const java = (...command) => [...QUICK_START, "-Xmx1g", "-cp", classPath, ...command];
  const clusterId = `A${randomBytes(16).toString("base64url").slice(1)}`;
  execFileSync("java", java("kafka.tools.StorageTool", "format", "-t", clusterId, "-c", file), { stdio: "pipe" });

  const brokers = [`${HOST}:${port}`];
  let broker = await startBroker(java("kafka.Kafka", file), port);
  const farEnd = startFarEnd(java(join(import.meta.dirname, "FarEnd.java"), brokers[0]));
  return {
    brokers,
    secured: {
      brokers: [`${HOST}:${securedPort}`],
      tls: { ca },
      sasl: { mechanism: "PLAIN", username: "job", password },
    },
    farEnd: farEnd.ask,
    async restart() {
      await broker.kill();
      broker = await startBroker(java("kafka.Kafka", file), port);
    },
    async stop() {
      await Promise.all([farEnd.stop(), broker.kill()]);
      rmSync(directory, { recursive: true, force: true });
    },
  };
}

async function startBroker(command, port) {
  // The shell kills the broker when its input closes, which it does however this process ends.
  const watch = 'exec 3<&0; java "$@" & server=$!; (read _ <&3; kill -KILL $server) & wait $server';
  const shell = spawn("sh", ["-c", watch, "sh", ...command], { detached: true, stdio: ["pipe", "ignore", "pipe"] });
  let errors = "";
  shell.stderr.on("data", (text) => {
    errors += text;
  });
  const exited = once(shell, "exit");
  while (!(await isListening(port))) {
    if (shell.exitCode !== null) throw new Error(`The broker did not start.\n${errors}`);
    await sleep(100);
  }
  return {
    async kill() {
      shell.stdin.end();
      await exited;
    },
  };
}

function isListening(port) {
  const socket = connect(port, HOST);
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

function startFarEnd(command) {
  const child = spawn("java", command, { stdio: ["pipe", "pipe", "ignore"] });
  const exited = once(child, "exit");
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async ask(name, request) {
      child.stdin.write(`${JSON.stringify({ command: name, ...request })}\n`);
      const { result, error } = JSON.parse((await answers.next()).value ?? '{ "error": "FarEnd.java has ended." }');
      if (error) throw new Error(error);
      return result;
    },
    async stop() {
      child.kill("SIGKILL");
      await exited;
    },
  };
}

function makeCertificate(directory, password) {
  const store = ["-keystore", join(directory, "keys.p12"), "-storepass", password, "-alias", "broker"];
  const keytool = (...command) => execFileSync("keytool", [...command, ...store], { stdio: "pipe", encoding: "utf8" });
  keytool("-genkeypair", "-keyalg", "EC", "-dname", "CN=broker", "-ext", `san=ip:${HOST}`);
  return keytool("-exportcert", "-rfc");
}

/** Returns the class path. */
function install() {
  const version = /<version>([\d.]+)<\/version>\s*<\/dependency>/.exec(readFileSync(POM, "utf8"))[1];
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "millrace");
  const list = join(cache, `kafka-${version}.classpath`);
  if (!existsSync(list) || !readFileSync(list, "utf8").split(":").every(existsSync)) {
    mkdirSync(cache, { recursive: true });
    const goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath";
    try {
      execFileSync("mvn", ["-q", "-B", "-f", POM, goal, `-Dmdep.outputFile=${list}`, "-Dmaven.artifact.threads=16"], {
        stdio: "pipe",
      });
    } catch (cause) {
      throw new Error("Kafka could not be installed. It needs Java 17 or later and Maven on the PATH.", { cause });
    }
  }
  return readFileSync(list, "utf8");
}

if (process.argv[1] === import.meta.filename) install();
