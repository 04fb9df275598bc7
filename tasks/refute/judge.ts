/** Decides whether an input refutes the incorrect program, purely by running code. */

import { truncateMiddle } from "../../agents/roles/format.js";
import type { RejectionReason } from "../../models/model.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { InvalidChallengeError } from "../result.js";
import { runScriptOnce } from "../scripts.js";
import { type RefuteItem, solutionOf } from "./item.js";
import {
  buildOf,
  runSolution,
  SOLUTION_SECONDS,
  type SolutionOutput,
  solutionOutputsMatch,
} from "./run-solution.js";

export const INPUT_PROGRAM_SECONDS = 60;
/** The incorrect program is run several times, because its bug may be intermittent. */
const INCORRECT_RUNS = 5;
const MAX_SHOWN = 2000;

export interface RefutationResult {
  readonly verdict:
    | "refuted"
    | "not_refuted"
    | "invalid_input"
    | "generator_error"
    | "format_error"
    | "truncated"
    | RejectionReason
    | "search_exhausted";
  /** Safe to show to the model: quotes neither the validator's source nor the reference. */
  readonly message: string;
  readonly input?: string;
  readonly expected?: string;
  readonly actual?: string;
  readonly by?: "mismatch" | "crash" | "timeout";
}

export async function judgeInputProgram(
  sandbox: Sandbox,
  item: RefuteItem,
  printer: string,
): Promise<RefutationResult> {
  const {
    status,
    value = "",
    message = "",
  } = await runScriptOnce(sandbox, printer, "", { timeoutSeconds: INPUT_PROGRAM_SECONDS });
  if (status === "passed") return judgeInput(sandbox, item, value);
  return {
    verdict: "generator_error",
    message: `The program that prints the input failed. ${message}`,
  };
}

export async function judgeInput(
  sandbox: Sandbox,
  item: RefuteItem,
  fullInput: string,
): Promise<RefutationResult> {
  const input = truncateMiddle(fullInput, MAX_SHOWN);
  const violation = await validate(sandbox, item, fullInput);
  if (violation !== undefined)
    return { verdict: "invalid_input", input, message: `The input is not legal. ${violation}` };

  const right = await runOnce(sandbox, item, "reference", fullInput);
  if (right.kind !== "answer")
    throw new InvalidChallengeError(
      "reference_error",
      `The reference fails on a legal input. ${right.text}\n${input}`,
    );
  const expected = truncateMiddle(right.text, MAX_SHOWN);
  for (let seed = 0; seed < INCORRECT_RUNS; seed++) {
    const wrong = await runOnce(sandbox, item, "incorrect", fullInput, seed);
    if (solutionOutputsMatch(right, wrong)) continue;
    const by = wrong.kind === "answer" ? "mismatch" : wrong.kind;
    const actual = truncateMiddle(wrong.text, MAX_SHOWN);
    return { verdict: "refuted", by, input, expected, actual, message: `It fails by a ${by}.` };
  }
  return {
    verdict: "not_refuted",
    input,
    expected,
    message: "The code answers this input rightly.",
  };
}

/** Returns why the input is illegal, or undefined if it is legal. */
async function validate(
  sandbox: Sandbox,
  item: RefuteItem,
  input: string,
): Promise<string | undefined> {
  if (item.entryPoint !== undefined && !isJsonList(input))
    return "It is not a JSON list of arguments.";
  const run = await runScriptOnce(sandbox, item.validator, input, {
    timeoutSeconds: SOLUTION_SECONDS,
  });
  if (run.status === "passed") return undefined;
  if (run.unloadable || run.exception === undefined || run.exception === "ModuleNotFoundError")
    throw new InvalidChallengeError(
      "broken-item",
      `The validator does not work. ${run.message ?? ""}`,
    );
  return truncateMiddle(run.message?.replace(/\n {2}program, line \d+: .*$/, "") ?? "", MAX_SHOWN);
}

/**
 * Throws unless both solutions load and the validator and the reference accept the item's example.
 * This catches a broken item before a model is paid to attempt it.
 */
export async function checkRefuteItem(sandbox: Sandbox, item: RefuteItem): Promise<void> {
  const broken = (what: string): InvalidChallengeError =>
    new InvalidChallengeError("broken-item", what);
  for (const part of ["reference", "incorrect"] as const) {
    const solution = solutionOf(item, part);
    const {
      unloadable,
      exception,
      message = "",
    } = await runScriptOnce(sandbox, solution.code, item.example?.input ?? "", {
      build: buildOf(solution),
      timeoutSeconds: SOLUTION_SECONDS,
    });
    if (unloadable || exception === "ModuleNotFoundError")
      throw broken(`The ${part} program cannot be loaded. ${message}`);
  }
  if (item.example === undefined) return;
  const { input, output } = item.example;
  const violation = await validate(sandbox, item, input);
  if (violation !== undefined) throw broken(`The validator rejects the example. ${violation}`);
  const right = await runOnce(sandbox, item, "reference", input);
  if (output !== undefined && !solutionOutputsMatch({ kind: "answer", text: output }, right))
    throw broken(
      `The reference does not give the example's output. ${truncateMiddle(right.text, MAX_SHOWN)}`,
    );
}

async function runOnce(
  sandbox: Sandbox,
  item: RefuteItem,
  part: "reference" | "incorrect",
  input: string,
  seed = 0,
): Promise<SolutionOutput> {
  const [output] = await runSolution(sandbox, item, solutionOf(item, part), [input], { seed });
  if (output === undefined) throw new Error("The sandbox gave no result.");
  return output;
}

export function isJsonList(text: string): boolean {
  try {
    return Array.isArray(JSON.parse(text));
  } catch {
    return false;
  }
}
