/**
 * The wasm executor. Pyodide is no boundary; Deno's permissions are. It speaks as the native one
 * does: a request is one line, "SECONDS JOB", and the answer is one line of JSON.
 */

import { readdirSync, readFileSync } from "node:fs";
import process from "node:process";
import { createInterface } from "node:readline";
import type { HarnessEvent, Pass } from "../protocol.js";
import {
  type Bounds,
  type DenoWorker,
  type FromInterpreter,
  type Image,
  runtime,
  type ToInterpreter,
} from "./runtime.js";

const TICK_MS = 50;
/** Below this share of a core, a job is asleep rather than waiting its turn on a busy host. */
const ASLEEP_BELOW = 0.02;
const REPORT_BYTES = 2 ** 26;
/** Room for Deno and Pyodide, beside what a job may allocate through them. */
const RUNTIME_BYTES = 2 ** 30;

const [pyodideUrl = "", settings = ""] = runtime.Deno.args;
const bounds = JSON.parse(settings) as Bounds;
const requests = createInterface({ input: process.stdin }).on("close", () => runtime.Deno.exit(0));
const lines = requests[Symbol.asyncIterator]();

const base: Image = {
  pyodideUrl,
  wasm: await runtime.WebAssembly.compile(readFileSync(new URL("pyodide.asm.wasm", pyodideUrl))),
  standardLibrary: readFileSync(new URL("python_stdlib.zip", pyodideUrl)),
};
const maker = await startInterpreter({
  kind: "make-snapshot",
  image: base,
  harness: readHarness(),
});
maker.worker.terminate();
if (maker.said.kind !== "snapshot") throw new Error("Pyodide made no snapshot.");
const image = { ...base, snapshot: shared(maker.said.snapshot) };
answer({ python: maker.said.python, protections: ["Deno permissions", "WebAssembly"] });

for (;;) {
  const { worker } = await startInterpreter({ kind: "start", image, bounds });
  const line = await lines.next();
  if (line.done) break;
  const space = line.value.indexOf(" ");
  answer(await supervise(worker, line.value.slice(space + 1), Number(line.value.slice(0, space))));
}

function answer(message: object): void {
  process.stdout.write(`${JSON.stringify(message)}\n`);
}

function readHarness(): Record<string, string> {
  const folder = new URL("../python/faultline/", import.meta.url);
  const names = readdirSync(folder).filter((name) => name.endsWith(".py"));
  return Object.fromEntries(
    names.map((name) => [name, readFileSync(new URL(name, folder), "utf8")]),
  );
}

/** So that it is not copied to each worker. */
function shared(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}

function startInterpreter(
  first: ToInterpreter,
): Promise<{ worker: DenoWorker; said: FromInterpreter }> {
  const worker = new runtime.Worker(new URL("interpreter.js", import.meta.url), { type: "module" });
  return new Promise((resolve, reject) => {
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.onmessage = ({ data }) => {
      if (data.kind === "broken") reject(new Error(data.message));
      else resolve({ worker, said: data });
    };
    worker.postMessage(first);
  });
}

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function supervise(worker: DenoWorker, request: string, seconds: number): Promise<Pass> {
  const events: HarnessEvent[] = [];
  const memoryCeiling = runtime.Deno.memoryUsage().rss + bounds.memoryBytes + RUNTIME_BYTES;
  let reported = 0;
  let cpuAtTick = cpuSeconds();
  let cpuAtStep = cpuAtTick;
  let asleep = 0;
  return new Promise((resolve) => {
    const end = (ending: Pass["ending"], stdout = "", stderr = ""): void => {
      clearInterval(watch);
      worker.onmessage = null;
      worker.terminate();
      resolve({ events, ending, stdout, stderr });
    };
    const watch = setInterval(() => {
      const cpu = cpuSeconds();
      if (cpu - cpuAtTick < (ASLEEP_BELOW * TICK_MS) / 1000) asleep += TICK_MS / 1000;
      cpuAtTick = cpu;
      if (Math.max(cpu - cpuAtStep, asleep) > seconds) end("timeout");
      else if (runtime.Deno.memoryUsage().rss > memoryCeiling) end("memory");
    }, TICK_MS);

    worker.onerror = (event) => {
      event.preventDefault();
      end("crash");
    };
    worker.onmessage = ({ data }) => {
      if (data.kind === "end") end(data.ending, data.stdout, data.stderr);
      else if (data.kind !== "event" || (reported += data.line.length) > REPORT_BYTES) end("crash");
      else {
        events.push(JSON.parse(data.line) as HarnessEvent);
        [cpuAtStep, asleep] = [cpuSeconds(), 0];
      }
    };
    worker.postMessage({ kind: "job", request });
  });
}
