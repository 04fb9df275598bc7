/** Makes a challenge from the start of a function and tests that follow it, in one language. */

import type { Challenge } from "../../challenges/challenge.js";
import type { HarnessOf } from "../../challenges/harness.js";
import { languageOf } from "../../languages/languages.js";
import { InputError } from "../../support/errors.js";
import type { Row } from "../files/row.js";
import { completionStatement, readStateLabels } from "./fields.js";

export function scriptChallenge(
  row: Row,
  { id, language, prompt, body }: { id: string; language?: string; prompt: string; body?: string },
  harness: Omit<HarnessOf<"script">, "kind">,
): Challenge {
  const entryPoint = languageOf({ language }).lastDefinedName(prompt);
  if (entryPoint === undefined)
    throw new InputError(
      `${row.where}: "prompt" does not end with the start of a function. Add it.`,
    );
  return {
    id,
    title: entryPoint,
    statement: `${completionStatement(prompt, language)}${harness.cpp ? `\n\nIt is built as C++${harness.cpp.standard}.` : ""}`,
    entryPoint,
    language,
    examples: [],
    ...readStateLabels(row),
    prelude: prompt,
    reference: body === undefined ? undefined : prompt + body,
    referenceLanguage: language,
    harness: { kind: "script", ...harness },
  };
}
