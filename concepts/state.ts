/** A state is a set of concepts at a difficulty. The search moves from state to state. */

import { canonicalName } from "../support/names.js";

export const DIFFICULTIES = ["very easy", "easy", "medium", "hard", "very hard"] as const;
export type Difficulty = (typeof DIFFICULTIES)[number];

/** Returns 0 for very easy, up to 4 for very hard. */
export function difficultyLevel(difficulty: Difficulty): number {
  return DIFFICULTIES.indexOf(difficulty);
}

/** Reads a difficulty in any letter case or spacing. */
export function parseDifficulty(text: string): Difficulty | undefined {
  const normalise = (name: string): string => canonicalName(name).replaceAll("_", "");
  return DIFFICULTIES.find((difficulty) => normalise(difficulty) === normalise(text));
}

/** A point of the search space. The concepts are sorted and distinct. */
export interface State {
  readonly concepts: readonly string[];
  readonly difficulty: Difficulty;
}

/** A challenge's concepts and difficulty, either of which a bank may omit. */
export interface StateLabels {
  readonly concepts: readonly string[];
  readonly difficulty: Difficulty | null;
}

export function makeState(concepts: Iterable<string>, difficulty: Difficulty): State {
  return { concepts: [...new Set(concepts)].sort(), difficulty };
}

export function toCompleteState({ concepts, difficulty }: StateLabels): State | undefined {
  return concepts.length > 0 && difficulty !== null ? { concepts, difficulty } : undefined;
}

/** Converts labels to the form that the regression takes, with difficulty as a number. */
export function toRegressionCell({ concepts, difficulty }: StateLabels): {
  concepts: readonly string[];
  level?: number;
} {
  return { concepts, level: difficulty === null ? undefined : difficultyLevel(difficulty) };
}

export function stateKey({ concepts, difficulty }: StateLabels): string {
  return JSON.stringify([concepts, difficulty]);
}

export function describeState({ concepts, difficulty }: StateLabels): string {
  return (concepts.join(" + ") || "unlabelled") + (difficulty === null ? "" : `, ${difficulty}`);
}

/**
 * Returns whether `a` differs from `b`, has all its concepts and is at least as hard. Every edge
 * follows this partial order, so the search graph has no cycles.
 */
export function strictlyDominates(a: State, b: State): boolean {
  return (
    difficultyLevel(a.difficulty) >= difficultyLevel(b.difficulty) &&
    b.concepts.every((concept) => a.concepts.includes(concept)) &&
    stateKey(a) !== stateKey(b)
  );
}

export function harderState(state: State): State | undefined {
  const difficulty = DIFFICULTIES[difficultyLevel(state.difficulty) + 1];
  return difficulty && { concepts: state.concepts, difficulty };
}

/** Returns the state with the concepts of both, at the higher difficulty. */
export function combineStates(a: State, b: State): State {
  const difficulty =
    difficultyLevel(a.difficulty) >= difficultyLevel(b.difficulty) ? a.difficulty : b.difficulty;
  return makeState([...a.concepts, ...b.concepts], difficulty);
}

/** Counts the concepts and difficulty levels by which two states differ. */
export function stateDistance(a: State, b: State): number {
  const shared = a.concepts.filter((concept) => b.concepts.includes(concept)).length;
  const levels = Math.abs(difficultyLevel(a.difficulty) - difficultyLevel(b.difficulty));
  return a.concepts.length + b.concepts.length - 2 * shared + levels;
}
