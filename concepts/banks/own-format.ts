import type { Challenge } from "../challenge.js";
import { field, idField, type Row, textField } from "../files/row.js";
import { identifierField, linesField, readExamples, readLabels } from "./fields.js";

export function fromOwnFormat(row: Row): Challenge {
  const id = field(row, "id", idField);
  const entryPoint = field(row, "entry_point", identifierField);
  return {
    id,
    title: field(row, "title", idField.default(id)),
    statement: field(row, "statement", textField).trim(),
    entryPoint,
    signature: field(row, "signature", textField.trim().optional()),
    examples: readExamples(row, entryPoint),
    ...readLabels(row),
    prelude: field(row, "prelude", linesField.optional()),
    tests: field(row, "tests", linesField),
    hiddenTests: field(row, "hidden_tests", linesField.optional()),
    reference: field(row, "reference", linesField.optional()),
  };
}
