/** The numbers of a profile. */

import type { Finding } from "../findings/findings.js";
import { firstAttemptVerdict, type ScorableRun, scoredOutcomes } from "../score/evidence.js";
import { type ConceptRate, profileConcepts } from "./concepts.js";
import {
  type CountOutOf,
  countRepairs,
  countWrongDespiteOwnTests,
  type FailureMode,
  profileFailures,
} from "./failures.js";
import { type LevelProfile, profileLevels } from "./levels.js";

export interface ProfileFigures extends LevelProfile {
  /** The same, counting first attempts alone. */
  readonly firstAttempt: LevelProfile;
  readonly concepts: readonly ConceptRate[];
  readonly failures: readonly FailureMode[];
  readonly repaired: CountOutOf;
  readonly wrongDespiteOwnTests: CountOutOf;
}

export function profileFigures(
  runs: readonly [ScorableRun, ...ScorableRun[]],
  findings: readonly Finding[],
): ProfileFigures {
  const outcomes = scoredOutcomes(runs);
  const weaknesses = findings.map(({ concepts }) => concepts);
  return {
    ...profileLevels(runs, outcomes, weaknesses),
    firstAttempt: profileLevels(runs, scoredOutcomes(runs, firstAttemptVerdict), weaknesses),
    concepts: profileConcepts(outcomes),
    failures: profileFailures(outcomes),
    repaired: countRepairs(outcomes),
    wrongDespiteOwnTests: countWrongDespiteOwnTests(outcomes),
  };
}
