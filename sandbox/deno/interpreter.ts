/** A Deno worker that runs one job and is discarded, so jobs share no JavaScript state. */

import { setImmediate } from "node:timers";
import { parentPort } from "node:worker_threads";
import type { PyodideAPI } from "pyodide";
import type { InterpreterExit } from "../protocol.js";
import { enforceFileQuota, type FileSystem } from "./file-quota.js";
import { loadPython } from "./load-python.js";
import { OutputBuffer } from "./output.js";
import { Pipe } from "./pipe.js";
import {
  type FromInterpreter,
  type InterpreterLimits,
  type JobMessage,
  type PyodideImage,
  sharedCopy,
  type ToInterpreter,
} from "./runtime.js";

const OUT_OF_MEMORY_EXIT = 77;
const send = (message: FromInterpreter): void => parentPort?.postMessage(message);
let runJob: ((job: JobMessage) => void) | undefined;

// Silence the console: Pyodide logs crashes there, and stdout carries the executor's replies.
for (const level of ["log", "info", "warn", "error"])
  Object.assign(console, { [level]: () => undefined });

parentPort?.on("message", (message: ToInterpreter) => {
  handle(message).catch((error: unknown) => send({ kind: "broken", message: String(error) }));
});

async function handle(message: ToInterpreter): Promise<void> {
  if (message.kind === "make-snapshot") await makeSnapshot(message.image, message.harness);
  else if (message.kind === "job") runJob?.(message);
  else {
    const pyodide = await loadPython(message.image);
    runJob = prepare(pyodide, message.bounds);
    send({ kind: "ready", python: pyodide.runPython("sys.version.split()[0]") as string });
  }
}

async function makeSnapshot(image: PyodideImage, harness: Record<string, string>): Promise<void> {
  const pyodide = await loadPython(image);
  const files = fileSystemOf(pyodide);
  files.mkdirTree("/harness/faultline");
  for (const [name, text] of Object.entries(harness))
    files.writeFile(`/harness/faultline/${name}`, text);
  pyodide.runPython(
    [
      "import sys",
      "sys.path[:] = ['/harness', *filter(None, sys.path)]",
      "from faultline import harness, in_wasm",
      "del sys.path[0]",
      "in_wasm.warm_up()",
    ].join("\n"),
  );
  send({ kind: "snapshot", snapshot: sharedCopy(pyodide.makeMemorySnapshot()) });
}

function prepare(pyodide: PyodideAPI, limits: InterpreterLimits): (job: JobMessage) => void {
  let [stdout, stderr] = [new OutputBuffer(0), new OutputBuffer(0)];
  const end = (ending: InterpreterExit): void =>
    send({
      kind: "end",
      ending,
      stdout: stdout.text(),
      stderr: stderr.text(),
      peakBytes: heapOf(pyodide).length,
    });
  enforceFileQuota(fileSystemOf(pyodide), limits.scratchBytes, () => {
    end("disk");
    throw new Error("The scratch limit is passed.");
  });
  const run = pyodide.runPython("in_wasm.wake_up()\nharness.run") as (
    request: string,
    report: (line: string) => void,
  ) => void;
  return ({ request, wire: pipes, outputBytes }) => {
    [stdout, stderr] = [new OutputBuffer(outputBytes), new OutputBuffer(outputBytes)];
    pyodide.setStdout({ write: stdout.write });
    pyodide.setStderr({ write: stderr.write });
    if (pipes) {
      pyodide.setStdin({ read: new Pipe(pipes.input).read });
      pyodide.setStdout({ write: new Pipe(pipes.output).write });
    }
    let ending: InterpreterExit = "done";
    try {
      run(request, (line) => send({ kind: "event", line }));
    } catch (error) {
      const { status } = error as { status?: number };
      ending = status === undefined ? "crash" : status === OUT_OF_MEMORY_EXIT ? "memory" : "exit";
    }
    // Report after the job's pending promises, so that the worker is idle when it is terminated.
    setImmediate(end, ending);
  };
}

function fileSystemOf(pyodide: PyodideAPI): FileSystem {
  return (pyodide as unknown as { FS: FileSystem }).FS;
}

function heapOf(pyodide: PyodideAPI): Uint8Array {
  return (pyodide as unknown as { _module: { HEAPU8: Uint8Array } })._module.HEAPU8;
}
