/** Estimates the size of each weakness, and the success rate expected without it. */

import { estimateFromDraws, normalSampler } from "../draws.js";
import type { IntervalEstimate } from "../intervals.js";
import { sigmoid } from "../logistic.js";
import { mean, sum } from "../moments.js";
import { hasAllConcepts, type Observation } from "../terms.js";
import { REPORTING_PROBABILITY, type WeaknessAnalysis } from "./candidates.js";
import {
  type ConceptSet,
  type Hypothesis,
  type HypothesisComparison,
  logitUnderHypothesis,
  sameConcepts,
} from "./hypotheses.js";

export interface WeaknessEffect {
  readonly conceptSet: ConceptSet;
  readonly probability: number;
  /**
   * In logits. For a pair, the effect beyond those of its two concepts; for a single concept, the
   * difference from the other concepts.
   */
  readonly effect: IntervalEstimate;
  /** The success rate expected on the same observations if the effect were zero. */
  readonly expected: number;
}

/** All concepts differ a little, so a concept is weak only if it at least halves the pass odds. */
const WEAK_LOG_ODDS = Math.log(1 / 2);
const DRAWS = 1000;

interface Draw {
  readonly conceptSet?: ConceptSet;
  readonly coefficients: readonly number[];
}

/** Returns the weaknesses that reach `REPORTING_PROBABILITY`, most probable first. */
export function estimateWeaknessEffects(
  { candidates, rest }: WeaknessAnalysis,
  observations: readonly Observation[],
  concepts: readonly string[],
  uniform: () => number,
): WeaknessEffect[] {
  const describe = (
    conceptSet: ConceptSet,
    comparison: HypothesisComparison,
    draws: readonly Draw[],
    effects: readonly number[],
  ): Omit<WeaknessEffect, "probability"> => {
    const matching = observations.filter((each) => hasAllConcepts(each, conceptSet));
    const passes = matching.map((cell) => {
      const logit = logitUnderHypothesis(comparison, cell);
      const without = draws.map(
        (draw, i) => logit(draw.conceptSet, draw.coefficients) - (effects[i] ?? 0),
      );
      return cell.trials * mean(without.map(sigmoid));
    });
    const expected = sum(passes) / sum(matching.map(({ trials }) => trials));
    return { conceptSet, effect: estimateFromDraws(effects), expected };
  };

  const pairs = candidates
    .filter(
      ({ conceptSet, probability }) =>
        conceptSet.length === 2 && probability >= REPORTING_PROBABILITY,
    )
    .map((pair): WeaknessEffect => {
      const draws = drawFrom([{ ...pair, probability: 1 }], uniform);
      const effects = draws.map(({ coefficients }) => coefficients.at(-1) ?? 0);
      return {
        ...describe(pair.conceptSet, pair.comparison, draws, effects),
        probability: pair.probability,
      };
    });

  const fallback = conceptEffects(rest, concepts, uniform);
  const singles = (concepts.length > 1 ? concepts : []).flatMap((concept, i) => {
    const own = candidates.find(({ conceptSet }) =>
      sameConcepts(conceptSet, [concept]),
    )?.comparison;
    const { comparison, draws, byDraw } = own ? conceptEffects(own, concepts, uniform) : fallback;
    const effects = byDraw.map((row) => row[i] ?? 0);
    const probability = mean(effects.map((effect) => Number(effect < WEAK_LOG_ODDS)));
    return probability < REPORTING_PROBABILITY
      ? []
      : { ...describe([concept], comparison, draws, effects), probability };
  });
  return [...pairs, ...singles].sort((a, b) => b.probability - a.probability);
}

/**
 * Draws coefficients from the mixture of the hypotheses, so that the effect of an uncertain pair is
 * not attributed to one of its concepts.
 */
function drawFrom(hypotheses: readonly Hypothesis[], uniform: () => number): Draw[] {
  const normal = normalSampler(uniform);
  let cumulative = 0;
  return hypotheses.flatMap(({ conceptSet, probability, fit }) => {
    const length = Math.round(DRAWS * (cumulative + probability)) - Math.round(DRAWS * cumulative);
    cumulative += probability;
    return Array.from({ length }, () => ({ conceptSet, coefficients: fit.draw(normal) }));
  });
}

/**
 * Computes, for each draw, each concept's logit minus the mean of the other concepts' logits. Each
 * concept is evaluated alone, at medium difficulty.
 */
function conceptEffects(
  comparison: HypothesisComparison,
  concepts: readonly string[],
  uniform: () => number,
): { comparison: HypothesisComparison; draws: Draw[]; byDraw: number[][] } {
  const draws = drawFrom(comparison.hypotheses, uniform);
  const alone = concepts.map((name) =>
    logitUnderHypothesis(comparison, { concepts: [name], level: 2 }),
  );
  const byDraw = draws.map(({ conceptSet, coefficients }) => {
    const logits = alone.map((logit) => logit(conceptSet, coefficients));
    const total = sum(logits);
    return logits.map((own) => own - (total - own) / (logits.length - 1));
  });
  return { comparison, draws, byDraw };
}
