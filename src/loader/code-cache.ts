// V8's compiled code, kept between runs. It lies inside the package, so it goes when that does, and whoever could
// tamper with it could as well with the package. Only the package's owner writes it. No failure here fails a job.
import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { isMainThread, threadId } from "node:worker_threads";
import { crc32 } from "node:zlib";

// V8 compiles a function when it is first called, so a file has only those that earlier jobs ran. Finding out whether
// this job ran more costs as much as saving, so only a few threads do. The clock picks them, as a script may have
// seeded Math.random, and must get the same numbers with and without a cache.
const RENEWED_ONE_IN = 16;
const MOST_KINDS = 16;
const CHECKSUM_BYTES = 4;
const WRITABLE_BY_OTHERS = 0o022;

interface Compiled {
  readonly script: Script;
  /** Stands for its path and its text. */
  readonly identity: number;
  /** Zero if its file was missing or of no use. */
  readonly cachedBytes: number;
}

export class CodeCache {
  readonly #directory: string;
  readonly #owner: number;
  readonly #tag = cachedDataVersionTag();
  readonly #unsaved = new Map<string, Compiled>();

  constructor(directory: string, owner: number) {
    this.#directory = directory;
    this.#owner = owner;
  }

  /** The cache of the package that has this file in its `dist`. It heeds the variables that Node's own cache does. */
  static beside(path: string): CodeCache | undefined {
    if (process.env.NODE_DISABLE_COMPILE_CACHE || process.env.NODE_V8_COVERAGE) return undefined;
    const owner = statSync(path, { throwIfNoEntry: false })?.uid;
    // The tag stands for V8's version and flags. The two kinds of thread call different functions.
    const kind = `${isMainThread ? "main" : "worker"}-${process.version}-${cachedDataVersionTag()}`;
    const directory = join(dirname(dirname(path)), "node_modules", ".cache", "millrace", kind);
    return owner === undefined ? undefined : new CodeCache(directory, owner);
  }

  compile(name: string, path: string, source: string): Script {
    const identity = crc32(source, crc32(path));
    if (this.#haveFlagsChanged) return new Script(source, { filename: path });
    const cachedData = this.#read(basename(name), identity);
    const script = new Script(source, { filename: path, cachedData });
    const cachedBytes = cachedData && !script.cachedDataRejected ? cachedData.length : 0;
    this.#unsaved.set(basename(name), { script, identity, cachedBytes });
    return script;
  }

  /** Saves what has been compiled since the last call, and removes the files of scripts that are not in `names`. */
  save(names: readonly string[]): void {
    if (this.#haveFlagsChanged) return;
    const compiled = [...this.#unsaved];
    this.#unsaved.clear();
    const isDue = compiled.some(([, { cachedBytes }]) => cachedBytes === 0) || Date.now() % RENEWED_ONE_IN === 0;
    if (compiled.length === 0 || !isDue || (process.geteuid && process.geteuid() !== this.#owner)) return;
    try {
      mkdirSync(this.#directory, { recursive: true, mode: 0o755 });
      for (const [name, each] of compiled) this.#write(name, each);
      this.#tidy(new Set(names.map((name) => basename(name))));
    } catch {
      // The disk is read-only or full, or another thread is saving too.
    }
  }

  /** Any thread may set one. V8 then refuses the code that was saved, and later processes would refuse the new. */
  get #haveFlagsChanged(): boolean {
    return cachedDataVersionTag() !== this.#tag;
  }

  #tidy(wanted: ReadonlySet<string>): void {
    const inside = (directory: string): string[] => readdirSync(directory).map((name) => join(directory, name));
    const kinds = inside(dirname(this.#directory)).sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
    const stale = inside(this.#directory).filter((path) => !wanted.has(basename(path)));
    for (const path of [...stale, ...kinds.slice(MOST_KINDS)]) rmSync(path, { recursive: true, force: true });
  }

  /** V8 checks its own version and flags, but of the script only the length, and would crash on damaged code. */
  #read(name: string, identity: number): Buffer | undefined {
    let file: number | undefined;
    try {
      file = openSync(join(this.#directory, name), "r");
      if (!this.#trusts(file)) return undefined;
      const bytes = readFileSync(file);
      const code = bytes.subarray(0, -CHECKSUM_BYTES);
      return bytes.readUInt32LE(code.length) === crc32(code, identity) ? code : undefined;
    } catch {
      return undefined;
    } finally {
      if (file !== undefined) closeSync(file);
    }
  }

  #trusts(file: number): boolean {
    const { uid, mode } = fstatSync(file);
    return !process.geteuid || (uid === this.#owner && (mode & WRITABLE_BY_OTHERS) === 0);
  }

  #write(name: string, { script, identity, cachedBytes }: Compiled): void {
    // In a container every run has the same process id, so that alone would meet the draft of one that was killed.
    const draft = join(this.#directory, `${name}.${process.pid}-${threadId}-${process.hrtime.bigint()}`);
    // Opening first spares the work where the disk is read-only, or keeps no owners or modes.
    const file = openSync(draft, "wx", 0o644);
    try {
      if (!this.#trusts(file)) return;
      const code = script.createCachedData();
      // In a long job, V8 drops the code of functions that ran only at the start.
      if (code.length <= cachedBytes) return;
      const checksum = Buffer.alloc(CHECKSUM_BYTES);
      checksum.writeUInt32LE(crc32(code, identity));
      writeFileSync(file, Buffer.concat([code, checksum]));
      renameSync(draft, join(this.#directory, name));
    } finally {
      closeSync(file);
      rmSync(draft, { force: true });
    }
  }
}
