/** Hill climbing over states. Thirty concepts make 160,000 states, too many to score them all. */

import { DIFFICULTIES, makeState, type State } from "../../../concepts/state.js";
import { pickRandom, type Random } from "../../../support/random.js";

export interface StateSpace {
  readonly concepts: readonly string[];
  readonly maxConcepts: number;
}

/** Smaller differences count as ties, so that choices and resumes do not depend on rounding. */
const TOLERANCE = 1e-9;

/** Moves to the best neighbour until none is better. */
export function hillClimb(
  start: State,
  space: StateSpace,
  score: (state: State) => number,
  random: Random,
): State {
  for (let current = start; ;) {
    const next = argMax(neighbours(current, space), score, random);
    if (next === undefined || score(next) <= score(current) + TOLERANCE) return current;
    current = next;
  }
}

/** Returns the option with the highest score, breaking ties at random. */
export function argMax<T>(
  options: readonly T[],
  score: (option: T) => number,
  random: Random,
): T | undefined {
  const scores = options.map(score);
  const top = scores.reduce((a, b) => Math.max(a, b), -Infinity);
  const tied = options.filter((_, i) => (scores[i] ?? -Infinity) >= top - TOLERANCE);
  return tied.length > 0 ? pickRandom(random, tied) : undefined;
}

/** Returns the states that differ by one added, dropped or swapped concept, or by difficulty. */
function neighbours({ concepts, difficulty }: State, space: StateSpace): State[] {
  const others = space.concepts.filter((concept) => !concepts.includes(concept));
  const dropped = concepts.map((removed) => concepts.filter((concept) => concept !== removed));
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
