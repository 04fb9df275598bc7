import type { Challenge } from "../challenge.js";
import { field, idField, type Row, textField } from "../files/row.js";
import { identifierField, readLabels } from "./fields.js";

export function fromHumanEval(row: Row): Challenge {
  const entryPoint = field(row, "entry_point", identifierField);
  // A spreadsheet may have dropped the line end that a completion relies on.
  const prompt = field(row, "prompt", textField).replace(/(?<!\n)$/, "\n");
  const body = field(row, "canonical_solution", textField.optional());
  return {
    id: field(row, "task_id", idField),
    title: entryPoint,
    statement: `Complete this function.\n\n\`\`\`python\n${prompt}\`\`\``,
    entryPoint,
    examples: [],
    ...readLabels(row),
    prelude: prompt,
    tests: `${field(row, "test", textField)}\n\ncheck(${entryPoint})\n`,
    reference: body === undefined ? undefined : prompt + body,
  };
}
