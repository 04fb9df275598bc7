import { z } from "zod";
import { DIFFICULTIES } from "../concepts/state.js";
import { harnessSchema } from "./harness.js";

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
  /** The id of the program's language. Absent means Python, which tests and judges are always in. */
  language: z.string().optional(),
  /** The class that the entry point is a method of. */
  className: z.string().optional(),
  /** Set for a whole program, which reads standard input and writes standard output. */
  stdio: z.boolean().optional(),
  /** The packages beyond the standard library that a program may import. */
  packages: z.array(z.string()).optional(),
  /** In Python, whatever the language. */
  signature: z.string().optional(),
  examples: z.array(exampleSchema),
  concepts: z.array(z.string()),
  difficulty: difficultySchema.nullable(),
  /** Its difficulty on the scale of Codeforces. */
  rating: z.number().optional(),
  /** Code that runs before the program, to define the helpers that the statement shows. */
  prelude: z.string().optional(),
  /** Trusted tests. Without them, the test generator writes some. */
  tests: z.string().optional(),
  /** Trusted tests as data, in place of `tests`. */
  cases: z.array(exampleSchema).optional(),
  /** Assertions that grade, and that every prompt shows with the statement, as MBPP's own does. */
  shownTests: z.string().optional(),
  /** More trusted tests, which grade a program but never appear in a prompt. */
  hiddenTests: z.string().optional(),
  /** In place of all those: tests in a published form, or of a whole program. */
  harness: harnessSchema.optional(),
  /** The path of a large bank, in which the hidden tests have been left. */
  sourceFile: z.string().optional(),
  /** A correct solution. Never included in a prompt for a role under test. */
  reference: z.string().optional(),
  /** The id of the reference's language. Absent means Python. */
  referenceLanguage: z.string().optional(),
  /**
   * Python that checks the reference and makes inputs. With it, the reference gives the verdict and
   * any tests are only the visible ones. Never included in a prompt for a role under test.
   */
  judge: z.object({ brute: z.string(), inputs: z.string() }).optional(),
  /** Why a bank's challenge cannot be graded here. It is listed but never given to a model. */
  excluded: itemProblemSchema.optional(),
  /** Why the challenge's verdicts may be wrong. It is still given to the model. */
  caution: itemProblemSchema.optional(),
});
export type Challenge = z.infer<typeof challengeSchema>;

/** Returns the challenge as its reference answers it, which may be in another language. */
export function asReference<T extends Pick<Challenge, "language" | "referenceLanguage">>(
  challenge: T,
): T {
  return { ...challenge, language: challenge.referenceLanguage };
}
