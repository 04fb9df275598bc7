import { ModelError } from "../agents/models/model-error.js";
import { messageOf } from "../concepts/input-error.js";
import { type Result, unscored } from "../concepts/outcome.js";

/** The challenge or its tests cannot judge anyone. The verdict is `void`. */
export class Unjudgeable extends Error {
  override readonly name = "Unjudgeable";

  constructor(
    readonly reason: string,
    explanation: string,
  ) {
    super(explanation);
  }
}

/** The result of an evaluation that threw: `void` after `Unjudgeable`, and else `error`. */
export function unfinished(error: unknown): Result & { reason: string; explanation: string } {
  return error instanceof Unjudgeable
    ? { ...unscored("void"), reason: error.reason, explanation: error.message }
    : { ...unscored("error"), reason: "error", explanation: messageOf(error) };
}

/**
 * For work that cannot change a verdict which is already known. If a model or the judge breaks
 * down in it, this gives undefined, and the verdict stands.
 */
export async function afterVerdict<T>(work: T | Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof ModelError || error instanceof Unjudgeable) return undefined;
    throw error;
  }
}
