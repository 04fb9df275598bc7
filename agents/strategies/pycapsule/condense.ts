import { dedent } from "../../../languages/fences.js";
import { findCall, topLevelStatements } from "../../../languages/python/source.js";
import type { TestResult } from "../../../sandbox/sandbox.js";
import { groupBy } from "../../../support/collections.js";
import { MAX_FEEDBACK_LENGTH, type PublicChallenge, truncateMiddle } from "../../roles/format.js";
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
  problem: PublicChallenge,
  suite: string,
  feedback: "each-error" | "traceback",
): string {
  const { result } = attempt;
  if (result === undefined || result.kind === "fault") return formatFeedback(attempt);
  const all: readonly Failure[] = result.kind === "ran" ? result.tests : [result];
  const failed = all.filter(({ status }) => status !== "passed");
  const failures = feedback === "traceback" ? asInTraceback(failed) : failed;
  const texts = groupBy(failures, (failure) => condensed(failure, problem)).map(([first]) => {
    const test = failingTest(first, problem.entryPoint, suite);
    return (
      condensed(first, problem) + (test ? `\nThe failing test: ${truncateMiddle(test, 500)}` : "")
    );
  });
  return truncateMiddle(texts.join("\n\n"), MAX_FEEDBACK_LENGTH);
}

/**
 * Keeps what running the tests as one script would show. `unittest` reports every failure. Other
 * tests stop at the first, and a plain `assert` does not say what it compared.
 */
function asInTraceback(failures: readonly Failure[]): readonly Failure[] {
  const [first] = failures;
  if (first === undefined || /^\w+\.\w+$/.test(first.name ?? "")) return failures;
  const { status, message = "" } = first;
  const line = TEST_LINE.exec(message);
  const isPlainAssert = status === "failed" && line?.[1]?.startsWith("assert");
  return [
    isPlainAssert ? { ...first, message: `AssertionError\n${message.slice(line?.index)}` } : first,
  ];
}

function condensed(
  { status, exception, message = "" }: Failure,
  { entryPoint, className, stdio }: PublicChallenge,
): string {
  const lines = message.split("\n").filter((line) => !TEST_LINE.test(line));
  if (status === "timeout") return "The time limit was exceeded. Look for a loop that never ends.";
  if (status === "failed") return `A test failed, so revise the logic.\n${lines.join("\n")}`;
  if (exception === "RecursionError")
    return "RecursionError: the recursion went too deep. Check its base case, or use a loop.";
  if (exception === "NameError") {
    const naming = className ? `the class \`${className}\`` : `the function \`${entryPoint}\``;
    return `${lines[0] ?? ""}\nDefine every name that you use${stdio ? "" : `, and call ${naming}`}.`;
  }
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
