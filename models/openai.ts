/** The adapter for OpenAI's chat completions API, and for any server compatible with it. */

import OpenAI from "openai";
import { Stream } from "openai/core/streaming";
import { z } from "zod";
import type { ApiClient, ApiRequest, ModelConnection } from "./connection.js";
import { readFailure } from "./failures.js";
import {
  brokenStreamError,
  contextFullError,
  droppedReplyError,
  fetchWithHeaders,
  fetchWithoutTimeout,
  isEventStream,
  malformedReplyError,
  readEvents,
  readJsonBody,
  sendThroughSdk,
} from "./http.js";
import { ModelError, type Reply, type Usage } from "./model.js";

/** Returns a function that sends a request through the OpenAI SDK, and gives its events or its body. */
export function openAiSender(
  { baseUrl, key = "none" }: ModelConnection,
  usageOf: (body: unknown) => Usage | undefined,
): (
  create: (client: OpenAI) => { asResponse(): Promise<Response> },
) => Promise<{ events: AsyncIterable<unknown> } | { body: unknown }> {
  const isOpenAi = new URL(baseUrl).hostname === "api.openai.com";
  // OPENAI_CUSTOM_HEADERS cannot be switched off in the SDK, so other servers get fixed headers.
  const baseFetch = isOpenAi
    ? fetchWithoutTimeout
    : fetchWithHeaders(() => ({ authorization: `Bearer ${key}` }));
  const client = new OpenAI({
    baseURL: baseUrl,
    // The SDK fills undefined options from the environment, and sends them to any server.
    apiKey: key,
    adminAPIKey: null,
    ...(isOpenAi ? {} : { organization: null, project: null }),
    maxRetries: 0,
    timeout: 2 ** 31 - 1,
    logLevel: "off",
  });
  return async (create) => {
    const response = await sendThroughSdk(
      baseFetch,
      (fetch) => create(client.withOptions({ fetch })).asResponse(),
      usageOf,
    );
    // Given plain JSON, the SDK's stream would yield no event and no error.
    return isEventStream(response)
      ? { events: Stream.fromSSEResponse(response, new AbortController(), client) }
      : { body: await readJsonBody(response) };
  };
}

export function chatClient(connection: ModelConnection): ApiClient {
  const { reportsCost = false } = connection;
  const usageOf: UsageReader = (body, isWhole) => readUsage(body, reportsCost, isWhole);
  const send = openAiSender(connection, usageOf);
  return async (request) => {
    const {
      messages,
      temperature,
      maxTokens,
      tokenLimitField,
      reasoningEffort,
      stream,
      streamOptions,
      signal,
    } = request;
    const body = {
      model: connection.name,
      messages: [...messages],
      temperature,
      reasoning_effort: reasoningEffort as OpenAI.ReasoningEffort | undefined,
      [tokenLimitField]: maxTokens,
      stream: stream || undefined,
      stream_options: streamOptions ? { include_usage: true } : undefined,
    };
    try {
      const answer = await send((client) => client.chat.completions.create(body, { signal }));
      return "body" in answer
        ? readBody(answer.body, usageOf)
        : await readStream(answer.events, request, usageOf);
    } catch (error) {
      // Azure's content filter answers with a 400, which counts as a reply.
      const isFiltered =
        error instanceof ModelError && /^content_filter\b/.test(error.failure?.text ?? "");
      if (isFiltered) return { text: "", finish: "filtered", usage: error.usage };
      throw error;
    }
  };
}

const FINISH_REASONS: Readonly<Record<string, Reply["finish"]>> = {
  stop: "stop",
  eos: "stop",
  length: "length",
  content_filter: "filtered",
};

const text = z.string().nullish().catch(undefined);
const count = z.number().nonnegative().nullish().catch(undefined);

const messageSchema = z
  .object({
    content: z.union([z.string(), z.array(z.object({ type: text, text }))]).nullish(),
    refusal: text,
    reasoning: text,
    reasoning_content: text,
  })
  .transform(({ content, refusal, reasoning, reasoning_content }) => ({
    text: Array.isArray(content)
      ? content.map((part) => (part.type === "text" ? part.text : "")).join("")
      : (content ?? ""),
    refusal: refusal ?? "",
    reasoning: reasoning_content ?? reasoning ?? "",
  }));
type MessageParts = z.infer<typeof messageSchema>;

