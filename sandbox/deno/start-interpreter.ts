import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import {
  denoRuntime,
  type FromInterpreter,
  type PyodideImage,
  sharedCopy,
  type ToInterpreter,
} from "./runtime.js";

export async function readPyodideImage(pyodideUrl: string): Promise<PyodideImage> {
  return {
    pyodideUrl,
    wasm: await denoRuntime.WebAssembly.compile(
      readFileSync(new URL("pyodide.asm.wasm", pyodideUrl)),
    ),
    standardLibrary: sharedCopy(readFileSync(new URL("python_stdlib.zip", pyodideUrl))),
  };
}

/** Starts an interpreter worker, sends it `first`, and resolves with the worker and its reply. */
export function startInterpreter(
  first: ToInterpreter,
): Promise<{ worker: Worker; said: FromInterpreter }> {
  // Only a Node-style worker accepts a stack size, which must exceed V8's --stack-size.
  const worker = new Worker(new URL("interpreter.js", import.meta.url), {
    resourceLimits: { stackSizeMb: 128 },
    env: {},
  });
  return new Promise((resolve, reject) => {
    worker.on("error", reject).once("message", (reply: FromInterpreter) => {
      if (reply.kind === "broken") reject(new Error(reply.message));
      else resolve({ worker, said: reply });
    });
    worker.postMessage(first);
  });
}
