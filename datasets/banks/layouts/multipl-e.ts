import { idField, readField, textField } from "../../files/row.js";
import { promptField, requireLanguage } from "../fields.js";
import type { Layout } from "../layout.js";
import { scriptChallenge } from "../script-challenge.js";

export const multiplE: Layout = {
  name: "MultiPL-E",
  required: ["name", "language", "prompt", "tests"],
  matches: (has) => has("stop_tokens"),
  read(row) {
    const language = requireLanguage(row, readField(row, "language", textField));
    return scriptChallenge(
      row,
      {
        id: readField(row, "name", idField),
        language,
        prompt: readField(row, "prompt", promptField),
      },
      {
        tests: readField(row, "tests", textField),
        seconds: language === "cpp" ? 15 : 5,
        cpp: language === "cpp" ? { standard: 17 } : undefined,
      },
    );
  },
};
