/** Metrics of problems that have a contest rating. */

import { fitLogistic } from "../../stats/logistic.js";
import { mean } from "../../stats/moments.js";
import type { MetricCell, RunSlice } from "./metric.js";
import type { Axis } from "./tabulate.js";

export const RATING_AXIS: Axis<{ readonly rating?: number }> = {
  dimension: "rating",
  namesOf: ({ rating }) => (rating === undefined ? [] : [String(rating)]),
};

/** A-ProS places a solver at the rating where it solves this share. */
const SOLVED_SHARE = 0.4;
const RATING_UNIT = 400;
/** Wide enough to leave the maximum-likelihood fit as it is, and keeps a perfect fit finite. */
const PRIOR = { mean: 0, sd: 100 };

/** Returns A-ProS's estimate from a logistic fit, or null unless success falls as ratings rise. */
export function estimateRating(
  results: readonly { readonly rating: number; readonly passed: boolean }[],
): number | null {
  const meanRating = (passed: boolean): number =>
    mean(results.filter((each) => each.passed === passed).map(({ rating }) => rating));
  const isMixed = new Set(results.map(({ passed }) => passed)).size === 2;
  if (!isMixed || meanRating(true) >= meanRating(false)) return null;
  const centre = mean(results.map(({ rating }) => rating));
  const trials = results.map(({ rating, passed }) => ({
    features: [1, (rating - centre) / RATING_UNIT].map((value, term) => ({ term, value })),
    successes: Number(passed),
    trials: 1,
  }));
  const [intercept = 0, slope = 0] = fitLogistic([PRIOR, PRIOR], trials).mode;
  const logit = Math.log(SOLVED_SHARE / (1 - SOLVED_SHARE));
  return Math.round(centre + (RATING_UNIT * (logit - intercept)) / slope);
}

/** Returns the estimated rating as a cell, or no cell if no problem has a rating. */
export function estimatedRatingCells({ scored }: RunSlice): MetricCell[] {
  const rated = scored.flatMap(({ rating, verdict }) =>
    rating === undefined ? [] : { rating, passed: verdict === "passed" },
  );
  return rated.length > 0
    ? [{ at: ["estimatedRating"], value: estimateRating(rated), count: rated.length }]
    : [];
}
