import { z } from "zod";
import type { Example } from "../../challenges/challenge.js";
import {
  DIFFICULTIES,
  type Difficulty,
  parseDifficulty,
  type StateLabels,
} from "../../concepts/state.js";
import { findLanguageId, LANGUAGES, unlessPython } from "../../languages/languages.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import { IDENTIFIER_PATTERN } from "../../languages/python/source.js";
import { InputError } from "../../support/errors.js";
import { canonicalName, splitNames, unknownNameMessage } from "../../support/names.js";
import { parsePythonJson } from "../files/parse-document.js";
import { isRecord, readField, type Row, stripLeadingSpace, textField } from "../files/row.js";

/** Parses a table cell that holds JSON, such as a list. Returns any other value unchanged. */
function parseJsonCell(value: unknown, opening = /^\s*\[/): unknown {
  if (typeof value !== "string" || !opening.test(value)) return value;
  try {
    return parsePythonJson(value, { exactNumbers: true });
  } catch {
    return value;
  }
}

export function jsonField<T>(schema: z.ZodType<T>): z.ZodType<T> {
  return z.preprocess((value) => parseJsonCell(value, /^\s*[[{]/), schema);
}

/** Accepts text or a list of lines, and yields text. */
export const linesField = z.preprocess(
  (value) => parseJsonCell(value),
  z
    .union([z.string(), z.array(z.string())], "It must be text or a list of lines.")
    .transform((value) => (Array.isArray(value) ? value.join("\n") : stripLeadingSpace(value))),
);

export const identifierField = textField
  .trim()
  .regex(new RegExp(`^${IDENTIFIER_PATTERN}$`, "u"), "It must be the bare name of a function.");

const difficultyField = z.coerce.string().transform((text, context) => {
  const difficulty = parseDifficulty(text);
  if (difficulty === undefined)
    context.addIssue(unknownNameMessage("difficulty", text, DIFFICULTIES));
  return difficulty;
});

export function readNameList(row: Row, name: string): string[] {
  // Data frames write a list as Python does: ['loops', 'sorting'].
  const list = readField(row, name, linesField.default("")).replace(/^\s*\[|\]\s*$|['"]/g, "");
  return [...new Set(splitNames(list))].sort();
}

export function readStateLabels(row: Row): StateLabels & { concepts: string[] } {
  return {
    concepts: readNameList(row, "concepts"),
    difficulty: readField(row, "difficulty", difficultyField.optional()) ?? null,
  };
}

const EXAMPLE_SHAPES =
  'Give a list of {"call": "f(1)", "expected": "2"} or of {"args": [1], "expected": 2}.';

export function readExamples(row: Row, entryPoint: string, name = "examples"): Example[] {
  const example = z.unknown().transform((value, context) => {
    const parsed = isRecord(value) ? toExample(value, entryPoint) : undefined;
    if (parsed === undefined) context.addIssue(EXAMPLE_SHAPES);
    return parsed ?? z.NEVER;
  });
  const list = jsonField(z.array(example, EXAMPLE_SHAPES));
  return readField(row, name, list.default([]));
}

function toExample(value: Record<string, unknown>, entryPoint: string): Example | undefined {
  const { call, args } = value;
  const expected = "expected" in value ? value.expected : value.output;
  if (expected === undefined) return undefined;
  if (typeof call === "string") {
    return { call, expected: typeof expected === "string" ? expected : pythonLiteral(expected) };
  }
  if (!Array.isArray(args)) return undefined;
  const argList = args.map(pythonLiteral).join(", ");
  return { call: `${entryPoint}(${argList})`, expected: pythonLiteral(expected) };
}

/** Like `readStateLabels`, for a layout with labels of its own. A user's `concepts` column wins. */
export function readPublishedLabels(
  row: Row,
  concepts: readonly string[],
  levels: Readonly<Record<string, Difficulty>> = {},
): StateLabels & { concepts: string[] } {
  const given = readField(row, "difficulty", z.coerce.string().optional());
  const own = readNameList(row, "concepts");
  return {
    concepts: own.length > 0 ? own : [...new Set(concepts.map(canonicalName))].sort(),
    difficulty: levels[canonicalName(given ?? "")] ?? readStateLabels(row).difficulty,
  };
}

/** The highest Codeforces rating at each difficulty but the last. */
const MAX_RATING_BY_LEVEL = [1400, 1800, 2200, 2600];

export function difficultyOfRating(rating?: number): Difficulty | null {
  if (rating === undefined) return null;
  return DIFFICULTIES[MAX_RATING_BY_LEVEL.filter((max) => rating > max).length] ?? null;
}

/** Accepts code that a completion continues. A spreadsheet may have dropped its final newline. */
export const promptField = textField.transform((code) => code.replace(/(?<!\n)$/, "\n"));

export function completionStatement(prompt: string, language?: string): string {
  return `Complete this function.\n\n\`\`\`${language ?? "python"}\n${prompt}\`\`\``;
}

/** Returns the id of the language that a record names. Throws if it cannot be run. */
export function requireLanguage(row: Row, name: string): string | undefined {
  const id = findLanguageId(name);
  if (id !== undefined) return unlessPython(id);
  const known = Object.values(LANGUAGES).map(({ displayName }) => displayName);
  throw new InputError(
    `${row.where}: the challenge is in ${name}, which cannot be run. Use the bank's version in ${known.join(", ")}.`,
  );
}

const PROGRAMMING_LANGUAGE =
  /^(?:python3?|py|c|c\+\+|cpp|c#|csharp|go|java|javascript|js|typescript|ts|rust|rs|ruby|rb|php|kotlin|swift|scala|perl|lua)$/i;

/** Reads `language`, unless it is a column of the user's own, such as the statement's language. */
export function readLanguage(row: Row): string | undefined {
  const declared = readField(row, "language", z.string().trim().optional().catch(undefined)) ?? "";
  return PROGRAMMING_LANGUAGE.test(declared) ? requireLanguage(row, declared) : undefined;
}
