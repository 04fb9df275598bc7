import { type Design, readDesign } from "../../agents/replies/read-design.js";
import {
  designer,
  DESIGNER_BRIEF,
  designPrompt,
  JSON_DESIGNER_BRIEF,
} from "../../agents/roles/designer.js";
import { referencePrompt } from "../../agents/roles/reference.js";
import { attempt, passes } from "../../agents/strategies/attempt.js";
import { feedbackOn } from "../../agents/strategies/feedback.js";
import type { Challenge } from "../../concepts/challenge.js";
import type { Concept } from "../../concepts/concept.js";
import { canonicalName } from "../../concepts/names.js";
import type { Step } from "../../concepts/outcome.js";
import type { State } from "../../concepts/state.js";
import type { TaskContext } from "../task.js";
import { assertionsFor } from "../../concepts/assertions.js";
import { suiteJob } from "./run-suite.js";
import { runOrThrow } from "../../sandbox/run-or-throw.js";
import { designUntilUsable, type Rejection } from "../redesign.js";

export interface DesignOptions {
  readonly concepts: readonly Concept[];
  readonly audit: boolean;
  /** The arguments must be values that JSON can hold. */
  readonly jsonOnly?: boolean;
}

export async function designChallenge(
  state: State,
  options: DesignOptions,
  context: TaskContext,
  transcript: Step[],
): Promise<Challenge> {
  const used = await context.usedTitles();

  const vet = async (design: Design): Promise<Challenge | Rejection> => {
    if (used.some((title) => canonicalName(title) === canonicalName(design.title))) {
      return { problem: `"${design.title}" has been used. Pose a different problem.` };
    }
    const challenge = { ...design, ...state, concepts: [...state.concepts], id: design.title };
    return options.audit ? withReference(challenge, context) : challenge;
  };

  const messages = designPrompt(
    state,
    options.concepts,
    used,
    options.jsonOnly ? JSON_DESIGNER_BRIEF : DESIGNER_BRIEF,
  );
  return designUntilUsable<Challenge>(context, transcript, { messages }, async (reply) => {
    const design = readDesign(reply);
    if ("problem" in design) return design;
    const vetted = await vet(design);
    return "problem" in vetted ? { ...vetted, text: design.statement } : vetted;
  });
}

/** The first step of the audit: a solution from the statement alone must give the examples. */
async function withReference(
  challenge: Challenge,
  { ask, sandbox }: TaskContext,
): Promise<Challenge | Rejection> {
  const { program, absence } = await attempt(ask, designer, referencePrompt(challenge), challenge);
  if (program === undefined) {
    return {
      problem: `No solution could be written from the statement. ${feedbackOn({ absence })}`,
    };
  }
  const result = await runOrThrow(
    sandbox,
    suiteJob(challenge, assertionsFor(challenge.examples), program),
  );
  if (passes(result)) return { ...challenge, reference: program };
  const problem =
    "A solution written from the statement alone does not give the examples, so an example is " +
    `wrong or the statement is unclear.\n\n${feedbackOn({ result })}`;
  return { problem, code: program };
}
