import { type Difficulty, levelOf } from "../../concepts/difficulty.js";
import type { Result } from "../../concepts/outcome.js";
import type { RewardSettings } from "../settings/search-settings.js";

/** R₁ = clamp₀₁((10·w·s + 10·p − 2f − 3e − (n − 1) − 5x) / 40): high where the model does well. */
export function capabilityReward(
  result: Result,
  difficulty: Difficulty,
  k: RewardSettings["capability"],
): number {
  const { verdict, passedShare, erroredShare, attempts, fixerRan } = result;
  const weight = k.difficultyWeights[levelOf(difficulty)] ?? 0;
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
export function challengeReward(result: Result, k: RewardSettings["challenge"]): number {
  const { passedShare, attempts, attemptsAllowed, fixerRan } = result;
  return (
    k.unpassed * (1 - passedShare) +
    k.attempts * (attempts / attemptsAllowed) +
    k.fixer * Number(fixerRan)
  );
}
