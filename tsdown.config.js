import { defineConfig } from "tsdown";
import { cachedScripts } from "./build/cached-scripts.js";
import { compileKernels } from "./build/kernels.js";
import { requireEntries } from "./build/require-entries.js";
import { sandboxBuild } from "./build/sandbox-build.js";
import manifest from "./package.json" with { type: "json" };

const PUBLIC = {
  index: "src/index.ts",
  runner: "src/runner.ts",
  testing: "src/testing/index.ts",
  postgres: "packages/postgres/src/index.ts",
  kafka: "packages/kafka/src/index.ts",
};
// A source or a sink that a user's own wraps travels as an instance, so some file has to export its class.
const CONNECTORS = { "postgres-connectors": "packages/postgres/src/connectors.ts" };
const common = { platform: "node", target: "node20", fixedExtension: false };

export default defineConfig({
  ...common,
  entry: {
    ...PUBLIC,
    ...CONNECTORS,
    cli: "src/cli/main.ts",
    "cli-hooks": "src/cli/jobs/hooks.ts",
    loader: "src/loader/loader.ts",
    "spark-worker": "packages/runner-spark/src/executor/worker.ts",
    worker: "packages/runner-workers/src/worker.ts",
  },
  dts: { entry: Object.values(PUBLIC) },
  // Every thread loads these, and each further file costs it about a millisecond.
  outputOptions: {
    codeSplitting: {
      groups: [
        { name: "sdk", test: /packages\/sdk\/src\/.*(?<!\.d)\.ts$/, priority: 3 },
        {
          name: "engine",
          test: /packages\/(?:columns|runtime)\/src\/(?!streams\/|ids\/|index\.ts).*(?<!\.d)\.ts$/,
          priority: 2,
        },
        // Every job on files loads most of these.
        {
          name: "files",
          test: /connectors\/src\/(?:files|text|output)\/(?!remote-|glob|spool|stream-)[^/]*(?<!\.d)\.ts$/,
          priority: 1,
        },
      ],
    },
  },
  copy: ["packages/planner/src/explain/page/*.{css,js}", "packages/runner-spark/bridge"],
  plugins: [compileKernels(), requireEntries(Object.keys(PUBLIC)), cachedScripts(["worker"])],
});

/** Goes into the same directory, after the other: its workers are the ordinary ones. */
export const forJest = {
  ...common,
  entry: { ...PUBLIC, ...CONNECTORS },
  format: "cjs",
  dts: false,
  clean: false,
  deps: { alwaysBundle: () => true, onlyBundle: false },
  checks: { legacyCjs: false },
  outputOptions: {
    entryFileNames: "jest-[name].cjs",
    chunkFileNames: "jest-[name]-[hash].cjs",
    dynamicImportInCjs: false,
  },
  plugins: [compileKernels(), sandboxBuild(Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }))],
};
