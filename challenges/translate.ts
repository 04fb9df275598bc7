/** Poses a challenge in another language than the one that it was written for. */

import { languageOf, unlessPython } from "../languages/languages.js";
import { parseSignature } from "../languages/python/signature.js";
import type { Challenge } from "./challenge.js";

/** Returns the challenge in that language, or why it cannot be posed there. */
export function inLanguage(
  challenge: Challenge,
  language: string | undefined,
): Challenge | { problem: string } {
  const [own, wanted] = [languageOf(challenge), languageOf({ language })];
  if (language === undefined || own === wanted) return challenge;
  const { harness, stdio, prelude, reference, signature } = challenge;
  const cannot = (cause: string): { problem: string } => ({
    problem: `It cannot be posed in ${wanted.displayName}, since ${cause}. Leave out --language, or use another bank.`,
  });
  if (harness && !stdio) return cannot(`its published tests are for ${own.displayName}`);
  // Without a reference, a whole program's prelude is only the imports that its publisher adds.
  if (prelude && !(stdio && reference === undefined))
    return cannot(`it comes with code in ${own.displayName}`);
  if (!stdio && wanted.caller && signatureIn({ signature, language }) === undefined)
    return cannot(
      "it needs a signature that gives every parameter and the result a plain type, such as list[int]",
    );
  return {
    ...challenge,
    language: unlessPython(language),
    className: undefined,
    prelude: undefined,
  };
}

/** Returns the challenge's signature in its language, if it can be written there. */
export function signatureIn({
  signature,
  language,
}: Pick<Challenge, "signature" | "language">): string | undefined {
  const { caller } = languageOf({ language });
  if (caller === undefined) return signature;
  const parsed = parseSignature(signature ?? "");
  return parsed && caller.signature(parsed);
}

export const UNFIT_FOR_LANGUAGE = "unfit-for-language";

export function inLanguageOrExcluded(
  challenge: Challenge,
  language: string | undefined,
): Challenge {
  const translated = inLanguage(challenge, language);
  if (!("problem" in translated)) return translated;
  return {
    ...challenge,
    excluded: challenge.excluded ?? { reason: UNFIT_FOR_LANGUAGE, explanation: translated.problem },
  };
}
