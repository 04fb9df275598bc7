/** What an executor says, one line of JSON at a time. The harness in python/ writes the events. */

import type { TestResult } from "./sandbox.js";

export interface ExecutorInfo {
  readonly python: string;
  readonly protections: readonly string[];
}

export type JobPart = "program" | "suite";

export type HarnessEvent =
  | { event: "loading"; part: JobPart }
  | { event: "unloadable"; part: JobPart; exception: string; message: string }
  | { event: "plan"; names: string[]; lines: ([number, number] | null)[] }
  | ({ event: "test"; status: TestResult["status"] | "skipped"; reached: boolean } & Omit<
      TestResult,
      "name" | "status"
    >)
  | { event: "done" };

/** The ways in which a program can bring its interpreter down. */
export type AbnormalExit = "timeout" | "memory" | "disk" | "exit" | "crash";
/** `killed` is from outside, and `stopped` is because the other party to a dialogue broke down. */
export type InterpreterExit = "done" | AbnormalExit | "killed" | "stopped";

/** One interpreter's part of a job. */
export interface InterpreterRequest {
  readonly job: object;
  /** For each step. */
  readonly seconds: number;
}

/** One interpreter's go at a job. */
export interface InterpreterResult {
  readonly events: readonly HarnessEvent[];
  readonly ending: InterpreterExit;
  readonly stdout: string;
  readonly stderr: string;
  /** These two are of the last step. */
  readonly cpuSeconds: number;
  readonly idleSeconds: number;
  readonly peakBytes: number;
  /** The executor could not stop the job, so it must be replaced. */
  readonly spent?: boolean;
}

/** Gives a pass for each request. It throws if the executor failed, rather than a program. */
export type RunInterpreters = (
  requests: readonly InterpreterRequest[],
) => Promise<InterpreterResult[]>;

/** How to start an executor. Its settings, as JSON, become the last argument. */
export interface ExecutorCommand {
  readonly backend: string;
  readonly command: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  /** A variable to point at the scratch folder, for a runtime that keeps a cache. */
  readonly scratchVariable?: string;
  /** How many times the time limit a test gets, where Python is slower. */
  readonly slowdown: number;
}

/** After this many, a job's remaining tests count as timed out without being run. */
export const MAX_TIMEOUTS = 2;
