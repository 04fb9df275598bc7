/** Tracks a contestant's spending and score. A credit is a millionth of a dollar. */

import type { Usage } from "../../models/model.js";
import type { Price } from "../../models/prices.js";
import { sum } from "../../stats/moments.js";
import { type ContestProblem, TIER_POINTS } from "./problem.js";

export const CONTEST_COSTS = {
  hints: [500, 1000, 1000, 1500, 1500],
  trial: 10,
  penalty: 100,
} as const;

/** The only information that contestants see about each other. */
export interface ContestStanding {
  readonly score: number;
  readonly consumed: number;
  readonly active: boolean;
}

export function inferenceCost({ input, output }: Usage, price: Price): number {
  // 100 × 0.29 is just under 29 as a float.
  const floor = (credits: number): number => Math.floor(credits + 1e-7);
  return floor(input * price.input) + floor(output * price.output);
}

/** Ranks by higher score, then by fewer credits consumed. Exact ties share a rank. */
export function contestRank(standing: ContestStanding, others: readonly ContestStanding[]): number {
  const isAhead = ({ score, consumed }: ContestStanding): boolean =>
    score > standing.score || (score === standing.score && consumed < standing.consumed);
  return 1 + others.filter(isAhead).length;
}

export class ContestAccount {
  readonly spent = { inference: 0, hints: 0, trials: 0 };
  readonly submissions: { readonly problem: ContestProblem; readonly accepted: boolean }[] = [];

  constructor(readonly limit: number) {}

  /** The credits that count against the limit: all spending except penalties. */
  get action(): number {
    return sum(Object.values(this.spent));
  }

  get isExhausted(): boolean {
    return this.action >= this.limit;
  }

  get penalties(): number {
    return CONTEST_COSTS.penalty * this.submissions.filter(({ accepted }) => !accepted).length;
  }

  get consumed(): number {
    return this.action + this.penalties;
  }

  get attempted(): ContestProblem[] {
    return [...new Set(this.submissions.map(({ problem }) => problem))];
  }

  get solved(): ContestProblem[] {
    return [
      ...new Set(this.submissions.flatMap(({ problem, accepted }) => (accepted ? problem : []))),
    ];
  }

  get score(): number {
    return sum(this.solved.map(({ tier }) => TIER_POINTS[tier]));
  }

  /** Spends the credits, or returns false if that would exceed the limit. */
  buy(category: "hints" | "trials", credits: number): boolean {
    if (this.action + credits > this.limit) return false;
    this.spent[category] += credits;
    return true;
  }
}
