/** Runs a challenge's tests, whether a suite or data cases, and returns a uniform result. */

import type { Grader } from "../../agents/strategies/strategy.js";
import type { Challenge } from "../../challenges/challenge.js";
import type { TestCase } from "../../languages/language.js";
import { languageOf } from "../../languages/languages.js";
import { type JobResult, runOrThrow, type Sandbox } from "../../sandbox/sandbox.js";
import { getOrCreate } from "../../support/collections.js";
import { InvalidChallengeError } from "../result.js";

/** A challenge's tests: a suite in its language, or cases as data. */
export type Tests = { readonly suite: string } | { readonly cases: readonly TestCase[] };

/** Returns the tests that came with the challenge, if any did. */
export function trustedTests({ tests, cases }: Challenge): Tests | undefined {
  if (tests !== undefined) return { suite: tests };
  return cases && { cases };
}

export function testSource(challenge: Challenge, tests: Tests): string {
  return "suite" in tests ? tests.suite : languageOf(challenge).casesToSuite(tests.cases);
}

/** Runs the tests on one program. The result may say that the tests themselves do not load. */
export function runTests(
  sandbox: Sandbox,
  challenge: Challenge,
  tests: Tests,
  program: string,
  options?: { readonly trace?: boolean; readonly continueAfterTimeouts?: boolean },
): Promise<JobResult> {
  const job = languageOf(challenge).suiteJob(challenge, testSource(challenge, tests), program);
  return runOrThrow(sandbox, { ...job, ...options });
}

/** Returns the reference, or else a program that at least defines the function. */
export function referenceOrStub(challenge: Challenge): string {
  return challenge.reference ?? languageOf(challenge).stubProgram(challenge.entryPoint);
}

/**
 * Creates a grader whose `run` grades each distinct program once, and throws
 * `InvalidChallengeError` if the tests are broken.
 */
export function createGrader(challenge: Challenge, tests: Tests, sandbox: Sandbox): Grader {
  const results = new Map<string, Promise<JobResult>>();

  async function grade(program: string): Promise<JobResult> {
    const result = await runTests(sandbox, challenge, tests, program);
    if (result.kind === "ran" && result.tests.length === 0)
      throw new InvalidChallengeError("broken-suite", "Every test is skipped.");
    if (result.kind !== "suite-unloadable") return result;
    // If the tests load with the reference or a stub, the graded program caused the failure.
    const control = await runTests(sandbox, challenge, tests, referenceOrStub(challenge));
    if (control.kind === "ran") return { ...result, kind: "program-unloadable" };
    throw new InvalidChallengeError(
      "broken-suite",
      `The tests cannot be loaded. ${result.message}`,
    );
  }

  return {
    source: testSource(challenge, tests),
    run: (program) => getOrCreate(results, program, () => grade(program)),
  };
}
