/** Thirty concepts make 160,000 states, so a good one is climbed to, not looked up. */

import { DIFFICULTIES, makeState, type State } from "../../../concepts/state.js";
import { pickRandom, type Random } from "../../../support/random.js";

export interface StateSpace {
  readonly concepts: readonly string[];
  readonly maxConcepts: number;
}

/** Smaller differences are ties, so that no choice, and no resume, hangs on rounding. */
const TIE = 1e-9;

/** Moves to the best neighbour until none is better. */
export function hillClimb(
  start: State,
  space: StateSpace,
  height: (state: State) => number,
  random: Random,
): State {
  for (let here = start; ;) {
    const next = argMax(neighbours(here, space), height, random);
    if (next === undefined || height(next) <= height(here) + TIE) return here;
    here = next;
  }
}

/** Ties are drawn. */
export function argMax<T>(
  options: readonly T[],
  height: (option: T) => number,
  random: Random,
): T | undefined {
  const heights = options.map(height);
  const top = heights.reduce((a, b) => Math.max(a, b), -Infinity);
  const tied = options.filter((_, i) => (heights[i] ?? -Infinity) >= top - TIE);
  return tied.length > 0 ? pickRandom(random, tied) : undefined;
}

/** One concept added, dropped or swapped, or another difficulty. */
function neighbours({ concepts, difficulty }: State, space: StateSpace): State[] {
  const others = space.concepts.filter((concept) => !concepts.includes(concept));
  const dropped = concepts.map((gone) => concepts.filter((concept) => concept !== gone));
  const added = [concepts, ...dropped].flatMap((set) => others.map((other) => [...set, other]));
  return [
    ...[...added, ...dropped]
      .filter(({ length }) => length > 0 && length <= space.maxConcepts)
      .map((set) => makeState(set, difficulty)),
    ...DIFFICULTIES.filter((other) => other !== difficulty).map((other) =>
      makeState(concepts, other),
    ),
  ];
}
