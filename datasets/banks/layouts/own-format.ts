import { z } from "zod";
import type { Challenge, Example } from "../../../challenges/challenge.js";
import { type Harness, harnessSchema } from "../../../challenges/harness.js";
import { signatureIn } from "../../../challenges/translate.js";
import { cpp } from "../../../languages/cpp/cpp.js";
import { STDIO_ENTRY_POINT } from "../../../languages/language.js";
import { languageOf } from "../../../languages/languages.js";
import { ExactNumber } from "../../../languages/python/literal.js";
import { InputError } from "../../../support/errors.js";
import { idField, isRecord, makeRow, readField, type Row, textField } from "../../files/row.js";
import {
  identifierField,
  jsonField,
  linesField,
  readExamples,
  readLanguage,
  readStateLabels,
} from "../fields.js";
import { ioExamples } from "../io-cases.js";
import type { Layout } from "../layout.js";

export const ownFormat: Layout = {
  name: "ours",
  required: ["id", "statement", "entry_point", "tests"],
  matches: () => true,
  read: fromOwnFormat,
};

const outputField = z.union([z.string(), z.number(), z.instanceof(ExactNumber)]).transform(String);
const ioCasesField = jsonField(
  z.array(
    z.object({ input: outputField, output: outputField }),
    'Give a list of {"input": "1 2", "output": "3"}.',
  ),
);

function fromOwnFormat(row: Row): Challenge {
  const id = readField(row, "id", idField);
  const stdio = isWholeProgram(row);
  // A method is named as `Solution.add` or `Solution().add`.
  const [, owner, name] =
    /^(?:(\w+)(?:\(\))?\.)?(.*)$/s.exec(
      stdio ? STDIO_ENTRY_POINT : readField(row, "entry_point", textField.trim()),
    ) ?? [];
  const entryPoint = readField(
    makeRow(row.where, [["entry_point", name]]),
    "entry_point",
    identifierField,
  );
  const judge = readJudgeFields(row);
  const language = readLanguage(row);
  const reference = readField(row, "reference", judge ? linesField : linesField.optional());
  const harness = readExportedHarness(row) ?? (stdio ? readIoTests(row) : undefined);
  const packages =
    readField(row, "packages", linesField.default("")).match(/[\w.-]+/g) ?? undefined;
  const shownCases = stdio ? readField(row, "examples", ioCasesField.catch([])) : undefined;
  const challenge: Challenge = {
    id,
    title: readField(row, "title", idField.default(id)),
    statement: readField(row, "statement", textField).trim(),
    entryPoint,
    className: owner,
    stdio: stdio || undefined,
    language,
    packages,
    signature: readField(row, "signature", textField.trim().optional()),
    examples: shownCases?.length ? ioExamples(shownCases) : readExamples(row, entryPoint),
    ...readStateLabels(row),
    prelude: readField(row, "prelude", linesField.optional()),
    ...("cases" in row.fields && !("tests" in row.fields) && !harness
      ? { cases: readCases(row, entryPoint) }
      : {
          tests: readField(row, "tests", (judge ?? harness) ? linesField.optional() : linesField),
        }),
    harness,
    sourceFile: harness && readField(row, "source_file", textField.optional()),
    hiddenTests: readField(row, "hidden_tests", linesField.optional()),
    reference,
    referenceLanguage:
      !judge && languageOf({ language }).recognizes(reference ?? "") ? language : undefined,
    judge,
  };
  if (language !== undefined && !stdio && !harness && signatureIn(challenge) === undefined) {
    throw new InputError(
      `${row.where}: a function in ${languageOf(challenge).displayName} needs a "signature" in Python's form, ` +
        "with plain types, such as def add(a: int, b: int) -> int. Add it.",
    );
  }
  return challenge;
}

function isWholeProgram(row: Row): boolean {
  const flag = z.union(
    [z.boolean(), z.stringbool(), z.number().transform(Boolean)],
    "It must be true or false.",
  );
  const [first] = readField(row, "cases", jsonField(z.array(z.unknown())).catch([]));
  return (
    readField(row, "stdio", flag.optional()) ??
    (!("entrypoint" in row.fields) && isRecord(first) && "input" in first)
  );
}

/** A column of this name that holds plain text is the user's own. */
function readExportedHarness(row: Row): Harness | undefined {
  const isExported = isRecord(readField(row, "harness", jsonField(z.unknown().optional())));
  return isExported ? readField(row, "harness", jsonField(harnessSchema)) : undefined;
}

function readIoTests(row: Row): Harness | undefined {
  const visible = readField(row, "cases", ioCasesField.default([]));
  if (visible.length === 0) return undefined;
  const source = readField(row, "checker", linesField.optional());
  return {
    kind: "io",
    comparison: "tokens",
    tolerance: readField(
      row,
      "tolerance",
      z.coerce.number("It must be a number, such as 1e-6.").nonnegative().optional(),
    ),
    checker:
      source === undefined
        ? undefined
        : { source, language: cpp.recognizes(source) ? "cpp" : undefined },
    visible,
    hidden: readField(row, "hidden_cases", ioCasesField.default([])),
  };
}

function readCases(row: Row, entryPoint: string): Example[] {
  const cases = readExamples(row, entryPoint, "cases");
  if (cases.length > 0) return cases;
  throw new InputError(`${row.where}: "cases" is empty. Add at least one.`);
}

/** Reads `judge`, or the two columns `judge.brute` and `judge.inputs` that a table has for it. */
function readJudgeFields(row: Row): Challenge["judge"] {
  const shape = z.record(z.string(), z.unknown(), 'Give it as {"brute": "...", "inputs": "..."}.');
  // Beside tests, a column of this name may be the user's own, such as the name of a contest site.
  const hasTests = readField(row, "tests", linesField.optional()) !== undefined;
  const isOtherData = hasTests && !/brute|inputs/i.test(JSON.stringify(row.fields.judge ?? ""));
  const nested = isOtherData ? undefined : readField(row, "judge", jsonField(shape).optional());
  const parts = nested
    ? makeRow(
        row.where,
        Object.entries(nested).map(([name, code]) => [`judge.${name}`, code]),
      )
    : row;
  const names = ["judge.brute", "judge.inputs"];
  if (!nested && names.every((name) => !readField(row, name, linesField.optional())))
    return undefined;
  const [brute = "", inputs = ""] = names.map((name) => readField(parts, name, linesField));
  return { brute, inputs };
}
