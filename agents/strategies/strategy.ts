import type { Outcome } from "../../concepts/outcome.js";
import type { Random } from "../../concepts/random.js";
import type { JobResult, Sandbox } from "../../sandbox/sandbox.js";
import type { Absence } from "../replies/reading.js";
import type { Problem } from "../roles/quote.js";
import type { Ask, Role } from "../roles/role.js";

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
  objection?(problem: Problem): string | undefined;
  solve(problem: Problem, tools: Tools): Promise<Solution>;
}

export interface Tools {
  readonly ask: Ask;
  readonly sandbox: Sandbox;
  readonly random: Random;
  /** Waits for the tests, which may still be being written. Let a rejection pass through. */
  readonly tests: () => Promise<VisibleTests>;
}

export interface VisibleTests {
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
  readonly absence?: Absence;
  /** On the visible tests, if they were run. */
  readonly result?: JobResult;
  /** What a reader of the trace should know of it, such as the hint that led to it. */
  readonly note?: string;
}

export interface Solution {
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
  assess?(hindsight: Hindsight): Assessment | Promise<Assessment>;
}

export interface Hindsight {
  /** Whether it passes every test, and its share of those that the strategy could not see. */
  readonly judge: (
    program: string | undefined,
  ) => Promise<{ passed: boolean; unseenShare: number }>;
  readonly reference?: string;
}

export type Assessment = Pick<Outcome, "metrics" | "ratios" | "records">;
