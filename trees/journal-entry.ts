/** The shape of each line of journal.jsonl. `evaluation` comes first, so lines can be skipped unparsed. */

import { z } from "zod";
import { challengeSchema } from "../concepts/challenge.js";
import { outcomeSchema } from "../concepts/outcome.js";
import { phaseNumberSchema } from "./tree.js";

/** The `finish` of a request that failed and was billed all the same. Its `text` is the error. */
export const FAILED_CALL = "error";

const callSchema = z.object({
  evaluation: z.int(),
  type: z.literal("call"),
  /** A digest of the request, by which a resumed evaluation finds the reply. */
  key: z.string(),
  role: z.string(),
  model: z.string(),
  messages: z.array(z.object({ role: z.string(), content: z.string() })).readonly(),
  reply: z.looseObject({
    text: z.string(),
    finish: z.string(),
    usage: z
      .object({ input: z.number(), output: z.number(), cachedInput: z.number().optional() })
      .optional(),
  }),
  costUsd: z.number().nullable(),
  ms: z.number(),
});
export type CallEntry = z.infer<typeof callSchema>;

/** What the sandbox said. A resume reuses it, since a second run could word the feedback anew. */
const jobSchema = z.object({
  evaluation: z.int(),
  type: z.literal("job"),
  key: z.string(),
  result: z.unknown(),
});

const finishSchema = z.object({
  evaluation: z.int(),
  type: z.literal("outcome"),
  node: z.string(),
  /** With these two, the journal can be reported on without the tree. */
  phase: phaseNumberSchema.optional(),
  state: challengeSchema.pick({ concepts: true, difficulty: true }).optional(),
  /** A digest of what was assigned, by which a resume sees that it took the same path. */
  key: z.string(),
  outcome: outcomeSchema,
});

export const journalEntrySchema = z.discriminatedUnion("type", [
  callSchema,
  jobSchema,
  finishSchema,
]);
export type JournalEntry = z.infer<typeof journalEntrySchema>;
