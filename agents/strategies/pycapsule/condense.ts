import { dedent } from "../../../languages/fences.js";
import { findCall, topLevelStatements } from "../../../languages/python/source.js";
import type { TestResult } from "../../../sandbox/sandbox.js";
import { groupBy } from "../../../support/collections.js";
import { MAX_FEEDBACK_LENGTH, truncateMiddle } from "../../roles/format.js";
import { formatFeedback } from "../attempt.js";
import type { Attempt } from "../strategy.js";

type Failure = Pick<TestResult, "status" | "exception" | "message"> & { name?: string };

const TEST_LINE = /^ {2}tests, line \d+: (.*)$/m;

/**
 * PyCapsule's error handler. Returns each distinct error once, shortened, with a plain instruction
 * and the first test that raised it.
 */
export function condensedError(
  attempt: Pick<Attempt, "absence" | "result">,
  entryPoint: string,
  suite: string,
): string {
  const { result } = attempt;
  if (result === undefined || result.kind === "fault") return formatFeedback(attempt);
  const all: readonly Failure[] = result.kind === "ran" ? result.tests : [result];
  const failures = all.filter(({ status }) => status !== "passed");
  const texts = groupBy(failures, (failure) => condensed(failure, entryPoint)).map(([first]) => {
    const test = failingTest(first, entryPoint, suite);
    return (
      condensed(first, entryPoint) +
      (test ? `\nThe failing test: ${truncateMiddle(test, 500)}` : "")
    );
  });
  return truncateMiddle(texts.join("\n\n"), MAX_FEEDBACK_LENGTH);
}

function condensed({ status, exception, message = "" }: Failure, entryPoint: string): string {
  const lines = message.split("\n").filter((line) => !TEST_LINE.test(line));
  if (status === "timeout") return "The time limit was exceeded. Look for a loop that never ends.";
  if (status === "failed") return `A test failed, so revise the logic.\n${lines.join("\n")}`;
  if (exception === "RecursionError")
    return "RecursionError: the recursion went too deep. Check its base case, or use a loop.";
  if (exception === "NameError")
    return `${lines[0] ?? ""}\nDefine every name that you use, and call the function \`${entryPoint}\`.`;
  return lines.join("\n");
}

/** Returns the failing line if it contains the whole call, or else the source of the test. */
function failingTest(
  { name = "", message = "" }: Failure,
  entryPoint: string,
  suite: string,
): string | undefined {
  const line = TEST_LINE.exec(message)?.[1];
  if (line !== undefined && findCall(line, entryPoint)) return line;
  const lines = suite.split("\n");
  const method = `def ${name.replace(/.*\./, "")}(`;
  const number = /^line (\d+)/.exec(name)?.[1];
  const start = number ? Number(number) - 1 : lines.findIndex((each) => each.includes(method));
  if (start < 0) return line;
  const [statement] = topLevelStatements(dedent(lines.slice(start)));
  const source = statement?.text.trim();
  if (!number || source === undefined || findCall(source, entryPoint)) return source;
  // The call is in the set-up, as in `got = f(2)`.
  const setUp = lines.slice(0, start).findLast((each) => findCall(each, entryPoint));
  return setUp ? `${setUp.trim()}\n${source}` : source;
}
