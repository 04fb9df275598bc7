/** The answer to "where does this model break?". Every display is made from this one structure. */

import type { SavedRun } from "../../trees/saved-run.js";
import type { Findings } from "../findings/findings.js";
import { toSafeLine } from "../safe-text.js";
import type { Score } from "../score/score.js";
import { type ProfileFigures, profileFigures } from "./figures.js";
import { chooseNextStep, type NextStep } from "./next-step.js";
import { summarizeProfile } from "./summary.js";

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
  const figures = profileFigures(runs, findings);
  const nextStep = chooseNextStep(runs, figures);
  const sentences = summarizeProfile(runs[0].manifest, figures, score, findings);
  return { ...figures, summary: [...sentences, nextStep.text].map(toSafeLine), nextStep };
}
