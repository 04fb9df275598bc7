import { z } from "zod";
import { ioCaseSchema } from "../../../challenges/harness.js";
import { STDIO_ENTRY_POINT } from "../../../languages/language.js";
import { idField, readField, textField } from "../../files/row.js";
import { jsonField, readNameList, readPublishedLabels } from "../fields.js";
import { IGNORE_EXIT_CODE, ioExamples, starterSignature, withStarterCode } from "../io-cases.js";
import type { Layout } from "../layout.js";
import { checkPackedCases } from "../packed-cases.js";

const SECONDS = 6;
const MODULES =
  "string re datetime collections heapq bisect copy math random statistics itertools functools operator io sys json".split(
    " ",
  );

/** The published harness imports all of these, in this order, before every program. */
const PRELUDE = `${IGNORE_EXIT_CODE}${[...MODULES, "builtins", "typing"].map((name) => `from ${name} import *`).join("\n")}
import ${MODULES.join(", ")}
sys.setrecursionlimit(50000)
`;

const casesField = jsonField(
  z.array(ioCaseSchema, 'It must be a JSON list of {"input", "output"}.'),
);

export const liveCodeBench: Layout = {
  name: "LiveCodeBench",
  required: ["question_id", "question_content", "public_test_cases", "private_test_cases"],
  matches: (has) => has("question_content") || has("private_test_cases"),
  mayBeLarge: true,
  read(row) {
    const id = readField(row, "question_id", idField);
    const starter = readField(row, "starter_code", textField.optional());
    const { func_name: name } = readField(
      row,
      "metadata",
      jsonField(z.object({ func_name: z.string().nullish() })).default({}),
    );
    const visible = readField(row, "public_test_cases", casesField);
    const packed = row.fields.privatetestcases;
    const isPacked = typeof packed === "string" && !/^\s*(?:\[|$)/.test(packed);
    if (isPacked) checkPackedCases(packed.trim(), row.where);
    return {
      id,
      title: readField(row, "question_title", idField.default(id)),
      statement: withStarterCode(readField(row, "question_content", textField), starter),
      ...(name
        ? { entryPoint: name, className: "Solution", signature: starterSignature(starter, name) }
        : { entryPoint: STDIO_ENTRY_POINT, stdio: true }),
      examples: ioExamples(visible, name ?? undefined),
      // It has no topics, so a problem's site stands in for them.
      ...readPublishedLabels(row, readNameList(row, "platform")),
      prelude: PRELUDE,
      harness: {
        kind: "io",
        comparison: "livecodebench",
        visible,
        hidden: isPacked
          ? { packed: packed.trim() }
          : readField(row, "private_test_cases", casesField),
        seconds: SECONDS,
      },
    };
  },
};
