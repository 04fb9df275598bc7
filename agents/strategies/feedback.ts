import type { Absence } from "../replies/reading.js";
import { shorten } from "../roles/quote.js";
import type { Attempt } from "./strategy.js";

const FAILURES_SHOWN = 4;
const FAILURE_LIMIT = 600;

const ABSENCES: Record<Absence, string> = {
  truncated: "The answer reached the token limit before a whole program. Be briefer.",
  refused: "The answer was refused or filtered, and held no program.",
  "no-code": "The answer held no Python program.",
};

/** What a model is told of a failed attempt. It holds nothing that varies between reruns. */
export function feedbackOn({ absence, result }: Pick<Attempt, "absence" | "result">): string {
  if (absence !== undefined) return ABSENCES[absence];
  if (result === undefined) return "The program was not run.";
  if (result.kind !== "ran") {
    return `The program could not be loaded.\n\n${shorten(result.message, FAILURE_LIMIT)}`;
  }
  const failures = result.tests.filter(({ status }) => status !== "passed");
  const shown = failures
    .slice(0, FAILURES_SHOWN)
    .map(
      ({ name, status, message = "" }) => `${name} (${status})\n${shorten(message, FAILURE_LIMIT)}`,
    );
  const more = failures.length - shown.length;
  return [
    `The program passed ${result.tests.length - failures.length} of ${result.tests.length} tests.`,
    ...shown,
    ...(more > 0 ? [`${more} more did not pass.`] : []),
  ].join("\n\n");
}
