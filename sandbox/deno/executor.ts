/**
 * The wasm executor. Pyodide is no boundary; Deno's permissions are. It speaks as the native one
 * does: a request is one line, "SECONDS JOB", and the answer is one line of JSON.
 */

import { readdirSync, readFileSync } from "node:fs";
import process from "node:process";
import { createInterface } from "node:readline";
import { Worker } from "node:worker_threads";
import type { HarnessEvent, Pass } from "../protocol.js";
import {
  type Bounds,
  type FromInterpreter,
  type Image,
  runtime,
  sharedCopy,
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
  standardLibrary: sharedCopy(readFileSync(new URL("python_stdlib.zip", pyodideUrl))),
};
const maker = await startInterpreter({
  kind: "make-snapshot",
  image: base,
  harness: readHarness(),
});
void maker.worker.terminate();
if (maker.said.kind !== "snapshot") throw new Error("Pyodide made no snapshot.");
const image = { ...base, snapshot: maker.said.snapshot };
answer({ python: maker.said.python, protections: ["Deno permissions", "WebAssembly"] });

for (;;) {
  const { worker } = await startInterpreter({ kind: "start", image, bounds });
  const line = await lines.next();
  if (line.done) break;
  const space = line.value.indexOf(" ");
  const pass = await supervise(
    worker,
    line.value.slice(space + 1),
    Number(line.value.slice(0, space)),
  );
  answer(pass);
  if (pass.spent) break;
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

function startInterpreter(
  first: ToInterpreter,
): Promise<{ worker: Worker; said: FromInterpreter }> {
  // Only Node's kind of worker can be given a stack. It must exceed the one that V8 is told of.
  const worker = new Worker(new URL("interpreter.js", import.meta.url), {
    resourceLimits: { stackSizeMb: 128 },
    env: {},
  });
  return new Promise((resolve, reject) => {
    worker.on("error", reject).once("message", (said: FromInterpreter) => {
      if (said.kind === "broken") reject(new Error(said.message));
      else resolve({ worker, said });
    });
    worker.postMessage(first);
  });
}

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function supervise(worker: Worker, request: string, seconds: number): Promise<Pass> {
  const events: HarnessEvent[] = [];
  const memoryCeiling = runtime.Deno.memoryUsage().rss + bounds.memoryBytes + RUNTIME_BYTES;
  let reported = 0;
  let cpuAtTick = cpuSeconds();
  let cpuAtStep = cpuAtTick;
  let asleep = 0;
  return new Promise((resolve) => {
    // Deno cannot stop a worker that is busy. Left running, it would eat into later jobs' time.
    const end = (ending: Pass["ending"], stdout = "", stderr = "", spent = true): void => {
      clearInterval(watch);
      worker.removeAllListeners("message");
      void worker.terminate();
      resolve({ events, ending, stdout, stderr, spent });
    };
    const watch = setInterval(() => {
      const cpu = cpuSeconds();
      if (cpu - cpuAtTick < (ASLEEP_BELOW * TICK_MS) / 1000) asleep += TICK_MS / 1000;
      cpuAtTick = cpu;
      if (Math.max(cpu - cpuAtStep, asleep) > seconds) end("timeout");
      else if (runtime.Deno.memoryUsage().rss > memoryCeiling) end("memory");
    }, TICK_MS);

    worker.on("error", () => end("crash"));
    worker.on("message", (data: FromInterpreter) => {
      if (data.kind === "end") end(data.ending, data.stdout, data.stderr, data.ending === "disk");
      else if (data.kind !== "event" || (reported += data.line.length) > REPORT_BYTES) end("crash");
      else {
        events.push(JSON.parse(data.line) as HarnessEvent);
        [cpuAtStep, asleep] = [cpuSeconds(), 0];
      }
    });
    worker.postMessage({ kind: "job", request } satisfies ToInterpreter);
  });
}
