/** HumanEval+ and MBPP+. The harness's script defines the conversions and oracles named here. */

import { z } from "zod";
import { toJsonText } from "../../files/parse-document.js";
import { idField, readField, textField } from "../../files/row.js";
import { completionStatement, identifierField, promptField, readStateLabels } from "../fields.js";
import type { Layout } from "../layout.js";

/** For each way of converting the arguments, which JSON has flattened, the MBPP tasks that need it. */
const MBPP_CONVERSIONS: Readonly<Record<string, readonly number[]>> = {
  // prettier-ignore
  tuples: [2, 116, 132, 143, 222, 261, 273, 394, 399, 421, 424, 429, 470, 560, 579, 596, 616, 630, 726, 740, 744, 809],
  lists_of_tuples: [63, 64, 70, 94, 120, 237, 272, 299, 400, 409, 417, 438, 473, 614, 780],
  first_list_of_tuples: [75, 413, 444, 753],
  first_tuple: [250, 307, 405, 446, 617, 720, 763, 808],
  second_tuple: [106, 750],
  tuples_of_tuples: [259, 401, 445],
  tuples_two_deep: [278],
  tuples_at_all_depths: [580, 615, 791],
  first_sets: [115],
  float_and_complex: [124],
  complex: [252],
  first_tuple_values: [722],
};

const ORACLES: Readonly<Record<string, readonly string[]>> = {
  root: ["HumanEval/32"],
  same_set: [2, 7, 111, 140, 232, 249, 579, 769].map((number) => `Mbpp/${number}`),
};

const MBPP_ORACLES: Readonly<Record<string, readonly string[]>> = {
  not_none: ["check_str", "text_match_three", "text_starta_endb"],
  anything: ["are_equivalent"],
  or_zero: ["sum_div"],
  or_pyramid_by_height: ["surface_Area"],
  or_padded_digits: ["digit_distance_nums"],
};

/** One task has `{}` in place of an empty list. */
const inputsField = z
  .unknown()
  .nonoptional()
  .transform((value) =>
    (typeof value === "string" ? value : toJsonText(value)).trim().replace(/^\{\}$/, "[]"),
  )
  .pipe(z.string().regex(/^\[\s*[[\]]/, "It must be a JSON list of argument lists."));

export const evalPlus: Layout = {
  name: "EvalPlus",
  required: ["task_id", "prompt", "entry_point", "canonical_solution", "base_input", "plus_input"],
  matches: (has) => has("plus_input") || has("base_input"),
  read(row, { mbppTests }) {
    const id = readField(row, "task_id", idField);
    const entryPoint = readField(row, "entry_point", identifierField);
    const prompt = readField(row, "prompt", promptField);
    const mbppNumber = Number(/^Mbpp\/(\d+)$/i.exec(id)?.[1]);
    const isStub = prompt.includes(`def ${entryPoint}(`);
    return {
      id,
      title: entryPoint,
      statement: isStub
        ? completionStatement(prompt)
        : prompt.replace(/^\s*"""|"""\s*$/g, "").trim(),
      entryPoint,
      examples: [],
      ...readStateLabels(row),
      ...(mbppTests === "shown" && {
        shownTests: readField(row, "assertion", textField.optional())?.trim(),
      }),
      prelude: isStub ? prompt : undefined,
      reference: prompt + readField(row, "canonical_solution", textField),
      harness: {
        kind: "evalplus",
        base: readField(row, "base_input", inputsField),
        plus: readField(row, "plus_input", inputsField),
        atol: readField(row, "atol", z.coerce.number("It must be a number.").default(0)),
        conversion: keyThatLists(MBPP_CONVERSIONS, mbppNumber),
        oracle:
          keyThatLists(ORACLES, id) ??
          (mbppNumber ? keyThatLists(MBPP_ORACLES, entryPoint) : undefined),
      },
    };
  },
};

function keyThatLists<T>(
  table: Readonly<Record<string, readonly T[]>>,
  item: T,
): string | undefined {
  return Object.keys(table).find((key) => table[key]?.includes(item));
}
