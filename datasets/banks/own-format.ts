import { z } from "zod";
import type { Challenge, Example } from "../../challenges/challenge.js";
import { InputError } from "../../support/errors.js";
import { idField, makeRow, readField, type Row, textField } from "../files/row.js";
import { identifierField, jsonField, linesField, readExamples, readStateLabels } from "./fields.js";

export function fromOwnFormat(row: Row): Challenge {
  const id = readField(row, "id", idField);
  const entryPoint = readField(row, "entry_point", identifierField);
  const judge = readJudgeFields(row);
  return {
    id,
    title: readField(row, "title", idField.default(id)),
    statement: readField(row, "statement", textField).trim(),
    entryPoint,
    signature: readField(row, "signature", textField.trim().optional()),
    examples: readExamples(row, entryPoint),
    ...readStateLabels(row),
    prelude: readField(row, "prelude", linesField.optional()),
    ...("cases" in row.fields && !("tests" in row.fields)
      ? { cases: readCases(row, entryPoint) }
      : { tests: readField(row, "tests", judge ? linesField.optional() : linesField) }),
    hiddenTests: readField(row, "hidden_tests", linesField.optional()),
    reference: readField(row, "reference", judge ? linesField : linesField.optional()),
    judge,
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
