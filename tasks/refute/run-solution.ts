/** Runs a solution, either a whole program or a function, and compares solutions' outputs. */

import { outputsMatch } from "../../challenges/compare-output.js";
import type { CppBuild, Sandbox } from "../../sandbox/sandbox.js";
import { callFunction, type CallResult, callResultsAgree } from "../functions/call-function.js";
import { runScript } from "../scripts.js";
import type { RefuteItem, Solution } from "./item.js";

export const SOLUTION_SECONDS = 30;
const CPP_BUILD: CppBuild = { language: "cpp", standard: 23, flags: ["-O2", "-DONLINE_JUDGE"] };

export function buildOf({ language }: Solution): CppBuild | undefined {
  return language && CPP_BUILD;
}

export interface SolutionOutput {
  readonly kind: "answer" | "crash" | "timeout";
  /** The answer, or what went wrong. */
  readonly text: string;
  readonly callResult?: CallResult;
  readonly ms?: number;
}

export async function runSolution(
  sandbox: Sandbox,
  { entryPoint, statement }: Pick<RefuteItem, "entryPoint" | "statement">,
  solution: Solution,
  inputs: readonly string[],
  { seconds = SOLUTION_SECONDS, seed = 0 } = {},
): Promise<SolutionOutput[]> {
  if (entryPoint !== undefined) {
    const results = await callFunction(sandbox, solution.code, inputs, {
      entryPoint,
      seconds,
      seed,
      json: true,
    });
    return results.map((callResult) => ({
      ...toSolutionOutput(callResult, statement),
      ms: callResult.ms,
    }));
  }
  const runs = await runScript(sandbox, solution.code, inputs, {
    build: buildOf(solution),
    timeoutSeconds: seconds,
    firstSeed: seed,
  });
  return runs.map(({ status, value = "", message = "", ms }) =>
    status === "passed"
      ? { kind: "answer", text: value, ms }
      : { kind: status === "timeout" ? "timeout" : "crash", text: message, ms },
  );
}

/**
 * Converts a call's result. An exception counts as an answer only if the statement names it; any
 * other counts as a crash, since it may be a bug in the reference.
 */
export function toSolutionOutput(callResult: CallResult, statement: string): SolutionOutput {
  const { kind, shown, exhausted } = callResult;
  if (kind === "returned") return { kind: "answer", text: shown, callResult };
  if (kind === "timeout" || kind === "not-run") return { kind: "timeout", text: shown };
  const named = kind === "raised" && !exhausted && statement.split(/\W+/).includes(shown);
  return named
    ? { kind: "answer", text: `raises ${shown}`, callResult }
    : { kind: "crash", text: shown };
}

export function solutionOutputsMatch(expected: SolutionOutput, actual: SolutionOutput): boolean {
  if (actual.kind !== "answer") return false;
  if (!expected.callResult || !actual.callResult)
    return outputsMatch(expected.text, actual.text, { yesNoInAnyCase: true });
  return expected.callResult.kind === "raised"
    ? expected.text === actual.text
    : callResultsAgree(expected.callResult, actual.callResult);
}
