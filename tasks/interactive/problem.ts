import { z } from "zod";
import { taskItemSchema } from "../task.js";

export const DEFAULT_INTERACTIVE_LIMITS = { cpuMs: 2000, memoryMb: 256 } as const;

/** An interactive problem. The model sees only `statement`; only the interactor sees a case. */
export const interactiveProblemSchema = taskItemSchema.extend({
  statement: z.string(),
  interactor: z.string(),
  cases: z.array(z.string()),
  /** The CPU time limit for C++. A Python program gets twice as long. */
  cpuMs: z.number(),
  memoryMb: z.number(),
  reference: z.string().optional(),
});
export type InteractiveProblem = z.infer<typeof interactiveProblemSchema>;
