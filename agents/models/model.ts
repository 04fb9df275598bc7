import { z } from "zod";

/** Messages in, a reply out. Retries, limits, the journal and cost wrap it from outside. */
export interface Model {
  /** Such as `openai:gpt-4o`. */
  readonly id: string;
  /** Set on anything that is not a real model, so that every table says so. */
  readonly simulated?: boolean;
  /** Makes one request. It rejects with a `ModelError`, to say whether another may succeed. */
  complete(request: ModelRequest): Promise<Reply>;
}

export interface Message {
  readonly role: "system" | "user" | "assistant";
  readonly content: string;
}

export interface ModelRequest {
  readonly messages: readonly Message[];
  readonly temperature?: number;
  readonly maxTokens?: number;
  /** Differs for each call and is the same on a rerun. It is not sent to services. */
  readonly seed?: string;
  readonly signal?: AbortSignal;
}

/** `cachedInput` is part of `input`; reasoning tokens are part of `output`. */
const usageSchema = z.object({
  input: z.number().nonnegative(),
  output: z.number().nonnegative(),
  cachedInput: z.number().nonnegative().optional(),
});
export type Usage = z.infer<typeof usageSchema>;

export const replySchema = z.object({
  text: z.string(),
  finish: z.enum(["stop", "length", "refusal", "filtered", "other"]),
  /** Absent means unknown, not zero. */
  usage: usageSchema.optional(),
  /** Kept on record, and never graded. */
  reasoning: z.string().optional(),
});
export type Reply = z.infer<typeof replySchema>;
