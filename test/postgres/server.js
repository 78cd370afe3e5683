// A real PostgreSQL server on loopback, for tests and the benchmark.

import { execFile, execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";
import { freePort } from "../free-port.js";

const DEBIAN = "/usr/lib/postgresql";
const HOST = "127.0.0.1";
const USER = "miller";
const isRoot = process.getuid?.() === 0;

/**
 * Starts a server with an empty database, and points this process's PG* variables at it.
 *
 * `settings` are the server's; by default it does not wait for the disk. The result has `url`, `port`, `password`,
 * `query(text, values?)` for rows as objects, `connect()` for a client of one's own, the path of `psql`, and `stop()`.
 */
export async function startPostgres(settings = { fsync: "off" }) {
  const programs = findPrograms() ?? install();
  const [port, password] = [await freePort(), randomBytes(12).toString("hex")];
  confineTo({ port, password });

  const directory = mkdtempSync(join(tmpdir(), "millrace-postgres-"));
  const owner = isRoot ? idsOf("nobody") : {};
  const asOwner = { ...owner, cwd: directory, env: { PATH: process.env.PATH, LC_ALL: "C" } };
  const data = join(directory, "data");
  if (isRoot) chownSync(directory, owner.uid, owner.gid);
  writeFileSync(join(directory, "password"), password, { mode: 0o644 });
  const layout = ["--encoding=UTF8", "--locale=C", "--auth=scram-sha-256", "--pwfile=password", "--no-sync"];
  await promisify(execFile)(join(programs, "initdb"), ["-D", data, "-U", USER, ...layout], asOwner);

  const all = { ...settings, listen_addresses: HOST, port, unix_socket_directories: "" };
  const flags = Object.entries(all).flatMap(([name, value]) => ["-c", `${name}=${value}`]);
  // The shell stops the server when its input closes, which it does however this process ends.
  const watch = 'exec 3<&0; "$@" & server=$!; (read _ <&3; kill -QUIT $server) & wait $server; rm -rf "$PWD"';
  const command = ["-c", watch, "sh", join(programs, "postgres"), "-D", data, ...flags];
  const server = spawn("sh", command, { ...asOwner, detached: true, stdio: ["pipe", "ignore", "pipe"] });
  const exited = once(server, "exit");
  await untilReady(server, exited);

  const url = `postgres://${USER}:${password}@${HOST}:${port}/postgres`;
  return {
    url,
    port,
    password,
    psql: join(programs, "psql"),
    connect: () => connect(url),
    query: (text, values) => query(url, text, values),
    async stop() {
      server.stdin.end();
      await exited;
      rmSync(directory, { recursive: true, force: true });
    },
  };
}

/** Drops every PG* variable, so that a client with no settings of its own can reach this server and no other. */
export function confineTo({ port, password }) {
  for (const name of Object.keys(process.env)) if (name.startsWith("PG")) delete process.env[name];
  const variables = { PGHOST: HOST, PGPORT: port, PGUSER: USER, PGPASSWORD: password, PGDATABASE: "postgres" };
  Object.assign(process.env, variables);
}

export async function connect(url) {
  const client = new pg.Client(url);
  await client.on("error", () => {}).connect();
  return client;
}

/** The rows of the last statement. */
export async function query(url, text, values) {
  const client = await connect(url);
  try {
    return [await client.query(text, values)].flat().at(-1).rows;
  } finally {
    await client.end();
  }
}

function findPrograms() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  const folders = [...versions.map((version) => join(DEBIAN, version, "bin")), ...process.env.PATH.split(delimiter)];
  return folders.find((folder) => ["initdb", "postgres", "psql"].every((name) => existsSync(join(folder, name))));
}

function install() {
  if (!isRoot || !existsSync("/etc/debian_version")) {
    throw new Error("PostgreSQL was not found. Install it, so that initdb, postgres and psql are on the PATH.");
  }
  const options = {
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
    stdio: ["ignore", "ignore", "inherit"],
  };
  execFileSync("apt-get", ["update", "-qq"], options);
  execFileSync("apt-get", ["install", "-y", "-qq", "--no-install-recommends", "postgresql"], options);
  return findPrograms();
}

/** PostgreSQL refuses to run as root. */
function idsOf(user) {
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, user])));
  return { uid, gid };
}

function untilReady(server, exited) {
  return new Promise((resolve, reject) => {
    let log = "";
    server.stderr.on("data", function gather(chunk) {
      log += chunk;
      if (!log.includes("ready to accept connections")) return;
      server.stderr.off("data", gather).resume();
      resolve();
    });
    exited.then(() => {
      server.stdin.end();
      reject(new Error(`PostgreSQL did not start.\n${log}`));
    }, reject);
  });
}
