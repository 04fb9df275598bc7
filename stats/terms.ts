/** The terms of the regression of success on state, used by the score and the weakness analysis. */

import { groupBy } from "../support/collections.js";
import type { Features, Prior } from "./logistic.js";
import { sum } from "./moments.js";

/** A state as regression input: sorted concepts and, if known, a difficulty level from 0 to 4. */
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

/** Assigns an index and a prior to each regression term on first use. */
export class RegressionTerms {
  readonly priors: Prior[] = [];
  private readonly indices = new Map<string, number>();

  /** Each set in `weaknesses` gets a term that applies to cells with all of the set's concepts. */
  constructor(
    private readonly withPairs: boolean,
    private readonly weaknesses: readonly (readonly string[])[] = [],
    private readonly priorsByKind: Readonly<Record<keyof typeof PRIORS, Prior>> = PRIORS,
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
    const index = this.indices.get(key) ?? this.priors.push(this.priorsByKind[kind]) - 1;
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

/** Merges observations by cell, so that the cost grows with the states and not the outcomes. */
export function poolByCell(observations: readonly Observation[]): Observation[] {
  return groupBy(observations, ({ concepts, level }) => JSON.stringify([concepts, level])).map(
    (group) => ({
      concepts: group[0].concepts,
      level: group[0].level,
      successes: sum(group.map(({ successes }) => successes)),
      trials: sum(group.map(({ trials }) => trials)),
    }),
  );
}
