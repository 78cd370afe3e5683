import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { script } from "../harness/paths.js";
import { race } from "../harness/race.js";
import { atMost, milliseconds, print, printTable, printTargets, ratio, runCount } from "../harness/report.js";

const timesNode = { local: 4, workers: 4 };

/** The smallest job against a process that does nothing. */
export async function run(options) {
  // Short times are noisy, and cheap to repeat.
  const common = { runs: options.runs * 5, memory: "none" };
  const letters = (runner) => ({
    ...common,
    name: runner,
    command: (output) => script("letters.js", runner, output),
    check: (output) => assert.equal(readFileSync(output, "utf8"), "0,A\n1,B\n2,C\n3,D\n4,E\n5,F\n6,G\n7,H\n"),
  });
  const runners = Object.keys(timesNode);
  const empty = { ...common, name: "node", command: () => [process.execPath, "-e", "0"] };
  const results = await race("start-up", [empty, ...runners.map(letters)], options);

  print("## Start-up", `Numbering A … H into a file. Each time is ${runCount(common.runs)}.`);
  printTable(
    ["`node -e 0`", "Local runner", "Workers"],
    [Object.values(results).map((result) => milliseconds(result.seconds))],
  );
  printTargets(
    runners.map((runner) =>
      atMost(
        `${runner}: time against \`node -e 0\``,
        results[runner].seconds / results.node.seconds,
        timesNode[runner],
        ratio,
      ),
    ),
  );
}
