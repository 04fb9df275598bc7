import type { Prompt } from "../../agents/prompt.js";
import { type ChallengeDesign, readDesign } from "../../agents/replies/read-design.js";
import { designerRole, designPrompt, referencePrompt } from "../../agents/roles/designer.js";
import { allTestsPassed, formatFeedback, requestProgram } from "../../agents/strategies/attempt.js";
import type { Challenge } from "../../challenges/challenge.js";
import type { TranscriptStep } from "../../challenges/outcome.js";
import { inLanguage } from "../../challenges/translate.js";
import type { Concept } from "../../concepts/concept.js";
import type { State } from "../../concepts/state.js";
import { languageOf } from "../../languages/languages.js";
import { canonicalName } from "../../support/names.js";
import { type DesignRejection, designUntilUsable } from "../design-loop.js";
import type { TaskContext } from "../task.js";
import { type Domain, withPackages } from "./domain.js";
import { runTests } from "./grader.js";

export interface DesignOptions extends Domain {
  readonly concepts: readonly Concept[];
  readonly audit: boolean;
  /** The language that the challenge will be solved in. It is designed in Python all the same. */
  readonly language?: string;
  /** The request for a challenge, if it is not the usual one. */
  readonly prompt?: Prompt;
  /** Gives a reason to refuse a design that is usable otherwise. */
  readonly objection?: (design: ChallengeDesign) => Promise<string | undefined>;
}

export async function designChallenge(
  state: State,
  options: DesignOptions,
  context: TaskContext,
  transcript: TranscriptStep[],
): Promise<Challenge> {
  const used = await context.usedTitles();

  const validate = async (design: ChallengeDesign): Promise<Challenge | DesignRejection> => {
    if (used.some((title) => canonicalName(title) === canonicalName(design.title))) {
      return { problem: `"${design.title}" has been used. Pose a different problem.` };
    }
    const challenge = withPackages(
      { ...design, ...state, concepts: [...state.concepts], id: design.title },
      options,
    );
    const translated = inLanguage(challenge, options.language);
    if ("problem" in translated) return translated;
    const problem = await options.objection?.(design);
    if (problem !== undefined) return { problem };
    return options.audit ? withReference(challenge, context) : challenge;
  };

  const messages = designPrompt(
    state,
    options.concepts,
    used,
    options.prompt,
    [...languageRequirements(options), ...domainRequirements(options)],
    options.packages,
  );
  return designUntilUsable<Challenge>(context, transcript, { messages }, async (reply) => {
    const design = readDesign(reply);
    if ("problem" in design) return design;
    const checked = await validate(design);
    return "problem" in checked ? { ...checked, text: design.statement } : checked;
  });
}

/**
 * Adds a reference solution written from the statement alone, or rejects the design if that
 * solution fails the examples. This is the first step of the audit.
 */
async function withReference(
  challenge: Challenge,
  { ask, sandbox }: TaskContext,
): Promise<Challenge | DesignRejection> {
  const { program, absence } = await requestProgram(
    ask,
    designerRole,
    referencePrompt(challenge),
    challenge,
  );
  if (program === undefined) {
    return {
      problem: `No solution could be written from the statement. ${formatFeedback({ absence })}`,
    };
  }
  const result = await runTests(sandbox, challenge, { cases: challenge.examples }, program);
  if (allTestsPassed(result)) return { ...challenge, reference: program };
  const problem =
    "A solution written from the statement alone does not give the examples, so an example is " +
    `wrong or the statement is unclear.\n\n${formatFeedback({ result })}`;
  return { problem, code: program };
}

function languageRequirements(options: DesignOptions): string[] {
  const { caller, displayName } = languageOf(options);
  if (caller === undefined) return [];
  return [
    `It will also be solved in ${displayName}, so do not mention Python. Annotate every parameter and the result in full, with int, float, str, bool, list, tuple, set, dict or \`| None\`. The keys of a dict are int or str. Keep every integer, and any that a solution needs along the way, below 2^${caller.integerBits}.`,
  ];
}

function domainRequirements({ packages, context }: Domain): string[] {
  return [
    packages && `The natural solution uses ${packages.join(" or ")}.`,
    context &&
      `Set the challenge in the domain that these notes describe. Only you see them, so the statement must give every fact that it relies on.\n\n<notes>\n${context}\n</notes>`,
  ].filter((each) => each !== undefined);
}
