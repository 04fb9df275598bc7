/** The supported languages. To add one, create a folder beside `python/` and list it here. */

import { checkBuild } from "../sandbox/check-build.js";
import type { Sandbox } from "../sandbox/sandbox.js";
import { InputError } from "../support/errors.js";
import { lookUpByName } from "../support/names.js";
import { cpp } from "./cpp/cpp.js";
import { javascript, typescript } from "./javascript/javascript.js";
import type { Language } from "./language.js";
import { python } from "./python/python.js";

export const LANGUAGES = { python, cpp, javascript, typescript } satisfies Record<string, Language>;
export type LanguageId = keyof typeof LANGUAGES;
export const LANGUAGE_IDS = Object.keys(LANGUAGES) as [LanguageId, ...LanguageId[]];

export function languageOf({ language = "python" }: { readonly language?: string }): Language {
  return lookUpByName<Language>("language", language, LANGUAGES);
}

/** Returns the id of the language that goes by this name, if it can be run. */
export function findLanguageId(name: string): LanguageId | undefined {
  return LANGUAGE_IDS.find((id) => LANGUAGES[id].names.includes(name.trim().toLowerCase()));
}

/** Returns the value of a `language` field, which is absent for Python. */
export function unlessPython(language: string | undefined): string | undefined {
  return language === "python" ? undefined : language;
}

/** Returns why the sandbox cannot run this language, with the remedy, or undefined if it can. */
export async function findLanguageProblem(
  sandbox: Sandbox,
  language: string,
): Promise<string | undefined> {
  const { build, displayName } = languageOf({ language });
  const check = build && (await checkBuild(sandbox, build));
  return check && "problem" in check
    ? `${displayName} cannot be run here. ${check.problem}`
    : undefined;
}

/** Throws `InputError` unless the sandbox can run each of these languages. */
export async function requireLanguages(
  sandbox: Sandbox,
  languages: readonly (string | undefined)[],
): Promise<void> {
  for (const language of new Set(languages)) {
    const problem = language && (await findLanguageProblem(sandbox, language));
    if (problem) throw new InputError(problem);
  }
}

/** Returns the language that the code is plainly in, if that is not the one that was asked for. */
export function otherLanguageOf(
  code: string,
  target: { readonly language?: string },
): Language | undefined {
  return languageOf(target).recognizes(code)
    ? undefined
    : Object.values<Language>(LANGUAGES).find((each) => each.recognizes(code));
}
