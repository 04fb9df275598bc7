/** Scores SEIDR's candidate programs, and chooses the parents of the next generation. */

import type { Example } from "../../../challenges/challenge.js";
import { outputsMatch } from "../../../challenges/compare-output.js";
import { type JobResult, runOrThrow, type Sandbox } from "../../../sandbox/sandbox.js";
import { mean } from "../../../stats/moments.js";
import { type Random, shuffled } from "../../../support/random.js";
import { MAX_FEEDBACK_LENGTH, type PublicChallenge, truncateMiddle } from "../../roles/format.js";
import { formatFirstFailure } from "../attempt.js";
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
  /** The failure message of the lowest-scoring test, or of the earliest such test on a tie. */
  readonly failure: string;
}

/** Returns the number of lines that match by position, divided by the larger line count. */
export function lineScore(expected: string, actual: string): number {
  const [wanted = [], got = []] = [expected, actual].map((text) => text.trimEnd().split("\n"));
  const equal = wanted.filter(
    (line, i) => i < got.length && outputsMatch(line, got[i] ?? "", { spacing: "exact" }),
  );
  return equal.length / Math.max(wanted.length, got.length);
}

/**
 * Scores an attempt. Each test scores 0 or 1, and each example that expects multi-line text adds a
 * score with partial credit.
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
  if (strictStderr && result.stderr !== "")
    return {
      scores: [],
      failure: `It wrote to stderr:\n${truncateMiddle(result.stderr, MAX_FEEDBACK_LENGTH)}`,
    };

  const failure = formatFirstFailure(attempt);
  const outcomes = result.tests.map(({ status }) => ({
    score: Number(status === "passed"),
    failure,
  }));
  for (const example of problem.examples.filter(({ expected }) => /^["'].*\\n/.test(expected))) {
    const calls = [example.expected, example.call].map((text) => `str(${text}).encode().hex()`);
    const run = await runOrThrow(sandbox, {
      kind: "calls",
      program,
      prelude: problem.prelude,
      calls,
    });
    outcomes.push(partialCredit(example, run));
  }
  const scores = outcomes.map(({ score }) => score);
  return { scores, failure: outcomes[scores.indexOf(Math.min(...scores))]?.failure ?? "" };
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
    score: lineScore(wanted, got),
    failure: truncateMiddle(
      `${call} must return ${expected}, but returned:\n${got}`,
      MAX_FEEDBACK_LENGTH,
    ),
  };
}
