/** The PrismBench paper's mastery and performance metrics. */

import { groupToMap } from "../../support/collections.js";
import { pooledRatio, rawSuccessRate } from "../rates.js";
import type { LabelledEvaluation, WeightedEvaluation } from "../score/evidence.js";
import type { Metric, MetricCell, RunSlice } from "./metric.js";
import {
  type Axis,
  BAND_AXIS,
  CONCEPT_AXIS,
  countItems,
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

/** Returns the outcomes of phases 1 and 2. Those of one node share its visits as their weight. */
function weightedByVisits({ scored, allNodes }: RunSlice): WeightedEvaluation[] {
  const byNode = groupToMap(
    scored.filter(({ phase }) => phase < 3),
    ({ node }) => node,
  );
  return allNodes.flatMap(({ id, byPhase }) => {
    const outcomes = byNode.get(id) ?? [];
    // Phase 2's visits include those of phase 1, which it starts from.
    const visits = Math.max(outcomes.length, byPhase[1]?.visits ?? 0, byPhase[2]?.visits ?? 0);
    return outcomes.map((each) => ({ ...each, weight: visits / outcomes.length }));
  });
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
  successByVisits: defineMetric(
    "Success in phases 1 and 2, weighted by visits",
    "rate",
    weightedByVisits,
    [CONCEPT_AXIS, BAND_AXIS],
    (outcomes) =>
      pooledRatio(
        outcomes.map(({ verdict, weight }) => ({
          of: verdict === "passed" ? weight : 0,
          per: weight,
        })),
      ),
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

function fixerRate(title: string, ...axes: Axis<LabelledEvaluation>[]): Metric {
  return defineMetric(
    title,
    "rate",
    scoredEvaluations,
    axes,
    meanOf((each) => each.fixerRan),
  );
}

function fixerSuccess(title: string, ...axes: Axis<LabelledEvaluation>[]): Metric {
  return defineMetric(title, "rate", withFixer, axes, rawSuccessRate);
}

/** The paper's Eq. 22 is a rate, but its Tables 4 and 5 give these counts. */
function interventions(title: string, axis: Axis<LabelledEvaluation>): Metric {
  return defineMetric(title, "tally", withFixer, [axis], countItems);
}

export const PERFORMANCE_METRICS = {
  fixerRate: fixerRate("Needed the fixer"),
  fixerSuccess: fixerSuccess("Solved by the fixer, of those"),
  fixerRateByConcept: fixerRate("Needed the fixer, by concept", CONCEPT_AXIS),
  fixerRateByDifficulty: fixerRate("Needed the fixer, by difficulty", DIFFICULTY_AXIS),
  fixerSuccessByConcept: fixerSuccess("Solved by the fixer, by concept", CONCEPT_AXIS),
  fixerSuccessByDifficulty: fixerSuccess("Solved by the fixer, by difficulty", DIFFICULTY_AXIS),
  interventionsByConcept: interventions("Interventions per run, by concept", CONCEPT_AXIS),
  interventionsByDifficulty: interventions("Interventions per run, by difficulty", DIFFICULTY_AXIS),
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
