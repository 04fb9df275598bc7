/** The PrismBench paper's mastery and performance metrics. */

import { rawSuccessRate } from "../rates.js";
import type { LabelledEvaluation } from "../score/evidence.js";
import type { Metric, MetricCell, RunSlice } from "./metric.js";
import {
  type Axis,
  BAND_AXIS,
  CONCEPT_AXIS,
  defineMetric,
  DIFFICULTY_AXIS,
  meanOf,
  PAIR_AXIS,
} from "./tabulate.js";

export const scoredEvaluations = (slice: RunSlice): readonly LabelledEvaluation[] => slice.scored;

function success(title: string, ...axes: Axis<LabelledEvaluation>[]): Metric {
  return defineMetric(title, "rate", scoredEvaluations, axes, rawSuccessRate);
}

function attempts(title: string, ...axes: Axis<LabelledEvaluation>[]): Metric {
  return defineMetric(
    title,
    "number",
    scoredEvaluations,
    axes,
    meanOf((each) => each.attempts),
  );
}

export const MASTERY_METRICS = {
  success: success("Success rate"),
  attempts: attempts("Mean attempts"),
  successByConcept: success("Success by concept", CONCEPT_AXIS),
  successByDifficulty: success("Success by difficulty", DIFFICULTY_AXIS),
  successByConceptAndDifficulty: success(
    "Success by concept and difficulty",
    CONCEPT_AXIS,
    DIFFICULTY_AXIS,
  ),
  successByPair: success("Success by pair of concepts", PAIR_AXIS),
  attemptsByConcept: attempts("Mean attempts by concept", CONCEPT_AXIS),
  attemptsByDifficulty: attempts("Mean attempts by difficulty", DIFFICULTY_AXIS),
} satisfies Record<string, Metric>;

const MASTERED_BELOW = 0.01;
const BEYOND_REACH_ABOVE = 0.99;

const withFixer = (slice: RunSlice): LabelledEvaluation[] =>
  slice.scored.filter(({ fixerRan }) => fixerRan);
const failureRate = meanOf(({ verdict }: LabelledEvaluation) => verdict === "failed");

/** Marks extreme failure rates, and each concept's band with most nodes (easiest on a tie). */
function markCapability(cells: readonly MetricCell[], slices: readonly RunSlice[]): MetricCell[] {
  const nodes = slices.flatMap((slice) => slice.nodes);
  const largest = new Map<string, { band: string; size: number }>();
  for (const [concept = "", band = ""] of cells.map(({ at }) => at)) {
    const { length: size } = nodes.filter(
      (node) => node.concepts.includes(concept) && BAND_AXIS.namesOf(node).includes(band),
    );
    if (size > (largest.get(concept)?.size ?? 0)) largest.set(concept, { band, size });
  }
  return cells.map((cell) => {
    const {
      at: [concept = "", band],
      value,
    } = cell;
    const marks = [
      largest.get(concept)?.band === band && "most nodes",
      value !== null && value < MASTERED_BELOW && "mastered",
      value !== null && value > BEYOND_REACH_ABOVE && "beyond reach",
    ].filter((mark) => mark !== false);
    return { ...cell, marks };
  });
}

export const PERFORMANCE_METRICS = {
  fixerRate: defineMetric(
    "Needed the fixer",
    "rate",
    scoredEvaluations,
    [],
    meanOf((each) => each.fixerRan),
  ),
  fixerSuccess: defineMetric(
    "Solved by the fixer, of those",
    "rate",
    withFixer,
    [],
    rawSuccessRate,
  ),
  capability: {
    ...defineMetric(
      "Capability: the failure rate by band",
      "rate",
      scoredEvaluations,
      [CONCEPT_AXIS, BAND_AXIS],
      failureRate,
    ),
    mark: markCapability,
  },
} satisfies Record<string, Metric>;
