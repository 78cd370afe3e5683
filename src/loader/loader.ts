// Runs the package's own scripts, as build/cached-scripts.js writes them, from V8's compiled code where that was kept.
// Compiling them is most of what a thread does before its first task. Nothing here may import another part of Millrace.
import { readFileSync } from "node:fs";
import { createRequire, Module } from "node:module";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import type { LoaderMeta } from "@millrace/sdk";
import { CodeCache } from "./code-cache.ts";

/** The parser of functions. None of these calls `import()`, which a cached script could not. */
const CACHED_PACKAGES: ReadonlySet<string> = new Set(["acorn", "eslint-scope", "esrecurse", "estraverse"]);

export interface Links {
  /** The loader's own file, unless a bundler has left it none. */
  readonly path: string | undefined;
  /** Each loads a file in the ordinary way. */
  readonly scripts: Readonly<Record<string, () => unknown>>;
  readonly modules: Readonly<Record<string, () => Promise<unknown>>>;
}

export class Loader {
  /** What scripts have for `import.meta`. */
  readonly meta: LoaderMeta & { url?: string };
  readonly #links: Links;
  readonly #cache: CodeCache | undefined;
  readonly #exports = new Map<string, unknown>();
  #modules: NodeJS.Require["cache"] | undefined;

  constructor(links: Links) {
    const { path } = links;
    const cache = path && isPlainNode(path) ? CodeCache.beside(path) : undefined;
    this.#links = links;
    this.#cache = cache;
    this.meta = { url: path && pathToFileURL(path).href };
    if (!cache) return;
    this.meta.require = this.#requireFrom(path as string);
    this.meta.keepCompiledCode = () => cache.save([...Object.keys(links.scripts), ...CACHED_PACKAGES]);
  }

  /** The exports of a script. */
  load(name: string): unknown {
    if (!this.#exports.has(name)) {
      const { path, scripts } = this.#links;
      this.#exports.set(name, this.#cache ? this.#run(name, join(dirname(path as string), name)) : scripts[name]());
    }
    return this.#exports.get(name);
  }

  /** What scripts have for `import()`. */
  async import(specifier: string, options?: ImportCallOptions): Promise<unknown> {
    const { scripts, modules } = this.#links;
    if (Object.hasOwn(scripts, specifier)) return this.load(specifier);
    if (Object.hasOwn(modules, specifier)) return modules[specifier]();
    return import(specifier, options);
  }

  #requireFrom(path: string): (name: string) => unknown {
    let require: NodeJS.Require | undefined;
    const paths = new Map<string, string>();
    return (name) => {
      require ??= createRequire(path);
      if (!CACHED_PACKAGES.has(name)) return require(name);
      if (!paths.has(name)) paths.set(name, require.resolve(name));
      return this.#run(name, paths.get(name) as string);
    };
  }

  /** Node's own table of modules has the one instance, so that a shipped function can `require` the file too. */
  #run(name: string, path: string): unknown {
    this.#modules ??= createRequire(path).cache;
    const loaded = this.#modules;
    if (loaded[path]) return loaded[path].exports;
    const source = `(function (module, exports, require, $loader) {${readFileSync(path, "utf8")}\n})`;
    const module = Object.assign(new Module(path), { filename: path });
    const script = (this.#cache as CodeCache).compile(name, path, source);
    loaded[path] = module;
    try {
      script.runInThisContext().call(module.exports, module, module.exports, this.#requireFrom(path), this);
    } catch (error) {
      delete loaded[path];
      throw error;
    }
    module.loaded = true;
    return module.exports;
  }
}

/** Not another runtime, a bundle, or the sandbox of a test runner. */
function isPlainNode(path: string): boolean {
  if (process.versions.bun || process.versions.deno || basename(path) !== "loader.cjs") return false;
  return runInThisContext("Object") === Object;
}
