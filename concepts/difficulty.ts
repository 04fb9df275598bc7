import { canonicalName } from "./names.js";

export const DIFFICULTIES = ["very easy", "easy", "medium", "hard", "very hard"] as const;
export type Difficulty = (typeof DIFFICULTIES)[number];

/** 0 for very easy, up to 4 for very hard. */
export function levelOf(difficulty: Difficulty): number {
  return DIFFICULTIES.indexOf(difficulty);
}

/** Reads a difficulty in any letter case or spacing. */
export function parseDifficulty(text: string): Difficulty | undefined {
  const squeeze = (name: string): string => canonicalName(name).replaceAll("_", "");
  return DIFFICULTIES.find((difficulty) => squeeze(difficulty) === squeeze(text));
}
