/** Scores SEIDR's candidate programs, and chooses the parents of the next generation. */

import type { Example } from "../../../challenges/challenge.js";
import { lineShare } from "../../../challenges/compare-output.js";
import type { JobResult, Sandbox, TestResult } from "../../../sandbox/sandbox.js";
import { mean } from "../../../stats/moments.js";
import { type Random, shuffled } from "../../../support/random.js";
import { MAX_FEEDBACK_LENGTH, type PublicChallenge, truncateMiddle } from "../../roles/format.js";
import { formatFirstFailure } from "../attempt.js";
import { runExpressions } from "../statements.js";
import type { Attempt } from "../strategy.js";

export interface TestScores {
  /** A score from 0 to 1 for each test. Empty if no test could be run. */
  readonly scores: readonly number[];
}

/** Selects up to `width` parents. Candidates are given oldest first, and ties go to the older. */
export type ParentSelection = <T extends TestScores>(
  candidates: readonly T[],
  width: number,
  random: Random,
) => T[];

export function meanScore({ scores }: TestScores): number {
  return scores.length > 0 ? mean(scores) : 0;
}

/**
 * Takes the best by mean score. The paper calls this tournament selection, but it is not random.
 */
const tournament: ParentSelection = (candidates, width) =>
  candidates.toSorted((a, b) => meanScore(b) - meanScore(a)).slice(0, width);

/** Lexicase selection: each pick shuffles the tests, then keeps the best on each test in turn. */
const lexicase: ParentSelection = (candidates, width, random) => {
  const tests = Array.from(
    { length: Math.max(...candidates.map(({ scores }) => scores.length)) },
    (_, i) => i,
  );
  const chosen = new Set<(typeof candidates)[number]>();
  for (let picks = 0; picks < width; picks++) {
    const [survivor] = shuffled(random, tests).reduce(
      (remaining, test) => {
        const top = Math.max(...remaining.map(({ scores }) => scores[test] ?? 0));
        return remaining.filter(({ scores }) => (scores[test] ?? 0) === top);
      },
      candidates.filter((candidate) => !chosen.has(candidate)),
    );
    if (survivor) chosen.add(survivor);
  }
  return [...chosen];
};

export const PARENT_SELECTIONS = { tournament, lexicase };

export interface CandidateScore extends TestScores {
  /** The message of the first failing test, or of an example that scores lower than every test. */
  readonly failure: string;
}

/**
 * Scores an attempt. A test scores 1 if it passes, and otherwise the share of its output's lines that
 * are right, or 0. Each example of a function that expects multi-line text adds such a share.
 */
export async function scoreCandidate(
  attempt: Pick<Attempt, "program" | "absence" | "result">,
  problem: PublicChallenge,
  sandbox: Sandbox,
  strictStderr: boolean,
): Promise<CandidateScore> {
  const { program, result } = attempt;
  if (program === undefined || result?.kind !== "ran")
    return { scores: [], failure: formatFirstFailure(attempt) };

  const tests = strictStderr ? failingOnStderr(result) : result.tests;
  const failure = formatFirstFailure({ result: { ...result, tests } });
  const outcomes = tests.map((test) => ({
    score: test.status === "passed" ? 1 : (test.lineShare ?? 0),
    failure,
  }));
  const examples = problem.stdio ? [] : problem.examples;
  for (const example of examples.filter(({ expected }) => /^["'].*\\n/.test(expected))) {
    const calls = [example.expected, example.call].map((text) => `str(${text}).encode().hex()`);
    const run = await runExpressions(sandbox, { program, target: problem }, calls);
    outcomes.push(partialCredit(example, run));
  }
  const scores = outcomes.map(({ score }) => score);
  return { scores, failure: outcomes[scores.indexOf(Math.min(...scores))]?.failure ?? "" };
}

/** Fails each test that wrote to stderr. Output that no test accounts for fails them all. */
function failingOnStderr({ tests, stderr }: JobResult & { kind: "ran" }): TestResult[] {
  const unattributed = tests.some((test) => test.stderr) ? "" : stderr;
  return tests.map((test) => {
    const written = test.stderr ?? unattributed;
    // The message of a crash already says what it wrote.
    if (written === "" || (test.status !== "passed" && test.lineShare === undefined)) return test;
    return { ...test, status: "error", lineShare: 0, message: `It wrote to stderr:\n${written}` };
  });
}

function partialCredit(
  { call, expected }: Example,
  run: JobResult,
): { score: number; failure: string } {
  const [wanted, got] = (run.kind === "ran" ? run.tests : []).map(
    ({ value }) => value && Buffer.from(value.slice(1, -1), "hex").toString(),
  );
  if (wanted === undefined || got === undefined)
    return { score: 0, failure: formatFirstFailure({ result: run }) };
  return {
    score: lineShare(wanted, got),
    failure: truncateMiddle(
      `${call} must return ${expected}, but returned:\n${got}`,
      MAX_FEEDBACK_LENGTH,
    ),
  };
}
