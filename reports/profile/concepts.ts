/** Sets each concept's pass rate against what the levels of its challenges predict. */

import { type Interval, wilsonInterval } from "../../stats/intervals.js";
import { sum } from "../../stats/moments.js";
import { groupToMap } from "../../support/collections.js";
import { roundedInterval, roundToFourPlaces } from "../format.js";
import type { WeightedEvaluation } from "../score/evidence.js";

export interface ConceptRate {
  readonly concept: string;
  readonly count: number;
  readonly rate: number;
  /** The model's pass rate at the levels of these challenges, over all concepts. */
  readonly expectedRate: number;
  /** The 95% interval of `rate` minus `expectedRate`. */
  readonly interval: Interval;
}

/** Returns the concepts that have an outcome, with those furthest below their levels first. */
export function profileConcepts(outcomes: readonly WeightedEvaluation[]): ConceptRate[] {
  const weighted = (
    group: readonly WeightedEvaluation[],
    value: (each: WeightedEvaluation) => number,
  ): number =>
    sum(group.map((each) => each.weight * value(each))) / sum(group.map(({ weight }) => weight));
  const rateOf = (group: readonly WeightedEvaluation[]): number =>
    weighted(group, ({ verdict }) => Number(verdict === "passed"));
  const levelRates = new Map(
    [...groupToMap(outcomes, ({ difficulty }) => difficulty)].map(([level, group]) => [
      level,
      rateOf(group),
    ]),
  );

  return [...new Set(outcomes.flatMap(({ concepts }) => concepts))]
    .sort()
    .map((concept) => {
      const own = outcomes.filter(({ concepts }) => concepts.includes(concept));
      const [rate, trials] = [rateOf(own), sum(own.map(({ weight }) => weight))];
      const expected = weighted(own, ({ difficulty }) => levelRates.get(difficulty) ?? NaN);
      const [low, high] = wilsonInterval(rate * trials, trials);
      return {
        concept,
        count: own.length,
        rate: roundToFourPlaces(rate),
        expectedRate: roundToFourPlaces(expected),
        interval: roundedInterval([low - expected, high - expected]),
      };
    })
    .sort((a, b) => a.rate - a.expectedRate - (b.rate - b.expectedRate));
}
