/** The events that the Python harness reports as a job runs. */

import { z } from "zod";
import type { InterpreterResult } from "./protocol.js";
import { testResultSchema } from "./sandbox.js";

const partSchema = z.enum(["program", "suite"]);
export type JobPart = z.infer<typeof partSchema>;

const eventSchema = z.discriminatedUnion("event", [
  z.object({ event: z.literal("loading"), part: partSchema }),
  z.object({
    event: z.literal("unloadable"),
    part: partSchema,
    exception: z.string(),
    message: z.string(),
  }),
  z.object({
    event: z.literal("plan"),
    names: z.array(z.string()),
    lines: z.array(z.tuple([z.int(), z.int()]).nullable()),
  }),
  testResultSchema.omit({ name: true }).extend({
    event: z.literal("test"),
    status: z.enum([...testResultSchema.shape.status.options, "skipped"]),
    reached: z.boolean(),
  }),
  z.object({ event: z.literal("done") }),
]);
type HarnessEvent = z.infer<typeof eventSchema>;

export type ParsedResult = Omit<InterpreterResult, "events"> & { readonly events: HarnessEvent[] };

/**
 * Parses an interpreter's events. Only a program that tampers with the harness can make one
 * unreadable, so that counts as its crash and not as a fault of the sandbox.
 */
export function parseEvents(result: InterpreterResult): ParsedResult {
  const events: HarnessEvent[] = [];
  for (const line of result.events) {
    try {
      events.push(eventSchema.parse(JSON.parse(line)));
    } catch {
      return { ...result, events, ending: "crash" };
    }
  }
  return { ...result, events };
}
