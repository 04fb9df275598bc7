import { isScored, type SearchResult } from "../../challenges/outcome.js";
import { type Difficulty, difficultyLevel, type StateLabels } from "../../concepts/state.js";
import type { PhaseNumber } from "../../trees/tree.js";
import type { RewardSettings } from "../settings/search-settings.js";

/** Returns the reward, or undefined for an unscored outcome or an unknown phase 1 difficulty. */
export function phaseReward(
  phase: PhaseNumber,
  result: SearchResult,
  { difficulty }: StateLabels,
  { capability, challenge }: RewardSettings,
): number | undefined {
  if (!isScored(result)) return undefined;
  if (phase !== 1) return challengeReward(result, challenge);
  return difficulty === null ? undefined : capabilityReward(result, difficulty, capability);
}

/** R₁ = clamp₀₁((10·w·s + 10·p − 2f − 3e − (n − 1) − 5x) / 40): high where the model does well. */
export function capabilityReward(
  result: SearchResult,
  difficulty: Difficulty,
  k: RewardSettings["capability"],
): number {
  const { verdict, passedShare, erroredShare, attempts, fixerRan } = result;
  const weight = k.difficultyWeights[difficultyLevel(difficulty)] ?? 0;
  const points =
    k.solved * weight * Number(verdict === "passed") +
    k.passed * passedShare -
    k.failed * (1 - passedShare - erroredShare) -
    k.errored * erroredShare -
    k.retry * (attempts - 1) -
    k.fixer * Number(fixerRan);
  return Math.min(1, Math.max(0, points / k.divisor));
}

/** R₂ = 0.5(1 − p) + 0.3·n/N + 0.2x: high where the model struggles. */
export function challengeReward(result: SearchResult, k: RewardSettings["challenge"]): number {
  const { passedShare, attempts, attemptsAllowed, fixerRan } = result;
  const attemptShare = k.countsFirstAttempt
    ? attempts / attemptsAllowed
    : Math.max(0, attempts - 1) / Math.max(1, attemptsAllowed - 1);
  return k.unpassed * (1 - passedShare) + k.attempts * attemptShare + k.fixer * Number(fixerRan);
}
