/** Weighs "no further weakness" against "one more, here", for each concept and each pair. */

import { groupBy } from "../group-by.js";
import { fitLogistic, logitOf, type Posterior, type Trials } from "../logistic.js";
import { sum } from "../moments.js";
import { type Cell, holds, LEVELS, type Observation, pairsOf, PRIORS, Terms } from "../terms.js";

/** A concept, or a sorted pair of them. */
export type Suspect = readonly string[];

export interface Hypothesis {
  /** Absent for "no further weakness". */
  readonly suspect?: Suspect;
  readonly probability: number;
  /** How much likelier the outcomes are under it than under "no further weakness". */
  readonly bayesFactor: number;
  /** Its coefficients are those of `terms`, and then the suspect's effect. */
  readonly fit: Posterior;
}

export interface Contest {
  readonly terms: Terms;
  /** The variance of the logit of these concepts, at the difficulty that is best known. */
  doubtAbout(concepts: readonly string[]): number;
  /** The likeliest first. */
  readonly hypotheses: readonly Hypothesis[];
}

/** With more suspects than this, the least promising are fitted with the other terms held still. */
const FULL_FITS = 64;

export function holdContest(
  observations: readonly Observation[],
  concepts: readonly string[],
  granted: readonly Suspect[],
): Contest {
  const terms = new Terms(false, granted);
  for (const level of LEVELS) terms.featuresOf({ concepts, level });
  const rows = pooled(observations).map((each) => ({ ...each, features: terms.featuresOf(each) }));
  const data = rows.map(({ features, successes, trials }) => trialsOf(features, successes, trials));
  const none = fitLogistic(terms.priors, data);
  const priors = [...terms.priors, PRIORS.weakness];
  const extra = { term: none.mode.length, value: 1 };

  const fitAlone = (suspect: Suspect): Posterior => {
    const within = rows
      .filter((row) => holds(row, suspect))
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
  const fitInFull = (suspect: Suspect, start: readonly number[]): Posterior => {
    const marked = rows.map((row) => {
      const features = holds(row, suspect) ? [...row.features, extra] : row.features;
      return trialsOf(features, row.successes, row.trials);
    });
    return fitLogistic(priors, marked, start);
  };

  const rivals = suspectsAmong(concepts)
    .filter(({ suspect }) => !granted.some((each) => isSame(each, suspect)))
    .map((rival) => ({ ...rival, fit: fitAlone(rival.suspect) }))
    .sort((a, b) => b.fit.logEvidence - a.fit.logEvidence)
    .map((rival, i) =>
      i < FULL_FITS ? { ...rival, fit: fitInFull(rival.suspect, rival.fit.mode) } : rival,
    );
  const trialsAt = LEVELS.map((level) =>
    sum(rows.map((row) => (row.level === level ? row.trials : 0))),
  );
  const level = trialsAt.indexOf(Math.max(...trialsAt));
  return {
    terms,
    doubtAbout: (set) => none.variance(terms.featuresOf({ concepts: set, level })),
    hypotheses: normalised([{ odds: 1, fit: none }, ...rivals], none),
  };
}

/** The logit at a cell, for coefficients of the hypothesis about `suspect`. */
export function logitUnder(
  { terms }: Contest,
  cell: Cell,
): (suspect: Suspect | undefined, coefficients: readonly number[]) => number {
  const features = terms.featuresOf(cell);
  return (suspect, coefficients) =>
    logitOf(features, coefficients) +
    (suspect && holds(cell, suspect) ? (coefficients.at(-1) ?? 0) : 0);
}

export function isSame(a: Suspect | undefined, b: Suspect): boolean {
  return a?.length === b.length && holds({ concepts: a }, b);
}

/**
 * Beforehand, some weak pair is as likely as none. The concepts stand too, at a quarter of those
 * odds, or a weak concept would be taken for its pairs.
 */
function suspectsAmong(concepts: readonly string[]): { suspect: Suspect; odds: number }[] {
  const singles = concepts.length > 1 ? concepts.map((concept) => [concept]) : [];
  const kinds = [
    { kind: pairsOf(concepts.toSorted()), odds: 1 },
    { kind: singles, odds: 1 / 4 },
  ];
  return kinds.flatMap(({ kind, odds }) =>
    kind.map((suspect) => ({ suspect, odds: odds / kind.length })),
  );
}

function normalised(
  entries: readonly { suspect?: Suspect; odds: number; fit: Posterior }[],
  none: Posterior,
): Hypothesis[] {
  const best = Math.max(...entries.map(({ fit }) => fit.logEvidence));
  const weights = entries.map(({ odds, fit }) => odds * Math.exp(fit.logEvidence - best));
  const total = sum(weights);
  return entries
    .map(({ suspect, fit }, i) => ({
      suspect,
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
  features: Trials["features"],
  successes: number,
  trials: number,
  offset = 0,
): Trials {
  return { features, successes, trials, offset };
}

function logLikelihood({ offset = 0, successes, trials }: Trials): number {
  return successes * offset - trials * Math.log1p(Math.exp(offset));
}
