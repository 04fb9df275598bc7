/** Runs a challenge's tests, whatever their form, and returns a uniform result. */

import type { Grader } from "../../agents/strategies/strategy.js";
import { asReference, type Challenge } from "../../challenges/challenge.js";
import type { Harness } from "../../challenges/harness.js";
import { isExternal } from "../../languages/calls/call-program.js";
import { runPythonTests } from "../../languages/calls/run-python-tests.js";
import type { TestCase } from "../../languages/language.js";
import { casesToAssertions } from "../../languages/python/tests.js";
import type { Job, JobResult, Sandbox } from "../../sandbox/sandbox.js";
import { getOrCreate } from "../../support/collections.js";
import { InvalidChallengeError } from "../result.js";
import type { TaskContext } from "../task.js";
import type { TestPart } from "./harnesses/harness.js";
import { runnerOf } from "./harnesses/harnesses.js";

/** A Python suite, cases as data, or one part of the tests that a harness runs. */
export type Tests =
  | { readonly suite: string }
  | { readonly cases: readonly TestCase[] }
  | { readonly harness: Harness; readonly part: TestPart };

/** Returns the visible tests that came with the challenge, if any did. */
export function trustedTests({ tests, cases, harness }: Challenge): Tests | undefined {
  if (harness) return { harness, part: "visible" };
  if (tests !== undefined) return { suite: tests };
  return cases && { cases };
}

export function hiddenTestsOf({ hiddenTests, harness }: Challenge): Tests | undefined {
  if (harness && runnerOf(harness).hasHiddenTests(harness)) return { harness, part: "hidden" };
  return hiddenTests === undefined ? undefined : { suite: hiddenTests };
}

/** Returns the visible tests with a result for each assertion, if their harness can give that. */
export function splitHarnessTests(challenge: Challenge): Tests | undefined {
  const { harness } = challenge;
  const canSplit = harness && runnerOf(harness).canSplit?.(challenge, harness);
  return canSplit ? { harness, part: "assertions" } : undefined;
}

export function testSource(challenge: Challenge, tests: Tests): string {
  if ("harness" in tests) return runnerOf(tests.harness).describe(challenge, tests.harness);
  return "suite" in tests ? tests.suite : casesToAssertions(tests.cases);
}

export interface TestOptions extends Pick<Job, "continueAfterTimeouts" | "stopAtFirstFailure"> {
  readonly trace?: boolean;
}

/** Runs the tests on one program. The result may say that the tests themselves do not load. */
export function runTests(
  sandbox: Sandbox,
  challenge: Challenge,
  tests: Tests,
  program: string,
  { stopAtFirstFailure, ...options }: TestOptions = {},
): Promise<JobResult> {
  if ("harness" in tests)
    return runnerOf(tests.harness).run({
      ...tests,
      sandbox,
      challenge,
      program,
      stopAtFirstFailure,
    });
  const { entryPoint } = challenge;
  return runPythonTests(sandbox, challenge, {
    kind: "suite",
    program,
    suite: testSource(challenge, tests),
    entryPoint,
    ...options,
  });
}

/** Runs the tests on a function that takes any arguments, and gets every answer wrong. */
export function runOnStub(
  sandbox: Sandbox,
  challenge: Challenge,
  tests: Tests,
): Promise<JobResult> {
  const { entryPoint, className, prelude = "", language, stdio } = challenge;
  if ("harness" in tests && stdio)
    return runTests(sandbox, { ...challenge, language: undefined }, tests, "");
  // Tests in another language need a program in it, which the prelude is the start of.
  if ("harness" in tests && language) return runTests(sandbox, challenge, tests, `${prelude}}`);
  const stub = `def ${entryPoint}(*args, **kwargs):\n    return object()\n`;
  const program =
    className === undefined ? stub : `class ${className}:\n${stub.replace(/^(?=.)/gm, "    ")}`;
  const inPython = {
    ...challenge,
    language: undefined,
    stdio: undefined,
    prelude: isExternal(challenge) ? undefined : challenge.prelude,
  };
  return runTests(sandbox, inPython, tests, program);
}

export function runOnReferenceOrStub(
  sandbox: Sandbox,
  challenge: Challenge,
  tests: Tests,
): Promise<JobResult> {
  const { reference } = challenge;
  return reference === undefined
    ? runOnStub(sandbox, challenge, tests)
    : runTests(sandbox, asReference(challenge), tests, reference);
}

/** Where tests run. With `memoize`, a harness's result is journalled, and not each large output. */
export interface GraderContext extends Pick<TestOptions, "stopAtFirstFailure"> {
  readonly sandbox: Sandbox;
  readonly memoize?: TaskContext["memoize"];
}

/**
 * Creates a grader whose `run` grades each distinct program once, and throws
 * `InvalidChallengeError` if the tests are broken.
 */
export function createGrader(
  challenge: Challenge,
  tests: Tests,
  { sandbox, memoize, stopAtFirstFailure }: GraderContext,
): Grader {
  const results = new Map<string, Promise<JobResult>>();

  async function grade(program: string): Promise<JobResult> {
    const run = (runner: Sandbox): Promise<JobResult> =>
      runTests(runner, challenge, tests, program, { stopAtFirstFailure });
    const result = await (memoize && "harness" in tests
      ? memoize([tests.part, program], run)
      : run(sandbox));
    if (result.kind === "ran" && result.tests.length === 0)
      throw new InvalidChallengeError("broken-suite", "Every test is skipped.");
    if (result.kind !== "suite-unloadable") return result;
    // If the tests load with the reference or a stub, the graded program caused the failure.
    const control = await runOnReferenceOrStub(sandbox, challenge, tests);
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
