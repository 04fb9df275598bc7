import { z } from "zod";
import { taskItemSchema } from "../task.js";

/** A problem with a wrong solution. The model sees `statement` and `incorrect`. */
export const refuteItemSchema = taskItemSchema.extend({
  title: z.string(),
  /** With its limits, formats and examples. */
  statement: z.string(),
  incorrect: z.string(),
  reference: z.string(),
  /** Reads an input, and exits with 0 only if it is legal. */
  validator: z.string(),
  example: z.object({ input: z.string(), output: z.string().optional() }).optional(),
  /** Set where the programs define a function, whose input is a JSON list of arguments. */
  entryPoint: z.string().optional(),
  /** An input that is known to refute it. */
  witness: z.string().optional(),
  rating: z.number().optional(),
});
export type RefuteItem = z.infer<typeof refuteItemSchema>;

/** Which wrong solution makes the best item: the one that came nearest to passing. */
export function subtletyScore(wrong: {
  hacked?: boolean;
  testsPassed: number;
  authorRating?: number;
}): number {
  const { hacked = false, testsPassed, authorRating = 0 } = wrong;
  return 10_000 * Number(hacked) + testsPassed + 10 * Number(authorRating >= 2000);
}

/** Elo's chance that a contestant solves a problem. It is an estimate, and no measurement. */
export function eloSolveChance(rating: number, problemRating: number): number {
  return 1 / (1 + 10 ** ((problemRating - rating) / 400));
}
