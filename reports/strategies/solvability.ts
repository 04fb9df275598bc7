import type { Difficulty } from "../../concepts/difficulty.js";
import type { Summary } from "../../concepts/outcome.js";
import { mean } from "../../stats/moments.js";
import { passedAtOnce } from "../rates.js";

const MOST_ATTEMPTS = 4;
const TIERS = [
  [80, "very easy"],
  [60, "easy"],
  [40, "medium"],
  [20, "hard"],
] as const;

/** A-ProS's index of one challenge, over the workflows that met it. A failure counts four attempts. */
export function solvability(outcomes: readonly Summary[]): number {
  const solved = outcomes.map(({ verdict }) => Number(verdict === "passed"));
  const attempts = outcomes.map(({ verdict, attempts: used }) =>
    verdict === "passed" ? Math.min(used, MOST_ATTEMPTS) : MOST_ATTEMPTS,
  );
  const atOnce = outcomes.map((each) => Number(each.verdict === "passed" && passedAtOnce(each)));
  return 100 * mean(solved) - (20 * mean(attempts)) / 3 + 30 * mean(atOnce);
}

export function tierOf(index: number): Difficulty {
  return TIERS.find(([above]) => index > above)?.[1] ?? "very hard";
}
