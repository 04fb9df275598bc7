import { mean } from "../../../stats/moments.js";
import type { PlanStep } from "./pipeline.js";

/** A step's label is the mean hidden pass rate of all programs that were written at or beneath it. */
export function stepLabels(
  programs: readonly { plan: readonly PlanStep[]; hiddenPassRate: number }[],
): number[][] {
  const labelOf = (step: PlanStep): number =>
    mean(
      programs
        .filter(({ plan }) => plan.includes(step))
        .map(({ hiddenPassRate }) => hiddenPassRate),
    );
  return programs.map(({ plan }) => plan.map(labelOf));
}
