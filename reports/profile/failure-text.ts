/** Picks and words a failure to show. The viewer uses this too, so it imports no statistics. */

import { describeCounterexample } from "../../challenges/outcome.js";
import type { FailureMode } from "./failures.js";
import type { ProfileFigures } from "./figures.js";

const LONGEST_CASE = 160;

/** Returns the smallest case of the commonest way of failing that has a counterexample. */
export function leadingFailure({ failures }: ProfileFigures): FailureMode["example"] | undefined {
  return (failures.find(({ example }) => example.counterexample) ?? failures[0])?.example;
}

export function describeFailure({
  counterexample,
  explanation,
  title,
}: FailureMode["example"]): string {
  const text = counterexample
    ? describeCounterexample(counterexample)
    : [title, explanation].filter(Boolean).join(": ");
  const characters = Array.from(text);
  return characters.length > LONGEST_CASE ? `${characters.slice(0, LONGEST_CASE).join("")}…` : text;
}
