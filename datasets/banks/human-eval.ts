import type { Challenge } from "../../challenges/challenge.js";
import { idField, readField, type Row, textField } from "../files/row.js";
import { identifierField, readStateLabels } from "./fields.js";

export function fromHumanEval(row: Row): Challenge {
  const entryPoint = readField(row, "entry_point", identifierField);
  // A spreadsheet may have dropped the final newline, which a completion relies on.
  const prompt = readField(row, "prompt", textField).replace(/(?<!\n)$/, "\n");
  const body = readField(row, "canonical_solution", textField.optional());
  return {
    id: readField(row, "task_id", idField),
    title: entryPoint,
    statement: `Complete this function.\n\n\`\`\`python\n${prompt}\`\`\``,
    entryPoint,
    examples: [],
    ...readStateLabels(row),
    prelude: prompt,
    tests: withCheckCall(readField(row, "test", textField), entryPoint),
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
