import type { TestResult } from "../../../sandbox/sandbox.js";
import { FIELD_LIMIT, shorten } from "../../roles/quote.js";
import { feedbackOn } from "../feedback.js";
import type { Attempt } from "../strategy.js";

type Failure = Pick<TestResult, "status" | "exception" | "message">;

/** The error handler: each distinct error once, trimmed, with an instruction in plain words. */
export function condensedError(
  attempt: Pick<Attempt, "absence" | "result">,
  entryPoint: string,
): string {
  const { result } = attempt;
  if (result === undefined || result.kind === "fault") return feedbackOn(attempt);
  const failures = (result.kind === "ran" ? result.tests : [result]).filter(
    ({ status }) => status !== "passed",
  );
  const texts = new Set(failures.map((failure) => condensed(failure, entryPoint)));
  return shorten([...texts].join("\n\n"), FIELD_LIMIT);
}

function condensed({ status, exception, message = "" }: Failure, entryPoint: string): string {
  const [headline = "", ...places] = message.split("\n");
  if (status === "timeout") return "The time limit was exceeded. Look for a loop that never ends.";
  if (status === "failed") return `A test failed, so revise the logic.\n${message}`;
  if (exception === "RecursionError")
    return "RecursionError: the recursion went too deep. Check its base case, or use a loop.";
  if (exception === "NameError")
    return `${headline}\nDefine every name that you use, and call the function \`${entryPoint}\`.`;
  // Which test met the error is left out, so that the same error from several is said once.
  return [headline, ...places.filter((line) => !line.startsWith("  tests, line"))].join("\n");
}
