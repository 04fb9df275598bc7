import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import {
  denoRuntime,
  type FromInterpreter,
  type PyodideImage,
  sharedCopy,
  type ToInterpreter,
} from "./runtime.js";

export async function readImage(pyodideUrl: string): Promise<PyodideImage> {
  return {
    pyodideUrl,
    wasm: await denoRuntime.WebAssembly.compile(
      readFileSync(new URL("pyodide.asm.wasm", pyodideUrl)),
    ),
    standardLibrary: sharedCopy(readFileSync(new URL("python_stdlib.zip", pyodideUrl))),
  };
}

/** Resolves with the answer to its first message. */
export function startInterpreter(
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
