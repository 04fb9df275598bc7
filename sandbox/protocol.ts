/** The messages exchanged with an executor, one line each. The Python harness emits the events. */

import type { SandboxLimits } from "./sandbox.js";

export interface ExecutorInfo {
  readonly python: string;
  readonly protections: readonly string[];
}

/** The ways in which a program can bring its interpreter down. */
export type AbnormalExit = "timeout" | "memory" | "disk" | "exit" | "crash";
/**
 * How an interpreter ended. `killed` means a signal from outside the sandbox; `stopped` means that
 * the other side of a dialogue ended abnormally.
 */
export type InterpreterExit = "done" | AbnormalExit | "killed" | "stopped";

/** One interpreter's part of a job. */
export interface InterpreterRequest {
  readonly job: object;
  /** The time limit is for each step (a load or a test). */
  readonly limits: SandboxLimits;
}

/** A program that the native executor starts in place of an interpreter, as `{ process }`. */
export interface ProcessCommand {
  /** The path of the program, and then its arguments. */
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  /** The files to write into its scratch folder, by name. */
  readonly files?: Readonly<Record<string, string>>;
  /** If this is set, its stdout goes to the file `PROCESS_OUTPUT_FILE` in that folder. */
  readonly input?: string;
  /** The host paths that it may read, and the files that it may execute. */
  readonly readable: readonly string[];
  readonly executable: readonly string[];
  readonly stackBytes: number;
  readonly mayFork?: boolean;
  /** A limit for it and for each of its children, whose time the executor does not see. */
  readonly cpuSeconds?: number;
  /** Counts only writable memory towards the limit, and not all address space. */
  readonly reservesMemory?: boolean;
}

export const PROCESS_OUTPUT_FILE = ".stdout";

/** The result of one interpreter's run of a job. */
export interface InterpreterResult {
  /** The harness's events, each as a line of JSON. */
  readonly events: readonly string[];
  readonly ending: InterpreterExit;
  readonly stdout: string;
  readonly stderr: string;
  /** `cpuSeconds` and `idleSeconds` cover only the last step. */
  readonly cpuSeconds: number;
  readonly idleSeconds: number;
  readonly peakBytes: number;
  /** The native scratch folder, which is kept as the job left it until the next one starts. */
  readonly folder?: string;
  /** How a process ended, if its `ending` is `done`. */
  readonly exitCode?: number;
  readonly signal?: number;
  /** The executor could not stop the job, so it must be replaced. */
  readonly spent?: boolean;
}

/** Returns a result for each request. Throws if the executor fails, but not if a program does. */
export type InterpreterRunner = (
  requests: readonly InterpreterRequest[],
) => Promise<InterpreterResult[]>;

/** How to start an executor. Its settings, as JSON, become the last argument. */
export interface ExecutorCommand {
  readonly backend: string;
  readonly command: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  /** An environment variable to set to the scratch folder, for a runtime that keeps a cache. */
  readonly scratchVariable?: string;
  /** The multiplier for time limits, for back ends where Python is slower. */
  readonly slowdown: number;
}

/** Starts a script in Deno with no permission, and with nothing fetched. */
export const DENO_RUN = [
  "run",
  "--quiet",
  "--no-prompt",
  "--no-config",
  "--no-remote",
  "--no-npm",
  "--no-lock",
];

export const WASM_SLOWDOWN = 3;

/** After this many time-outs, a job's remaining tests count as timed out without being run. */
export const MAX_TIMEOUTS = 2;
