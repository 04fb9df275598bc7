/** Calls one function on encoded inputs, in a process that holds nothing but the two. */

import {
  type CallOutcome,
  type CallStep,
  isAborted,
  readCallStep,
} from "../../../languages/calls/call-outcome.js";
import {
  type CallJobLimits,
  callProgram,
  isExternal,
} from "../../../languages/calls/call-program.js";
import { preludeWithEntryPoint } from "../../../languages/calls/run-python-tests.js";
import type { ProgramTarget } from "../../../languages/language.js";
import { joinPythonFiles } from "../../../languages/python/bundle.js";
import { pythonLiteral } from "../../../languages/python/literal.js";
import { loadablePrelude } from "../../../languages/python/tests.js";
import type { Sandbox } from "../../../sandbox/sandbox.js";
import { sum } from "../../../stats/moments.js";
import { bundledPython, runScript } from "../../scripts.js";

/** Kept short, since a batch that does not finish is run again call by call. */
const BATCH_SECONDS = 1;
const CALLS_PER_JOB = 25;
/** Added to the time limits of a challenge with packages, which each process has to import. */
const IMPORT_SECONDS = 2;

export interface Callee extends ProgramTarget {
  readonly source: string;
  readonly packages?: readonly string[];
  /** Converts encoded inputs, for a callee that is not a Python function. */
  toJson(steps: readonly (readonly string[])[]): Promise<string[][]>;
}

export interface CallLimits {
  /** CPU seconds for each call. */
  readonly seconds: number;
  /** Makes no more calls once one has hit a limit or crashed. */
  readonly stopAtFirstFailure?: boolean;
}

/**
 * Makes many quick calls. Returns the outcomes of the first ones only, if they take more than
 * `totalSeconds` in all.
 */
export async function runQuickCalls(
  sandbox: Sandbox,
  callee: Callee,
  inputs: readonly string[],
  limits: CallLimits & { readonly totalSeconds: number },
): Promise<CallOutcome[]> {
  if (inputs.length === 0) return [];
  const seconds = Math.min(BATCH_SECONDS, limits.seconds);
  const [batch] = callee.stdio ? [] : await runSteps(sandbox, callee, [inputs], { seconds });
  if (batch && !batch.outcomes.some(isAborted)) return [...batch.outcomes];

  const outcomes: CallOutcome[] = [];
  for (let spent = 0; outcomes.length < inputs.length && spent < limits.totalSeconds;) {
    const next = inputs.slice(outcomes.length, outcomes.length + CALLS_PER_JOB);
    const runs = await runSteps(
      sandbox,
      callee,
      next.map((input) => [input]),
      { ...limits, stopAtFirstFailure: true },
    );
    outcomes.push(...runs.flatMap((step) => step.outcomes));
    spent += sum(runs.map(({ ms }) => ms / 1000));
    if (limits.stopAtFirstFailure && outcomes.some(isAborted)) break;
  }
  return outcomes;
}

/** Makes each call under a time limit of its own, until one hits a limit or crashes. */
export async function runSlowCalls(
  sandbox: Sandbox,
  callee: Callee,
  inputs: readonly string[],
  seconds: number,
): Promise<CallOutcome[]> {
  if (inputs.length === 0) return [];
  const runs = await runSteps(
    sandbox,
    callee,
    inputs.map((input) => [input]),
    { seconds, stopAtFirstFailure: true },
  );
  return runs.flatMap((step) => step.outcomes);
}

/** Returns each step's outcomes, up to the first step that failed. */
async function runSteps(
  sandbox: Sandbox,
  callee: Callee,
  steps: readonly (readonly string[])[],
  { seconds, stopAtFirstFailure }: CallLimits,
): Promise<CallStep[]> {
  const limits = { timeoutSeconds: seconds, stopAtFirstFailure };
  const ran = await (isExternal(callee)
    ? callProgram(sandbox, callee, callee.source, await callee.toJson(steps), limits)
    : callPython(sandbox, callee, steps, limits));
  // A program can tamper with the report, so a missing step is a failed one.
  const all = steps.map((_, i) => ran[i] ?? readCallStep(undefined, 1));
  // A whole program's job ends at an exception too.
  const failed = all.findIndex(({ outcomes }) =>
    outcomes.some((each) => isAborted(each) || (callee.stdio && each.kind === "raised")),
  );
  return failed < 0 ? all : all.slice(0, failed + 1);
}

/** Returns the Python files that encode a challenge's values. */
export function dataFilesFor({ packages }: Pick<Callee, "packages">): string[] {
  const names = ["plain_data", ...(packages?.length ? ["array_data"] : [])];
  return names.map((name) => `tasks/coding/judge/python/${name}.py`);
}

async function callPython(
  sandbox: Sandbox,
  callee: Callee,
  steps: readonly (readonly string[])[],
  limits: CallJobLimits & { timeoutSeconds: number },
): Promise<CallStep[]> {
  const args = [
    callee.source,
    loadablePrelude(preludeWithEntryPoint(callee) ?? ""),
    callee.entryPoint,
  ];
  const script = `${bundledPython("coding/judge/python/call.py")}\nmain(${args.map(pythonLiteral).join(", ")})`;
  const prelude = joinPythonFiles(dataFilesFor(callee));
  const timeoutSeconds = limits.timeoutSeconds + (callee.packages?.length ? IMPORT_SECONDS : 0);
  const runs = await runScript(
    sandbox,
    script,
    steps.map((calls) => calls.join("\n")),
    { ...limits, timeoutSeconds, prelude },
  );
  return runs.map((run, i) => readCallStep(run, steps[i]?.length ?? 0));
}
