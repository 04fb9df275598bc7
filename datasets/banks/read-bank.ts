import { z } from "zod";
import type { Challenge } from "../../challenges/challenge.js";
import { findLanguageId } from "../../languages/languages.js";
import { InputError } from "../../support/errors.js";
import { checkDistinctIds, readRows } from "../files/read-rows.js";
import type { ReadOptions } from "../files/read-text.js";
import { idField, normalizeFieldName, readField, type Row } from "../files/row.js";
import { fromHumanEval } from "./human-eval.js";
import { fromMbpp } from "./mbpp.js";
import { fromOwnFormat } from "./own-format.js";

const COLUMNS = [
  "id",
  "statement",
  "entry_point",
  "tests",
  "task_id",
  "prompt",
  "test",
  "test_list",
];

/** Reads a challenge bank in Faultline's, HumanEval's or MBPP's format. */
export async function readBank(path: string, options?: ReadOptions): Promise<Challenge[]> {
  const rows = await readRows(path, COLUMNS, { ...options, exactNumbers: true });
  const challenges = rows.map(toChallenge);
  checkDistinctIds(challenges.map(({ id }, i) => ({ id, where: rows[i]?.where ?? path })));
  return challenges;
}

const LAYOUTS = {
  ours: { required: ["id", "statement", "entry_point", "tests"], read: fromOwnFormat },
  HumanEval: { required: ["task_id", "prompt", "entry_point", "test"], read: fromHumanEval },
  MBPP: { required: ["task_id", "code", "test_list"], read: fromMbpp },
};
/** HumanEval-X names the language in its ids. */
const LANGUAGE_OF_ID = /^(CPP|Go|Java|JavaScript|Rust)\//;
const PROGRAMMING_LANGUAGE =
  /^(?:python3?|py|c|c\+\+|cpp|c#|csharp|go|java|javascript|js|typescript|ts|rust|rs|ruby|rb|php|kotlin|swift|scala|perl|lua)$/i;

function toChallenge(row: Row): Challenge {
  const has = (name: string): boolean => normalizeFieldName(name) in row.fields;
  checkGradable(row, has);
  const isHumanEval = has("task_id") && !has("statement");
  const { required, read } =
    LAYOUTS[has("test_list") ? "MBPP" : isHumanEval ? "HumanEval" : "ours"];
  const missing = required.find(
    (name) => !has(name) && !(name === "tests" && ["cases", "judge", "judge.brute"].some(has)),
  );
  if (missing === undefined) return read(row);
  const known = Object.entries(LAYOUTS).map(
    ([name, layout]) => `${name} (${layout.required.join(", ")})`,
  );
  const isNear = required.filter(has).length >= required.length - 1;
  throw new InputError(
    `${row.where}: ${isNear ? `"${missing}" is missing or empty. Add it.` : "the record is in no known layout."} ` +
      `It has the fields ${row.names.slice(0, 30).join(", ")}. The known layouts are ${known.join("; ")}.`,
  );
}

/** Throws for a record that could be read but would be graded wrongly. */
function checkGradable(row: Row, has: (name: string) => boolean): void {
  const id = readField(row, "task_id", idField.default(""));
  const declared = readField(row, "language", z.string().trim().optional().catch(undefined));
  const language = LANGUAGE_OF_ID.exec(id)?.[1] ?? declared?.match(PROGRAMMING_LANGUAGE)?.[0];
  if (language !== undefined && findLanguageId(language) === undefined) {
    throw new InputError(
      `${row.where}: the challenge is in ${language}, and only Python can be run. Use the Python version of the bank.`,
    );
  }
  if (has("plus_input") || (has("test_list") && has("test"))) {
    throw new InputError(
      `${row.where}: this is EvalPlus's layout, whose added tests cannot be run. Grading on the base tests ` +
        "alone would pass wrong programs. Use the original HumanEval or MBPP.",
    );
  }
}
