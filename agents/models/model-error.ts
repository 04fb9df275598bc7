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

  constructor(
    readonly kind: ModelErrorKind,
    message: string,
    hints: { retryAfterMs?: number } = {},
  ) {
    super(message);
    this.retryable = kind === "throttled" || kind === "unavailable" || kind === "unreachable";
    this.retryAfterMs = hints.retryAfterMs;
  }
}
