/** The `Model` interface, with its request, reply and error types. */

import { z } from "zod";
import type { StateLabels } from "../concepts/state.js";
import { errorMessage } from "../support/errors.js";
import type { Random } from "../support/random.js";
import { adjustmentsSchema } from "./adjustments.js";

/** A chat model. Callers add retries, limits, journalling and cost accounting. */
export interface Model {
  /** Such as `openai:gpt-4o`. */
  readonly id: string;
  /** True for anything that is not a real model, so that reports label its results. */
  readonly simulated?: boolean;
  /** The address of a server that answers one request at a time, so that calls to it should queue. */
  readonly serialServer?: string;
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
  /** Call this as parts of the reply arrive. Each call restarts the wait for the time-out. */
  readonly onContent?: () => void;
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

/** `cachedInput` and `cacheWriteInput` are parts of `input`; reasoning tokens are part of `output`. */
const usageSchema = z.object({
  input: z.number().nonnegative(),
  output: z.number().nonnegative(),
  cachedInput: z.number().nonnegative().optional(),
  cacheWriteInput: z.number().nonnegative().optional(),
  /** What the service says that it charged, in US dollars. */
  costUsd: z.number().nonnegative().optional(),
});
export type Usage = z.infer<typeof usageSchema>;

export const replySchema = z.object({
  text: z.string(),
  finish: z.enum(["stop", "length", "refusal", "filtered", "other"]),
  /** Absent means unknown, not zero. */
  usage: usageSchema.optional(),
  /** The model's reasoning text, which is recorded but never graded. */
  reasoning: z.string().optional(),
  /** How the request differed from the settings, to suit the service. */
  adjustments: adjustmentsSchema.optional(),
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

export interface ModelErrorHints {
  readonly retryAfterMs?: number;
  readonly usage?: Usage;
  /** What had arrived of a reply that broke off. Such a request is billed, even without `usage`. */
  readonly partialText?: string;
  /** The fault lies with this one request. It gets few tries, and never stops the run. */
  readonly isIsolated?: boolean;
  /** The service's own account, from which a rejected parameter is worked out. */
  readonly failure?: ServiceFailure;
}

export interface ServiceFailure {
  readonly status: number;
  /** The parameter that the service names, if it has a field for that. */
  readonly param?: string;
  /** Its codes and messages, including those that a gateway has wrapped. */
  readonly text: string;
}

export class ModelError extends Error {
  override readonly name = "ModelError";
  readonly retryable: boolean;
  /** How long the service asked us to wait. */
  readonly retryAfterMs: number | undefined;
  /** The tokens that the service billed for the failed request, if it reported any. */
  readonly usage: Usage | undefined;
  readonly partialText: string | undefined;
  readonly isIsolated: boolean;
  readonly failure: ServiceFailure | undefined;

  constructor(
    readonly kind: ModelErrorKind,
    message: string,
    hints: ModelErrorHints = {},
  ) {
    super(message);
    this.retryable = kind === "throttled" || kind === "unavailable" || kind === "unreachable";
    this.retryAfterMs = hints.retryAfterMs;
    this.partialText = hints.partialText;
    this.isIsolated = hints.isIsolated ?? false;
    this.failure = hints.failure;
    this.usage =
      hints.usage && hints.usage.input + hints.usage.output > 0 ? hints.usage : undefined;
  }
}

/** Returns a copy of the error with some hints changed, and with another message or kind if given. */
export function withHints(
  error: ModelError,
  hints: ModelErrorHints,
  message = error.message,
  kind = error.kind,
): ModelError {
  const { retryAfterMs, usage, partialText, isIsolated, failure } = error;
  return new ModelError(kind, message, {
    retryAfterMs,
    usage,
    partialText,
    isIsolated,
    failure,
    ...hints,
  });
}

export type RejectionReason = "context-overflow" | "request-rejected";

/**
 * Returns why a conversation must end if the service permanently rejected its next request, or
 * undefined for any other error. A model that has had a turn is judged on its work so far.
 */
export function rejectionReason(error: unknown): RejectionReason | undefined {
  if (!(error instanceof ModelError) || error.isIsolated) return undefined;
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
