import type { Outcome } from "../../challenges/outcome.js";
import type { JobResult, Sandbox } from "../../sandbox/sandbox.js";
import type { Random } from "../../support/random.js";
import type { NoCodeReason } from "../replies/read-code.js";
import type { PublicChallenge } from "../roles/format.js";
import type { AskModel, Role } from "../roles/role.js";

/**
 * A method of solving a challenge. Takes the challenge and its visible tests, and returns a program
 * and a trace of attempts. The task, not the strategy, decides the verdict.
 */
export interface Strategy {
  readonly name: string;
  /** How the options differ from the defaults. Runs with different variants are not pooled. */
  readonly variant?: string;
  readonly roles: readonly Role[];
  /**
   * What `StrategyContext.tests` provides. `suite` (the default): the whole suite. `cases`: the
   * suite, with a `check` function split into its cases. `half`: the first half of those cases,
   * without their source. `nothing`: the promise rejects. `assertions`: as `cases`, and published
   * tests in C++ are split too.
   */
  readonly sees?: "suite" | "cases" | "assertions" | "half" | "nothing";
  /** Most attempts allowed; N in the reward formulas. */
  readonly attemptsAllowed: number;
  /** The fewest and the most model calls for one challenge. */
  readonly calls: readonly [fewest: number, most: number];
  /** Returns why the strategy cannot handle a challenge, and the remedy. This voids the outcome. */
  objection?(problem: PublicChallenge): string | undefined;
  solve(problem: PublicChallenge, context: StrategyContext): Promise<StrategyResult>;
}

export interface StrategyContext {
  readonly ask: AskModel;
  readonly sandbox: Sandbox;
  readonly random: Random;
  /** Waits for the tests, which may still be being written. Callers must not catch a rejection. */
  readonly tests: () => Promise<Grader>;
}

/** Runs programs against a challenge's tests, whatever their format. */
export interface Grader {
  /** The tests as source code, to show to a model or a person. */
  readonly source: string;
  run(program: string): Promise<JobResult>;
}

export interface Attempt {
  /** A label such as "Attempt 2", unique within a trace. */
  readonly title: string;
  readonly program?: string;
  /** The title of the earlier attempt that this attempt tries to fix. */
  readonly revises?: string;
  /** Why there is no program. */
  readonly absence?: NoCodeReason;
  /** The result on the visible tests, if they were run. */
  readonly result?: JobResult;
  /** Extra detail for a reader of the trace, such as the hint that led to this attempt. */
  readonly note?: string;
}

export interface StrategyResult {
  /** The attempt to grade. */
  readonly submitted: Attempt;
  /** Every attempt, in order. */
  readonly trace: readonly Attempt[];
  /** Attempts used; n in the reward formulas. */
  readonly attemptsUsed: number;
  readonly fixerRan: boolean;
  /** A corrected suite, which grades the submission if the model's own tests give the verdict. */
  readonly revisedTests?: string;
  /** Why the strategy stopped, as a short keyword that reports can count. */
  readonly stop?: string;
  /** Computes strategy-specific metrics. Runs after submission, when no model can be called. */
  assess?(postHoc: PostHocGrader): StrategyMetrics | Promise<StrategyMetrics>;
}

export interface PostHocGrader {
  /** Returns whether a program passes every test, and its pass rate on the hidden tests. */
  readonly judge: (
    program: string | undefined,
  ) => Promise<{ passed: boolean; unseenShare: number }>;
  readonly reference?: string;
  /** The id of the reference's language. Absent means Python. */
  readonly referenceLanguage?: string;
}

export type StrategyMetrics = Pick<Outcome, "metrics" | "ratios" | "records">;

export type RatioMetrics = NonNullable<StrategyMetrics["ratios"]>;

export function ratioMetric(of: number | boolean, per: number | boolean): RatioMetrics[string] {
  return { of: Number(of), per: Number(per) };
}

/** Returns one metric for each attempt, keyed `<name>1` to `<name><allowed>`. */
export function metricPerAttempt<T>(
  name: string,
  allowed: number,
  value: (n: number) => T,
): Record<string, T> {
  return Object.fromEntries(
    Array.from({ length: allowed }, (_, i) => [`${name}${i + 1}`, value(i + 1)]),
  );
}

/**
 * Returns a 0 or 1 metric for each attempt. `solvedAt` counts from 1, or is Infinity if unsolved.
 */
export function solvedByAttemptMetrics(solvedAt: number, allowed: number): Record<string, number> {
  return metricPerAttempt("solvedByAttempt", allowed, (n) => Number(solvedAt <= n));
}
