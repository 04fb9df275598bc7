/** How challenges and code appear inside prompts. */

import type { Challenge } from "../../challenges/challenge.js";
import { fenceCode } from "../../languages/language.js";
import { languageOf } from "../../languages/languages.js";
import type { PromptVariables } from "../../models/model.js";

/** What a role under test may know of a challenge: not its tests, and not its reference. */
export type PublicChallenge = Pick<
  Challenge,
  "statement" | "entryPoint" | "signature" | "examples" | "prelude" | "language"
>;

export function toPublicChallenge({
  statement,
  entryPoint,
  signature,
  examples,
  prelude,
  language,
}: Challenge): PublicChallenge {
  return { statement, entryPoint, signature, examples, prelude, language };
}

export function formatChallenge({
  statement,
  entryPoint,
  signature,
  examples,
}: PublicChallenge): string {
  const shown = examples.map(({ call, expected }) => `>>> ${call}\n${expected}`).join("\n");
  return [
    `## Challenge\n\n${statement}`,
    signature ? `Signature: \`${signature}\`` : `The function is named \`${entryPoint}\`.`,
    ...(shown ? [`Examples:\n\n${shown}`] : []),
  ].join("\n\n");
}

/** Keeps the head and the tail. */
export function truncateMiddle(text: string, limit: number): string {
  if (text.length <= limit) return text;
  // By code point: half a surrogate pair would make the request invalid.
  const head = text.slice(0, limit / 2).replace(/[\uD800-\uDBFF]$/, "");
  return `${head}\n[...]\n${text.slice(-limit / 2).replace(/^[\uDC00-\uDFFF]/, "")}`;
}

/** The most characters of one piece of feedback or advice. */
export const MAX_FEEDBACK_LENGTH = 2000;

/** A titled part of a prompt, for a program that may be missing. */
export function formatProgram(program: string | undefined, title = "Program"): string {
  return `## ${title}\n\n${program === undefined ? "(The answer held no program.)" : fenceCode(truncateMiddle(program, 20_000))}`;
}

/** Sections as a model is asked to write them. One that is a single word stays on its line. */
export function formatTags(sections: Readonly<Record<string, string>>): string {
  const written = Object.entries(sections).map(([tag, text]) =>
    /^\w+$/.test(text) ? `<${tag}>${text}</${tag}>` : `<${tag}>\n${text.trimEnd()}\n</${tag}>`,
  );
  return written.join("\n");
}

/** The variables that every prompt about a challenge has: its text, its function and its language. */
export function challengeVariables(challenge: PublicChallenge): PromptVariables {
  const { entryPoint } = challenge;
  return { ...languageOf(challenge).wording, challenge: formatChallenge(challenge), entryPoint };
}
