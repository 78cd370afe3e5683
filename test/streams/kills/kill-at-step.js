// Preloaded into a job, it kills it just before or after the nth step that has an effect outside the process:
// a file's link, rename or removal, or a request to Kafka that writes. KILL_AT is `before 3`, say, with KILL_AMONG a
// pattern for the steps that count.
import fs, { writeSync } from "node:fs";
import files from "node:fs/promises";
import { syncBuiltinESMExports } from "node:module";
import { basename } from "node:path";

const [when, nth] = process.env.KILL_AT.split(" ");
const among = new RegExp(process.env.KILL_AMONG);
let steps = 0;
// Saving compiled code would add steps to some runs.
process.env.NODE_DISABLE_COMPILE_CACHE = "1";

/** Call it before a step, and its result after. */
function step(name) {
  const isTheOne = among.test(name) && ++steps === Number(nth);
  const die = (moment) => {
    if (!isTheOne || moment !== when) return;
    writeSync(1, `killed ${when} ${name}\n`);
    process.kill(process.pid, "SIGKILL");
  };
  die("before");
  return () => die("after");
}

const fileStep = (name, path, other) =>
  step(`${name} ${typeof other === "string" ? `${path} to ${basename(other)}` : path}`);
for (const name of ["link", "rename", "rm"]) {
  const [original, originalSync] = [files[name], fs[`${name}Sync`]];
  files[name] = async (...call) => {
    const done = fileStep(name, ...call);
    await original(...call);
    done();
  };
  fs[`${name}Sync`] = (...call) => {
    const done = fileStep(name, ...call);
    originalSync(...call);
    done();
  };
}
syncBuiltinESMExports();

if (JSON.parse(process.argv[2]).kafka) {
  const { Connection, protocolAPIsById } = await import("@platformatic/kafka");
  const { send } = Connection.prototype;
  Connection.prototype.send = function (key, ...rest) {
    const [done, answer] = [step(protocolAPIsById[key]), rest.pop()];
    send.call(this, key, ...rest, (error, response) => {
      done();
      answer(error, response);
    });
  };
}
