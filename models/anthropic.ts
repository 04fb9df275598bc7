/** The adapter for Anthropic's Messages API. */

import Anthropic from "@anthropic-ai/sdk";
import { Stream } from "@anthropic-ai/sdk/core/streaming";
import { z } from "zod";
import { type ApiClient, type ApiRequest, type ModelConnection, systemText } from "./connection.js";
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
import type { Reply, Usage } from "./model.js";

const LEAST_THINKING_BUDGET = 1024;
/** The API needs a limit even where the others would be sent none. */
const FALLBACK_MAX_TOKENS = 4096;

export function messagesClient({
  name,
  baseUrl,
  key = "none",
  isProviderHost,
}: ModelConnection): ApiClient {
  // ANTHROPIC_CUSTOM_HEADERS cannot be switched off in the SDK, so other servers get fixed headers.
  const baseFetch = isProviderHost
    ? fetchWithoutTimeout
    : fetchWithHeaders((own) => ({
        "x-api-key": key,
        "anthropic-version": own.get("anthropic-version") ?? "",
      }));
  const client = new Anthropic({
    baseURL: baseUrl.replace(/\/v1$/, ""),
    // Without these, the SDK searches the environment and the user's profile files.
    apiKey: key,
    authToken: null,
    maxRetries: 0,
    timeout: 2 ** 31 - 1,
    streamIdleTimeout: null,
    logLevel: "off",
  });
  return async (request) => {
    const response = await sendThroughSdk(
      baseFetch,
      (fetch) =>
        client
          .withOptions({ fetch })
          .messages.create(toBody(name, request), { signal: request.signal })
          .asResponse(),
      (body) => toUsage(messageSchema.safeParse(body).data?.usage),
    );
    if (!isEventStream(response)) return readBody(await readJsonBody(response));
    return readStream(
      Stream.fromSSEResponse(response, new AbortController(), client, undefined, null),
      request,
    );
  };
}

function toBody(model: string, request: ApiRequest): Anthropic.MessageCreateParams {
  const { messages, maxTokens = FALLBACK_MAX_TOKENS, reasoningEffort, stream } = request;
  const effort =
    reasoningEffort === "none" ? undefined : (reasoningEffort as Anthropic.OutputConfig["effort"]);
  return {
    model,
    max_tokens: maxTokens,
    system: systemText(messages),
    messages: messages.flatMap(({ role, content }) => (role === "system" ? [] : { role, content })),
    thinking: toThinking(request, maxTokens),
    output_config: effort ? { effort } : undefined,
    stream: stream || undefined,
  };
}

function toThinking(
  { thinking, thinkingBudget, reasoningEffort, thoughts }: ApiRequest,
  maxTokens: number,
): Anthropic.ThinkingConfigParam | undefined {
  if (thinking === undefined) return undefined;
  if (reasoningEffort === "none" || (thinking === "budget" && thinkingBudget === 0))
    return { type: "disabled" };
  if (thinking === "level")
    return { type: "adaptive", display: thoughts ? "summarized" : undefined };
  // The budget is part of the limit, and must leave room for the answer.
  return {
    type: "enabled",
    budget_tokens: Math.max(
      LEAST_THINKING_BUDGET,
      Math.min(thinkingBudget, Math.floor(0.75 * maxTokens)),
    ),
  };
}

const text = z.string().nullish();
const count = z.number().nonnegative().nullish();
const usageSchema = z.object({
  input_tokens: count,
  output_tokens: count,
  cache_read_input_tokens: count,
  cache_creation_input_tokens: count,
});
type Counts = z.infer<typeof usageSchema>;
/** A block of a whole message, or a piece of one in a stream. */
const blockSchema = z.object({ text, thinking: text, stop_reason: text });
const messageSchema = z.object({
  error: z.unknown().optional(),
  content: z.array(blockSchema).nullish(),
  stop_reason: text,
  usage: usageSchema.nullish(),
});
const eventSchema = z.object({
  type: z.string(),
  message: messageSchema.optional(),
  content_block: blockSchema.optional(),
  delta: blockSchema.optional(),
  usage: usageSchema.nullish(),
});

function toUsage(counts: Counts | null | undefined): Usage | undefined {
  if (counts?.input_tokens == null) return undefined;
  const [cachedInput, cacheWriteInput] = [
    counts.cache_read_input_tokens ?? undefined,
    counts.cache_creation_input_tokens ?? undefined,
  ];
  const input = counts.input_tokens + (cachedInput ?? 0) + (cacheWriteInput ?? 0);
  return { input, output: counts.output_tokens ?? 0, cachedInput, cacheWriteInput };
}

function readBody(raw: unknown): Reply {
  const message = messageSchema.safeParse(raw).data;
  const usage = toUsage(message?.usage);
  if (message?.error) throw readFailure(raw, { usage });
  if (!message?.content) throw malformedReplyError(raw, usage);
  return toReply(message.content, message.stop_reason, usage);
}

async function readStream(
  events: AsyncIterable<unknown>,
  { onContent }: ApiRequest,
): Promise<Reply> {
  const blocks: z.infer<typeof blockSchema>[] = [];
  const seen: { counts: Counts; reason?: string | null; hasEnded?: boolean } = { counts: {} };
  const { error } = await readEvents(events, (raw) => {
    const { type, message, content_block: block, delta, usage } = eventSchema.parse(raw);
    const piece = block ?? delta;
    if (piece && type.startsWith("content_block")) {
      blocks.push(piece);
      onContent?.();
    }
    seen.reason = delta?.stop_reason ?? seen.reason;
    // The counts are cumulative, so later ones replace earlier ones.
    const counts = Object.entries(usage ?? message?.usage ?? {}).filter(
      ([, value]) => value != null,
    );
    seen.counts = { ...seen.counts, ...Object.fromEntries(counts) };
    seen.hasEnded ||= type === "message_stop";
  });
  if (seen.hasEnded) return toReply(blocks, seen.reason, toUsage(seen.counts));
  const partialText = blocks.map((block) => block.text ?? block.thinking).join("");
  throw brokenStreamError(error, partialText, seen.reason ? toUsage(seen.counts) : undefined);
}

const FINISH_REASONS: Readonly<Record<string, Reply["finish"]>> = {
  end_turn: "stop",
  stop_sequence: "stop",
  max_tokens: "length",
  refusal: "refusal",
};

function toReply(
  blocks: readonly z.infer<typeof blockSchema>[],
  reason: string | null | undefined,
  usage: Usage | undefined,
): Reply {
  const answer = blocks.map((block) => block.text).join("");
  if (reason === "model_context_window_exceeded") throw contextFullError(answer, usage);
  if (reason === "pause_turn") throw droppedReplyError(reason, answer, usage);
  const finish = FINISH_REASONS[reason ?? "end_turn"] ?? "other";
  if (answer === "" && finish === "stop" && (!reason || usage?.output === 0))
    throw droppedReplyError("it is empty", "", usage);
  return {
    text: answer,
    finish,
    reasoning: blocks.map((block) => block.thinking).join("") || undefined,
    usage,
  };
}
