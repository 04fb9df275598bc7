import { type Difficulty, DIFFICULTIES, levelOf } from "./difficulty.js";

/** A point of the search space. The concepts are sorted and distinct. */
export interface State {
  readonly concepts: readonly string[];
  readonly difficulty: Difficulty;
}

/** What is known of a challenge's state: a bank may leave out either label. */
export interface Labels {
  readonly concepts: readonly string[];
  readonly difficulty: Difficulty | null;
}

export function makeState(concepts: Iterable<string>, difficulty: Difficulty): State {
  return { concepts: [...new Set(concepts)].sort(), difficulty };
}

export function stateOf({ concepts, difficulty }: Labels): State | undefined {
  return concepts.length > 0 && difficulty !== null ? { concepts, difficulty } : undefined;
}

/** The labels as the statistics take them. */
export function cellOf({ concepts, difficulty }: Labels): {
  concepts: readonly string[];
  level?: number;
} {
  return { concepts, level: difficulty === null ? undefined : levelOf(difficulty) };
}

export function stateKey({ concepts, difficulty }: Labels): string {
  return JSON.stringify([concepts, difficulty]);
}

export function describeState({ concepts, difficulty }: Labels): string {
  return (concepts.join(" + ") || "unlabelled") + (difficulty === null ? "" : `, ${difficulty}`);
}

/** The partial order that every edge follows, which is why the graph has no cycles. */
export function isStrictlyLarger(a: State, b: State): boolean {
  return (
    levelOf(a.difficulty) >= levelOf(b.difficulty) &&
    b.concepts.every((concept) => a.concepts.includes(concept)) &&
    stateKey(a) !== stateKey(b)
  );
}

export function harder(state: State): State | undefined {
  const difficulty = DIFFICULTIES[levelOf(state.difficulty) + 1];
  return difficulty && { concepts: state.concepts, difficulty };
}

/** The union of the concepts, at the higher difficulty. */
export function combined(a: State, b: State): State {
  const difficulty = levelOf(a.difficulty) >= levelOf(b.difficulty) ? a.difficulty : b.difficulty;
  return makeState([...a.concepts, ...b.concepts], difficulty);
}

/** How many concepts and steps of difficulty separate two states. */
export function distanceBetween(a: State, b: State): number {
  const shared = a.concepts.filter((concept) => b.concepts.includes(concept)).length;
  const levels = Math.abs(levelOf(a.difficulty) - levelOf(b.difficulty));
  return a.concepts.length + b.concepts.length - 2 * shared + levels;
}
