/** The answer to "where does this model break?". Every display is made from this one structure. */

import type { SavedRun } from "../../trees/saved-run.js";
import type { Findings } from "../findings/findings.js";
import { toSafeLine } from "../safe-text.js";
import { firstAttemptVerdict, scoredOutcomes } from "../score/evidence.js";
import type { Score } from "../score/score.js";
import { type ConceptRate, profileConcepts } from "./concepts.js";
import {
  type CountOutOf,
  countRepairs,
  countWrongDespiteOwnTests,
  type FailureMode,
  profileFailures,
} from "./failures.js";
import { type LevelProfile, profileLevels } from "./levels.js";
import { chooseNextStep, type NextStep } from "./next-step.js";
import { summarizeProfile } from "./summary.js";

export interface ProfileFigures extends LevelProfile {
  /** The same, counting first attempts alone. */
  readonly firstAttempt: LevelProfile;
  readonly concepts: readonly ConceptRate[];
  readonly failures: readonly FailureMode[];
  readonly repaired: CountOutOf;
  readonly wrongDespiteOwnTests: CountOutOf;
}

export interface Profile extends ProfileFigures {
  /** Plain sentences. The last is the text of `nextStep`. */
  readonly summary: readonly string[];
  readonly nextStep: NextStep;
}

/** Profiles the pooled runs of one model, which must share a protocol. */
export function makeProfile(
  runs: readonly [SavedRun, ...SavedRun[]],
  score: Score,
  { findings }: Findings,
): Profile {
  const outcomes = scoredOutcomes(runs);
  const weaknesses = findings.map(({ concepts }) => concepts);
  const figures: ProfileFigures = {
    ...profileLevels(runs, outcomes, weaknesses),
    firstAttempt: profileLevels(runs, scoredOutcomes(runs, firstAttemptVerdict), weaknesses),
    concepts: profileConcepts(outcomes),
    failures: profileFailures(outcomes),
    repaired: countRepairs(outcomes),
    wrongDespiteOwnTests: countWrongDespiteOwnTests(outcomes),
  };
  const nextStep = chooseNextStep(runs, figures);
  const sentences = summarizeProfile(runs[0].manifest, figures, score, findings);
  return { ...figures, summary: [...sentences, nextStep.text].map(toSafeLine), nextStep };
}
