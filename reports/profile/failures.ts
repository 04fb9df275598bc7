/** Counts a model's ways of failing, and picks the smallest real case of each. */

import { describeCounterexample, type OutcomeSummary } from "../../challenges/outcome.js";
import { difficultyLevel } from "../../concepts/state.js";
import { sum } from "../../stats/moments.js";
import { groupBy } from "../../support/collections.js";
import { type FailureExample, toFailureExample } from "../findings/findings.js";
import { roundToFourPlaces } from "../format.js";
import { passedFirstAttempt } from "../rates.js";
import type { LabelledEvaluation } from "../score/evidence.js";

export interface FailureMode {
  /** For a task other than coding, the outcome's `reason`. */
  readonly mode: string;
  readonly description: string;
  readonly count: number;
  /** Its share of all failures. */
  readonly share: number;
  readonly example: FailureExample & Pick<OutcomeSummary, "counterexample" | "explanation">;
}

/** The mode and description of each reason, and of a wrong answer on each kind of input. */
const MODES: Readonly<Record<string, readonly [mode: string, description: string]>> = {
  example: ["wrong-on-example", "wrong answers on an example"],
  small: ["wrong-on-small", "wrong answers on small inputs"],
  edge: ["wrong-on-boundary-or-large", "wrong answers only on boundary or large inputs"],
  large: ["wrong-on-boundary-or-large", "wrong answers only on boundary or large inputs"],
  "wrong-answer": ["wrong-answer", "wrong answers"],
  "too-slow": ["too-slow", "programs that are too slow"],
  "too-large": ["out-of-memory", "programs that run out of memory"],
  exception: ["exception", "exceptions"],
  "does-not-load": ["does-not-load", "programs that do not load"],
  "no-code": ["no-code", "replies with no code"],
  truncated: ["cut-off", "replies cut off by the token limit"],
  refused: ["refused", "refusals"],
  "": ["unknown", "failures with no recorded reason"],
};

function modeOf({ reason = "", failedOn }: OutcomeSummary): readonly [string, string] {
  const key = reason === "wrong-answer" ? (failedOn ?? reason) : reason;
  return (
    (Object.hasOwn(MODES, key) ? MODES[key] : undefined) ?? [
      reason,
      `cases of "${reason.replace(/[-_]/g, " ")}"`,
    ]
  );
}

/** Returns the modes, the commonest first. */
export function profileFailures(outcomes: readonly LabelledEvaluation[]): FailureMode[] {
  const failures = outcomes.filter(({ verdict }) => verdict === "failed");
  return groupBy(failures, (each) => modeOf(each)[0])
    .map((group) => {
      const [mode, description] = modeOf(group[0]);
      const smallest = group.reduce((a, b) => (sizeOf(b) < sizeOf(a) ? b : a));
      const { counterexample, explanation } = smallest;
      const example = { ...toFailureExample(smallest), counterexample, explanation };
      return {
        mode,
        description,
        count: group.length,
        share: roundToFourPlaces(group.length / failures.length),
        example,
      };
    })
    .sort((a, b) => b.count - a.count);
}

/** A failure without a counterexample comes after those with one, the easiest level first. */
function sizeOf({ counterexample, difficulty }: LabelledEvaluation): number {
  return counterexample
    ? describeCounterexample(counterexample).length
    : 1e9 + (difficulty ? difficultyLevel(difficulty) : 0);
}

export interface CountOutOf {
  readonly count: number;
  readonly outOf: number;
}

/** Counts the failed first attempts that were retried, and those that a retry made good. */
export function countRepairs(outcomes: readonly OutcomeSummary[]): CountOutOf {
  const retried = outcomes.filter(
    (each) =>
      (each.attempts > 1 || each.fixerRan || each.verdict === "passed") &&
      !passedFirstAttempt(each),
  );
  return {
    count: retried.filter(({ verdict }) => verdict === "passed").length,
    outOf: retried.length,
  };
}

/** Counts the programs that passed the model's own tests, and that the judge failed. */
export function countWrongDespiteOwnTests(outcomes: readonly OutcomeSummary[]): CountOutOf {
  const ratios = outcomes.flatMap((each) => each.ratios?.wrongDespiteOwnTests ?? []);
  return { count: sum(ratios.flatMap(({ of }) => of)), outOf: ratios.length };
}
