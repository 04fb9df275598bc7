import type { Challenge } from "../../challenges/challenge.js";
import { idField, readField, type Row, textField } from "../files/row.js";
import { identifierField, readStateLabels } from "./fields.js";

export function fromHumanEval(row: Row): Challenge {
  const entryPoint = readField(row, "entry_point", identifierField);
  // A spreadsheet may have dropped the line end that a completion relies on.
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
    tests: withCall(readField(row, "test", textField), entryPoint),
    reference: body === undefined ? undefined : prompt + body,
  };
}

/** Calls `check(candidate)` if the tests define it. It makes way for a function of its own name. */
function withCall(tests: string, entryPoint: string): string {
  if (!/^def check\(/m.test(tests)) return tests;
  if (entryPoint !== "check") return `${tests}\n\ncheck(${entryPoint})\n`;
  const renamed = tests.replace(/^def check\(/m, "def check_(").replace(/^check\(check\)/m, "");
  return `${renamed}\n\ncheck_(check)\n`;
}
