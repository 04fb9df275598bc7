/** The schemas of the actions that a contestant may send. */

import { z } from "zod";
import { fencedTexts } from "../../languages/python/code-blocks.js";
import type { NormalizeJson } from "../../agents/replies/read-json.js";
import { isRecord } from "../../datasets/files/row.js";
import { canonicalName } from "../../support/names.js";
import { hintSchema, problemIdSchema } from "./hints.js";

const MAX_CASES = 20;

const language = z
  .string()
  .regex(/^py(?:thon)? ?3?$/i, "Only Python 3 can be run.")
  .optional();
const text = z.union([z.string(), z.number()]).transform(String);
const program = z
  .string()
  .transform((code) => (/^\s*```/.test(code) ? fencedTexts(code, false)[0] : undefined) ?? code);
const testCodeSchema = z.object({
  code: program,
  language,
  test_cases: z
    .array(z.object({ input: text, expected_output: text.optional() }))
    .min(1)
    .max(MAX_CASES),
});
export const contestActionSchema = z.discriminatedUnion("action", [
  z.object({
    action: z.literal("VIEW_PROBLEM"),
    parameters: z.object({ problem_id: problemIdSchema }),
  }),
  z.object({ action: z.literal("GET_HINT"), parameters: hintSchema }),
  z.object({ action: z.literal("TEST_CODE"), parameters: testCodeSchema }),
  z.object({
    action: z.literal("SUBMIT_SOLUTION"),
    parameters: z.object({ problem_id: problemIdSchema, solution: program, language }),
  }),
  z.object({ action: z.literal("TERMINATE"), parameters: z.object({}).optional() }),
]);
export type ContestAction = z.infer<typeof contestActionSchema>;
export type TestCodeParameters = z.infer<typeof testCodeSchema>;

export const normalizeContestAction: NormalizeJson = ({ action, parameters, ...rest }) => {
  const params = isRecord(parameters) ? parameters : rest;
  return {
    action: typeof action === "string" ? canonicalName(action).toUpperCase() : action,
    parameters: { code: params.solution, solution: params.code, ...params },
  };
};
