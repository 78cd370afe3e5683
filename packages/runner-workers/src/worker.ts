// The entry point of a worker thread.
import { setMaxListeners } from "node:events";
import { type MessagePort, parentPort } from "node:worker_threads";
import { JobHost, packError, preload, StoredBlocks } from "@millrace/runtime";
import { keepCompiledCode, type Program, type TaskMessage } from "@millrace/sdk";
import { runLiveTask } from "./live/live-task.ts";
import type { LiveRequest, Reply, Request, RunRequest } from "./messages.ts";

interface OpenJob {
  readonly host: Promise<JobHost>;
  readonly cancel: AbortController;
}

const port = parentPort as MessagePort;
const jobs = new Map<string, OpenJob>();
const reply = (message: Reply): void => port.postMessage(message);

port.on("message", (request: Request) => {
  if (request.type === "run") run(request).catch((error) => reply({ type: "failed", error: packError(error) }));
  // A failure to open is reported by the first task that needs the job.
  else if (request.type === "open") open(request.program.jobId, request.program).host.catch(() => {});
  else if (request.type === "preload") preload(request.needs);
  else if (request.type === "live") runLive(request);
  else if (request.type === "abort") jobs.get(request.jobId)?.cancel.abort();
  else end(request.jobId);
});

function open(jobId: string, program: Program | undefined): OpenJob {
  if (program) jobs.set(jobId, { host: JobHost.open(program), cancel: new AbortController() });
  return jobs.get(jobId) as OpenJob;
}

function runLive({ jobId, program, task, port: taskPort }: LiveRequest): void {
  const { host, cancel } = open(jobId, program);
  setMaxListeners(0, cancel.signal);
  runLiveTask(host, task, taskPort, cancel.signal);
}

async function run({ jobId, program, task, attempt, inputs, directory, room }: RunRequest): Promise<void> {
  const { host, cancel } = open(jobId, program);
  const { read, write, close } = new StoredBlocks(inputs, directory, room);
  const io = { read, write, send: (message: TaskMessage) => reply({ type: "message", message }) };
  try {
    const result = await (await host).run(task, { attempt, signal: cancel.signal, io });
    reply({ type: "done", result, written: close(), holdsServices: (await host).hasServicesToDispose });
  } finally {
    close();
  }
}

async function end(jobId: string): Promise<void> {
  const host = await jobs.get(jobId)?.host.catch(() => undefined);
  jobs.delete(jobId);
  const error = await host?.close().then(() => undefined, packError);
  await Promise.all([process.stdout, process.stderr].map(flush));
  keepCompiledCode();
  reply({ type: "ended", jobId, error });
}

/** What a function logged passes through the main thread, and would be lost if the process ended first. */
function flush(stream: NodeJS.WriteStream): Promise<unknown> | undefined {
  return stream.writableLength > 0 ? new Promise((resolve) => stream.write("", resolve)) : undefined;
}
