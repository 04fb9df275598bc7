import { z } from "zod";
import { taskItemSchema } from "../task.js";
import { testlibLinkSchema } from "../testlib.js";

export const DEFAULT_INTERACTIVE_LIMITS = { cpuMs: 2000, memoryMb: 256 } as const;
const PYTHON_TIME_FACTOR = 2;

/** An interactive problem. The model sees only `statement`; only the interactor sees a case. */
export const interactiveProblemSchema = taskItemSchema.extend({
  statement: z.string(),
  interactor: z.string(),
  /** Absent means Python. */
  interactorLanguage: z.literal("cpp").optional(),
  ...testlibLinkSchema.shape,
  cases: z.array(z.string()),
  /**
   * Set if the cases were left in their files. `cases` is then empty, `sourceFile` is the problem's
   * folder, and `testlib` is the header's path from there.
   */
  files: z
    .object({
      cases: z.array(z.string()),
      digest: z.string(),
      encoding: z.string().optional(),
      testlib: z.string().optional(),
    })
    .optional(),
  /** The CPU time limit for C++. A Python program gets twice as long. */
  cpuMs: z.number(),
  memoryMb: z.number(),
  reference: z.string().optional(),
});
export type InteractiveProblem = z.infer<typeof interactiveProblemSchema>;

/** Returns the CPU time for each case of a program in this language, which is absent for Python. */
export function cpuLimitMs({ cpuMs }: InteractiveProblem, language?: string): number {
  return language === "cpp" ? cpuMs : PYTHON_TIME_FACTOR * cpuMs;
}
