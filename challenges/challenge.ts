import { z } from "zod";
import { DIFFICULTIES } from "../concepts/state.js";

export const difficultySchema = z.enum(DIFFICULTIES);

/** Both fields are Python: `call` is an expression, and `expected` the value it must equal. */
const exampleSchema = z.object({ call: z.string(), expected: z.string() });
export type Example = z.infer<typeof exampleSchema>;

export const itemProblemSchema = z.object({ reason: z.string(), explanation: z.string() });

export const challengeSchema = z.object({
  id: z.string(),
  title: z.string(),
  statement: z.string(),
  entryPoint: z.string(),
  /** The id of its language. Absent means Python. */
  language: z.string().optional(),
  signature: z.string().optional(),
  examples: z.array(exampleSchema),
  concepts: z.array(z.string()),
  difficulty: difficultySchema.nullable(),
  /** Python that runs before the program, so that the helpers which the statement shows exist. */
  prelude: z.string().optional(),
  /** Trusted tests. Without them, the test generator writes some. */
  tests: z.string().optional(),
  /** Trusted tests as data, in place of `tests`. */
  cases: z.array(exampleSchema).optional(),
  /** More trusted tests, which grade a program but reach no prompt. */
  hiddenTests: z.string().optional(),
  /** A right solution. No prompt of a role under test holds it. */
  reference: z.string().optional(),
  /** Why a bank's challenge cannot judge anyone here. It is listed, and never posed. */
  excluded: itemProblemSchema.optional(),
  /** Why its verdicts may be wrong. It is posed all the same. */
  caution: itemProblemSchema.optional(),
});
export type Challenge = z.infer<typeof challengeSchema>;
