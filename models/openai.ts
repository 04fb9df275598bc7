/** The adapter for OpenAI and any server compatible with its chat completions API. */

import OpenAI, { APIError } from "openai";
import { z } from "zod";
import {
  errorKindForStatus,
  fetchWithoutTimeout,
  malformedReplyError,
  type ModelConnection,
  retryAfterMs,
  transportError,
} from "./http.js";
import { type Model, ModelError, type ModelRequest, type Reply, type Usage } from "./model.js";

/** Reasoning models reject a temperature, and spend their token limit on reasoning first. */
const REASONING_MODEL = /^(?:o\d|gpt-(?:[5-9]|[1-9]\d)(?!5-turbo|.*-chat))/;

export function openAiModel(connection: ModelConnection): Model {
  const isOpenAi = new URL(connection.baseUrl).hostname === "api.openai.com";
  const send = isOpenAi ? fetchWithoutTimeout : withOnlyKey(connection.key ?? "none");
  const client = new OpenAI({
    baseURL: connection.baseUrl,
    // The SDK fills undefined options from the environment, and sends them to any server.
    apiKey: connection.key ?? "none",
    adminAPIKey: null,
    ...(isOpenAi ? {} : { organization: null, project: null }),
    maxRetries: 0,
    timeout: 2 ** 31 - 1,
    logLevel: "off",
  });
  return {
    id: connection.id,
    async complete(request) {
      // The SDK keeps only the error from a failure's body, and drops the billed usage.
      let failure: unknown;
      const recordingFetch: typeof fetch = async (url, init) => {
        const response = await send(url, init);
        if (!response.ok)
          failure = await response
            .clone()
            .json()
            .catch(() => undefined);
        return response;
      };
      let body: unknown;
      try {
        body = await client
          .withOptions({ fetch: recordingFetch })
          .chat.completions.create(toBody(connection, request), {
            signal: request.signal,
          });
      } catch (error) {
        if (!isHttpError(error)) throw transportError(error);
        return readOpenAiFailure(
          error.error ?? error.message,
          readOpenAiUsage(failure),
          error.status,
          error.headers,
        );
      }
      return readOpenAiBody(body);
    },
  };
}

/** OPENAI_CUSTOM_HEADERS cannot be switched off in the SDK, so its headers are replaced. */
function withOnlyKey(key: string): typeof fetch {
  const json = "application/json";
  const headers = { authorization: `Bearer ${key}`, "content-type": json, accept: json };
  return (url, init) => fetchWithoutTimeout(url, { ...init, headers });
}

function toBody(
  { id, name, tokenLimitField, reasoningEffort, warn }: ModelConnection,
  { messages, temperature, maxTokens }: ModelRequest,
): OpenAI.ChatCompletionCreateParamsNonStreaming {
  const thinks = REASONING_MODEL.test(name.replace(/^openai\//, "")) && reasoningEffort !== "none";
  if (thinks && temperature !== undefined) warn(`${id} takes no temperature, so none is sent.`);
  return {
    model: name,
    messages: [...messages],
    temperature: thinks ? undefined : temperature,
    reasoning_effort: reasoningEffort as OpenAI.ReasoningEffort | undefined,
    [tokenLimitField ?? "max_tokens"]: maxTokens ?? (thinks || reasoningEffort ? 32_768 : 4096),
  };
}

function isHttpError(error: unknown): error is APIError<number, Headers> {
  return error instanceof APIError && typeof error.status === "number";
}

const QUOTA_CODE =
  /^(?:insufficient_quota|credit_balance_exhausted|(?:organization|project)_(?:spend|usage)_limit_exceeded)$/;
const FINISH_REASONS: Readonly<Record<string, Reply["finish"]>> = {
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

const usageSchema = z.object({
  usage: z.object({
    prompt_tokens: z.number().nonnegative(),
    completion_tokens: count,
    total_tokens: count,
    prompt_cache_hit_tokens: count,
    prompt_tokens_details: z.object({ cached_tokens: count }).nullish(),
  }),
});

/** Returns the token usage reported in the body of a reply or a failure. */
export function readOpenAiUsage(body: unknown, isFailure = true): Usage | undefined {
  const usage = usageSchema.safeParse(body).data?.usage;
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

export function readOpenAiBody(raw: unknown): Reply {
  const body = bodySchema.safeParse(raw).data;
  const choice = body?.choices?.[0];
  const failure = body?.error ?? choice?.error;
  const usage = readOpenAiUsage(raw);
  if (failure) return readOpenAiFailure(failure, usage);
  const reason = choice?.finish_reason ?? "stop";
  const finish = choice?.message?.refusal ? "refusal" : (FINISH_REASONS[reason] ?? "other");
  if (reason === "error" || reason === "insufficient_system_resource") {
    throw new ModelError("unavailable", `the server gave up on the reply (${reason})`, { usage });
  }
  if (!body || (!choice?.message && finish !== "filtered")) throw malformedReplyError(raw, usage);

  const { content, refusal, reasoning, reasoning_content } = choice?.message ?? {};
  return {
    text: Array.isArray(content)
      ? content.map((part) => (part.type === "text" ? part.text : "")).join("")
      : (content ?? refusal ?? ""),
    finish,
    reasoning: reasoning_content ?? reasoning ?? undefined,
    usage: readOpenAiUsage(raw, false),
  };
}

/** Throws a `ModelError`, unless a content filter blocked the prompt, which counts as a reply. */
export function readOpenAiFailure(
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
  let kind = errorKindForStatus(status, `${codes.join(" ")} ${message}`);
  if (has(QUOTA_CODE)) kind = "quota";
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
