/** The layouts of banks. To add one, write its file in `layouts/` and list it here. */

import type { Challenge } from "../../challenges/challenge.js";
import { languageOf } from "../../languages/languages.js";
import { InputError } from "../../support/errors.js";
import { normalizeFieldName, type Row } from "../files/row.js";
import { readLanguage } from "./fields.js";
import type { Layout, LayoutOptions } from "./layout.js";
import { apps } from "./layouts/apps.js";
import { bigCodeBench } from "./layouts/bigcodebench.js";
import { codeContests } from "./layouts/codecontests.js";
import { codePrmCodeforces } from "./layouts/codeprm.js";
import { evalPlus } from "./layouts/evalplus.js";
import { humanEval } from "./layouts/human-eval.js";
import { humanEvalX } from "./layouts/humaneval-x.js";
import { leetCode } from "./layouts/leetcode.js";
import { liveCodeBench } from "./layouts/livecodebench.js";
import { mbpp } from "./layouts/mbpp.js";
import { multiplE } from "./layouts/multipl-e.js";
import { ownFormat } from "./layouts/own-format.js";

/** A record is in the first of these that it matches. */
const LAYOUTS = [
  evalPlus,
  bigCodeBench,
  leetCode,
  liveCodeBench,
  codeContests,
  codePrmCodeforces,
  apps,
  humanEvalX,
  multiplE,
  mbpp,
  humanEval,
];

/** The fields by which the header of a table is found. */
export const BANK_COLUMNS = [
  ...new Set([ownFormat, ...LAYOUTS].flatMap(({ required }) => required)),
];

export function layoutOf(row: Row): Layout {
  const has = (name: string): boolean => normalizeFieldName(name) in row.fields;
  const isOwn = has("id") && has("statement");
  return (isOwn ? undefined : LAYOUTS.find((layout) => layout.matches(has, row))) ?? ownFormat;
}

export function readChallenge(row: Row, options: LayoutOptions = {}): Challenge {
  const layout = layoutOf(row);
  const missing = layout.required.filter((name) => !(normalizeFieldName(name) in row.fields));
  try {
    // Only our own format and those that are published in several languages may name another.
    const language = readLanguage(row);
    const challenge = layout.read(row, options);
    if (language === challenge.language || language === undefined) return challenge;
    throw new InputError(
      `${row.where}: the challenge is in ${languageOf({ language }).displayName}, and ${layout.name}'s layout holds Python. Use HumanEval-X or MultiPL-E.`,
    );
  } catch (error) {
    if (
      !(error instanceof InputError) ||
      !missing.some((name) => error.message.includes(`"${name}" is missing`))
    )
      throw error;
    const cause =
      missing.length > 1 ? `${row.where}: the record is in no known layout.` : error.message;
    const known = [ownFormat, ...LAYOUTS.toReversed()].map(
      ({ name, required }) => `${name} (${required.join(", ")})`,
    );
    throw new InputError(
      `${cause} It has the fields ${row.names.slice(0, 30).join(", ")}. The known layouts are ${known.join("; ")}.`,
    );
  }
}
