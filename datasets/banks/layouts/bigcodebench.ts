import { idField, readField, textField } from "../../files/row.js";
import {
  completionStatement,
  identifierField,
  promptField,
  readNameList,
  readPublishedLabels,
} from "../fields.js";
import type { Layout } from "../layout.js";

const SECONDS = 240;

export const bigCodeBench: Layout = {
  name: "BigCodeBench",
  required: ["task_id", "complete_prompt", "entry_point", "test"],
  matches: (has) => has("complete_prompt") || has("prompt_wo_doc"),
  read(row, options) {
    // The second name of each pair is the older layout's.
    const prompt =
      readField(row, "prompt", promptField.optional()) ??
      readField(row, "complete_prompt", promptField);
    const instruction = (): string =>
      readField(row, "instruction", textField.optional()) ??
      readField(row, "instruct_prompt", textField);
    const body = readField(row, "canonical_solution", textField.optional());
    const libraries = readNameList(row, "libs");
    const imported = [...prompt.matchAll(/^(?:import|from) +(\w+)/gm)].map(([, name = ""]) => name);
    return {
      id: readField(row, "task_id", idField),
      title: readField(row, "task_id", idField),
      statement: options.prompt === "instruct" ? instruction().trim() : completionStatement(prompt),
      entryPoint: readField(row, "entry_point", identifierField),
      packages: [...new Set(imported)],
      examples: [],
      ...readPublishedLabels(row, libraries),
      prelude: prompt,
      reference: body === undefined ? undefined : prompt + body,
      harness: { kind: "unittest", tests: readField(row, "test", textField), seconds: SECONDS },
    };
  },
};
