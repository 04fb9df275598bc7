/** Calls what Python cannot import: a whole program, or a function in another language. */

import {
  type Job,
  runOrThrow,
  type Sandbox,
  type TestResult,
  timeoutOf,
} from "../../sandbox/sandbox.js";
import type { ProgramTarget } from "../language.js";
import { languageOf } from "../languages.js";
import { type CallOutcome, type CallStep, readCallStep } from "./call-outcome.js";

/** The time that a process may need in order to start, on top of its calls. */
const START_SECONDS = 0.1;

export type CallJobLimits = Pick<
  Job,
  "timeoutSeconds" | "continueAfterTimeouts" | "stopAtFirstFailure"
>;

export function isExternal(target: ProgramTarget): boolean {
  return target.stdio === true || languageOf(target).caller !== undefined;
}

/**
 * Runs each step, a list of calls, under one time limit. A call is a JSON list of arguments. A
 * whole program takes one call in each step. The result ends where the limits end the job.
 */
export async function callProgram(
  sandbox: Sandbox,
  target: ProgramTarget,
  program: string,
  steps: readonly (readonly string[])[],
  limits: CallJobLimits,
): Promise<CallStep[]> {
  const { caller, build, timeShare } = languageOf(target);
  const seconds = (limits.timeoutSeconds ?? timeoutOf(sandbox)) * timeShare;
  const script =
    target.stdio || caller === undefined
      ? {
          program,
          build,
          prelude: build ? undefined : target.prelude,
          inputs: steps.map(([call = ""]) => textArgument(call)),
        }
      : {
          ...caller.script(program, target.entryPoint),
          inputs: steps.map((calls) => calls.join("\n")),
        };
  const result = await runOrThrow(sandbox, {
    ...limits,
    ...script,
    kind: "stdin",
    timeoutSeconds: seconds + (build ? START_SECONDS : 0),
  });
  if (result.kind !== "ran") {
    const types = ["exception" in result ? (result.exception ?? "Error") : "Error"];
    const unloadable = { kind: "unloadable", types, message: result.message } as const;
    return steps.map((calls) => ({
      outcomes: Array<CallOutcome>(calls.length || 1).fill(unloadable),
      ms: 0,
    }));
  }
  return result.tests.map((test, i) =>
    target.stdio ? outputStep(test) : readCallStep(test, steps[i]?.length ?? 0),
  );
}

function textArgument(call: string): string {
  const [text] = JSON.parse(call) as unknown[];
  return String(text);
}

function outputStep(test: TestResult): CallStep {
  const { status, value = "", ms, exception, message = "" } = test;
  if (status === "passed")
    return {
      outcomes: [{ kind: "returned", value: `=${JSON.stringify(value)}`, seconds: ms / 1000 }],
      ms,
    };
  return exception === undefined
    ? readCallStep(test, 1)
    : { outcomes: [{ kind: "raised", types: [exception], message }], ms };
}
