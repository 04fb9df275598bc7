import type { Absence } from "../replies/reading.js";
import { FIELD_LIMIT, shorten } from "../roles/quote.js";
import type { Attempt } from "./strategy.js";

const ABSENCES: Record<Absence, string> = {
  truncated: "The answer reached the token limit before a whole program. Be briefer.",
  refused: "The answer was refused or filtered, and held no program.",
  "no-code": "The answer held no Python program.",
};

/** What a model is told of a failed attempt. It holds nothing that varies between reruns. */
export function feedbackOn(
  { absence, result }: Pick<Attempt, "absence" | "result">,
  { shown: most = 4, limit = 600 } = {},
): string {
  if (absence !== undefined) return ABSENCES[absence];
  if (result === undefined) return "The program was not run.";
  if (result.kind !== "ran") {
    return `The program could not be loaded.\n\n${shorten(result.message, limit)}`;
  }
  const failures = result.tests.filter(({ status }) => status !== "passed");
  const shown = failures
    .slice(0, most)
    .map(({ name, status, message = "" }) => `${name} (${status})\n${shorten(message, limit)}`);
  const more = failures.length - shown.length;
  return [
    `The program passed ${result.tests.length - failures.length} of ${result.tests.length} tests.`,
    ...shown,
    ...(more > 0 ? [`${more} more did not pass.`] : []),
  ].join("\n\n");
}

/** The first test that did not pass, with its input and what was expected and returned. */
export function firstFailure(attempt: Pick<Attempt, "absence" | "result">): string {
  const { result } = attempt;
  const failure =
    result?.kind === "ran" ? result.tests.find(({ status }) => status !== "passed") : undefined;
  return failure
    ? shorten(`${failure.name} (${failure.status})\n${failure.message ?? ""}`, FIELD_LIMIT)
    : feedbackOn(attempt);
}
