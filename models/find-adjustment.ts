/** Works out, from a service's rejection, what to change in a request so that it is accepted. */

import type { Adjustments } from "./adjustments.js";
import type { ApiRequest, ModelConnection } from "./connection.js";
import { CONTEXT_MESSAGE } from "./failures.js";
import { ModelError, type ServiceFailure } from "./model.js";

export interface Proposal {
  readonly changes: Adjustments;
  /** `always` remembers it at once, `if-accepted` only once it has worked, and `never` uses it once. */
  readonly remember: "always" | "if-accepted" | "never";
}

/** Below this, a lowered limit leaves no room for a program. */
const LEAST_MAX_TOKENS = 256;
const LIMIT_FIELD = /max_(?:completion_|output_|new_)?tokens|maxOutputTokens/i;
const STATES_CAP = /less than or equal|at most|(?:valid|supported) range|maximum allowed/i;

const always = (changes: Adjustments): Proposal => ({ changes, remember: "always" });

/** Returns undefined if no change can help. `tried` holds the adjustments that `sent` was built with. */
export function findAdjustment(
  error: ModelError,
  sent: ApiRequest,
  tried: Adjustments,
  connection: ModelConnection,
): Proposal | undefined {
  const { failure, kind } = error;
  if (failure === undefined || error.isIsolated) return undefined;
  if (isTooLargeForQuota(error)) return fitQuota(failure, sent);
  // Some gateways report a rejected parameter as their own failure.
  const isRejection =
    ["rejected", "too-long", "unknown-model"].includes(kind) ||
    (kind === "unavailable" && /unsupported|not support/i.test(failure.text));
  if (!isRejection) return undefined;
  const named = failure.param === undefined ? undefined : dropParameter(failure.param, sent, tried);
  return (
    switchApi(failure, sent, tried, connection) ??
    named ??
    fitLimit(failure, sent, tried) ??
    (kind === "too-long" ? undefined : dropParameter(failure.text, sent, tried))
  );
}

/** Returns whether one request exceeds a whole minute's tokens, so that waiting cannot help. */
export function isTooLargeForQuota({ kind, failure }: ModelError): boolean {
  return kind === "throttled" && /request too large/i.test(failure?.text ?? "");
}

function fitQuota({ text }: ServiceFailure, sent: ApiRequest): Proposal | undefined {
  const [limit = NaN, requested = NaN] = [/limit:? ([\d,]+)/i, /requested:? ([\d,]+)/i].map(
    (pattern) => Number(pattern.exec(text)?.[1]?.replaceAll(",", "")),
  );
  const room = (sent.maxTokens ?? requested) - (requested - limit);
  // The margin leaves room for longer prompts.
  const lowered = Math.floor(0.8 * room);
  if (!(lowered >= LEAST_MAX_TOKENS && requested > limit)) return undefined;
  // One very long prompt must not lower the limit of all later requests.
  return {
    changes: { maxTokensForQuota: lowered },
    remember: (sent.maxTokens ?? Infinity) >= limit ? "always" : "never",
  };
}

function switchApi(
  { status, text }: ServiceFailure,
  sent: ApiRequest,
  tried: Adjustments,
  { api, isProviderHost }: ModelConnection,
): Proposal | undefined {
  const isMissing = status === 404 || status === 405;
  if (sent.api === "gemini") {
    return isMissing && sent.stream && !isProviderHost
      ? { changes: { stream: "omitted" }, remember: "if-accepted" }
      : undefined;
  }
  if (api !== undefined || tried.api !== undefined) return undefined;
  if (
    sent.api === "chat" &&
    /v1\/responses|Responses API|OperationNotSupported|not a chat model/i.test(text)
  )
    return { changes: { api: "responses" }, remember: "if-accepted" };
  return sent.api === "messages" && isMissing && !isProviderHost && !/\bmodel:/.test(text)
    ? { changes: { api: "chat" }, remember: "if-accepted" }
    : undefined;
}

