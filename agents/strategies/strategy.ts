import type { Outcome } from "../../challenges/outcome.js";
import type { JobResult, Sandbox } from "../../sandbox/sandbox.js";
import type { Random } from "../../support/random.js";
import type { NoCodeReason } from "../replies/read-code.js";
import type { PublicChallenge } from "../roles/format.js";
import type { AskModel, Role } from "../roles/role.js";

/** A challenge and its visible tests in, a program and its trace out. The task gives the verdict. */
export interface Strategy {
  readonly name: string;
  /** How its options depart from the usual. Runs that differ in it are not pooled. */
  readonly variant?: string;
  readonly roles: readonly Role[];
  /**
   * What `tests` gives it: the suite (the default), the suite with a `check` function split into
   * its cases, the first half of those cases without their source, or a rejection.
   */
  readonly sees?: "suite" | "cases" | "half" | "nothing";
  /** The N of the rewards. */
  readonly attemptsAllowed: number;
  /** The fewest and the most model calls for one challenge. */
  readonly calls: readonly [fewest: number, most: number];
  /** Why it cannot be used on this challenge, with the remedy. The outcome is then void. */
  objection?(problem: PublicChallenge): string | undefined;
  solve(problem: PublicChallenge, tools: StrategyContext): Promise<StrategyResult>;
}

export interface StrategyContext {
  readonly ask: AskModel;
  readonly sandbox: Sandbox;
  readonly random: Random;
  /** Waits for the tests, which may still be being written. Let a rejection pass through. */
  readonly tests: () => Promise<Grader>;
}

/** Runs programs on a challenge's tests, of whichever kind they are. */
export interface Grader {
  /** The tests as source code, to show to a model or a person. */
  readonly source: string;
  run(program: string): Promise<JobResult>;
}

export interface Attempt {
  /** Such as "Attempt 2". No two in a trace are alike. */
  readonly title: string;
  readonly program?: string;
  /** The title of the attempt that it was written to mend. */
  readonly revises?: string;
  /** Why there is no program. */
  readonly absence?: NoCodeReason;
  /** On the visible tests, if they were run. */
  readonly result?: JobResult;
  /** What a reader of the trace should know of it, such as the hint that led to it. */
  readonly note?: string;
}

export interface StrategyResult {
  /** The attempt to grade. */
  readonly submitted: Attempt;
  /** Every attempt, in order. */
  readonly trace: readonly Attempt[];
  /** The n of the rewards. */
  readonly attemptsUsed: number;
  readonly fixerRan: boolean;
  /** Why it stopped: a short word to count by. */
  readonly stop?: string;
  /** Its own metrics. It is called once the answer is fixed, when no model can be asked any more. */
  assess?(postHoc: PostHocGrader): StrategyMetrics | Promise<StrategyMetrics>;
}

export interface PostHocGrader {
  /** Whether it passes every test, and its share of those that the strategy could not see. */
  readonly judge: (
    program: string | undefined,
  ) => Promise<{ passed: boolean; unseenShare: number }>;
  readonly reference?: string;
}

export type StrategyMetrics = Pick<Outcome, "metrics" | "ratios" | "records">;

export type RatioMetrics = NonNullable<StrategyMetrics["ratios"]>;

export function ratioMetric(of: number | boolean, per: number | boolean): RatioMetrics[string] {
  return { of: Number(of), per: Number(per) };
}

/** One entry for each of the attempts from 1 to `allowed`. */
export function metricPerAttempt<T>(
  name: string,
  allowed: number,
  value: (n: number) => T,
): Record<string, T> {
  return Object.fromEntries(
    Array.from({ length: allowed }, (_, i) => [`${name}${i + 1}`, value(i + 1)]),
  );
}

/** `solvedAt` counts from 1, and is Infinity for never. */
export function solvedByAttemptMetrics(solvedAt: number, allowed: number): Record<string, number> {
  return metricPerAttempt("solvedByAttempt", allowed, (n) => Number(solvedAt <= n));
}
