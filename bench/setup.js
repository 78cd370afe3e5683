// Builds Millrace, and installs the peers that the chosen suites need. Takes the arguments of run.js.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pomOf, sparkHome } from "./harness/jvm.js";
import { jvmEngines, readOptions } from "./harness/options.js";
import { benchDir, rootDir, tpchgen, venvDir } from "./harness/paths.js";

/** All that a step prints goes to standard error, which leaves standard output to the report. */
function step(cwd, program, ...args) {
  console.error(`Setting up: ${program} ${args.join(" ")}`);
  const { error, status } = spawnSync(program, args, { cwd, stdio: ["ignore", 2, 2] });
  if (status === 0) return;
  console.error(
    error?.code === "ENOENT"
      ? `${program} is not on the PATH. Install it, or choose suites and --engines that do without it.`
      : `${program} failed.`,
  );
  process.exit(1);
}

function installPackages() {
  const install = ["install", "--no-save", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  // Polars' native packages ask for Node 22, so npm skips them on Node 20, where they work, unless they are named.
  const libc = process.report.getReport().header.glibcVersionRuntime ? "-gnu" : "-musl";
  const platform = `${process.platform}-${process.arch}${process.platform === "linux" ? libc : ""}`;
  const { dependencies } = JSON.parse(readFileSync(join(benchDir, "package.json"), "utf8"));
  step(benchDir, "npm", ...install, `nodejs-polars-${platform}@${dependencies["nodejs-polars"]}`);
}

function installTpchgen() {
  step(benchDir, "python3", "-m", "venv", venvDir);
  step(benchDir, join(venvDir, "bin/pip"), "install", "--quiet", "--only-binary=:all:", "tpchgen-cli==4.0.0");
}

const options = readOptions();
step(rootDir, "npm", "run", "--silent", "setup");
step(rootDir, "npm", "run", "--silent", "build");
installPackages();
if (options.suites.some((suite) => ["tpch", "queries", "scale"].includes(suite)) && !existsSync(tpchgen))
  installTpchgen();
for (const engine of jvmEngines(options)) step(benchDir, "mvn", "-q", "-B", "-f", pomOf(engine), "package");
if (options.suites.includes("spark") && !sparkHome()) step(rootDir, process.execPath, "test/spark/install-spark.js");
