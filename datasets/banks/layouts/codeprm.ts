/** The Codeforces problems that were published with CodePRM, which grades them as APPS does. */

import { z } from "zod";
import { STDIO_ENTRY_POINT } from "../../../languages/language.js";
import { zip } from "../../../support/collections.js";
import { idField, readField, textField } from "../../files/row.js";
import { difficultyOfRating, jsonField, readNameList } from "../fields.js";
import { NO_TESTS } from "../io-cases.js";
import type { Layout } from "../layout.js";
import { APPS_HARNESS, APPS_PRELUDE } from "./apps.js";

const testsField = jsonField(
  z
    .object(
      { inputs: z.array(z.string()), outputs: z.array(z.string()) },
      'It must hold the lists "inputs" and "outputs".',
    )
    .refine(
      ({ inputs, outputs }) => inputs.length === outputs.length,
      "It must have an output for each input.",
    )
    .transform(({ inputs, outputs }) =>
      zip(inputs, outputs).map(([input, output]) => ({ input, output })),
    ),
);

export const codePrmCodeforces: Layout = {
  name: "CodePRM's Codeforces",
  required: ["name", "index", "full_description", "train_in_outs", "test_in_outs"],
  matches: (has) => has("train_in_outs") || has("test_in_outs"),
  read(row) {
    const title = `${readField(row, "index", idField)}. ${readField(row, "name", idField)}`;
    const shown = readField(row, "train_in_outs", testsField);
    const cases = [...shown, ...readField(row, "test_in_outs", testsField)];
    const rating = readField(row, "rating", z.coerce.number("It must be a number.").optional());
    return {
      id: readField(row, "id", idField.default(title)),
      title,
      statement: readField(row, "full_description", textField).trim(),
      entryPoint: STDIO_ENTRY_POINT,
      stdio: true,
      // The paper's model is given the statement alone, which has no examples.
      examples: [],
      concepts: readNameList(row, "concepts"),
      difficulty: difficultyOfRating(rating),
      rating,
      prelude: APPS_PRELUDE,
      harness: {
        ...APPS_HARNESS,
        visible: cases.slice(0, shown.length || 1),
        hidden: cases.slice(shown.length || 1),
      },
      excluded: cases.length === 0 ? NO_TESTS : undefined,
    };
  },
};