function fitLimit(
  { text }: ServiceFailure,
  sent: ApiRequest,
  tried: Adjustments,
): Proposal | undefined {
  const { maxTokens, api, tokenLimitField } = sent;
  if (maxTokens === undefined) return undefined;
  if (CONTEXT_MESSAGE.test(text) && !STATES_CAP.test(text)) {
    // The Messages API needs a limit, and its rejection gives the sum: input + limit > context.
    const [, input, context] = /(\d+) \+ \d+ > (\d+)/.exec(text) ?? [];
    const room = Number(context) - Number(input);
    if (api !== "messages")
      return { changes: { maxTokensForContext: "omitted" }, remember: "if-accepted" };
    return room >= LEAST_MAX_TOKENS && room < maxTokens
      ? { changes: { maxTokensForContext: room }, remember: "never" }
      : undefined;
  }
  if (!LIMIT_FIELD.test(text) || /budget_tokens/.test(text)) return undefined;

  const isUnknownField =
    /unsupported.param|not supported|unrecognized|unknown|extra.forbidden|not permitted|instead/i.test(
      text,
    );
  if (api === "chat" && isUnknownField && tried.tokenLimitField === undefined)
    return always({
      tokenLimitField: tokenLimitField === "max_tokens" ? "max_completion_tokens" : "max_tokens",
    });
  const numbers = (text.match(/(?<![\w.-])\d[\d,]*\d(?![\w-])/g) ?? []).map(
    (each) => Number(each.replaceAll(",", "")) - Number(text.includes(`${each} (exclusive)`)),
  );
  const caps = numbers.filter((each) => each >= 2 * LEAST_MAX_TOKENS && each < maxTokens);
  if (caps.length > 0) return always({ maxTokens: Math.max(...caps) });
  if (api !== "messages") return { changes: { maxTokens: "omitted" }, remember: "if-accepted" };
  return maxTokens > 4096 ? always({ maxTokens: Math.floor(maxTokens / 2) }) : undefined;
}

/** Drops or replaces the optional parameter that `words` names, if it was sent. */
function dropParameter(words: string, sent: ApiRequest, tried: Adjustments): Proposal | undefined {
  if (sent.api === "chat" && sent.streamOptions && /stream_options|include_usage/.test(words))
    return always({ streamOptions: "omitted" });
  if (sent.temperature !== undefined && /temperature/i.test(words))
    return always({ temperature: "omitted" });
  if (
    sent.api !== "chat" &&
    sent.thoughts &&
    /summar(?:y|ies)|include_?thoughts|\bdisplay\b/i.test(words)
  )
    return always({ thoughts: "omitted" });
  if (sent.stream && /\bstream(?:ing)?\b/i.test(words)) return always({ stream: "omitted" });
  return changeThinking(words, sent, tried);
}

function changeThinking(words: string, sent: ApiRequest, tried: Adjustments): Proposal | undefined {
  const hasThinking = sent.api === "messages" || sent.api === "gemini";
  if (hasThinking && sent.thinking !== undefined && /thinking|budget_tokens/i.test(words)) {
    if (
      sent.api === "gemini" &&
      sent.thinking === "level" &&
      sent.reasoningEffort === "minimal" &&
      /minimal/i.test(words)
    )
      return always({ reasoningEffort: "low" });
    const isLastWay =
      tried.thinking !== undefined || (sent.api === "messages" && sent.reasoningEffort === "none");
    return always({
      thinking: isLastWay ? "omitted" : sent.thinking === "level" ? "budget" : "level",
    });
  }
  if (sent.api === "gemini" && sent.thoughts && /thinking/i.test(words))
    return always({ thoughts: "omitted" });
  return sent.reasoningEffort !== undefined &&
    /effort|output_config|\breasoning\b|thinking/i.test(words)
    ? always({ reasoningEffort: "omitted" })
    : undefined;
}
