/** Weighs "no further weakness" against "one more, here", for each concept and each pair. */

import { groupBy } from "../../support/collections.js";
import { type BinomialTrials, fitLogistic, logitOf, type Posterior } from "../logistic.js";
import { sum } from "../moments.js";
import {
  DIFFICULTY_LEVELS,
  hasAllConcepts,
  type Observation,
  pairsOf,
  PRIORS,
  type RegressionCell,
  RegressionTerms,
} from "../terms.js";

/** A concept, or a sorted pair of them. */
export type ConceptSet = readonly string[];

export interface Hypothesis {
  /** Absent for "no further weakness". */
  readonly conceptSet?: ConceptSet;
  readonly probability: number;
  /** How much likelier the outcomes are under it than under "no further weakness". */
  readonly bayesFactor: number;
  /** Its coefficients are those of `terms`, and then the suspect's effect. */
  readonly fit: Posterior;
}

export interface HypothesisComparison {
  readonly terms: RegressionTerms;
  /** The variance of the logit of these concepts, at the difficulty that is best known. */
  logitVariance(concepts: readonly string[]): number;
  /** The likeliest first. */
  readonly hypotheses: readonly Hypothesis[];
}

/** With more suspects than this, the least promising are fitted with the other terms held still. */
const FULL_FITS = 64;

export function compareHypotheses(
  observations: readonly Observation[],
  concepts: readonly string[],
  assumed: readonly ConceptSet[],
): HypothesisComparison {
  const terms = new RegressionTerms(false, assumed);
  for (const level of DIFFICULTY_LEVELS) terms.featuresOf({ concepts, level });
  const rows = pooled(observations).map((each) => ({ ...each, features: terms.featuresOf(each) }));
  const data = rows.map(({ features, successes, trials }) => trialsOf(features, successes, trials));
  const none = fitLogistic(terms.priors, data);
  const priors = [...terms.priors, PRIORS.weakness];
  const extra = { term: none.mode.length, value: 1 };

  const fitAlone = (conceptSet: ConceptSet): Posterior => {
    const within = rows
      .filter((row) => hasAllConcepts(row, conceptSet))
      .map(({ features, successes, trials }) =>
        trialsOf([{ term: 0, value: 1 }], successes, trials, logitOf(features, none.mode)),
      );
    const effect = fitLogistic([PRIORS.weakness], within);
    return {
      ...none,
      mode: [...none.mode, ...effect.mode],
      logEvidence: none.logEvidence + effect.logEvidence - sum(within.map(logLikelihood)),
      draw: (normal) => [...none.draw(normal), ...effect.draw(normal)],
    };
  };
  const fitInFull = (conceptSet: ConceptSet, start: readonly number[]): Posterior => {
    const marked = rows.map((row) => {
      const features = hasAllConcepts(row, conceptSet) ? [...row.features, extra] : row.features;
      return trialsOf(features, row.successes, row.trials);
    });
    return fitLogistic(priors, marked, start);
  };

  const rivals = candidateSets(concepts)
    .filter(({ conceptSet }) => !assumed.some((each) => sameConcepts(each, conceptSet)))
    .map((rival) => ({ ...rival, fit: fitAlone(rival.conceptSet) }))
    .sort((a, b) => b.fit.logEvidence - a.fit.logEvidence)
    .map((rival, i) =>
      i < FULL_FITS ? { ...rival, fit: fitInFull(rival.conceptSet, rival.fit.mode) } : rival,
    );
  const trialsAt = DIFFICULTY_LEVELS.map((level) =>
    sum(rows.map((row) => (row.level === level ? row.trials : 0))),
  );
  const level = trialsAt.indexOf(Math.max(...trialsAt));
  return {
    terms,
    logitVariance: (set) => none.variance(terms.featuresOf({ concepts: set, level })),
    hypotheses: normalised([{ odds: 1, fit: none }, ...rivals], none),
  };
}

/** The logit at a cell, for coefficients of the hypothesis about `suspect`. */
export function logitUnderHypothesis(
  { terms }: HypothesisComparison,
  cell: RegressionCell,
): (conceptSet: ConceptSet | undefined, coefficients: readonly number[]) => number {
  const features = terms.featuresOf(cell);
  return (conceptSet, coefficients) =>
    logitOf(features, coefficients) +
    (conceptSet && hasAllConcepts(cell, conceptSet) ? (coefficients.at(-1) ?? 0) : 0);
}

export function sameConcepts(a: ConceptSet | undefined, b: ConceptSet): boolean {
  return a?.length === b.length && hasAllConcepts({ concepts: a }, b);
}

/**
 * Beforehand, some weak pair is as likely as none. The concepts stand too, at a quarter of those
 * odds, or a weak concept would be taken for its pairs.
 */
function candidateSets(concepts: readonly string[]): { conceptSet: ConceptSet; odds: number }[] {
  const singles = concepts.length > 1 ? concepts.map((concept) => [concept]) : [];
  const kinds = [
    { kind: pairsOf(concepts.toSorted()), odds: 1 },
    { kind: singles, odds: 1 / 4 },
  ];
  return kinds.flatMap(({ kind, odds }) =>
    kind.map((conceptSet) => ({ conceptSet, odds: odds / kind.length })),
  );
}

function normalised(
  entries: readonly { conceptSet?: ConceptSet; odds: number; fit: Posterior }[],
  none: Posterior,
): Hypothesis[] {
  const best = Math.max(...entries.map(({ fit }) => fit.logEvidence));
  const weights = entries.map(({ odds, fit }) => odds * Math.exp(fit.logEvidence - best));
  const total = sum(weights);
  return entries
    .map(({ conceptSet, fit }, i) => ({
      conceptSet,
      probability: (weights[i] ?? 0) / total,
      bayesFactor: Math.exp(fit.logEvidence - none.logEvidence),
      fit,
    }))
    .sort((a, b) => b.probability - a.probability);
}

/** One row for each cell, so that the work is bounded by the states and not by the outcomes. */
function pooled(observations: readonly Observation[]): Observation[] {
  return groupBy(observations, ({ concepts, level }) => JSON.stringify([concepts, level])).map(
    (same) => ({
      concepts: same[0].concepts,
      level: same[0].level,
      successes: sum(same.map(({ successes }) => successes)),
      trials: sum(same.map(({ trials }) => trials)),
    }),
  );
}

function trialsOf(
  features: BinomialTrials["features"],
  successes: number,
  trials: number,
  offset = 0,
): BinomialTrials {
  return { features, successes, trials, offset };
}

function logLikelihood({ offset = 0, successes, trials }: BinomialTrials): number {
  return successes * offset - trials * Math.log1p(Math.exp(offset));
}
