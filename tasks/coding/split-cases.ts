/** Divides a problem's inputs and outputs into public and private tests anew, as some papers do. */

import { z } from "zod";
import type { Challenge } from "../../challenges/challenge.js";
import { InvalidChallengeError } from "../result.js";
import { withHiddenCases } from "./harnesses/io.js";

export const splitOptionsSchema = z.strictObject({
  split: z
    .enum(["bank", "halves", "none"])
    .default("bank")
    .describe(
      "Which inputs and outputs give feedback. bank: those that the bank makes public. halves: the first half, and the rest alone give the verdict. none: all of them.",
    ),
  maxPublic: z
    .int()
    .positive()
    .optional()
    .describe("The most tests that are public where split is halves."),
});
export type SplitOptions = Partial<z.infer<typeof splitOptionsSchema>>;

/** Returns the challenge with its cases divided. One whose tests are code is left as it is. */
export async function withSplit(
  challenge: Challenge,
  { split = "bank", maxPublic = Infinity }: SplitOptions,
): Promise<Challenge> {
  const { harness } = challenge;
  if (split === "bank" || harness?.kind !== "io") return challenge;
  const total =
    harness.visible.length + (await withHiddenCases(challenge, harness, ({ length }) => length));
  const shown = split === "none" ? total : Math.min(maxPublic, Math.floor(total / 2));
  if (shown === 0)
    throw new InvalidChallengeError(
      "too-few-tests",
      `It has too few tests (${total}) for the split ${split}. Add some, or use --task-option split=bank.`,
    );
  return {
    ...challenge,
    harness: { ...harness, split: { public: shown, private: total - shown } },
  };
}

/** Returns the challenge as its bank has it. */
export function withoutSplit(challenge: Challenge): Challenge {
  const { harness } = challenge;
  return harness?.kind === "io" && harness.split
    ? { ...challenge, harness: { ...harness, split: undefined } }
    : challenge;
}

/** Returns whether the verdict leaves out every test that gives feedback. */
export function isGradedOnPrivateTests({ harness }: Challenge): boolean {
  return harness?.kind === "io" && (harness.split?.private ?? 0) > 0;
}

/** Returns a warning if the split leaves some of the challenges as they are. */
export function unsplitWarning(
  challenges: string | readonly Challenge[],
  { split = "bank" }: SplitOptions,
): string | undefined {
  if (split === "bank") return undefined;
  const needs = `The split ${split} needs tests that are inputs with outputs, as in APPS or CodeContests`;
  if (typeof challenges === "string") return `${needs}. Name such a bank with --challenges.`;
  const others = challenges.filter(({ harness }) => harness?.kind !== "io").length;
  return others > 0
    ? `${needs}. It leaves ${others} of the ${challenges.length} challenges as they are.`
    : undefined;
}
