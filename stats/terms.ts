/** The regression of success on a state, which the score and the weaknesses share. */

import type { Features, Prior } from "./logistic.js";

/** A state as numbers. The concepts are sorted, and the level runs from 0 to 4 where it is known. */
export interface RegressionCell {
  readonly concepts: readonly string[];
  readonly level?: number;
}

export interface Observation extends RegressionCell {
  readonly successes: number;
  readonly trials: number;
}

export const DIFFICULTY_LEVELS = [0, 1, 2, 3, 4] as const;

export const PRIORS = {
  intercept: { mean: 0, sd: 2.5 },
  level: { mean: -0.6, sd: 0.7 },
  size: { mean: 0, sd: 0.5 },
  difficulty: { mean: 0, sd: 0.3 },
  concept: { mean: 0, sd: 0.8 },
  pair: { mean: 0, sd: 0.25 },
  weakness: { mean: -2.5, sd: 1 },
} satisfies Record<string, Prior>;

/** Numbers the regression's terms as they are first met. */
export class RegressionTerms {
  readonly priors: Prior[] = [];
  private readonly indices = new Map<string, number>();

  /** Each of `weaknesses` is a set of concepts with an effect of its own where they all meet. */
  constructor(
    private readonly withPairs: boolean,
    private readonly weaknesses: readonly (readonly string[])[] = [],
  ) {}

  featuresOf(cell: RegressionCell): Features {
    const { concepts, level } = cell;
    const one = (term: number): Features[number] => ({ term, value: 1 });
    return [
      one(this.index("intercept")),
      ...(level === undefined ? [] : [{ term: this.index("level"), value: level - 2 }]),
      { term: this.index("size"), value: concepts.length - 2 },
      one(this.index("difficulty", String(level))),
      ...concepts.map((concept) => one(this.index("concept", concept))),
      ...(this.withPairs ? pairsOf(concepts) : []).map((pair) => one(this.index("pair", ...pair))),
      ...this.weaknesses
        .filter((set) => hasAllConcepts(cell, set))
        .map((set) => one(this.index("weakness", ...set))),
    ];
  }

  index(kind: keyof typeof PRIORS, ...names: string[]): number {
    const key = `${kind}\0${names.join("\0")}`;
    const index = this.indices.get(key) ?? this.priors.push(PRIORS[kind]) - 1;
    this.indices.set(key, index);
    return index;
  }
}

export function hasAllConcepts(
  { concepts }: Pick<RegressionCell, "concepts">,
  set: readonly string[],
): boolean {
  return set.every((concept) => concepts.includes(concept));
}

export function pairsOf(concepts: readonly string[]): [string, string][] {
  return concepts.flatMap((a, i) => concepts.slice(i + 1).map((b): [string, string] => [a, b]));
}
