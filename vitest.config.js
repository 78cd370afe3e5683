import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { compileKernels } from "./build/kernels.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

// These suites need more than Node, or take minutes, so each has a command of its own.
const APART = ["package", "docs", "browser", "spark", "libraries", "postgres", "kafka", "s3"];
const folderOf = (suite) => `test/${suite}/**/*.test.ts`;

// These need only Node, but together they would take `npm test` past three minutes.
const LONG = [
  "test/engine/{pipelines,rules,columns,csv-records,against-duckdb}.test.ts",
  "packages/connectors/test/csv/{split,round-trip}.test.ts",
  "test/examples.test.ts",
  "test/files/crashes.test.ts",
  "test/ids/*.test.ts",
  "test/plans/size.test.ts",
  "test/queries/*.test.ts",
  "test/streams/windows.test.ts",
  "test/memory/*.test.ts",
];

export default defineConfig({
  plugins: [compileKernels()],
  resolve: {
    // `millrace` is the built package, as users get it; `@millrace/*` are the sources, for unit tests.
    alias: [
      { find: /^millrace$/, replacement: path("dist/index.js") },
      { find: /^millrace\/(\w+)$/, replacement: path("dist/$1.js") },
      { find: /^@millrace\/([\w-]+)$/, replacement: path("packages/$1/src/index.ts") },
    ],
  },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: "main",
          include: ["test/**/*.test.ts", "packages/*/test/**/*.test.ts"],
          exclude: [...APART.map(folderOf), ...LONG, "**/node_modules/**"],
        },
      },
      { extends: true, test: { name: "long", include: LONG } },
      ...APART.map((name) => ({
        extends: true,
        test: { name, include: [folderOf(name)], exclude: ["**/node_modules/**"] },
      })),
    ],
    server: { deps: { external: [/\/dist\//] } },
    testTimeout: 60_000,
    maxWorkers: 2,
  },
});
