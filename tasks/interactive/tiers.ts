/** InteractBench's three tiers of difficulty, by which its tables are split. */

import type { Difficulty } from "../../concepts/state.js";
import type { TaskResult } from "../result.js";

/** The problems of each tier are assigned to these difficulties in rotation. */
export const LEVELS_BY_TIER: Readonly<Record<string, readonly Difficulty[]>> = {
  easy: ["very easy", "easy"],
  medium: ["medium"],
  hard: ["hard", "very hard"],
};

/** Repeats pass@1 and pass@5 under the name of the problem's tier, such as `easyPassAt1`. */
export function withTierRates(result: TaskResult, difficulty: Difficulty | null): TaskResult {
  const [tier] =
    Object.entries(LEVELS_BY_TIER).find(([, levels]) => levels.some((l) => l === difficulty)) ?? [];
  if (tier === undefined) return result;
  const ratios = { ...result.ratios };
  for (const k of [1, 5]) {
    const rate = result.metrics?.[`passAt${k}`];
    if (rate !== undefined) ratios[`${tier}PassAt${k}`] = { of: rate, per: 1 };
  }
  return { ...result, ratios };
}
