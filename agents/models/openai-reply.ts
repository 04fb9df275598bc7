/** Reads what an OpenAI-compatible server sent. The SDK checks none of it. */

import { z } from "zod";
import { kindOfStatus, notAReply, retryAfterMs } from "./classify-failure.js";
import type { Reply, Usage } from "./model.js";
import { ModelError } from "./model-error.js";

const QUOTA =
  /^(?:insufficient_quota|credit_balance_exhausted|(?:organization|project)_(?:spend|usage)_limit_exceeded)$/;
const FINISHES: Readonly<Record<string, Reply["finish"]>> = {
  stop: "stop",
  eos: "stop",
  length: "length",
  content_filter: "filtered",
};

const text = z.string().nullish().catch(undefined);
const count = z.number().nonnegative().nullish().catch(undefined);
const failureSchema = z.object({
  message: text,
  type: text,
  code: z.union([z.string(), z.number()]).nullish().catch(undefined),
});
const bodySchema = z.object({
  error: z.unknown().optional(),
  choices: z
    .array(
      z.object({
        error: z.unknown().optional(),
        finish_reason: text,
        message: z
          .object({
            content: z.union([z.string(), z.array(z.object({ type: text, text }))]).nullish(),
            refusal: text,
            reasoning: text,
            reasoning_content: text,
          })
          .nullish(),
      }),
    )
    .nullish(),
});

const billSchema = z.object({
  usage: z.object({
    prompt_tokens: z.number().nonnegative(),
    completion_tokens: count,
    total_tokens: count,
    prompt_cache_hit_tokens: count,
    prompt_tokens_details: z.object({ cached_tokens: count }).nullish(),
  }),
});

/** The tokens that a body reports, whether it is a reply or a failure. */
export function usageIn(body: unknown, isFailure = true): Usage | undefined {
  const usage = billSchema.safeParse(body).data?.usage;
  if (!usage || (!isFailure && (usage.completion_tokens ?? usage.total_tokens) == null))
    return undefined;
  return {
    input: usage.prompt_tokens,
    // Some servers count reasoning in the total alone.
    output: Math.max(usage.completion_tokens ?? 0, (usage.total_tokens ?? 0) - usage.prompt_tokens),
    cachedInput:
      usage.prompt_tokens_details?.cached_tokens ?? usage.prompt_cache_hit_tokens ?? undefined,
  };
}

export function readBody(raw: unknown): Reply {
  const body = bodySchema.safeParse(raw).data;
  const choice = body?.choices?.[0];
  const failure = body?.error ?? choice?.error;
  const usage = usageIn(raw);
  if (failure) return readFailure(failure, usage);
  const reason = choice?.finish_reason ?? "stop";
  const finish = choice?.message?.refusal ? "refusal" : (FINISHES[reason] ?? "other");
  if (reason === "error" || reason === "insufficient_system_resource") {
    throw new ModelError("unavailable", `the server gave up on the reply (${reason})`, { usage });
  }
  if (!body || (!choice?.message && finish !== "filtered")) throw notAReply(raw, usage);

  const { content, refusal, reasoning, reasoning_content } = choice?.message ?? {};
  return {
    text: Array.isArray(content)
      ? content.map((part) => (part.type === "text" ? part.text : "")).join("")
      : (content ?? refusal ?? ""),
    finish,
    reasoning: reasoning_content ?? reasoning ?? undefined,
    usage: usageIn(raw, false),
  };
}

/** Throws, unless the failure is a filter's verdict on the prompt: that is an answer. */
export function readFailure(
  raw: unknown,
  usage?: Usage,
  httpStatus?: number,
  headers?: Headers,
): Reply {
  const failure = failureSchema.safeParse(raw).data;
  const message = failure?.message ?? (typeof raw === "string" ? raw : JSON.stringify(raw));
  const codes = [failure?.code, failure?.type].map((code) => String(code ?? ""));
  const has = (pattern: RegExp): boolean => codes.some((code) => pattern.test(code));
  if (has(/^content_filter$/)) return { text: "", finish: "filtered", usage };

  const status = httpStatus ?? Number(codes.find((code) => /^\d{3}$/.test(code)) ?? 500);
  let kind = kindOfStatus(status, `${codes.join(" ")} ${message}`);
  if (has(QUOTA)) kind = "quota";
  else if (has(/^(?:rate_limit|slow_down)/)) kind = "throttled";
  else if (has(/^invalid_api_key$/)) kind = "key";
  else if (has(/^context_length_exceeded$/)) kind = "too-long";
  else if (has(/^model_not_found$/)) kind = "unknown-model";
  else if (httpStatus === undefined && has(/^invalid_request_error$/)) kind = "rejected";
  else if (kind === "rejected" && headers?.get("x-should-retry") === "true") kind = "unavailable";
  else if (kind === "unavailable" && headers?.get("x-should-retry") === "false") kind = "rejected";
  const prefix = httpStatus === undefined ? "" : `HTTP ${httpStatus}: `;
  throw new ModelError(kind, prefix + message, { retryAfterMs: retryAfterMs(headers), usage });
}
