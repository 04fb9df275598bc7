import { messageOf } from "../../concepts/input-error.js";
import type { Usage } from "./model.js";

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

export type RefusalEnding = "context-overflow" | "request-rejected";

/**
 * Names the ending of a conversation whose next request the service will never take. Undefined for
 * any other error. A model that has already had a turn is then judged on what it has done.
 */
export function refusalOf(error: unknown): RefusalEnding | undefined {
  if (!(error instanceof ModelError)) return undefined;
  if (error.kind === "too-long") return "context-overflow";
  return error.kind === "rejected" ? "request-rejected" : undefined;
}

export interface Refusal {
  readonly refusal: RefusalEnding;
  readonly explanation: string;
}

/** Awaits a turn. After the first, a request that is refused ends the conversation without an error. */
export async function unlessRefused<T>(turn: Promise<T>, isFirst: boolean): Promise<T | Refusal> {
  try {
    return await turn;
  } catch (error) {
    const refusal = isFirst ? undefined : refusalOf(error);
    if (refusal === undefined) throw error;
    return { refusal, explanation: `The next request was refused (${messageOf(error)}).` };
  }
}
