import { z } from "zod";
import { taskItemSchema } from "../task.js";

/** What a right answer is: a value, a list of values in order, or a text that has every keyword. */
const expectedSchema = z.union([
  z.object({ value: z.string() }),
  z.object({ list: z.array(z.string()) }),
  z.object({ keywords: z.array(z.string()) }),
]);
export type Expected = z.infer<typeof expectedSchema>;

export const toolQuestionSchema = taskItemSchema.extend({
  question: z.string(),
  /** Python source, whose public functions are the tools. */
  tools: z.string(),
  expected: expectedSchema,
  /** A program that prints the answer. */
  solution: z.string().optional(),
});
export type ToolQuestion = z.infer<typeof toolQuestionSchema>;
