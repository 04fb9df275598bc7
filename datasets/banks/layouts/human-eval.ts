import type { Challenge } from "../../../challenges/challenge.js";
import { idField, readField, type Row, textField } from "../../files/row.js";
import {
  completionStatement,
  identifierField,
  linesField,
  promptField,
  readStateLabels,
} from "../fields.js";
import type { Layout } from "../layout.js";

export const humanEval: Layout = {
  name: "HumanEval",
  required: ["task_id", "prompt", "entry_point", "test"],
  matches: (has) => has("task_id") && !has("statement"),
  read: fromHumanEval,
};

function fromHumanEval(row: Row): Challenge {
  const entryPoint = readField(row, "entry_point", identifierField);
  const prompt = readField(row, "prompt", promptField);
  const body = readField(row, "canonical_solution", textField.optional());
  // HumanEval-ET has its tests in this list, and keeps HumanEval's own in `test`.
  const extended = readField(row, "test_case_list", linesField.default(""));
  return {
    id: readField(row, "task_id", idField),
    title: entryPoint,
    statement: completionStatement(prompt),
    entryPoint,
    examples: [],
    ...readStateLabels(row),
    prelude: prompt,
    tests: extended || withCheckCall(readField(row, "test", textField), entryPoint),
    reference: body === undefined ? undefined : prompt + body,
  };
}

/** Appends a call to the tests' `check`, if any. Renames it if the entry point is also `check`. */
function withCheckCall(tests: string, entryPoint: string): string {
  if (!/^def check\(/m.test(tests)) return tests;
  if (entryPoint !== "check") return `${tests}\n\ncheck(${entryPoint})\n`;
  const renamed = tests.replace(/^def check\(/m, "def check_(").replace(/^check\(check\)/m, "");
  return `${renamed}\n\ncheck_(check)\n`;
}
