/**
 * The comparable score. A search asks each model different questions, so a regression is fitted
 * to its outcomes and read off on one grid: every concept and pair, at every difficulty.
 */

import { DIFFICULTIES, levelOf } from "../../concepts/difficulty.js";
import { randomStream } from "../../concepts/random.js";
import type { State } from "../../concepts/state.js";
import { normalFrom } from "../../stats/draws.js";
import { type Features, fitLogistic, logitOf, type Prior, sigmoid } from "../../stats/logistic.js";

export interface Observation extends State {
  readonly success: boolean;
  readonly weight: number;
}

/** Posterior draws of the mean success rate: on the whole grid, and on each slice of it. */
export interface GridDraws {
  readonly overall: readonly number[];
  readonly byConcept: ReadonlyMap<string, readonly number[]>;
  readonly byDifficulty: ReadonlyMap<string, readonly number[]>;
}

const PRIORS = {
  intercept: { mean: 0, sd: 2.5 },
  level: { mean: -0.6, sd: 0.7 },
  size: { mean: 0, sd: 0.5 },
  difficulty: { mean: 0, sd: 0.3 },
  concept: { mean: 0, sd: 0.8 },
  pair: { mean: 0, sd: 0.25 },
} satisfies Record<string, Prior>;
const DRAWS = 1000;

/** Numbers the regression's terms as they are first met. */
class Terms {
  readonly priors: Prior[] = [];
  private readonly indices = new Map<string, number>();

  featuresOf({ concepts, difficulty }: State): Features {
    return [
      [this.index("intercept"), 1],
      [this.index("level"), levelOf(difficulty) - 2],
      [this.index("size"), concepts.length - 2],
      [this.index("difficulty", difficulty), 1],
      ...concepts.map((concept) => [this.index("concept", concept), 1] as const),
      ...pairsOf(concepts).map((pair) => [this.index("pair", ...pair), 1] as const),
    ];
  }

  private index(kind: keyof typeof PRIORS, ...names: string[]): number {
    const key = JSON.stringify([kind, ...names]);
    const index = this.indices.get(key) ?? this.priors.push(PRIORS[kind]) - 1;
    this.indices.set(key, index);
    return index;
  }
}

export function gridOf(concepts: readonly string[]): State[] {
  const sorted = concepts.toSorted();
  const sets = [...sorted.map((concept) => [concept]), ...pairsOf(sorted)];
  return sets.flatMap((set) => DIFFICULTIES.map((difficulty) => ({ concepts: set, difficulty })));
}

export function drawGrid(
  observations: readonly Observation[],
  concepts: readonly string[],
): GridDraws {
  const terms = new Terms();
  const data = observations.map((each) => ({
    features: terms.featuresOf(each),
    successes: each.success ? each.weight : 0,
    trials: each.weight,
  }));
  const posterior = fitLogistic([...terms.priors], data);
  const grid = gridOf(concepts).map((state) => ({ ...state, features: terms.featuresOf(state) }));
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

function pairsOf(concepts: readonly string[]): [string, string][] {
  return concepts.flatMap((a, i) => concepts.slice(i + 1).map((b): [string, string] => [a, b]));
}
