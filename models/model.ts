/** The Model seam: what a request, a reply and a failure look like. */

import { z } from "zod";
import type { StateLabels } from "../concepts/state.js";
import { errorMessage } from "../support/errors.js";
import type { Random } from "../support/random.js";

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
  /** The built-in prompt that it was rendered from. It is removed before the message is sent. */
  readonly source?: PromptSource;
}

export type PromptVariables = Readonly<Record<string, string | number>>;

export interface PromptSource {
  /** Such as `solver`. "faultline prompts" lists them. */
  readonly id: string;
  readonly variables: PromptVariables;
}

export interface ModelRequest {
  readonly messages: readonly Message[];
  /** The prompt that opened the conversation, with a digest of its wording. Absent for a user's own. */
  readonly prompt?: PromptSource & { readonly digest: string };
  readonly temperature?: number;
  readonly maxTokens?: number;
  /** Differs for each call and is the same on a rerun. It is not sent to services. */
  readonly seed?: string;
  readonly signal?: AbortSignal;
  /** Given to simulated models alone. */
  readonly script?: SimulatedReply;
}

/** A task's lines for a simulated model. Unlike a prompt, it may draw on hidden state. */
export type SimulatedReply = (actor: SimulationContext) => string;

export interface SimulationContext {
  /** Settled once for each challenge, by the model's known skill at that state. */
  readonly isAble: (state: StateLabels, challenge: string) => boolean;
  readonly random: Random;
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

export type ModelErrorKind =
  /** The service asks us to slow down. */
  | "throttled"
  /** It failed, timed out, or sent something that is not a reply. */
  | "unavailable"
  /** Nothing answers at its address. */
  | "unreachable"
  | "quota"
  | "key"
  | "unknown-model"
  /** The prompt does not fit the model's context. */
  | "too-long"
  /** It refused this request for another reason. */
  | "rejected";

export class ModelError extends Error {
  override readonly name = "ModelError";
  readonly retryable: boolean;
  /** How long the service asked us to wait. */
  readonly retryAfterMs: number | undefined;
  /** The tokens that the service billed for the failed request, if it reported any. */
  readonly usage: Usage | undefined;

  constructor(
    readonly kind: ModelErrorKind,
    message: string,
    hints: { retryAfterMs?: number; usage?: Usage } = {},
  ) {
    super(message);
    this.retryable = kind === "throttled" || kind === "unavailable" || kind === "unreachable";
    this.retryAfterMs = hints.retryAfterMs;
    this.usage =
      hints.usage && hints.usage.input + hints.usage.output > 0 ? hints.usage : undefined;
  }
}

export type RejectionEnding = "context-overflow" | "request-rejected";

/**
 * Names the ending of a conversation whose next request the service will never take. Undefined for
 * any other error. A model that has already had a turn is then judged on what it has done.
 */
export function rejectionEnding(error: unknown): RejectionEnding | undefined {
  if (!(error instanceof ModelError)) return undefined;
  if (error.kind === "too-long") return "context-overflow";
  return error.kind === "rejected" ? "request-rejected" : undefined;
}

export interface RejectedRequest {
  readonly refusal: RejectionEnding;
  readonly explanation: string;
}

/** Awaits a turn. After the first, a request that is refused ends the conversation without an error. */
export async function catchLaterRejection<T>(
  turn: Promise<T>,
  isFirst: boolean,
): Promise<T | RejectedRequest> {
  try {
    return await turn;
  } catch (error) {
    const refusal = isFirst ? undefined : rejectionEnding(error);
    if (refusal === undefined) throw error;
    return { refusal, explanation: `The next request was refused (${errorMessage(error)}).` };
  }
}
