/** Searches through the real engine, on outcomes that are drawn from a known truth. */

import { BUILT_IN_CONCEPTS } from "../../concepts/concept.js";
import { difficultyLevel, type State } from "../../concepts/state.js";
import { CALIBRATED_LOOKAHEAD, calibratedSearch } from "../../engine/search/calibrated.js";
import { runSearch } from "../../engine/search/run-search.js";
import { SEARCHES } from "../../engine/search/searches.js";
import { parseSettings } from "../../engine/settings/parse-settings.js";
import { type Config, DEFAULT_LOOKAHEAD } from "../../engine/settings/settings.js";
import type { ScorableRun } from "../../reports/score/evidence.js";
import { scoreGridStates } from "../../reports/score/grid.js";
import { normalSampler } from "../../stats/draws.js";
import { sigmoid } from "../../stats/logistic.js";
import { mean } from "../../stats/moments.js";
import { lookUpByName } from "../../support/names.js";
import { randomStream } from "../../support/random.js";
import type { TaskItem } from "../../tasks/task.js";
import { type Calibration, countStates } from "../../trees/manifest.js";

/** The chance of a pass. */
export type Truth = (state: State, item?: string) => number;

export const ABILITIES = { weak: -1.2, average: 0.2, strong: 1.8 };
export const CONCEPTS = BUILT_IN_CONCEPTS.map(({ name }) => name);

/** Logits of the fitted form, with concept effects (sd 0.5) that the seed draws. */
export function plainLogits(ability: number, seed: number): (state: State) => number {
  const normal = normalSampler(randomStream("truth", seed));
  const effects = new Map(CONCEPTS.map((concept) => [concept, 0.5 * normal()]));
  return ({ concepts, difficulty }) =>
    concepts.reduce(
      (logit, concept) => logit + (effects.get(concept) ?? 0),
      ability - 0.8 * (difficultyLevel(difficulty) - 2) - 0.3 * (concepts.length - 2),
    );
}

export function plainTruth(ability: number, seed: number): Truth {
  const logits = plainLogits(ability, seed);
  return (state) => sigmoid(logits(state));
}

export function trueScore(truth: Truth): number {
  return mean(scoreGridStates(CONCEPTS).map((state) => truth(state)));
}

export async function syntheticRun(
  truth: Truth,
  seed: number,
  config: Config = {},
  concepts: string[] = CONCEPTS,
  items?: readonly TaskItem[],
  calibration?: Calibration,
): Promise<ScorableRun> {
  const settings = parseSettings(config);
  const search = runSearch({
    search: calibration
      ? calibratedSearch(calibration, settings.precision)
      : lookUpByName("search", settings.search, SEARCHES).search,
    concepts,
    items,
    settings,
    budget: settings.budget ?? 250,
    lookahead: settings.lookahead ?? (calibration ? CALIBRATED_LOOKAHEAD : DEFAULT_LOOKAHEAD),
    seed,
    evaluate({ number, assignment }) {
      const random = randomStream("outcome", seed, number);
      const passed = random() < truth(assignment as State, assignment.item);
      const tries = passed
        ? Math.min(5, Math.ceil(Math.log(1 - random()) / Math.log(0.3)) || 1)
        : 5;
      return Promise.resolve({
        verdict: passed ? "passed" : "failed",
        passedShare: passed ? 1 : 0.8 * random(),
        erroredShare: 0,
        attempts: Math.min(4, tries),
        attemptsAllowed: 4,
        fixerRan: tries === 5,
        challenge: assignment.item ?? `${number}`,
        title: "",
      });
    },
  });
  await search.finished;
  const protocol = { flat: false, concepts, challenges: items ? "bank" : "procedural" };
  return {
    dir: "synthetic",
    manifest: { protocol, bankStates: items && countStates(items), calibration },
    tree: search.snapshot(),
  };
}
