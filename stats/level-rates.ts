/**
 * Estimates a population's pass rate at each level from a sample that a search chose. Each estimate
 * is the sample's own rate, corrected by a regression for how its concepts differ from the level's.
 */

import { groupToMap, range } from "../support/collections.js";
import { randomStream } from "../support/random.js";
import { estimateFromDraws, normalSampler } from "./draws.js";
import { type IntervalEstimate, wilsonInterval } from "./intervals.js";
import { fitLogistic, logitOf, sigmoid } from "./logistic.js";
import { mean, sum, variance } from "./moments.js";
import {
  type Observation,
  poolByCell,
  PRIORS,
  type RegressionCell,
  RegressionTerms,
} from "./terms.js";

export interface PopulationCell extends RegressionCell {
  readonly weight: number;
}

export interface RateEstimate extends IntervalEstimate {
  /** Posterior draws, shifted so that their mean is `value`. A few may lie outside 0 to 1. */
  readonly draws: readonly number[];
}

export interface PopulationRates {
  /** A level without observations has the regression's prediction. */
  readonly byLevel: ReadonlyMap<number | undefined, RateEstimate>;
  readonly byConcept: ReadonlyMap<string, readonly number[]>;
  readonly overall: readonly number[];
}

const DRAWS = 400;

/** Levels are left free to follow their own outcomes, and concepts are expected to differ little. */
const LEVEL_PRIORS = {
  ...PRIORS,
  level: { mean: -1, sd: 1 },
  difficulty: { mean: 0, sd: 1.5 },
  size: { mean: 0, sd: 0.25 },
  concept: { mean: 0, sd: 0.6 },
};

/** A search dwells on the concept sets in `weaknesses`, so each gets a term of its own. */
export function estimatePopulationRates(
  observations: readonly Observation[],
  population: readonly PopulationCell[],
  weaknesses: readonly (readonly string[])[] = [],
): PopulationRates {
  const terms = new RegressionTerms(false, weaknesses, LEVEL_PRIORS);
  const cells = population.map((cell) => ({ ...cell, features: terms.featuresOf(cell) }));
  const sample = poolByCell(observations).map((each) => ({
    ...each,
    weight: each.trials,
    features: terms.featuresOf(each),
  }));
  const posterior = fitLogistic(terms.priors, sample);
  const normal = normalSampler(randomStream("levels"));
  const coefficients = range(DRAWS).map(() => posterior.draw(normal));
  const predict = (group: readonly (typeof cells)[number][], at: readonly number[]): number => {
    let [total, weights] = [0, 0];
    for (const { features, weight } of group) {
      total += weight * sigmoid(logitOf(features, at));
      weights += weight;
    }
    return total / weights;
  };

  const levels = groupToMap(cells, ({ level }) => level);
  const byLevel = new Map(
    [...levels].map(([level, members]): [typeof level, RateEstimate] => {
      const seen = sample.filter((each) => each.level === level);
      if (seen.length === 0) {
        const draws = coefficients.map((at) => predict(members, at));
        return [level, { ...estimateFromDraws(draws), draws }];
      }
      const correction = (at: readonly number[]): number =>
        predict(members, at) - predict(seen, at);
      const spread = variance(coefficients.map(correction));
      return [level, correctedRate(seen, correction(posterior.mode), spread, normal)];
    }),
  );

  const totalWeight = sum(cells.map(({ weight }) => weight));
  const shares = [...levels].map(([level, members]) => ({
    share: sum(members.map(({ weight }) => weight)) / totalWeight,
    draws: byLevel.get(level)?.draws ?? [],
  }));
  const concepts = new Set(cells.flatMap((cell) => cell.concepts));
  return {
    byLevel,
    overall: range(DRAWS).map((i) =>
      sum(shares.map(({ share, draws }) => share * (draws[i] ?? NaN))),
    ),
    get byConcept() {
      return new Map(
        [...concepts].map((concept) => {
          const members = cells.filter((cell) => cell.concepts.includes(concept));
          return [concept, coefficients.map((at) => predict(members, at))];
        }),
      );
    },
  };
}

/** The correction's own variance widens the interval, as a smaller sample would. */
function correctedRate(
  seen: readonly Observation[],
  correction: number,
  correctionVariance: number,
  normal: () => number,
): RateEstimate {
  const [successes, trials] = [
    sum(seen.map((each) => each.successes)),
    sum(seen.map((each) => each.trials)),
  ];
  const raw = successes / trials;
  const value = raw === 0 || raw === 1 ? raw : clampRate(raw + correction);
  const smoothed = (value * trials + 1) / (trials + 2);
  const spread = smoothed * (1 - smoothed);
  const effectiveTrials = spread / (spread / trials + correctionVariance);
  // The arcsine of a rate's root is close to normal, with a variance that depends on the count alone.
  const angle = Math.asin(Math.sqrt(smoothed));
  const draws = range(DRAWS).map(
    () => Math.sin(angle + normal() / (2 * Math.sqrt(effectiveTrials))) ** 2,
  );
  const shift = value - mean(draws);
  return {
    value,
    interval: wilsonInterval(value * effectiveTrials, effectiveTrials),
    draws: draws.map((draw) => draw + shift),
  };
}

export function clampRate(rate: number): number {
  return Math.min(1, Math.max(0, rate));
}
