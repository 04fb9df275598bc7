import type { Challenge, Example } from "../../challenges/challenge.js";
import { InputError } from "../../support/errors.js";
import { idField, readField, type Row, textField } from "../files/row.js";
import { identifierField, linesField, readExamples, readStateLabels } from "./fields.js";

export function fromOwnFormat(row: Row): Challenge {
  const id = readField(row, "id", idField);
  const entryPoint = readField(row, "entry_point", identifierField);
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
      : { tests: readField(row, "tests", linesField) }),
    hiddenTests: readField(row, "hidden_tests", linesField.optional()),
    reference: readField(row, "reference", linesField.optional()),
  };
}

function readCases(row: Row, entryPoint: string): Example[] {
  const cases = readExamples(row, entryPoint, "cases");
  if (cases.length > 0) return cases;
  throw new InputError(`${row.where}: "cases" is empty. Add at least one.`);
}
