// Where this copy of Millrace lies. It is built into one flat directory, so this file is beside all its other code.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MillraceError } from "./errors.ts";

// A bundler that writes CommonJS leaves `import.meta` empty.
const OWN_URL = import.meta.url ?? pathToFileURL(__filename).href;

export const OWN_DIRECTORY = dirname(fileURLToPath(OWN_URL));

/** What `import.meta` also has in a script that `src/loader` runs from its cache. */
export interface LoaderMeta {
  require?(name: string): unknown;
  keepCompiledCode?(): void;
}

const loader = import.meta as LoaderMeta;

/** Lets later processes start from the code that this thread has compiled. Call it after a job. */
export function keepCompiledCode(): void {
  loader.keepCompiledCode?.();
}

/** Loads a dependency at the moment it is needed, in code that cannot wait for `import()`. */
export const lazyRequire: NodeJS.Require = createRequire(OWN_URL);

/** The same, with a remedy if the dependency has been left behind. `need` says what it is for. */
export function requireDependency<Library>(name: string, need: string): Library {
  try {
    return (loader.require ?? lazyRequire)(name) as Library;
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === "MODULE_NOT_FOUND") refuseIfBundled(need);
    throw cause;
  }
}

/** A bundler takes the code that is imported, and leaves the files that are loaded by their paths. */
export function refuseIfBundled(need: string): void {
  if (existsSync(join(OWN_DIRECTORY, "spark-worker.js"))) return;
  throw new MillraceError(
    "UNSUPPORTED",
    `Millrace has been bundled into another program, and so lacks the files for ${need}. Leave it out of the bundle (with esbuild, --external:millrace) and install it beside the result.`,
  );
}
