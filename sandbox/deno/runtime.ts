/** The files in this folder run in Deno, not Node. This one types their APIs and messages. */

import type { InterpreterExit } from "../protocol.js";

interface Runtime {
  Deno: {
    args: string[];
    exit(code: number): never;
    memoryUsage(): { rss: number };
  };
  WebAssembly: {
    compile(bytes: Uint8Array): Promise<object>;
    instantiate(module: object, imports: object): Promise<object>;
    instantiateStreaming: (source: unknown, imports: object) => Promise<object>;
  };
}

export const denoRuntime = globalThis as unknown as Runtime;

/** Everything an interpreter needs to start, so that it reads no file except Pyodide's scripts. */
export interface PyodideImage {
  readonly pyodideUrl: string;
  readonly wasm: object;
  /** Bare buffers, because Deno is very slow to send a typed array to a worker. */
  readonly standardLibrary: ArrayBufferLike;
  /** Absent for the interpreter that creates the snapshot. */
  readonly snapshot?: ArrayBufferLike;
}

export interface InterpreterLimits {
  readonly memoryBytes: number;
  readonly scratchBytes: number;
}

/** The shared memory behind the stdin and stdout pipes of one side of a dialogue. */
export interface PipeBuffers {
  readonly input: SharedArrayBuffer;
  readonly output: SharedArrayBuffer;
}

export type ToInterpreter =
  | { kind: "make-snapshot"; image: PyodideImage; harness: Record<string, string> }
  | { kind: "start"; image: PyodideImage; bounds: InterpreterLimits }
  | JobMessage;

export interface JobMessage {
  kind: "job";
  request: string;
  wire?: PipeBuffers;
  outputBytes: number;
}

export type FromInterpreter =
  | { kind: "snapshot"; snapshot: ArrayBufferLike }
  | { kind: "ready"; python: string }
  | { kind: "event"; line: string }
  | { kind: "end"; ending: InterpreterExit; stdout: string; stderr: string; peakBytes: number }
  | { kind: "broken"; message: string };

export function sharedCopy(bytes: Uint8Array): SharedArrayBuffer {
  const copy = new SharedArrayBuffer(bytes.length);
  new Uint8Array(copy).set(bytes);
  return copy;
}
