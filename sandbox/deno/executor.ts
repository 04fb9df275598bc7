/**
 * The wasm executor, which uses the same protocol as the native one. The security boundary is
 * Deno's permissions, not Pyodide.
 */

import { readFileSync } from "node:fs";
import process from "node:process";
import { createInterface } from "node:readline";
import { gunzipSync } from "node:zlib";
import type { SandboxLimits } from "../sandbox.js";
import { denoRuntime, type InterpreterLimits, sharedCopy } from "./runtime.js";
import { readPyodideImage, startInterpreter } from "./start-interpreter.js";
import { supervise } from "./supervise.js";

const [pyodideUrl = "", snapshotFile = "", settings = ""] = denoRuntime.Deno.args;
const limits = JSON.parse(settings) as InterpreterLimits;
const requests = createInterface({ input: process.stdin }).on("close", () =>
  denoRuntime.Deno.exit(0),
);
const lines = requests[Symbol.asyncIterator]();

const snapshot = sharedCopy(gunzipSync(readFileSync(snapshotFile)));
const start = {
  kind: "start",
  image: { ...(await readPyodideImage(pyodideUrl)), snapshot },
  bounds: limits,
} as const;
let ready = await startInterpreter(start);
if (ready.said.kind !== "ready") throw new Error("Pyodide did not start.");
reply({ python: ready.said.python, protections: ["Deno permissions", "WebAssembly"] });

for await (const line of lines) {
  const interpreters = await Promise.all(
    line.split("\t").map(async (part, index) => ({
      worker: (index === 0 ? ready : await startInterpreter(start)).worker,
      limits: JSON.parse(part.slice(0, part.indexOf(" "))) as SandboxLimits,
      request: part.slice(part.indexOf(" ") + 1),
    })),
  );
  const results = await supervise(interpreters, limits);
  reply(results);
  if (results.some(({ spent }) => spent)) break;
  ready = await startInterpreter(start);
}

function reply(message: object): void {
  process.stdout.write(`${JSON.stringify(message)}\n`);
}
