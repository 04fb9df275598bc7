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
  const reference = readField(row, "correct_python", codeField.optional());
  // A record with no reference in either language is incomplete, so this read throws.
  if (!("correctcpp" in row.fields)) readField(row, "correct_python", codeField);
  const [input, output] = ["example_input", "example_output"].map((name) =>
    readField(row, name, proseField),
  );
  const unsupported = !PYTHON_3.test(language)
    ? `The wrong code is in ${/\+\+|cpp/i.test(language) ? "C++" : language}`
    : reference === undefined && "The reference is in C++";
  const [labels, tags] = [readStateLabels(row), readNameList(row, "tags")];
  return {
    id,
    title: readField(row, "title", idField.default(id)),
    concepts: labels.concepts.length > 0 ? labels.concepts : tags,
    difficulty: labels.difficulty ?? difficultyOfRating(rating),
    statement: statementOf(row, input, output),
    incorrect: readField(row, "wrong_code", codeField),
    reference: reference ?? "",
    validator: readField(row, "validator", codeField),
    // Validators require the final newline, which a spreadsheet cell may have lost.
    example:
      input === undefined ? undefined : { input: `${input.trim()}\n`, output: output?.trim() },
    rating,
    excluded: unsupported
      ? { reason: "unsupported", explanation: `${unsupported}, and only Python 3 can be run.` }
      : undefined,
  };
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
