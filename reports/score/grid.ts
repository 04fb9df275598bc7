/**
 * Computes the comparable score. A search gives each model different challenges, so a regression is
 * fitted to the outcomes and evaluated on a fixed grid: each concept and pair at each difficulty.
 */

import { DIFFICULTIES, type State } from "../../concepts/state.js";
import { normalSampler } from "../../stats/draws.js";
import { fitLogistic, logitOf } from "../../stats/logistic.js";
import { mean } from "../../stats/moments.js";
import {
  DIFFICULTY_LEVELS,
  type Observation,
  pairsOf,
  RegressionTerms,
} from "../../stats/terms.js";
import { randomStream } from "../../support/random.js";

/** Posterior draws of the mean success rate: on the whole grid, and on each slice of it. */
export interface GridDraws {
  readonly overall: readonly number[];
  readonly byConcept: ReadonlyMap<string, readonly number[]>;
  readonly byDifficulty: ReadonlyMap<string, readonly number[]>;
}

const DRAWS = 1000;

export function scoreGridStates(concepts: readonly string[]): State[] {
  return setsOf(concepts).flatMap((set) =>
    DIFFICULTIES.map((difficulty) => ({ concepts: set, difficulty })),
  );
}

export function sampleGridPosterior(
  observations: readonly Observation[],
  concepts: readonly string[],
): GridDraws {
  const terms = new RegressionTerms(true);
  const data = observations.map((each) => ({ ...each, features: terms.featuresOf(each) }));
  const posterior = fitLogistic([...terms.priors], data);
  // A logit is a concept-set term plus a difficulty term, so each is computed once, not per state.
  const sets = setsOf(concepts);
  const levels = DIFFICULTY_LEVELS.map((level) =>
    terms.featuresOf({ concepts: sets[0] ?? [], level }),
  );
  const rows = sets.map((set) => ({
    features: terms.featuresOf({ concepts: set, level: 0 }),
    members: set.map((concept) => concepts.indexOf(concept)),
  }));
  // Terms that appear in no observation are left out of the fit and drawn from their priors.
  const untouched = terms.priors.slice(posterior.mode.length);

  const normal = normalSampler(randomStream("score"));
  const draws = Array.from({ length: DRAWS }, () => {
    const coefficients = posterior
      .draw(normal)
      .concat(untouched.map((prior) => prior.mean + prior.sd * normal()));
    const [easiest = 0] = levels.map((features) => logitOf(features, coefficients));
    const steps = levels.map((features) => Math.exp(easiest - logitOf(features, coefficients)));
    const [byLevel, byConcept] = [DIFFICULTY_LEVELS.map(() => 0), concepts.map(() => 0)];
    for (const { features, members } of rows) {
      const oddsAgainst = Math.exp(-logitOf(features, coefficients));
      let total = 0;
      for (const level of DIFFICULTY_LEVELS) {
        const rate = 1 / (1 + oddsAgainst * (steps[level] ?? 1));
        byLevel[level] = (byLevel[level] ?? 0) + rate / rows.length;
        total += rate;
      }
      // Each concept is in as many sets as there are concepts.
      for (const i of members)
        byConcept[i] = (byConcept[i] ?? 0) + total / (DIFFICULTY_LEVELS.length * concepts.length);
    }
    return { byLevel, byConcept };
  });
  return {
    overall: draws.map(({ byLevel }) => mean(byLevel)),
    byConcept: new Map(
      concepts.map((name, i) => [name, draws.map(({ byConcept }) => byConcept[i] ?? NaN)]),
    ),
    byDifficulty: new Map(
      DIFFICULTIES.map((name, i) => [name, draws.map(({ byLevel }) => byLevel[i] ?? NaN)]),
    ),
  };
}

function setsOf(concepts: readonly string[]): string[][] {
  const sorted = concepts.toSorted();
  return [...sorted.map((concept) => [concept]), ...pairsOf(sorted)];
}
