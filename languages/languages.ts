/** The supported languages. To add one, create a folder beside `python/` and list it here. */

import { lookUpByName } from "../support/names.js";
import type { Language } from "./language.js";
import { python } from "./python/python.js";

export const LANGUAGES = { python } satisfies Record<string, Language>;

export function languageOf({ language = "python" }: { readonly language?: string }): Language {
  return lookUpByName<Language>("language", language, LANGUAGES);
}

/** Returns the id of the language that a bank calls by this name, if it can be run. */
export function findLanguageId(name: string): string | undefined {
  return Object.values(LANGUAGES).find(({ names }) => names.includes(name.toLowerCase()))?.names[0];
}
