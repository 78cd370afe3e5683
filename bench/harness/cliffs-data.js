// The inputs of the suite `cliffs`: each table in several forms, with a folder for each form.
import { createReadStream } from "node:fs";
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { finished } from "node:stream/promises";
import { gzipSync } from "node:zlib";
import { flightColumns, sqlColumns, sqlText } from "../jobs/columns.js";
import { query } from "./duckdb.js";

const FILE_COUNT = 1000;

/**
 * How a form differs from the plain one: in the `rows`, as SQL; in the `options` of DuckDB's CSV writer; in the `text`;
 * or in how that is `stored`, under a name with a `suffix`. With `changesValues`, a job gives other results on it.
 */
export const forms = {
  plain: {},
  headerless: { options: "HEADER false" },
  nulls: {
    rows: (rows) => `SELECT * REPLACE (if(hash(date, distance) % 10 = 0, NULL, delay) AS delay,
      if(hash(distance, date) % 50 = 1, NULL, destination) AS destination) FROM (${rows})`,
    changesValues: true,
  },
  accents: { text: (text) => text.replaceAll("A", "Å").replaceAll("ou", "où"), changesValues: true },
  quoted: { options: "FORCE_QUOTE *" },
  crlf: { text: (text) => text.replaceAll("\n", "\r\n") },
  unsorted: { rows: (rows) => `FROM (${rows}) AS row ORDER BY hash(row)` },
  files: { suffix: "s", stored: writeManyFiles },
  gzip: { suffix: ".gz", stored: (path, text) => writeFile(path, gzipSync(text, { level: 1 })) },
};

const flightRows = (dir, count) =>
  `FROM read_csv(${sqlText(join(dir, "flights.csv"))}, columns = ${sqlColumns(flightColumns)}) LIMIT ${count}`;

/** Four to an order, in the order of their keys. No two have the same price. */
const itemRows = (count) => `
  SELECT i // 4 * 3 AS "order", hash(i) % 50000 AS part, hash(i, 1) % 4 * 700 + part % 700 AS supplier,
    (i * 7919 % 2000003 / 100)::DECIMAL(9, 2) AS price, (hash(i, 2) % 11 / 100)::DECIMAL(3, 2) AS discount,
    ['AIR', 'RAIL', 'ROAD', 'BARGE', 'COURIER'][1 + (hash(i, 3) % 5)::INT] AS mode,
    'About ' || md5(i::VARCHAR)[:8 + (hash(i, 4) % 24)::INT] AS note
  FROM range(${count}) AS numbers(i)`;

/** By the name of its plain file: a table's `rows` as SQL, or else its `text`. */
const tables = {
  "flights.csv": { rows: (dir, scale) => flightRows(dir, Math.round(3e6 * scale)) },
  "airports.csv": { rows: (dir) => `FROM read_csv(${sqlText(join(dir, "airports.csv"))}, all_varchar = true)` },
  "items.csv": { rows: (_, scale) => itemRows(Math.round(2e6 * scale)) },
  "items.jsonl": { rows: (_, scale) => itemRows(Math.round(1e6 * scale)) },
  "orders.csv": {
    rows: (_, scale) => `SELECT i * 3 AS "order", DATE '2020-01-01' + (hash(i) % 2000)::INT AS day
      FROM range(${Math.round(5e5 * scale)}) AS numbers(i)`,
  },
  "prose.txt": {
    async text(dir) {
      const all = await readFile(join(dir, "prose.txt"));
      return all.toString("utf8", 0, all.indexOf("\n", all.length >> 2) + 1);
    },
  },
};

async function writeManyFiles(folder, text) {
  await mkdir(folder);
  const header = text.slice(0, text.indexOf("\n") + 1);
  for (let file = 1, start = header.length; start < text.length; file++) {
    const end = text.indexOf("\n", Math.max(start, (text.length * file) / FILE_COUNT)) + 1 || text.length;
    await writeFile(join(folder, `${String(file).padStart(4, "0")}.csv`), header + text.slice(start, end));
    start = end;
  }
}

async function writeTable(path, name, form, { dir, scale }) {
  const { rows, text } = tables[name];
  if (rows) {
    const options = [`FORMAT ${name.endsWith(".jsonl") ? "json" : "csv"}`, form.options ?? []].flat();
    await query(`COPY (${(form.rows ?? String)(rows(dir, scale))}) TO ${sqlText(path)} (${options})`);
    if (!form.text && !form.stored) return;
  }
  const plain = rows ? await readFile(path, "utf8") : await text(dir);
  await rm(path, { recursive: true, force: true });
  await (form.stored ?? writeFile)(path, (form.text ?? String)(plain));
}

/** Reads a file or a folder, so that the first variant to use it does not wait for the disk. */
async function warm(path) {
  if ((await stat(path)).isFile()) return finished(createReadStream(path, { highWaterMark: 1 << 20 }).resume());
  for (const name of await readdir(path)) await warm(join(path, name));
}

/** The path of a table in one of the forms. It is written if it is missing. */
export async function tableIn(formName, name, options) {
  const form = forms[formName];
  const path = join(options.dir, "cliffs", formName, name + (form.suffix ?? ""));
  if (!(await stat(path).catch(() => null))) {
    console.error(`Preparing ${path}`);
    await mkdir(dirname(path), { recursive: true });
    await rm(`${path}.partial`, { recursive: true, force: true });
    await writeTable(`${path}.partial`, name, form, options);
    await rename(`${path}.partial`, path);
  }
  await warm(path);
  return path;
}
