/** Reads the REFUTE data set, using its published column names. */

import { z } from "zod";
import { difficultyOfRating, readNameList, readStateLabels } from "../../datasets/banks/fields.js";
import { readRows } from "../../datasets/files/read-rows.js";
import type { ReadOptions } from "../../datasets/files/read-text.js";
import {
  idField,
  readField,
  type Row,
  stripLeadingSpace,
  textField,
} from "../../datasets/files/row.js";
import { fenceCode } from "../../languages/language.js";
import { groupBy } from "../../support/collections.js";
import { type RefuteItem, subtletyScore } from "./item.js";

const COLUMNS = ["problem_id", "statement", "wrong_code", "validator"];
const PYTHON_3 = /^(?:python|pypy)(?!\s*2)/i;
const CPP = /\+\+|cpp/i;

const INT_ERROR = "It must be a whole number, in plain digits.";
const numberField = z.coerce.number(INT_ERROR).int(INT_ERROR).optional();
/** The minimum rejects "2.000" (2000 with a thousands separator), which would be read as 2. */
const ratingField = z.coerce.number(INT_ERROR).int(INT_ERROR).min(100, INT_ERROR).optional();
const codeField = textField.transform(stripLeadingSpace);
/** A spreadsheet turns an example such as 5 into a number. */
const proseField = z
  .union([z.string(), z.number()], "It must be text.")
  .transform((text) => stripLeadingSpace(String(text)))
  .optional();

/** Reads one item per problem. If a problem has several wrong solutions, keeps the subtlest. */
export async function readRefute(path: string, options?: ReadOptions): Promise<RefuteItem[]> {
  const rows = await readRows(path, COLUMNS, options);
  return groupBy(rows, (row) => readField(row, "problem_id", idField)).map((group) =>
    toItem(group.reduce((best, row) => (subtletyOf(row) > subtletyOf(best) ? row : best))),
  );
}

function subtletyOf(row: Row): number {
  return subtletyScore({
    hacked: /^(?:true|1|yes)$/i.test(
      readField(row, "hacked", z.coerce.string().trim().default("")),
    ),
    testsPassed: (readField(row, "fail_tc", numberField) ?? 1) - 1,
    authorRating: readField(row, "author_rating", numberField),
  });
}

function toItem(row: Row): RefuteItem {
  const id = readField(row, "problem_id", idField);
  const rating = readField(row, "problem_rating", ratingField);
  const language = readField(row, "wrong_code_lang", textField.trim().default("Python 3"));
  const isCpp = CPP.test(language);
  const reference = readReference(row, isCpp);
  const [input, output] = ["example_input", "example_output"].map((name) =>
    readField(row, name, proseField),
  );
  const [labels, tags] = [readStateLabels(row), readNameList(row, "tags")];
  return {
    id,
    title: readField(row, "title", idField.default(id)),
    concepts: labels.concepts.length > 0 ? labels.concepts : tags,
    difficulty: labels.difficulty ?? difficultyOfRating(rating),
    statement: statementOf(row, input, output),
    incorrect: readField(row, "wrong_code", codeField),
    ...(isCpp && { incorrectLanguage: "cpp" }),
    ...reference,
    validator: readField(row, "validator", codeField),
    // Validators require the final newline, which a spreadsheet cell may have lost.
    example:
      input === undefined ? undefined : { input: `${input.trim()}\n`, output: output?.trim() },
    rating,
    excluded: findExclusion(language, reference.reference),
  };
}

function findExclusion(language: string, reference: string): RefuteItem["excluded"] {
  if (!CPP.test(language) && !PYTHON_3.test(language)) {
    const explanation = `The wrong code is in ${language}, and only Python 3 and C++ can be run.`;
    return { reason: "unsupported", explanation };
  }
  return reference === ""
    ? {
        reason: "broken-item",
        explanation: "It has no reference. Fill in correct_cpp or correct_python.",
      }
    : undefined;
}

/** Reads the reference in the wrong code's language, or else the one in the other language. */
function readReference(
  row: Row,
  prefersCpp: boolean,
): Pick<RefuteItem, "reference" | "referenceLanguage"> {
  const [python, cpp] = ["correct_python", "correct_cpp"].map((name) =>
    readField(row, name, codeField.optional()),
  );
  if (cpp !== undefined && (prefersCpp || python === undefined))
    return { reference: cpp, referenceLanguage: "cpp" };
  if (python !== undefined || "correctcpp" in row.fields) return { reference: python ?? "" };
  // A record without a column for either reference is incomplete, so this read throws.
  return { reference: readField(row, prefersCpp ? "correct_cpp" : "correct_python", codeField) };
}

function statementOf(row: Row, input?: string, output?: string): string {
  const prose = (name: string): string | undefined => readField(row, name, proseField)?.trim();
  const parts = {
    "Time limit": prose("time_limit")?.replace(/^\d+$/, "$& ms"),
    "Memory limit": prose("memory_limit")?.replace(/^\d+$/, "$& MB"),
    Input: prose("input"),
    Output: prose("output"),
    "Example input": input && fenceCode(input.trim(), ""),
    "Example output": output && fenceCode(output.trim(), ""),
    Note: prose("note"),
  };
  const sections = Object.entries(parts).flatMap(([name, text]) =>
    text ? `${name}:\n${text}` : [],
  );
  // Codeforces marks mathematics with three dollar signs.
  return [readField(row, "statement", textField).trim(), ...sections]
    .join("\n\n")
    .replaceAll("$$$", "$");
}
