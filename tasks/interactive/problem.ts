import { z } from "zod";
import { taskItemSchema } from "../task.js";

export const DEFAULT_INTERACTIVE_LIMITS = { cpuMs: 2000, memoryMb: 256 } as const;

/** The model sees only `statement`. The interactor alone is given a case. */
export const interactiveProblemSchema = taskItemSchema.extend({
  statement: z.string(),
  interactor: z.string(),
  cases: z.array(z.string()),
  /** As for C++. Python gets twice this. */
  cpuMs: z.number(),
  memoryMb: z.number(),
  reference: z.string().optional(),
});
export type InteractiveProblem = z.infer<typeof interactiveProblemSchema>;
