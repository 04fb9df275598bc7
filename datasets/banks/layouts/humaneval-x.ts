import { idField, readField, textField } from "../../files/row.js";
import { promptField, requireLanguage } from "../fields.js";
import type { Layout } from "../layout.js";
import { scriptChallenge } from "../script-challenge.js";

const SECONDS = 5;
/** The published harness includes these before every program. */
const CPP_HEADER = "stdlib.h algorithm math.h stdio.h vector string climits cstring iostream"
  .split(" ")
  .map((name) => `#include <${name}>\n`)
  .join("");

export const humanEvalX: Layout = {
  name: "HumanEval-X",
  required: ["task_id", "prompt", "declaration", "test"],
  matches: (has, { fields: { taskid: id } }) =>
    typeof id === "string" &&
    (/^(?:CPP|Go|Java|JavaScript|Rust)\//.test(id) ||
      (id.startsWith("Python/") && !has("entry_point"))),
  read(row) {
    const id = readField(row, "task_id", idField);
    const language = requireLanguage(row, id.split("/", 1).join(""));
    const prompt = readField(row, "prompt", promptField);
    const body = readField(row, "canonical_solution", textField.optional());
    const libraries = prompt.includes("<openssl/") ? ["ssl", "crypto"] : undefined;
    return scriptChallenge(
      row,
      { id, language, prompt, body },
      {
        tests: readField(row, "test", textField),
        seconds: SECONDS,
        // Its JavaScript tests use console.assert, which only prints.
        mustBeSilent: language === "javascript" || undefined,
        cpp: language === "cpp" ? { standard: 11, header: CPP_HEADER, libraries } : undefined,
      },
    );
  },
};
