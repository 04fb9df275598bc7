import { z } from "zod";
import type { Example } from "../../challenges/challenge.js";
import { DIFFICULTIES, parseDifficulty, type StateLabels } from "../../concepts/state.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import { IDENTIFIER_PATTERN } from "../../languages/python/source.js";
import { splitNames, unknownNameMessage } from "../../support/names.js";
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
  .regex(
    new RegExp(`^${IDENTIFIER_PATTERN}$`, "u"),
    "It must be the bare name of a Python function.",
  );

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
