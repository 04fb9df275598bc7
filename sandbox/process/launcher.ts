/** A program in C++, JavaScript or TypeScript runs as a process of its own for each input. */

import type { InterpreterRequest, ProcessCommand } from "../protocol.js";
import type { Build, SandboxLimits } from "../sandbox.js";

/** What one run of a program is given. In a dialogue it has no `input`. */
export type ProcessInput = Pick<ProcessCommand, "input" | "files"> & {
  readonly args?: readonly string[];
};

/** A program that is ready to run. */
export interface Launcher {
  /** Returns the native executor's request for one run. */
  request(given: ProcessInput, limits: SandboxLimits): InterpreterRequest;
}

export interface BuildFailure {
  readonly status: "error";
  readonly exception: string;
  readonly message: string;
}

export type PrepareLauncher = (program: string, build: Build) => Promise<Launcher | BuildFailure>;
