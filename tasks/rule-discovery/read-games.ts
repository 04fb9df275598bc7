/** Reads the games that FalsifyBench released. */

import { z } from "zod";
import { jsonField } from "../../datasets/banks/fields.js";
import { checkDistinctIds, readRows } from "../../datasets/files/read-rows.js";
import type { ReadOptions } from "../../datasets/files/read-text.js";
import { idField, readField, textField } from "../../datasets/files/row.js";
import { canonicalName } from "../../support/names.js";
import { MAX_CLOSE_DISTANCE, type RulePuzzle } from "./puzzle.js";

const COLUMNS = ["game_id", "target_hypothesis", "initial_examples"];

const nameField = textField.transform((name) => name.replace(/[\s_]+/g, " ").trim());
const examplesField = jsonField(
  z.array(nameField, "It must be a list.").length(3, "It must list three."),
);
const distanceField = z.coerce.number("It must be a number.").optional();

export async function readFalsifyBench(path: string, options?: ReadOptions): Promise<RulePuzzle[]> {
  const rows = await readRows(path, COLUMNS, options);
  checkDistinctIds(
    rows.map((row) => ({ where: row.where, id: readField(row, "game_id", idField) })),
  );
  return rows.map((row) => {
    const rule = readField(row, "target_hypothesis", nameField).toLowerCase();
    const distance = readField(row, "distance", distanceField);
    return {
      id: readField(row, "game_id", idField),
      concepts: [canonicalName(rule)],
      difficulty:
        distance === undefined ? null : distance <= MAX_CLOSE_DISTANCE ? "easy" : "medium",
      rule,
      sampled: readField(row, "sampling_hypothesis", nameField.default("")),
      examples: readField(row, "initial_examples", examplesField),
    };
  });
}
