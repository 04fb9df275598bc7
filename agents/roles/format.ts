/** Formats challenges and code for use in prompts. */

import type { Challenge } from "../../challenges/challenge.js";
import { signatureIn } from "../../challenges/translate.js";
import { fenceCode } from "../../languages/language.js";
import type { PromptVariables } from "../../models/model.js";
import { describeNotation, targetVariables } from "./program-rules.js";

/** The part of a challenge that the model under test may see: no reference, and only shown tests. */
export type PublicChallenge = Pick<
  Challenge,
  | "statement"
  | "entryPoint"
  | "signature"
  | "examples"
  | "shownTests"
  | "prelude"
  | "language"
  | "className"
  | "stdio"
  | "packages"
  | "rating"
> &
  Partial<Pick<Challenge, "concepts">>;

export function toPublicChallenge({
  statement,
  entryPoint,
  signature,
  examples,
  shownTests,
  prelude,
  language,
  className,
  stdio,
  packages,
  rating,
  concepts,
}: Challenge): PublicChallenge {
  return {
    statement,
    entryPoint,
    signature,
    examples,
    shownTests,
    prelude,
    language,
    className,
    stdio,
    packages,
    rating,
    concepts,
  };
}

export function formatChallenge(challenge: PublicChallenge): string {
  const { statement, entryPoint, examples, shownTests, stdio } = challenge;
  const signature = signatureIn(challenge);
  const shown = examples.map(({ call, expected }) => `>>> ${call}\n${expected}`).join("\n");
  return [
    `## Challenge\n\n${statement}`,
    !stdio &&
      (signature ? `Signature: \`${signature}\`` : `The function is named \`${entryPoint}\`.`),
    describeNotation(challenge),
    shown && `Examples:\n\n${shown}`,
    shownTests && `It must pass these tests:\n\n${fenceCode(shownTests)}`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** Shortens text to about `limit` characters, keeping the start and the end. */
export function truncateMiddle(text: string, limit: number): string {
  if (text.length <= limit) return text;
  // Do not split a surrogate pair, which would make the request invalid.
  const head = text.slice(0, limit / 2).replace(/[\uD800-\uDBFF]$/, "");
  return `${head}\n[...]\n${text.slice(-limit / 2).replace(/^[\uDC00-\uDFFF]/, "")}`;
}

/** The maximum length, in characters, of one piece of feedback or advice. */
export const MAX_FEEDBACK_LENGTH = 2000;

/** Formats a program as a titled prompt section, with a placeholder if there is no program. */
export function formatProgram(
  { language }: PublicChallenge,
  program: string | undefined,
  title = "Program",
): string {
  return `## ${title}\n\n${program === undefined ? "(The answer held no program.)" : fenceCode(truncateMiddle(program, 20_000), language)}`;
}

/** Formats sections as `<tag>` blocks, as models are asked to. A single word stays inline. */
export function formatTags(sections: Readonly<Record<string, string>>): string {
  const written = Object.entries(sections).map(([tag, text]) =>
    /^\w+$/.test(text) ? `<${tag}>${text}</${tag}>` : `<${tag}>\n${text.trimEnd()}\n</${tag}>`,
  );
  return written.join("\n");
}

/** Returns the variables common to all challenge prompts: text, entry point and language. */
export function challengeVariables(challenge: PublicChallenge): PromptVariables {
  const { entryPoint } = challenge;
  return {
    ...targetVariables(challenge),
    challenge: formatChallenge(challenge),
    entryPoint,
  };
}