/** A whole body has `message`, and a stream's chunk `delta`. */
const bodySchema = z.object({
  error: z.unknown().optional(),
  choices: z
    .array(
      z.object({
        error: z.unknown().optional(),
        finish_reason: text,
        message: messageSchema.nullish(),
        delta: messageSchema.nullish(),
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
    prompt_tokens_details: z.object({ cached_tokens: count, cache_write_tokens: count }).nullish(),
    cost: count,
    is_byok: z.boolean().nullish().catch(undefined),
    cost_details: z.object({ upstream_inference_cost: count }).nullish().catch(undefined),
  }),
});

/** For a whole reply, usage without an output count is unknown. For a failure, that count is zero. */
type UsageReader = (body: unknown, isWhole?: boolean) => Usage | undefined;

function readUsage(body: unknown, reportsCost: boolean, isWhole = false): Usage | undefined {
  const usage = usageSchema.safeParse(body).data?.usage;
  if (!usage || (isWhole && (usage.completion_tokens ?? usage.total_tokens) == null))
    return undefined;
  const upstreamCost = usage.is_byok ? (usage.cost_details?.upstream_inference_cost ?? 0) : 0;
  return {
    input: usage.prompt_tokens,
    // Some servers count reasoning in the total alone.
    output: Math.max(usage.completion_tokens ?? 0, (usage.total_tokens ?? 0) - usage.prompt_tokens),
    cachedInput:
      usage.prompt_tokens_details?.cached_tokens ?? usage.prompt_cache_hit_tokens ?? undefined,
    cacheWriteInput: usage.prompt_tokens_details?.cache_write_tokens ?? undefined,
    costUsd: reportsCost && usage.cost != null ? usage.cost + upstreamCost : undefined,
  };
}

function readBody(raw: unknown, usageOf: UsageReader): Reply {
  const body = bodySchema.safeParse(raw).data;
  const choice = body?.choices?.[0];
  const failure = body?.error ?? choice?.error;
  if (failure) throw readFailure(failure, { usage: usageOf(raw) });
  if (!choice?.message && !choice?.finish_reason?.match(/^(?:content_filter|abort|error)/))
    throw malformedReplyError(raw, usageOf(raw));
  return toReply(
    choice.message ?? { text: "", refusal: "", reasoning: "" },
    choice.finish_reason,
    usageOf(raw, true),
  );
}

async function readStream(
  events: AsyncIterable<unknown>,
  { onContent }: ApiRequest,
  usageOf: UsageReader,
): Promise<Reply> {
  const parts = { text: "", refusal: "", reasoning: "" };
  const seen: { reason?: string; usage?: Usage; hasEnded?: boolean; failure?: ModelError } = {};
  const { error, isReported } = await readEvents(events, (event) => {
    const chunk = bodySchema.safeParse(event).data;
    const [choice, usage] = [chunk?.choices?.[0], usageOf(event, true)];
    // A chunk that cannot be read may have held text, so the reply would have a hole.
    if (chunk === undefined) seen.failure ??= malformedReplyError(event);
    if (choice?.error) seen.failure ??= readFailure(choice.error);
    for (const name of ["text", "refusal", "reasoning"] as const) {
      const piece = choice?.delta?.[name] ?? "";
      parts[name] += piece;
      if (piece !== "") onContent?.();
    }
    if (choice?.finish_reason) seen.reason = choice.finish_reason;
    seen.usage = usage ?? seen.usage;
    seen.hasEnded ||=
      seen.reason !== undefined ||
      (usage !== undefined && choice === undefined && usage.output > 0);
  });
  const { reason, usage, hasEnded, failure } = seen;
  if (!hasEnded || isReported || failure)
    throw brokenStreamError(
      failure ?? error,
      parts.reasoning + parts.text,
      hasEnded ? usage : undefined,
    );
  return toReply(parts, reason, usage);
}

function toReply(
  { text: content, refusal, reasoning }: MessageParts,
  reason: string | null | undefined,
  usage: Usage | undefined,
): Reply {
  const partialText = reasoning + content;
  if (reason === "error" || reason === "insufficient_system_resource")
    throw new ModelError("unavailable", `the server gave up on the reply (${reason})`, {
      usage,
      partialText,
    });
  if (reason === "model_length") throw contextFullError(partialText, usage);
  if (reason === "abort" || reason === "aborted")
    throw droppedReplyError(reason, partialText, usage);
  const finish = refusal ? "refusal" : (FINISH_REASONS[reason ?? "stop"] ?? "other");
  const isEmpty = content.trim() === "" && (finish === "stop" || finish === "other");
  if (isEmpty && (!reason || usage?.output === 0))
    throw droppedReplyError("it is empty", partialText, usage);
  return { text: content || refusal, finish, reasoning: reasoning || undefined, usage };
}
