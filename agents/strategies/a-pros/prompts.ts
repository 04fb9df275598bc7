import { definePrompt } from "../../prompt.js";
import { stripReasoning } from "../../replies/reasoning.js";
import {
  formatChallenge,
  MAX_FEEDBACK_LENGTH,
  type PublicChallenge,
  truncateMiddle,
} from "../../roles/format.js";
import { PROGRAM_FORMAT } from "../../roles/solver.js";

export const APROS_GENERATOR_PROMPT = definePrompt("a-pros.generator", {
  system: `You are a strong competitive programmer, writing {{language}}.

Write a program that is right for every allowed input and fast enough for the largest, with few comments. If the judge rejects it, you will get the failing test and a reviewer's hint.

${PROGRAM_FORMAT}`,
  user: "{{challenge}}\n\n{{request}}",
});

export const APROS_CRITIC_PROMPT = definePrompt("a-pros.critic", {
  system: `You review programs that a judge has rejected, for their author.

Say briefly what is wrong and what to change. Look at the logic first, then at edge cases, then at speed. You may quote a line or two of code, but never write the program for them.

End with how likely their next attempt is to pass, as a whole number from 1 (unlikely) to 5 (certain), like this:

<confidence>3</confidence>`,
  user: "{{challenge}}\n\n{{program}}\n\n{{rejection}}",
});

/** Formats the challenge with its tags and its rating, where it has them. */
export function formatTaggedChallenge(problem: PublicChallenge): string {
  const { concepts = [], rating } = problem;
  return [
    formatChallenge(problem),
    concepts.length > 0 && `Tags: ${concepts.join(", ")}`,
    rating !== undefined && `Rating: ${rating}`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

export interface Critique {
  readonly hint: string;
  /** From 1 to 5. */
  readonly confidence?: number;
}

/** Parses the critic's reply, using its last rating. The hint is kept even without a rating. */
export function readCritique(reply: string, hintLength = MAX_FEEDBACK_LENGTH): Critique {
  const text = stripReasoning(reply) ?? "";
  const ratings = text.matchAll(
    /confidence(?: (?:level|score|rating))?[* ]*(?:\(1 ?(?:-|–|to) ?5\))?(?: is| of)?\W{1,8}(\d+(?:\.\d+)?)/gi,
  );
  const rating = Number([...ratings].at(-1)?.[1]);
  const hint = text.replace(/<confidence>[^<]*<\/confidence>/gi, "").trim();
  return {
    hint: truncateMiddle(hint || "(The reviewer gave no hint.)", hintLength),
    confidence: [1, 2, 3, 4, 5].includes(rating) ? rating : undefined,
  };
}
