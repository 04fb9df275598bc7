/** A state is a set of concepts at a difficulty. The search moves from state to state. */

import { canonicalName } from "../support/names.js";

export const DIFFICULTIES = ["very easy", "easy", "medium", "hard", "very hard"] as const;
export type Difficulty = (typeof DIFFICULTIES)[number];

/** 0 for very easy, up to 4 for very hard. */
export function difficultyLevel(difficulty: Difficulty): number {
  return DIFFICULTIES.indexOf(difficulty);
}

/** Reads a difficulty in any letter case or spacing. */
export function parseDifficulty(text: string): Difficulty | undefined {
  const squeeze = (name: string): string => canonicalName(name).replaceAll("_", "");
  return DIFFICULTIES.find((difficulty) => squeeze(difficulty) === squeeze(text));
}

/** A point of the search space. The concepts are sorted and distinct. */
export interface State {
  readonly concepts: readonly string[];
  readonly difficulty: Difficulty;
}

/** What is known of a challenge's state: a bank may leave out either label. */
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

/** The labels as the statistics take them. */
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

/** The partial order that every edge follows, which is why the graph has no cycles. */
export function isStrictlyLarger(a: State, b: State): boolean {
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

/** The union of the concepts, at the higher difficulty. */
export function combineStates(a: State, b: State): State {
  const difficulty =
    difficultyLevel(a.difficulty) >= difficultyLevel(b.difficulty) ? a.difficulty : b.difficulty;
  return makeState([...a.concepts, ...b.concepts], difficulty);
}

/** How many concepts and steps of difficulty separate two states. */
export function stateDistance(a: State, b: State): number {
  const shared = a.concepts.filter((concept) => b.concepts.includes(concept)).length;
  const levels = Math.abs(difficultyLevel(a.difficulty) - difficultyLevel(b.difficulty));
  return a.concepts.length + b.concepts.length - 2 * shared + levels;
}
