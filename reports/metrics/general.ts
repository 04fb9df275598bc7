/** Faultline's own metrics, in addition to the PrismBench paper's four families. */

import type { StateLabels } from "../../concepts/state.js";
import {
  passedFirstAttempt,
  pooledRatio,
  rawSuccessRate,
  standardError,
  testAccuracy,
  voidRate,
} from "../rates.js";
import type { LabelledEvaluation } from "../score/evidence.js";
import type { Metric, RunSlice } from "./metric.js";
import { scoredEvaluations } from "./outcomes.js";
import { estimatedRatingCells, RATING_AXIS } from "./rating.js";
import {
  type Axis,
  CONCEPT_AXIS,
  countItems,
  defineMetric,
  DIFFICULTY_AXIS,
  meanOf,
} from "./tabulate.js";

const nonErrors = ({ evaluations }: RunSlice): LabelledEvaluation[] =>
  evaluations.filter(({ verdict }) => verdict !== "error");
const audited = ({ evaluations }: RunSlice): LabelledEvaluation[] =>
  evaluations.filter(({ metrics }) => metrics?.testsWritten);
const voided = ({ evaluations }: RunSlice): LabelledEvaluation[] =>
  evaluations.filter(({ verdict }) => verdict === "void");
const REASON: Axis<LabelledEvaluation> = {
  dimension: "label",
  namesOf: ({ reason }) => [reason ?? "unknown"],
};

const STOP: Axis<LabelledEvaluation> = {
  dimension: "label",
  namesOf: ({ labels }) => labels?.stop ?? [],
};

type Sample = NonNullable<LabelledEvaluation["ratios"]>[string] &
  StateLabels & { readonly name: string; readonly rating?: number };

/** Returns every task metric and ratio of the scored outcomes. A plain metric has denominator 1. */
function samples(slice: RunSlice): Sample[] {
  return slice.scored.flatMap(({ metrics = {}, ratios = {}, concepts, difficulty, rating }) => [
    ...Object.entries(metrics).map(([name, of]) => ({
      name,
      of,
      per: 1,
      concepts,
      difficulty,
      rating,
    })),
    ...Object.entries(ratios).map(([name, each]) => ({
      name,
      ...each,
      concepts,
      difficulty,
      rating,
    })),
  ]);
}
const NAME: Axis<Sample> = { dimension: "label", namesOf: ({ name }) => [name] };
const EVERY_NAME: Axis<Sample> = {
  ...NAME,
  all: (slice) => [...new Set(samples(slice).map(({ name }) => name))],
};

const OWN = defineMetric(
  "The task's and strategy's own metrics",
  "number",
  samples,
  [NAME],
  pooledRatio,
);

export const GENERAL_METRICS = {
  firstAttempt: defineMetric(
    "Passed at the first attempt",
    "rate",
    scoredEvaluations,
    [],
    meanOf(passedFirstAttempt),
  ),
  testAccuracy: defineMetric("Test accuracy", "rate", audited, [], testAccuracy),
  voidRate: defineMetric("Void rate", "rate", nonErrors, [], voidRate),
  voidReasons: defineMetric("Why challenges were void", "tally", voided, [REASON], countItems),
  stops: defineMetric("How the attempts ended", "tally", scoredEvaluations, [STOP], countItems),
  own: { ...OWN, cells: (slice) => [...OWN.cells(slice), ...estimatedRatingCells(slice)] },
  ownErrors: defineMetric(
    "Standard errors of own metrics",
    "number",
    samples,
    [NAME],
    standardError,
  ),
  ownByDifficulty: defineMetric(
    "Own metrics by difficulty",
    "number",
    samples,
    [EVERY_NAME, DIFFICULTY_AXIS],
    pooledRatio,
  ),
  ownByConcept: defineMetric(
    "Own metrics by concept",
    "number",
    samples,
    [CONCEPT_AXIS, NAME],
    pooledRatio,
  ),
  successByRating: defineMetric(
    "Success by rating",
    "rate",
    scoredEvaluations,
    [RATING_AXIS],
    rawSuccessRate,
  ),
  ownByRating: defineMetric(
    "Own metrics by rating",
    "number",
    samples,
    [RATING_AXIS, NAME],
    pooledRatio,
  ),
} satisfies Record<string, Metric>;
