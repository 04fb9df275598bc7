/** The files in this folder run in Deno, not Node. These are the parts of it that they use. */

import type { Ending } from "../protocol.js";

export interface DenoWorker {
  onmessage: ((event: { data: FromInterpreter }) => void) | null;
  onerror: ((event: { message: string; preventDefault(): void }) => void) | null;
  postMessage(message: ToInterpreter): void;
  terminate(): void;
}

interface Runtime {
  Deno: {
    args: string[];
    exit(code: number): never;
    memoryUsage(): { rss: number };
  };
  Worker: new (url: URL, options: { type: "module" }) => DenoWorker;
  WebAssembly: {
    compile(bytes: Uint8Array): Promise<object>;
    instantiate(module: object, imports: object): Promise<object>;
    instantiateStreaming: (source: unknown, imports: object) => Promise<object>;
  };
  // In a worker:
  onmessage: (event: { data: ToInterpreter }) => void;
  postMessage: (message: FromInterpreter) => void;
}

export const runtime = globalThis as unknown as Runtime;

/** All that an interpreter starts from, so that it reads no file but Pyodide's scripts. */
export interface Image {
  readonly pyodideUrl: string;
  readonly wasm: object;
  readonly standardLibrary: Uint8Array;
  /** Absent for the one interpreter that makes it. */
  readonly snapshot?: Uint8Array;
}

export interface Bounds {
  readonly memoryBytes: number;
  readonly outputBytes: number;
  readonly scratchBytes: number;
}

export type ToInterpreter =
  | { kind: "make-snapshot"; image: Image; harness: Record<string, string> }
  | { kind: "start"; image: Image; bounds: Bounds }
  | { kind: "job"; request: string };

export type FromInterpreter =
  | { kind: "snapshot"; snapshot: Uint8Array; python: string }
  | { kind: "ready" }
  | { kind: "event"; line: string }
  | { kind: "end"; ending: Ending; stdout: string; stderr: string }
  | { kind: "broken"; message: string };
