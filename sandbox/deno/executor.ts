/** The wasm executor. Pyodide is no boundary; Deno's permissions are. It speaks as the native one does. */

import { readFileSync } from "node:fs";
import process from "node:process";
import { createInterface } from "node:readline";
import { gunzipSync } from "node:zlib";
import { denoRuntime, type InterpreterLimits, sharedCopy } from "./runtime.js";
import { readImage, startInterpreter } from "./start-interpreter.js";
import { supervise } from "./supervise.js";

const [pyodideUrl = "", snapshotFile = "", settings = ""] = denoRuntime.Deno.args;
const bounds = JSON.parse(settings) as InterpreterLimits;
const requests = createInterface({ input: process.stdin }).on("close", () =>
  denoRuntime.Deno.exit(0),
);
const lines = requests[Symbol.asyncIterator]();

const snapshot = sharedCopy(gunzipSync(readFileSync(snapshotFile)));
const start = {
  kind: "start",
  image: { ...(await readImage(pyodideUrl)), snapshot },
  bounds,
} as const;
let ready = await startInterpreter(start);
if (ready.said.kind !== "ready") throw new Error("Pyodide did not start.");
answer({ python: ready.said.python, protections: ["Deno permissions", "WebAssembly"] });

for await (const line of lines) {
  const parties = await Promise.all(
    line.split("\t").map(async (part, seat) => ({
      worker: (seat === 0 ? ready : await startInterpreter(start)).worker,
      seconds: Number(part.slice(0, part.indexOf(" "))),
      request: part.slice(part.indexOf(" ") + 1),
    })),
  );
  const passes = await supervise(parties, bounds);
  answer(passes);
  if (passes.some(({ spent }) => spent)) break;
  ready = await startInterpreter(start);
}

function answer(message: object): void {
  process.stdout.write(`${JSON.stringify(message)}\n`);
}
