/** Limits which tests a strategy can see, and grades its programs on all of them. */

import { allTestsPassed, passedShare } from "../../agents/strategies/attempt.js";
import type { Grader, PostHocGrader, Strategy } from "../../agents/strategies/strategy.js";
import type { Challenge } from "../../challenges/challenge.js";
import { splitCheckFunction } from "../../languages/python/tests.js";
import type { JobResult, TestResult } from "../../sandbox/sandbox.js";
import { InvalidChallengeError } from "../result.js";
import {
  createGrader,
  type GraderContext,
  hiddenTestsOf,
  runOnReferenceOrStub,
  splitHarnessTests,
  type Tests,
} from "./grader.js";
import type { Judge } from "./judge/judge.js";
import { isGradedOnPrivateTests } from "./split-cases.js";

const MAX_PUBLIC = 15;

export interface TestAccess extends PostHocGrader {
  readonly visible: () => Promise<Grader>;
  /** Gives the judge's result, or else runs the suite and then the hidden tests, or those alone. */
  readonly grade: (program: string) => Promise<JobResult>;
}

export function publicTestCount(total: number): number {
  return Math.min(MAX_PUBLIC, Math.floor(total / 2));
}

export function createTestAccess(
  challenge: Challenge,
  suite: Grader,
  sees: Strategy["sees"],
  context: GraderContext,
  judge?: Judge,
): TestAccess {
  const hiddenTests = hiddenTestsOf(challenge);
  const hidden = hiddenTests && createGrader(challenge, hiddenTests, context);
  let split: Promise<{ cases: Grader; shown: number }> | undefined;
  const getSplit = (): NonNullable<typeof split> =>
    (split ??= splitSuite(challenge, suite, sees, context, Boolean(hidden ?? judge)));
  const withHidden = async (result: JobResult, program: string): Promise<JobResult> =>
    hidden && (allTestsPassed(result) || !context.stopAtFirstFailure)
      ? appendHidden(result, await hidden.run(program))
      : result;
  const grade = async (program: string): Promise<JobResult> => {
    if (judge) return (await judge.check(program)).result;
    if (hidden && isGradedOnPrivateTests(challenge)) return hidden.run(program);
    return withHidden(await suite.run(program), program);
  };

  async function runUnseen(program: string): Promise<JobResult> {
    if (sees === "nothing" || isGradedOnPrivateTests(challenge)) return grade(program);
    if (sees === "half") {
      const { cases, shown } = await getSplit();
      return withHidden(sliceTests(await cases.run(program), shown), program);
    }
    return (hidden ?? (await getSplit()).cases).run(program);
  }

  return {
    reference: challenge.reference,
    referenceLanguage: challenge.referenceLanguage,
    grade,
    async visible() {
      if (sees === "nothing")
        throw new Error("This strategy says that it sees no tests, and asked for them.");
      if (sees === undefined || sees === "suite") return suite;
      const { cases, shown } = await getSplit();
      return sees !== "half"
        ? cases
        : { source: "", run: async (program) => sliceTests(await cases.run(program), 0, shown) };
    },
    async judge(program) {
      if (program === undefined) return { passed: false, unseenShare: 0 };
      try {
        const passed = allTestsPassed(await grade(program));
        if (judge) return { passed, unseenShare: (await judge.check(program)).passedShare };
        return { passed, unseenShare: passed ? 1 : passedShare(await runUnseen(program)) };
      } catch (error) {
        // A candidate that breaks the suite just fails. The verdict is decided and must not change.
        if (error instanceof InvalidChallengeError) return { passed: false, unseenShare: 0 };
        throw error;
      }
    },
  };
}

/**
 * Splits a suite into single cases and decides how many are shown. Keeps the original suite if the
 * split one does not run or the reference fails it.
 */
async function splitSuite(
  challenge: Challenge,
  suite: Grader,
  sees: Strategy["sees"],
  context: GraderContext,
  hasHiddenTests: boolean,
): Promise<{ cases: Grader; shown: number }> {
  const { entryPoint, className, reference, harness } = challenge;
  const runOnReference = (tests: Tests): Promise<JobResult> =>
    runOnReferenceOrStub(context.sandbox, challenge, tests);
  const tested = className === undefined ? entryPoint : `${className}().${entryPoint}`;
  const source = harness ? suite.source : splitCheckFunction(suite.source, tested);
  const ofHarness = sees === "assertions" ? splitHarnessTests(challenge) : undefined;
  const split = source === suite.source ? ofHarness : { suite: source };
  const trial = split && (await runOnReference(split));
  const isValid = trial?.kind === "ran" && (reference === undefined || allTestsPassed(trial));
  const cases = split && isValid ? createGrader(challenge, split, context) : suite;
  if (sees !== "half" || isGradedOnPrivateTests(challenge)) return { cases, shown: Infinity };

  const counted = isValid
    ? trial
    : await runOnReference(harness ? { harness, part: "visible" } : { suite: suite.source });
  const total = counted.kind === "ran" ? counted.tests.length : 0;
  // With a judge or hidden tests, no part of the suite needs to be held back.
  const shown = hasHiddenTests ? Math.min(total, MAX_PUBLIC) : publicTestCount(total);
  if (shown > 0) return { cases, shown };
  throw new InvalidChallengeError(
    "too-few-tests",
    "The strategy is shown half of the tests, so it needs two or more.",
  );
}

/** Keeps a range of the tests. Also drops the output, which could reveal other tests' inputs. */
function sliceTests(result: JobResult, from: number, to?: number): JobResult {
  return result.kind === "ran"
    ? { ...result, tests: result.tests.slice(from, to), stdout: "", stderr: "" }
    : result;
}

function appendHidden(first: JobResult, hidden: JobResult): JobResult {
  if (first.kind !== "ran") return first;
  if (hidden.kind !== "ran") return hidden;
  const marked = hidden.tests.map((test): TestResult => ({ ...test, name: `hidden ${test.name}` }));
  return { ...first, tests: [...first.tests, ...marked] };
}
