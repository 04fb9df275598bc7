/** The messages exchanged with an executor, one line each. The Python harness emits the events. */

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
  /** The time limit for each step (a load or a test). */
  readonly seconds: number;
}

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

/** After this many time-outs, a job's remaining tests count as timed out without being run. */
export const MAX_TIMEOUTS = 2;
