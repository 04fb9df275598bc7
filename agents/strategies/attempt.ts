/** Asks a model for a program, tests the program, and formats the result as feedback. */

import { fenceCode } from "../../languages/language.js";
import type { Message } from "../../models/model.js";
import type { JobResult } from "../../sandbox/sandbox.js";
import { type NoCodeReason, readProgram } from "../replies/read-code.js";
import { stripReasoning } from "../replies/reasoning.js";
import { readSection } from "../replies/section.js";
import { MAX_FEEDBACK_LENGTH, type PublicChallenge, truncateMiddle } from "../roles/format.js";
import type { AskModel, Role } from "../roles/role.js";
import type { Attempt, StrategyContext } from "./strategy.js";

/** Asks a role for a program. `said` is the assistant message to use in a follow-up request. */
export async function requestProgram(
  ask: AskModel,
  role: Role,
  messages: readonly Message[],
  problem: PublicChallenge,
): Promise<Pick<Attempt, "program" | "absence"> & { said: string }> {
  const reply = await ask(role, messages);
  const extracted = readProgram(reply, problem);
  // Follow-ups include only the program, so that the reasoning is not paid for again.
  return "code" in extracted
    ? { program: extracted.code, said: fenceCode(extracted.code, problem.language) }
    : { ...extracted, said: truncateMiddle(reply.text, 1000) };
}

/** Returns true if at least one test ran and all tests passed. */
export function allTestsPassed(result: JobResult | undefined): boolean {
  return (
    result?.kind === "ran" &&
    result.tests.length > 0 &&
    result.tests.every(({ status }) => status === "passed")
  );
}

/** Asks for a program, and runs the visible tests on it. */
export async function requestAndTestProgram(
  { ask, tests }: Pick<StrategyContext, "ask" | "tests">,
  role: Role,
  messages: readonly Message[],
  problem: PublicChallenge,
): Promise<Pick<Attempt, "program" | "absence" | "result"> & { said: string }> {
  const written = await requestProgram(ask, role, messages, problem);
  const suite = await tests();
  return {
    ...written,
    result: written.program === undefined ? undefined : await suite.run(written.program),
  };
}

export function passedShare(result: JobResult | undefined): number {
  if (result?.kind !== "ran" || result.tests.length === 0) return 0;
  return result.tests.filter(({ status }) => status === "passed").length / result.tests.length;
}

/** Asks for prose. Returns the `tag` section of the reply if present, or else the whole reply. */
export async function askForText(
  ask: AskModel,
  role: Role,
  messages: readonly Message[],
  tag: string,
): Promise<string> {
  const answer = stripReasoning((await ask(role, messages)).text) ?? "";
  return truncateMiddle(readSection(answer, tag) ?? answer.trim(), MAX_FEEDBACK_LENGTH);
}

const NO_CODE_FEEDBACK: Record<NoCodeReason, string> = {
  truncated: "The answer reached the token limit before a whole program. Be briefer.",
  refused: "The answer was refused or filtered, and held no program.",
  "no-code": "The answer held no program.",
};

/** Formats a failed attempt as feedback for a model, with nothing that varies between reruns. */
export function formatFeedback(
  { absence, result }: Pick<Attempt, "absence" | "result">,
  { shown: maxShown = 4, limit = 600 } = {},
): string {
  if (absence !== undefined) return NO_CODE_FEEDBACK[absence];
  if (result === undefined) return "The program was not run.";
  if (result.kind !== "ran") {
    return `The program could not be loaded.\n\n${truncateMiddle(result.message, limit)}`;
  }
  const failures = result.tests.filter(({ status }) => status !== "passed");
  const shown = failures
    .slice(0, maxShown)
    .map(
      ({ name, status, message = "" }) => `${name} (${status})\n${truncateMiddle(message, limit)}`,
    );
  const more = failures.length - shown.length;
  return [
    `The program passed ${result.tests.length - failures.length} of ${result.tests.length} tests.`,
    ...shown,
    ...(more > 0 ? [`${more} more did not pass.`] : []),
  ].join("\n\n");
}

/** Formats the first failing test, with its input and its expected and actual values. */
export function formatFirstFailure(attempt: Pick<Attempt, "absence" | "result">): string {
  const { result } = attempt;
  const failure =
    result?.kind === "ran" ? result.tests.find(({ status }) => status !== "passed") : undefined;
  return failure
    ? truncateMiddle(
        `${failure.name} (${failure.status})\n${failure.message ?? ""}`,
        MAX_FEEDBACK_LENGTH,
      )
    : formatFeedback(attempt);
}
