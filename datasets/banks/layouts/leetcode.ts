import { z } from "zod";
import { idField, makeRow, readField, textField } from "../../files/row.js";
import { jsonField, readNameList, readPublishedLabels } from "../fields.js";
import { starterSignature, withStarterCode } from "../io-cases.js";
import type { Layout } from "../layout.js";

const metaSchema = jsonField(z.record(z.string(), z.unknown()));

export const leetCode: Layout = {
  name: "LeetCodeDataset",
  required: ["task_id", "prompt", "entry_point", "test", "problem_description"],
  matches: (has, { fields: { entrypoint: entry } }) =>
    has("task_id") && typeof entry === "string" && entry.includes("()."),
  read(given) {
    // The older layout has the statement, the starter code and the labels in `meta`.
    const { question_title, lang_code, ...meta } = readField(given, "meta", metaSchema.default({}));
    const older = makeRow(
      given.where,
      Object.entries({ ...meta, problem_description: question_title, starter_code: lang_code }),
    );
    const row = { ...given, fields: { ...older.fields, ...given.fields } };
    const target = readField(
      row,
      "entry_point",
      textField.trim().regex(/^\w+\(\)\.\w+$/, "It must be like Solution().name."),
    );
    const [className = "", entryPoint = ""] = target.split("().");
    const id = readField(row, "task_id", idField);
    const starter = readField(row, "starter_code", textField.optional());
    return {
      id,
      title: id,
      statement: withStarterCode(readField(row, "problem_description", textField), starter),
      entryPoint,
      className,
      signature: starterSignature(starter, entryPoint),
      examples: [],
      ...readPublishedLabels(row, readNameList(row, "tags")),
      prelude: readField(row, "prompt", textField),
      tests: `${readField(row, "test", textField)}\n\ncheck(${target})\n`,
      reference: readField(row, "completion", textField.optional()),
    };
  },
};
