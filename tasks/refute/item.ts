import { z } from "zod";
import { taskItemSchema } from "../task.js";

/** A problem with a wrong solution. The model sees `statement` and `incorrect`. */
export const refuteItemSchema = taskItemSchema.extend({
  title: z.string(),
  /** The full statement, including limits, formats and examples. */
  statement: z.string(),
  incorrect: z.string(),
  reference: z.string(),
  /** The languages of the two programs. Absent means Python. */
  incorrectLanguage: z.literal("cpp").optional(),
  referenceLanguage: z.literal("cpp").optional(),
  /** A script that reads an input, and exits with 0 only if the input is legal. */
  validator: z.string(),
  example: z.object({ input: z.string(), output: z.string().optional() }).optional(),
  /** Set if the programs define a function. An input is then a JSON list of its arguments. */
  entryPoint: z.string().optional(),
  /** An input on which `incorrect` is known to fail. */
  witness: z.string().optional(),
  rating: z.number().optional(),
});
export type RefuteItem = z.infer<typeof refuteItemSchema>;

export interface Solution {
  readonly code: string;
  /** Absent means Python. */
  readonly language?: "cpp";
}

export function solutionOf(item: RefuteItem, part: "reference" | "incorrect"): Solution {
  return { code: item[part], language: item[`${part}Language`] };
}

export function usesCpp({ incorrectLanguage, referenceLanguage }: RefuteItem): boolean {
  return incorrectLanguage === "cpp" || referenceLanguage === "cpp";
}

/** Scores how near a wrong solution came to passing. The highest score makes the best item. */
export function subtletyScore(wrong: {
  hacked?: boolean;
  testsPassed: number;
  authorRating?: number;
}): number {
  const { hacked = false, testsPassed, authorRating = 0 } = wrong;
  return 10_000 * Number(hacked) + testsPassed + 10 * Number(authorRating >= 2000);
}

/** Returns the Elo estimate (not a measurement) of a contestant's chance to solve a problem. */
export function eloSolveChance(rating: number, problemRating: number): number {
  return 1 / (1 + 10 ** ((problemRating - rating) / 400));
}
