/**
 * The comparable score. A search asks each model different questions, so a regression is fitted
 * to its outcomes and read off on one grid: every concept and pair, at every difficulty.
 */

import { DIFFICULTIES } from "../../concepts/difficulty.js";
import { randomStream } from "../../concepts/random.js";
import { cellOf, type State } from "../../concepts/state.js";
import { normalFrom } from "../../stats/draws.js";
import { fitLogistic, logitOf, sigmoid } from "../../stats/logistic.js";
import { type Observation, pairsOf, Terms } from "../../stats/terms.js";

/** Posterior draws of the mean success rate: on the whole grid, and on each slice of it. */
export interface GridDraws {
  readonly overall: readonly number[];
  readonly byConcept: ReadonlyMap<string, readonly number[]>;
  readonly byDifficulty: ReadonlyMap<string, readonly number[]>;
}

const DRAWS = 1000;

export function gridOf(concepts: readonly string[]): State[] {
  const sorted = concepts.toSorted();
  const sets = [...sorted.map((concept) => [concept]), ...pairsOf(sorted)];
  return sets.flatMap((set) => DIFFICULTIES.map((difficulty) => ({ concepts: set, difficulty })));
}

export function drawGrid(
  observations: readonly Observation[],
  concepts: readonly string[],
): GridDraws {
  const terms = new Terms(true);
  const data = observations.map((each) => ({ ...each, features: terms.featuresOf(each) }));
  const posterior = fitLogistic([...terms.priors], data);
  const grid = gridOf(concepts).map((state) => ({
    ...state,
    features: terms.featuresOf(cellOf(state)),
  }));
  // Terms that no outcome touched keep their priors, and need no place in the fit.
  const untouched = terms.priors.slice(posterior.mode.length);

  const slice = (holds: (state: State) => boolean): { cells: number[]; draws: number[] } => ({
    cells: grid.flatMap((state, cell) => (holds(state) ? cell : [])),
    draws: [],
  });
  const overall = slice(() => true);
  const byConcept = concepts.map((name) => ({
    name,
    ...slice((state) => state.concepts.includes(name)),
  }));
  const byDifficulty = DIFFICULTIES.map((name) => ({
    name,
    ...slice((state) => state.difficulty === name),
  }));

  const normal = normalFrom(randomStream("score"));
  for (let i = 0; i < DRAWS; i++) {
    const coefficients = posterior
      .draw(normal)
      .concat(untouched.map(({ mean, sd }) => mean + sd * normal()));
    const rates = grid.map(({ features }) => sigmoid(logitOf(features, coefficients)));
    for (const { cells, draws } of [overall, ...byConcept, ...byDifficulty]) {
      draws.push(cells.reduce((total, cell) => total + (rates[cell] ?? 0), 0) / cells.length);
    }
  }
  const named = (slices: readonly { name: string; draws: number[] }[]): Map<string, number[]> =>
    new Map(slices.map(({ name, draws }) => [name, draws]));
  return { overall: overall.draws, byConcept: named(byConcept), byDifficulty: named(byDifficulty) };
}
