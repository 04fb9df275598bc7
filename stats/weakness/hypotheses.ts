/** Compares "no further weakness" with "one more weakness" at each concept and each pair. */

import { type BinomialTrials, fitLogistic, logitOf, type Posterior } from "../logistic.js";
import { sum } from "../moments.js";
import {
  DIFFICULTY_LEVELS,
  hasAllConcepts,
  type Observation,
  pairsOf,
  poolByCell,
  PRIORS,
  type RegressionCell,
  RegressionTerms,
} from "../terms.js";

/** A single concept, or a sorted pair of concepts. */
export type ConceptSet = readonly string[];

export interface Hypothesis {
  /** Absent for "no further weakness". */
  readonly conceptSet?: ConceptSet;
  readonly probability: number;
  /** The marginal likelihood of this hypothesis divided by that of "no further weakness". */
  readonly bayesFactor: number;
  /** The coefficients are those of the comparison's `terms`, then the effect of `conceptSet`. */
  readonly fit: Posterior;
}

export interface HypothesisComparison {
  readonly terms: RegressionTerms;
  /** Returns the variance of the logit for these concepts, at the level with the most trials. */
  logitVariance(concepts: readonly string[]): number;
  /** Sorted with the most probable first. */
  readonly hypotheses: readonly Hypothesis[];
}

/** How many of the best hypotheses get a full fit. The rest hold the other terms fixed. */
const FULL_FITS = 64;

export function compareHypotheses(
  observations: readonly Observation[],
  concepts: readonly string[],
  assumed: readonly ConceptSet[],
): HypothesisComparison {
  const terms = new RegressionTerms(false, assumed);
  for (const level of DIFFICULTY_LEVELS) terms.featuresOf({ concepts, level });
  const rows = poolByCell(observations).map((row) => ({ ...row, features: terms.featuresOf(row) }));
  const data = rows.map(({ features, successes, trials }) => trialsOf(features, successes, trials));
  const baseline = fitLogistic(terms.priors, data);
  const priors = [...terms.priors, PRIORS.weakness];
  const extra = { term: baseline.mode.length, value: 1 };

  const fitAlone = (conceptSet: ConceptSet): Posterior => {
    const within = rows
      .filter((row) => hasAllConcepts(row, conceptSet))
      .map(({ features, successes, trials }) =>
        trialsOf([{ term: 0, value: 1 }], successes, trials, logitOf(features, baseline.mode)),
      );
    const effect = fitLogistic([PRIORS.weakness], within);
    return {
      ...baseline,
      mode: [...baseline.mode, ...effect.mode],
      logEvidence: baseline.logEvidence + effect.logEvidence - sum(within.map(logLikelihood)),
      draw: (normal) => [...baseline.draw(normal), ...effect.draw(normal)],
    };
  };
  const fitInFull = (conceptSet: ConceptSet, start: readonly number[]): Posterior => {
    const marked = rows.map((row) => {
      const features = hasAllConcepts(row, conceptSet) ? [...row.features, extra] : row.features;
      return trialsOf(features, row.successes, row.trials);
    });
    return fitLogistic(priors, marked, start);
  };

  const fitted = candidateSets(concepts)
    .filter(({ conceptSet }) => !assumed.some((each) => sameConcepts(each, conceptSet)))
    .map((each) => ({ ...each, fit: fitAlone(each.conceptSet) }))
    .sort((a, b) => b.fit.logEvidence - a.fit.logEvidence)
    .map((each, i) =>
      i < FULL_FITS ? { ...each, fit: fitInFull(each.conceptSet, each.fit.mode) } : each,
    );
  const trialsAt = DIFFICULTY_LEVELS.map((level) =>
    sum(rows.map((row) => (row.level === level ? row.trials : 0))),
  );
  const level = trialsAt.indexOf(Math.max(...trialsAt));
  return {
    terms,
    logitVariance: (set) => baseline.variance(terms.featuresOf({ concepts: set, level })),
    hypotheses: toHypotheses([{ odds: 1, fit: baseline }, ...fitted], baseline),
  };
}

/** Returns a function that gives the logit at `cell` from a hypothesis's set and coefficients. */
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
 * Returns each concept set with its prior odds. All pairs together are as likely as no weakness.
 * Single concepts share a quarter of those odds; without them, a weak concept would be mistaken for
 * its pairs.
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

function toHypotheses(
  entries: readonly { conceptSet?: ConceptSet; odds: number; fit: Posterior }[],
  baseline: Posterior,
): Hypothesis[] {
  const best = Math.max(...entries.map(({ fit }) => fit.logEvidence));
  const weights = entries.map(({ odds, fit }) => odds * Math.exp(fit.logEvidence - best));
  const total = sum(weights);
  return entries
    .map(({ conceptSet, fit }, i) => ({
      conceptSet,
      probability: (weights[i] ?? 0) / total,
      bayesFactor: Math.exp(fit.logEvidence - baseline.logEvidence),
      fit,
    }))
    .sort((a, b) => b.probability - a.probability);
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
