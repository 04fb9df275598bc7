/** Stands between a strategy and the tests: it shows what the strategy may see, and grades on all. */

import { allTestsPassed, passedShare } from "../../agents/strategies/attempt.js";
import type { Grader, PostHocGrader, Strategy } from "../../agents/strategies/strategy.js";
import type { Challenge } from "../../challenges/challenge.js";
import { languageOf } from "../../languages/languages.js";
import type { JobResult, Sandbox, TestResult } from "../../sandbox/sandbox.js";
import { InvalidChallengeError } from "../result.js";
import { createGrader, referenceOrStub, runTests } from "./grader.js";

const MOST_PUBLIC = 15;

export interface TestAccess extends PostHocGrader {
  readonly visible: () => Promise<Grader>;
  /** On the suite, and then on the hidden tests. */
  readonly grade: (program: string) => Promise<JobResult>;
}

export function publicTestCount(total: number): number {
  return Math.min(MOST_PUBLIC, Math.floor(total / 2));
}

export function createTestAccess(
  challenge: Challenge,
  suite: Grader,
  sees: Strategy["sees"],
  sandbox: Sandbox,
): TestAccess {
  const hidden =
    challenge.hiddenTests === undefined
      ? undefined
      : createGrader(challenge, { suite: challenge.hiddenTests }, sandbox);
  let split: Promise<{ cases: Grader; shown: number }> | undefined;
  const inCases = (): NonNullable<typeof split> =>
    (split ??= splitSuite(challenge, suite, sees === "half", sandbox));
  const withHidden = async (result: JobResult, program: string): Promise<JobResult> =>
    hidden ? joined(result, await hidden.run(program)) : result;
  const grade = async (program: string): Promise<JobResult> =>
    withHidden(await suite.run(program), program);

  async function unseen(program: string): Promise<JobResult> {
    if (sees === "nothing") return grade(program);
    if (sees === "half") {
      const { cases, shown } = await inCases();
      return withHidden(sliced(await cases.run(program), shown), program);
    }
    return (hidden ?? (await inCases()).cases).run(program);
  }

  return {
    reference: challenge.reference,
    grade,
    async visible() {
      if (sees === "nothing")
        throw new Error("This strategy says that it sees no tests, and asked for them.");
      if (sees === undefined || sees === "suite") return suite;
      const { cases, shown } = await inCases();
      return sees === "cases"
        ? cases
        : { source: "", run: async (program) => sliced(await cases.run(program), 0, shown) };
    },
    async judge(program) {
      if (program === undefined) return { passed: false, unseenShare: 0 };
      try {
        const passed = allTestsPassed(await grade(program));
        return { passed, unseenShare: passed ? 1 : passedShare(await unseen(program)) };
      } catch (error) {
        // The verdict is settled by now, and a candidate that upsets the suite must not void it.
        if (error instanceof InvalidChallengeError) return { passed: false, unseenShare: 0 };
        throw error;
      }
    },
  };
}

/** The split suite is used only if the reference, where there is one, passes it too. */
async function splitSuite(
  challenge: Challenge,
  suite: Grader,
  halves: boolean,
  sandbox: Sandbox,
): Promise<{ cases: Grader; shown: number }> {
  const { entryPoint, reference } = challenge;
  const tryOn = (source: string): Promise<JobResult> =>
    runTests(sandbox, challenge, { suite: source }, referenceOrStub(challenge));
  const source = languageOf(challenge).splitSuite(suite.source, entryPoint);
  const trial = source === suite.source ? undefined : await tryOn(source);
  const isSound = trial?.kind === "ran" && (reference === undefined || allTestsPassed(trial));
  const cases = isSound ? createGrader(challenge, { suite: source }, sandbox) : suite;
  if (!halves) return { cases, shown: Infinity };

  const counted = isSound ? trial : await tryOn(suite.source);
  const total = counted.kind === "ran" ? counted.tests.length : 0;
  // A bank with hidden tests has made the split itself.
  const shown =
    challenge.hiddenTests === undefined ? publicTestCount(total) : Math.min(total, MOST_PUBLIC);
  if (shown > 0) return { cases, shown };
  throw new InvalidChallengeError(
    "too-few-tests",
    "The strategy is shown half of the tests, so it needs two or more.",
  );
}

/** The output goes too, since the program may have printed the inputs of any test. */
function sliced(result: JobResult, from: number, to?: number): JobResult {
  return result.kind === "ran"
    ? { ...result, tests: result.tests.slice(from, to), stdout: "", stderr: "" }
    : result;
}

function joined(first: JobResult, hidden: JobResult): JobResult {
  if (first.kind !== "ran") return first;
  if (hidden.kind !== "ran") return hidden;
  const marked = hidden.tests.map((test): TestResult => ({ ...test, name: `hidden ${test.name}` }));
  return { ...first, tests: [...first.tests, ...marked] };
}
