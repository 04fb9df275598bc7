/** The schemas of the actions that a contestant may send. */

import { z } from "zod";
import type { NormalizeJson } from "../../agents/replies/read-json.js";
import { isRecord } from "../../datasets/files/row.js";
import { canonicalName } from "../../support/names.js";
import { type HintRequest, hintSchema, problemIdSchema } from "./hints.js";
import { CONTEST_LANGUAGES, type ContestLanguage } from "./languages.js";

const MAX_CASES = 20;

const text = z.union([z.string(), z.number()]).transform(String);
const testCasesSchema = z
  .array(z.object({ input: text, expected_output: text.optional() }))
  .min(1)
  .max(MAX_CASES);

export interface TestCodeParameters {
  readonly code: string;
  readonly language?: string;
  readonly test_cases: z.infer<typeof testCasesSchema>;
}

export type ContestAction =
  | { action: "VIEW_PROBLEM"; parameters: { problem_id: string } }
  | { action: "GET_HINT"; parameters: HintRequest }
  | { action: "TEST_CODE"; parameters: TestCodeParameters }
  | {
      action: "SUBMIT_SOLUTION";
      parameters: { problem_id: string; solution: string; language?: string };
    }
  | { action: "TERMINATE"; parameters?: object };

export function contestActionSchema(id: ContestLanguage): z.ZodType<ContestAction> {
  const dialect = CONTEST_LANGUAGES[id];
  const language = z
    .string()
    .regex(dialect.names, `Only ${dialect.displayName} can be run.`)
    .optional();
  const program = z
    .string()
    .transform((code) => (/^\s*```/.test(code) ? dialect.unfence(code) : undefined) ?? code);
  return z.discriminatedUnion("action", [
    z.object({
      action: z.literal("VIEW_PROBLEM"),
      parameters: z.object({ problem_id: problemIdSchema }),
    }),
    z.object({ action: z.literal("GET_HINT"), parameters: hintSchema }),
    z.object({
      action: z.literal("TEST_CODE"),
      parameters: z.object({ code: program, language, test_cases: testCasesSchema }),
    }),
    z.object({
      action: z.literal("SUBMIT_SOLUTION"),
      parameters: z.object({ problem_id: problemIdSchema, solution: program, language }),
    }),
    z.object({ action: z.literal("TERMINATE"), parameters: z.object({}).optional() }),
  ]);
}

export const normalizeContestAction: NormalizeJson = ({ action, parameters, ...rest }) => {
  const params = isRecord(parameters) ? parameters : rest;
  return {
    action: typeof action === "string" ? canonicalName(action).toUpperCase() : action,
    parameters: { code: params.solution, solution: params.code, ...params },
  };
};
