import type { Random } from "../../concepts/random.js";
import type { JobResult, Sandbox } from "../../sandbox/sandbox.js";
import type { Absence } from "../replies/reading.js";
import type { Problem } from "../roles/quote.js";
import type { Ask, Role } from "../roles/role.js";

/** A challenge and its visible tests in, a program and its trace out. The task gives the verdict. */
export interface Strategy {
  readonly name: string;
  readonly roles: readonly Role[];
  /** The N of the rewards. */
  readonly attemptsAllowed: number;
  /** The fewest and the most model calls for one challenge. */
  readonly calls: readonly [fewest: number, most: number];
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
  /** Such as "Attempt 2". */
  readonly title: string;
  readonly program?: string;
  /** The title of the attempt that it was written to mend. */
  readonly revises?: string;
  /** Why there is no program. */
  readonly absence?: Absence;
  /** On the visible tests, if they were run. */
  readonly result?: JobResult;
}

export interface Solution {
  /** The attempt to grade. */
  readonly submitted: Attempt;
  /** Every attempt, in order. */
  readonly trace: readonly Attempt[];
  /** The n of the rewards. */
  readonly attemptsUsed: number;
  readonly fixerRan: boolean;
}
