/** The rates of a calibrated run: its own results, and predictions for the challenges not asked. */

import { difficultyLevel } from "../../concepts/state.js";
import { estimateFromDraws } from "../../stats/draws.js";
import { AbilityEstimate } from "../../stats/item-response/ability.js";
import type { PopulationRates } from "../../stats/level-rates.js";
import { mean } from "../../stats/moments.js";
import { groupToMap } from "../../support/collections.js";
import type { Calibration } from "../../trees/manifest.js";
import type { Evaluation } from "../../trees/tree.js";

export function calibratedRates(
  { items, models }: Calibration,
  outcomes: readonly Evaluation[],
): PopulationRates {
  const ability = new AbilityEstimate(models.map((each) => each.ability));
  const results = groupToMap(outcomes, ({ challenge }) => challenge);
  for (const item of items) {
    const repeats = results.get(item.id);
    if (repeats)
      ability.record(item, mean(repeats.map(({ verdict }) => Number(verdict === "passed"))));
  }
  return {
    overall: ability.drawRates(items),
    byLevel: new Map(
      [...groupToMap(items, ({ difficulty }) => difficulty)].map(([difficulty, members]) => {
        const draws = ability.drawRates(members, "slice");
        const level = difficulty === null ? undefined : difficultyLevel(difficulty);
        return [level, { ...estimateFromDraws(draws), draws }];
      }),
    ),
    get byConcept() {
      return new Map(
        [...new Set(items.flatMap(({ concepts }) => concepts))].map((concept) => {
          const members = items.filter(({ concepts }) => concepts.includes(concept));
          return [concept, ability.drawRates(members, "slice")];
        }),
      );
    },
  };
}
