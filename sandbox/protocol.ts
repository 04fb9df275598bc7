/** What an executor says, one line of JSON at a time. The harness in python/ writes the events. */

import type { TestResult } from "./sandbox.js";

export interface Greeting {
  readonly python: string;
  readonly protections: readonly string[];
}

export type Part = "program" | "suite";

export type HarnessEvent =
  | { event: "loading"; part: Part }
  | { event: "unloadable"; part: Part; exception: string; message: string }
  | { event: "plan"; names: string[]; lines: ([number, number] | null)[] }
  | ({ event: "test"; status: TestResult["status"] | "skipped"; reached: boolean } & Omit<
      TestResult,
      "name" | "status"
    >)
  | { event: "done" };

/** How an interpreter ended. Only `killed`, from outside, is none of the program's doing. */
export type Ending = "done" | "timeout" | "memory" | "disk" | "exit" | "crash" | "killed";

/** One interpreter's go at a job. */
export interface Pass {
  readonly events: readonly HarnessEvent[];
  readonly ending: Ending;
  readonly stdout: string;
  readonly stderr: string;
  /** The executor could not stop the job, so it must be replaced. */
  readonly spent?: boolean;
}

/** How to start an executor. Its settings, as JSON, become the last argument. */
export interface Launch {
  readonly backend: string;
  readonly command: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  /** A variable to point at the scratch folder, for a runtime that keeps a cache. */
  readonly scratchVariable?: string;
  /** How many times the time limit a test gets, where Python is slower. */
  readonly slowdown: number;
}
