/** The task of `faultline design`. An evaluation passes if it gives a new challenge with a sound judge. */

import { Mutex, type MutexInterface } from "async-mutex";
import { z } from "zod";
import { designerRole } from "../../agents/roles/designer.js";
import { type ChallengeText, findNearDuplicate } from "../../challenges/near-duplicates.js";
import { type Outcome, type TranscriptStep, unscoredResult } from "../../challenges/outcome.js";
import { BUILT_IN_CONCEPTS } from "../../concepts/concept.js";
import { LANGUAGE_IDS } from "../../languages/languages.js";
import { canonicalName } from "../../support/names.js";
import { requireCompleteState } from "../items.js";
import { resultFromError } from "../result.js";
import { defineTask, type TaskDefinition } from "../task-definition.js";
import type { Assignment, TaskContext } from "../task.js";
import {
  designJudgedChallenge,
  JUDGED_DESIGN_CALLS,
  type SourceOptions,
} from "./challenge-sources.js";
import { domainOf, requirePackages } from "./domain.js";

/** `bank` holds the challenges that there are already. */
export function bankDesignDefinition(bank: readonly ChallengeText[]): TaskDefinition {
  const known = [...bank];
  return defineTask({
    options: z.object({}),
    strategies: ["none"],
    sources: ["designer"],
    concepts: BUILT_IN_CONCEPTS,
    languages: LANGUAGE_IDS,
    accepts: ["packages", "context"],
    make({ concepts, settings }) {
      const { timeout, language } = settings;
      const options = { concepts, timeout, language, audit: false, ...domainOf(settings) };
      const claims = new Mutex();
      return {
        // The designer is the one model of such a run.
        roles: [{ ...designerRole, playedBy: "model" }],
        calls: { model: JUDGED_DESIGN_CALLS },
        check: (sandbox) => requirePackages(sandbox, options.packages),
        async evaluate(assignment, context) {
          const turn = claims.acquire();
          try {
            return await designOne(assignment, options, { known, turn }, context);
          } finally {
            void turn.then((release) => release());
          }
        },
      };
    },
  });
}

/** Evaluations claim their statements in order, so the same one of two alike is always kept. */
interface Claim {
  readonly known: ChallengeText[];
  /** Resolves once every earlier evaluation has claimed its statement or ended. */
  readonly turn: Promise<MutexInterface.Releaser>;
}

async function designOne(
  assignment: Assignment,
  options: SourceOptions,
  { known, turn }: Claim,
  context: TaskContext,
): Promise<Outcome> {
  const transcript: TranscriptStep[] = [];
  // What is known depends on timing, so a resume must take it from the journal.
  const journalled = <T>(key: unknown, value: () => T): Promise<T> =>
    context.memoize(key, () => Promise.resolve(value()));
  const usedTitles = (): Promise<string[]> =>
    journalled("titles", () => known.map(({ title }) => title));
  const objection = async (design: ChallengeText): Promise<string | undefined> => {
    const release = await turn;
    const twin = await journalled(design, () => findNearDuplicate(design, known)?.title ?? null);
    if (twin !== null) return `It is too like "${twin}". Pose a different problem.`;
    known.push(design);
    release();
    return undefined;
  };

  try {
    const { challenge } = await designJudgedChallenge(
      requireCompleteState(assignment),
      { ...options, objection },
      { ...context, usedTitles },
      transcript,
    );
    const id =
      canonicalName(challenge.title).replace(/[^\p{L}\p{N}_]/gu, "") || challenge.entryPoint;
    return {
      ...unscoredResult("void"),
      verdict: "passed",
      passedShare: 1,
      challenge: id,
      title: challenge.title,
      transcript: [...transcript, { title: "Challenge", text: challenge.statement }],
      posed: { ...challenge, id, language: undefined },
    };
  } catch (error) {
    return { ...resultFromError(error), challenge: "", title: "", transcript };
  }
}
