/** The `Model` interface, with its request, reply and error types. */

import { z } from "zod";
import type { StateLabels } from "../concepts/state.js";
import { errorMessage } from "../support/errors.js";
import type { Random } from "../support/random.js";

/** A chat model. Callers add retries, limits, journalling and cost accounting. */
export interface Model {
  /** Such as `openai:gpt-4o`. */
  readonly id: string;
  /** True for anything that is not a real model, so that reports label its results. */
  readonly simulated?: boolean;
  /** Makes one request. Rejects with a `ModelError`, which says whether a retry may succeed. */
  complete(request: ModelRequest): Promise<Reply>;
}

export interface Message {
  readonly role: "system" | "user" | "assistant";
  readonly content: string;
  /** The built-in prompt that this message was rendered from. Removed before sending. */
  readonly source?: PromptSource;
}

export type PromptVariables = Readonly<Record<string, string | number>>;

export interface PromptSource {
  /** The prompt's id, such as `solver`. `faultline prompts` lists the ids. */
  readonly id: string;
  readonly variables: PromptVariables;
}

export interface ModelRequest {
  readonly messages: readonly Message[];
  /** The opening prompt, with a digest of its wording. Absent for a user's own prompt. */
  readonly prompt?: PromptSource & { readonly digest: string };
  readonly temperature?: number;
  readonly maxTokens?: number;
  /** Unique to each call and stable across reruns. Not sent to services. */
  readonly seed?: string;
  readonly signal?: AbortSignal;
  /** Produces the reply of a simulated model. Real models do not receive it. */
  readonly script?: ReplySimulator;
}

/** Writes a simulated model's reply for a task. Unlike a prompt, it may use hidden state. */
export type ReplySimulator = (actor: SimulationContext) => string;

export interface SimulationContext {
  /** Whether the model can solve the challenge. Fixed per challenge, from its skill at `state`. */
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
  /** The model's reasoning text, which is recorded but never graded. */
  reasoning: z.string().optional(),
});
export type Reply = z.infer<typeof replySchema>;

export type ModelErrorKind =
  /** The service asks us to slow down. */
  | "throttled"
  /** The service failed, timed out, or sent something that is not a reply. */
  | "unavailable"
  /** No connection could be made to the service's address. */
  | "unreachable"
  | "quota"
  | "key"
  | "unknown-model"
  /** The prompt does not fit the model's context. */
  | "too-long"
  /** The service refused this request for another reason. */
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

export type RejectionReason = "context-overflow" | "request-rejected";

/**
 * Returns why a conversation must end if the service permanently rejected its next request, or
 * undefined for any other error. A model that has had a turn is judged on its work so far.
 */
export function rejectionReason(error: unknown): RejectionReason | undefined {
  if (!(error instanceof ModelError)) return undefined;
  if (error.kind === "too-long") return "context-overflow";
  return error.kind === "rejected" ? "request-rejected" : undefined;
}

export interface RejectedRequest {
  readonly refusal: RejectionReason;
  readonly explanation: string;
}

/**
 * Awaits one reply of a conversation. If the service refuses any request but the first, as when the
 * context is full, the refusal is returned instead of thrown.
 */
export async function catchLaterRejection<T>(
  turn: Promise<T>,
  isFirst: boolean,
): Promise<T | RejectedRequest> {
  try {
    return await turn;
  } catch (error) {
    const refusal = isFirst ? undefined : rejectionReason(error);
    if (refusal === undefined) throw error;
    return { refusal, explanation: `The next request was refused (${errorMessage(error)}).` };
  }
}
