/** Reads a file of questions, with the Python files that hold their tools. */

import { basename, dirname, join, resolve } from "node:path";
import { z } from "zod";
import { jsonField, linesField, readStateLabels } from "../../datasets/banks/fields.js";
import { isFolder } from "../../datasets/files/folder.js";
import { INPUT_LIMITS } from "../../datasets/files/limits.js";
import { checkDistinctIds, readRows } from "../../datasets/files/read-rows.js";
import { type ReadOptions, readText } from "../../datasets/files/read-text.js";
import { idField, readField, type Row, textField } from "../../datasets/files/row.js";
import { ExactNumber } from "../../languages/python/literal.js";
import { builtFilePath } from "../../sandbox/built-file.js";
import { getOrCreate } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { canonicalName } from "../../support/names.js";
import type { Expected, ToolQuestion } from "./question.js";

const COLUMNS = ["id", "question", "tools"];
const FILE_IN_FOLDER = "questions.yaml";

const SHAPES = "It must be one line of text, a number, or a list of those.";
const valueField = z
  .union([z.string(), z.number(), z.boolean(), z.instanceof(ExactNumber)], SHAPES)
  .transform((value) => String(value).trim())
  .pipe(z.string().regex(/^.+$/, SHAPES));
const answerField = jsonField(z.union([valueField, z.array(valueField).min(1, SHAPES)], SHAPES));

export function readBuiltInQuestions(): Promise<ToolQuestion[]> {
  return readQuestions(builtFilePath(`tasks/tool-use/questions/${FILE_IN_FOLDER}`));
}

export async function readQuestions(path: string, options?: ReadOptions): Promise<ToolQuestion[]> {
  const file = isFolder(path) ? join(path, FILE_IN_FOLDER) : path;
  const rows = await readRows(file, COLUMNS, { ...options, exactNumbers: true });
  const sources = new Map<string, Promise<string>>();
  const questions: (ToolQuestion & { where: string })[] = [];
  for (const row of rows) {
    const question = readField(row, "question", textField.trim());
    const name = readField(row, "tools", textField.trim()).replaceAll("\\", "/");
    if (!name.endsWith(".py"))
      throw new InputError(`${row.where}: "tools" must name a Python file, such as shop.py.`);
    const toolsPath = resolve(dirname(file), name);
    const { concepts, difficulty } = readStateLabels(row);
    questions.push({
      where: row.where,
      id: readField(row, "id", idField),
      concepts: concepts.length > 0 ? concepts : [canonicalName(basename(name, ".py"))],
      difficulty,
      question,
      expected: readExpected(row),
      solution: readField(row, "solution", linesField.optional())?.trimEnd(),
      tools: await getOrCreate(sources, toolsPath, () => readTools(toolsPath, row, options)),
    });
  }
  checkDistinctIds(questions);
  return questions.map(({ where, ...question }) => question);
}

async function readTools(path: string, { where }: Row, options?: ReadOptions): Promise<string> {
  try {
    return await readText(path, INPUT_LIMITS.documentBytes, options);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${where}: ${error.message}`) : error;
  }
}

function readExpected(row: Row): Expected {
  const answer = readField(row, "answer", answerField.optional());
  const keywords = readField(row, "keywords", answerField.optional());
  if (answer !== undefined && keywords !== undefined)
    throw new InputError(`${row.where}: it has both "answer" and "keywords". Remove one.`);
  if (keywords !== undefined) return { keywords: [keywords].flat() };
  if (answer === undefined)
    throw new InputError(`${row.where}: "answer" is missing or empty. Add it, or "keywords".`);
  return Array.isArray(answer) ? { list: answer } : { value: answer };
}
