/** Execution alone decides whether an input refutes. */

import { truncateMiddle } from "../../agents/roles/format.js";
import type { RejectionEnding } from "../../models/model.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { InvalidChallengeError } from "../result.js";
import { runScriptOnce } from "../scripts.js";
import type { RefuteItem } from "./item.js";
import {
  runSolution,
  SOLUTION_SECONDS,
  type SolutionOutput,
  solutionOutputsMatch,
} from "./run-solution.js";

export const INPUT_PROGRAM_SECONDS = 60;
/** Its fault may be intermittent. */
const RUNS_OF_THE_INCORRECT = 5;
const SHOWN = 2000;

export interface RefutationResult {
  readonly verdict:
    | "refuted"
    | "not_refuted"
    | "invalid_input"
    | "generator_error"
    | "format_error"
    | "truncated"
    | RejectionEnding
    | "search_exhausted";
  /** What a model may be told. It quotes neither the validator nor the reference. */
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
  whole: string,
): Promise<RefutationResult> {
  const input = truncateMiddle(whole, SHOWN);
  const objection = await validate(sandbox, item, whole);
  if (objection !== undefined)
    return { verdict: "invalid_input", input, message: `The input is not legal. ${objection}` };

  const right = await behaveOnce(sandbox, item, item.reference, whole);
  if (right.kind !== "answer")
    throw new InvalidChallengeError(
      "reference_error",
      `The reference fails on a legal input. ${right.text}\n${input}`,
    );
  const expected = truncateMiddle(right.text, SHOWN);
  for (let seed = 0; seed < RUNS_OF_THE_INCORRECT; seed++) {
    const wrong = await behaveOnce(sandbox, item, item.incorrect, whole, seed);
    if (solutionOutputsMatch(right, wrong)) continue;
    const by = wrong.kind === "answer" ? "mismatch" : wrong.kind;
    const actual = truncateMiddle(wrong.text, SHOWN);
    return { verdict: "refuted", by, input, expected, actual, message: `It fails by a ${by}.` };
  }
  return {
    verdict: "not_refuted",
    input,
    expected,
    message: "The code answers this input rightly.",
  };
}

/** Why the input is illegal, if it is. */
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
  return truncateMiddle(run.message?.replace(/\n {2}program, line \d+: .*$/, "") ?? "", SHOWN);
}

/** Throws unless the item's three programs work on its example, before a model is paid to try it. */
export async function checkRefuteItem(sandbox: Sandbox, item: RefuteItem): Promise<void> {
  const broken = (what: string): InvalidChallengeError =>
    new InvalidChallengeError("broken-item", what);
  for (const part of ["reference", "incorrect"] as const) {
    const {
      unloadable,
      exception,
      message = "",
    } = await runScriptOnce(sandbox, item[part], item.example?.input ?? "", {
      timeoutSeconds: SOLUTION_SECONDS,
    });
    if (unloadable || exception === "ModuleNotFoundError")
      throw broken(`The ${part} program cannot be loaded. ${message}`);
  }
  if (item.example === undefined) return;
  const { input, output } = item.example;
  const objection = await validate(sandbox, item, input);
  if (objection !== undefined) throw broken(`The validator rejects the example. ${objection}`);
  const right = await behaveOnce(sandbox, item, item.reference, input);
  if (output !== undefined && !solutionOutputsMatch({ kind: "answer", text: output }, right))
    throw broken(
      `The reference does not give the example's output. ${truncateMiddle(right.text, SHOWN)}`,
    );
}

async function behaveOnce(
  sandbox: Sandbox,
  item: RefuteItem,
  program: string,
  input: string,
  seed = 0,
): Promise<SolutionOutput> {
  const [behaviour] = await runSolution(sandbox, item, program, [input], { seed });
  if (behaviour === undefined) throw new Error("The sandbox gave no result.");
  return behaviour;
}

export function isJsonList(text: string): boolean {
  try {
    return Array.isArray(JSON.parse(text));
  } catch {
    return false;
  }
}
