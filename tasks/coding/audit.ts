/** Model-written tests are often wrong. The audit checks them against a reference solution. */

import { truncateMiddle } from "../../agents/roles/format.js";
import { allTestsPassed } from "../../agents/strategies/attempt.js";
import type { Challenge, Example } from "../../challenges/challenge.js";
import type { TranscriptStep } from "../../challenges/outcome.js";
import type { Sandbox, TestResult } from "../../sandbox/sandbox.js";
import { InvalidChallengeError } from "../result.js";
import { runTests, testSource } from "./grader.js";
import { toTranscriptChecks } from "./verdict.js";

export interface SuiteAudit {
  readonly written: number;
  /** The tests that the reference fails, each with the reason. */
  readonly disputed: NonNullable<TranscriptStep["checks"]>;
  /** The suite without the disputed tests. Absent if no passing suite remains. */
  readonly undisputed?: string;
  /** What the reference returns on the calls that the disputed tests make. */
  readonly contested: readonly Example[];
  /** Disputed tests whose calls are unknown, because the reference hit a limit or crashed. */
  readonly interrupted: readonly { readonly suite: string; readonly names: readonly string[] }[];
}

/** Removing a test can break another that depends on it, so the remaining tests are rerun. */
const MAX_ROUNDS = 3;

export async function auditSuite(
  challenge: Challenge,
  reference: string,
  suite: string,
  sandbox: Sandbox,
): Promise<SuiteAudit> {
  const disputed: SuiteAudit["disputed"] = [];
  const contested: Example[] = [];
  const interrupted: SuiteAudit["interrupted"][number][] = [];
  let written: number | undefined;
  let source = suite;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const result = await runTests(sandbox, challenge, { suite: source }, reference, {
      trace: true,
      // A test that was never run must not count as one that the reference fails.
      continueAfterTimeouts: true,
    });
    if (result.kind !== "ran") break;
    written ??= result.tests.length;
    if (allTestsPassed(result))
      return { written, disputed, contested, interrupted, undisputed: source };

    const failing = result.tests.filter(({ status }) => status !== "passed");
    for (const { name, message = "", calls = [] } of failing) {
      disputed.push({ name, status: "disputed", message: `The reference fails it. ${message}` });
      contested.push(...calls);
    }
    const names = failing.filter(({ calls }) => calls === undefined).map(({ name }) => name);
    if (names.length > 0) interrupted.push({ suite: source, names });
    if (failing.length === result.tests.length) break;
    source = removeTests(failing, source);
  }
  return { written: written ?? 0, disputed, contested, interrupted };
}

/**
 * Removes tests from the suite's source, so that neither the fixer nor an exported bank sees them.
 */
function removeTests(tests: readonly TestResult[], suite: string): string {
  const spans = tests.flatMap(({ lines }) => (lines ? [lines] : []));
  return suite
    .split("\n")
    .flatMap((line, index) => {
      const span = spans.find(([first, last]) => first <= index + 1 && index + 1 <= last);
      if (span === undefined) return line;
      return span[0] === index + 1 ? line.replace(/\S.*/, "pass") : [];
    })
    .join("\n");
}

/** Returns the suite used for grading: the undisputed tests plus the challenge's examples. */
export async function trustedSuite(
  { undisputed }: SuiteAudit,
  challenge: Challenge,
  sandbox: Sandbox,
): Promise<string> {
  if (undisputed === undefined) {
    throw new InvalidChallengeError(
      "all-disputed",
      "No part of the generated suite passes on the reference, so neither can be trusted.",
    );
  }
  const { examples, reference = "" } = challenge;
  if (examples.length === 0) return undisputed;
  const suite = `${undisputed.trimEnd()}\n\n\n# The examples.\n${testSource(challenge, { cases: examples })}`;
  // The reference must pass the final grading suite.
  if (allTestsPassed(await runTests(sandbox, challenge, { suite }, reference))) return suite;
  throw new InvalidChallengeError(
    "broken-suite",
    "The generated suite makes the reference fail the examples.",
  );
}

/**
 * Checks that a passing program agrees with the reference on the disputed tests. If it does, the
 * tests are taken to be wrong. If not, any of the three may be, so it throws
 * `InvalidChallengeError`.
 */
export async function confirmPass(
  { contested, interrupted }: SuiteAudit,
  challenge: Challenge,
  program: string,
  sandbox: Sandbox,
): Promise<void> {
  for (const { suite, names } of interrupted) {
    const options = { continueAfterTimeouts: true };
    const result = await runTests(sandbox, challenge, { suite }, program, options);
    const failure = (result.kind === "ran" ? result.tests : []).find(
      ({ name, status }) => names.includes(name) && status === "failed",
    );
    if (failure === undefined) continue;
    throw new InvalidChallengeError(
      "contested",
      "The program passes the undisputed tests, but fails one that the reference could not " +
        `finish. Either may be the wrong one.\n${truncateMiddle(failure.message ?? "", 600)}`,
    );
  }
  if (contested.length === 0) return;
  const result = await runTests(sandbox, challenge, { cases: contested }, program);
  if (allTestsPassed(result)) return;
  const difference =
    toTranscriptChecks(result).find(({ status }) => status !== "passed")?.message ?? "";
  throw new InvalidChallengeError(
    "contested",
    "The program passes the undisputed tests, but differs from the reference on a call that a " +
      `disputed test makes. Either may be the wrong one.\n${truncateMiddle(difference, 600)}`,
  );
}
