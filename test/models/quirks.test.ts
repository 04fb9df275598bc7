/** What real services send, through the real SDKs. */

import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import type { Adjustments } from "../../models/adjustments.js";
import { ModelError, type ModelRequest } from "../../models/model.js";
import { adjustmentsKey, type ModelOptions, openModel } from "../../models/open-model.js";
import { findCostFunction } from "../../models/prices.js";
import { range } from "../../support/collections.js";
import { type ChatRequest, type Responder, sendJson, startStream } from "../support/chat-server.js";
import { type Protocol, replyBody, replyEvents, toEventText } from "../support/protocols.js";
import { serve } from "../support/serve.js";

const messages = [
  { role: "system", content: "S" },
  { role: "user", content: "U" },
] as const;

async function connect(id: string, respond: Responder, options: ModelOptions = {}) {
  const server = await serve(respond);
  const { model } = await openModel(
    id,
    { baseUrl: `${server.url}/v1`, ...options },
    [],
    () => undefined,
  );
  const call = (request: Partial<ModelRequest> = {}) =>
    model.complete({ messages, temperature: 0.8, ...request }).catch((error) => error);
  return {
    call,
    model,
    requests: server.requests,
    bodies: () => server.requests.map(({ body }) => body),
  };
}

const json =
  (status: number, body: unknown, headers?: Record<string, string>): Responder =>
  (_, response) =>
    sendJson(response, status, body, headers);
const events =
  (...all: (object | string)[]): Responder =>
  (_, response) =>
    void startStream(response).end(toEventText(all));
const unless =
  (
    isRefused: (body, request: ChatRequest) => unknown,
    status: number,
    body: unknown,
    otherwise: Responder = () => "hi",
  ): Responder =>
  (request, response) =>
    isRefused(request.body, request)
      ? sendJson(response, status, body)
      : otherwise(request, response);
const error = (message: unknown, rest: object = {}) => ({
  error: { message, type: "invalid_request_error", ...rest },
});
const chat = (
  content: string | null,
  finish_reason: string | null,
  prompt_tokens = 100,
  completion_tokens = 50,
) =>
  json(200, {
    choices: [{ message: { content }, finish_reason }],
    usage: { prompt_tokens, completion_tokens },
  });
const thinkingOf = (body) => body.generationConfig.thinkingConfig ?? {};

const VLLM_CONTEXT = {
  object: "error",
  message:
    "This model's maximum context length is 4096 tokens. However, you requested 32868 tokens (100 in the messages, 32768 in the completion).",
  type: "BadRequestError",
  param: null,
  code: 400,
};
const tooLarge = (requested: number) =>
  error(
    `Request too large for model \`m\` on tokens per minute (TPM): Limit 6000, Requested ${requested}, please reduce your message size.`,
    { type: "tokens", code: "rate_limit_exceeded" },
  );

describe("a rejected parameter is changed once, and remembered", () => {
  it.each<[string, string, ModelOptions, Responder, Adjustments, object?]>([
    [
      "a temperature, by its param",
      "openai:m",
      {},
      unless((b) => "temperature" in b, 400, error("Unsupported value.", { param: "temperature" })),
      { temperature: "omitted" },
    ],
    [
      "a temperature, by a message alone",
      "azure:m",
      {},
      unless((b) => "temperature" in b, 400, error("`temperature` is deprecated for this model.")),
      { temperature: "omitted" },
    ],
    [
      "a temperature, wrapped by a gateway",
      "openrouter:m",
      {},
      unless(
        (b) => "temperature" in b,
        400,
        error("Provider returned error", {
          code: 400,
          metadata: { raw: '{"error":{"message":"temperature is deprecated"}}' },
        }),
      ),
      { temperature: "omitted" },
    ],
    [
      "the wrong limit field",
      "openai:m",
      {},
      unless(
        (b) => b.max_tokens,
        400,
        error(
          "Unsupported parameter: 'max_tokens' is not supported with this model. Use 'max_completion_tokens' instead.",
          { param: "max_tokens", code: "unsupported_parameter" },
        ),
      ),
      { tokenLimitField: "max_completion_tokens" },
      { max_completion_tokens: 32768 },
    ],
    [
      "a limit above a stated cap",
      "openai:m",
      {},
      unless(
        (b) => b.max_tokens > 16384,
        400,
        error(
          "max_tokens is too large: 32768. This model supports at most 16384 completion tokens.",
          { param: "max_tokens" },
        ),
      ),
      { maxTokens: 16384 },
      { max_tokens: 16384 },
    ],
    [
      "Groq's cap, which mentions the context",
      "groq:m",
      {},
      unless(
        (b) => b.max_tokens > 8192,
        400,
        error(
          "`max_tokens` must be less than or equal to `8192`, the maximum value for `max_tokens` is less than the `context_window` for this model",
        ),
      ),
      { maxTokens: 8192 },
    ],
    [
      "a limit above an unstated cap",
      "openai:m",
      {},
      unless((b) => b.max_tokens, 400, error("max_tokens is too large for m-2024-1106")),
      { maxTokens: "omitted" },
    ],
    [
      "Claude's cap",
      "anthropic:m",
      {},
      unless(
        (b) => b.max_tokens > 8192,
        400,
        error(
          "max_tokens: 32768 > 8192, which is the maximum allowed number of output tokens for claude-3-5-haiku-20241022",
        ),
      ),
      { maxTokens: 8192 },
    ],
    [
      "Gemini's cap",
      "gemini:m",
      {},
      unless(
        (b) => b.generationConfig.maxOutputTokens > 8192,
        400,
        error(
          "it has a maxOutputTokens value of 32768 but the supported range is from 1 (inclusive) to 8193 (exclusive).",
        ),
      ),
      { maxTokens: 8192 },
    ],
    [
      "a limit beyond vLLM's context, with no error key",
      "vllm:m",
      {},
      unless((b) => b.max_tokens, 400, VLLM_CONTEXT),
      { maxTokensForContext: "omitted" },
    ],
    [
      "a limit beyond TGI's context",
      "together:m",
      {},
      unless(
        (b) => b.max_tokens,
        422,
        error(
          "`inputs` tokens + `max_new_tokens` must be <= 8193. Given: 900 `inputs` tokens and 32768 `max_new_tokens`",
        ),
      ),
      { maxTokensForContext: "omitted" },
    ],
    [
      "a limit above max_model_len",
      "vllm:m",
      {},
      unless(
        (b) => b.max_tokens,
        400,
        error("max_tokens=32768 cannot be greater than max_model_len=4096.", {
          param: "max_tokens",
        }),
      ),
      { maxTokensForContext: "omitted" },
    ],
    [
      "a limit beyond Groq's minute",
      "groq:m",
      {},
      unless((b) => b.max_tokens > 5900, 413, tooLarge(32868)),
      { maxTokensForQuota: 4720 },
    ],
    [
      "a limit beyond OpenAI's minute",
      "openai:m",
      {},
      unless((b) => b.max_tokens > 5900, 429, tooLarge(32868)),
      { maxTokensForQuota: 4720 },
    ],
    [
      "streaming",
      "openai:m",
      {},
      unless(
        (b) => b.stream,
        400,
        error("Your organization must be verified to stream this model.", { param: "stream" }),
      ),
      { stream: "omitted" },
    ],
    [
      "stream_options, in Mistral's words",
      "openai:m",
      {},
      unless((b) => b.stream_options, 422, {
        object: "error",
        message: {
          detail: [
            {
              type: "extra_forbidden",
              loc: ["body", "stream_options"],
              msg: "Extra inputs are not permitted",
              input: { temperature: 1 },
            },
          ],
        },
      }),
      { streamOptions: "omitted" },
      { stream: true, temperature: 0.8 },
    ],
    [
      "an effort",
      "openai:m",
      { reasoningEffort: "high" },
      unless(
        (b) => b.reasoning_effort,
        400,
        error("Unrecognized request argument supplied: reasoning_effort"),
      ),
      { reasoningEffort: "omitted" },
    ],
    [
      "chat, for a Responses-only model",
      "openai:m",
      { reasoningEffort: "high" },
      unless(
        (b) => b.messages,
        404,
        error("This model is only supported in v1/responses and not in v1/chat/completions."),
      ),
      { api: "responses" },
      {
        input: messages,
        max_output_tokens: 32768,
        store: false,
        reasoning: { effort: "high", summary: "auto" },
      },
    ],
    [
      "chat, on Azure",
      "azure:m",
      {},
      unless(
        (b) => b.messages,
        400,
        error("The requested operation is unsupported.", { code: "OperationNotSupported" }),
      ),
      { api: "responses" },
    ],
    [
      "a summary of reasoning",
      "openai:m",
      { api: "responses" },
      unless(
        (b) => b.reasoning?.summary,
        400,
        error("Your organization must be verified to generate reasoning summaries.", {
          param: "reasoning.summary",
        }),
      ),
      { thoughts: "omitted" },
    ],
    [
      "Messages, at an address without it",
      "anthropic:m",
      {},
      unless((_, { protocol }) => protocol === "anthropic", 404, { detail: "Not Found" }),
      { api: "chat" },
      { temperature: 0.8 },
    ],
    [
      "adaptive thinking, on an older Claude",
      "anthropic:m",
      { reasoningEffort: "medium" },
      unless(
        (b) => b.thinking.type === "adaptive",
        400,
        error("adaptive thinking is not supported on this model"),
      ),
      { thinking: "budget" },
      { thinking: { type: "enabled", budget_tokens: 8192 } },
    ],
    [
      "a thinking budget, on a newer one",
      "anthropic:m",
      { thinkingBudget: 2000 },
      unless(
        (b) => b.thinking.type === "enabled",
        400,
        error('"thinking.type.enabled" is not supported for this model.'),
      ),
      { thinking: "level" },
    ],
    [
      "turning thinking off",
      "anthropic:m",
      { reasoningEffort: "none" },
      unless(
        (b) => b.thinking,
        400,
        error('"thinking.type.disabled" is not supported for this model.'),
      ),
      { thinking: "omitted" },
    ],
    [
      "Gemini's lowest level",
      "gemini:gemini-3.1-pro",
      { reasoningEffort: "none" },
      unless(
        (b) => thinkingOf(b).thinkingLevel !== "LOW",
        400,
        error("Thinking level MINIMAL is not supported for this model."),
      ),
      { reasoningEffort: "low" },
    ],
    [
      "any level, on a Gemini of another name",
      "gemini:gemini-flash-latest",
      { reasoningEffort: "low" },
      unless(
        (b) => thinkingOf(b).thinkingLevel,
        400,
        error("Thinking level is not supported for this model."),
      ),
      { thinking: "budget" },
    ],
    [
      "Gemini's thoughts",
      "gemini:m",
      {},
      unless(
        (b) => thinkingOf(b).includeThoughts,
        400,
        error("Thinking is not supported by this model."),
      ),
      { thoughts: "omitted" },
    ],
  ])("%s", async (_, id, options, respond, adjustments, body = {}) => {
    const { call, bodies } = await connect(id, respond, options);
    expect([await call(), await call()]).toMatchObject(
      Array(2).fill({ text: "hi", finish: "stop", adjustments }),
    );
    expect(bodies()).toHaveLength(3);
    expect(bodies()[2]).toMatchObject(body);
  });
});

it.each<[string, string, Responder, object, number?]>([
  [
    "a prompt that is too long even with no limit",
    "vllm:m",
    json(400, VLLM_CONTEXT),
    { kind: "too-long" },
    2,
  ],
  [
    "a prompt larger than the minute's tokens",
    "groq:m",
    json(413, tooLarge(40000)),
    { kind: "quota", retryable: false },
  ],
  [
    "a failure with no error key",
    "openai:m",
    json(400, { detail: "No such adapter." }),
    { message: "HTTP 400: No such adapter." },
  ],
  [
    "the user's spend limit",
    "anthropic:m",
    json(400, error("You have reached your specified workspace API usage limits.")),
    { kind: "quota" },
  ],
  [
    "Anthropic's spend cap",
    "anthropic:m",
    json(
      429,
      error("Limit.", {
        type: "rate_limit_error",
        details: { error_code: "enforced_spend_limit_reached" },
      }),
    ),
    { kind: "quota" },
  ],
  [
    "an OpenAI key's cap",
    "openai:m",
    json(429, error("Limit.", { code: "api_key_spend_limit_exceeded" })),
    { kind: "quota" },
  ],
  [
    "an OpenRouter key's cap",
    "openrouter:m",
    json(403, error("Key limit exceeded", { metadata: { limit_source: "openrouter_key_limit" } })),
    { kind: "quota" },
  ],
  [
    "OpenRouter's in-flight budget",
    "openrouter:m",
    json(402, error("Wait.", { metadata: { limit_source: "openrouter_in_flight_budget" } }), {
      "retry-after": "2",
    }),
    { kind: "throttled", retryAfterMs: 2000 },
  ],
  ["any other 402", "openrouter:m", json(402, error("Pay.")), { kind: "quota" }],
  [
    "Anthropic's overload",
    "anthropic:m",
    json(529, error("Overloaded", { type: "overloaded_error" })),
    { kind: "unavailable" },
  ],
  [
    "an unknown Claude",
    "anthropic:m",
    json(404, error("model: m", { type: "not_found_error" })),
    { kind: "unknown-model" },
  ],
  [
    "a prompt filter",
    "openai:m",
    json(400, error("Flagged temperature.", { code: "cyber_policy" })),
    { isIsolated: true, retryable: false },
  ],
  [
    "DeepSeek's dropped reply",
    "deepseek:m",
    chat("def f(): pass", "aborted"),
    { isIsolated: true, retryable: true, usage: { output: 50 } },
  ],
  ["vLLM's dropped reply", "vllm:m", chat("def f(): pass", "abort"), { isIsolated: true }],
  [
    "Mistral's full context",
    "openai:m",
    chat("def", "model_length"),
    { kind: "too-long", isIsolated: true },
  ],
  [
    "OpenRouter's moderation",
    "openrouter:m",
    json(403, error("Your input was flagged.")),
    { isIsolated: true },
  ],
  ["no text and no finish", "openai:m", chat(null, null), { isIsolated: true }],
  ["no text and no tokens", "openai:m", chat("", "stop", 100, 0), { isIsolated: true }],
  [
    "Gemini's OTHER",
    "gemini:m",
    json(200, { candidates: [{ content: { parts: [{ text: "a" }] }, finishReason: "OTHER" }] }),
    { isIsolated: true },
  ],
  [
    "Claude's paused turn",
    "anthropic:m",
    json(200, { content: [], stop_reason: "pause_turn" }),
    { isIsolated: true },
  ],
  [
    "Claude's full context",
    "anthropic:m",
    json(200, { content: [], stop_reason: "model_context_window_exceeded" }),
    { kind: "too-long" },
  ],
  [
    "text with no finish, in a whole body",
    "openai:m",
    chat("hi", null),
    { text: "hi", finish: "stop" },
  ],
  [
    "thinking that uses the whole limit",
    "openai:m",
    chat(null, "length", 100, 32768),
    { text: "", finish: "length" },
  ],
  [
    "a cut at a full context",
    "llamacpp:m",
    chat("def", "length", 1000, 3096),
    { kind: "too-long", usage: { output: 3096 } },
  ],
  [
    "a cut in the room that a context left",
    "vllm:m",
    unless((b) => b.max_tokens, 400, VLLM_CONTEXT, chat("def", "length")),
    { kind: "too-long", message: expect.stringContaining("larger context") },
    2,
  ],
  [
    "a cut in the room that a quota left",
    "groq:m",
    unless((b) => b.max_tokens > 5900, 413, tooLarge(32868), chat("def", "length", 100, 4720)),
    { kind: "too-long" },
    2,
  ],
  [
    "a cut at the model's own cap",
    "openai:m",
    unless(
      (b) => b.max_tokens > 8192,
      400,
      error("max_tokens is at most 8192"),
      chat("def", "length", 100, 8192),
    ),
    { finish: "length" },
    2,
  ],
])("%s", async (_, id, respond, expected, sent = 1) => {
  const { call, requests } = await connect(id, respond);
  expect(await call()).toMatchObject(expected);
  expect(requests).toHaveLength(sent);
});

it("a user's limit is dropped only for the prompt that it does not fit", async () => {
  const { call, bodies } = await connect(
    "vllm:m",
    unless((b) => b.max_tokens && b.messages.length > 2, 400, VLLM_CONTEXT),
  );
  await call({ maxTokens: 2000, messages: [...messages, ...messages] });
  await call({ maxTokens: 2000 });
  expect(bodies().map((body) => body.max_tokens)).toEqual([2000, undefined, 2000]);
});

it("one role's replacement effort is not sent for another role", async () => {
  const server = await serve(() => "hi");
  const adjustments = new Map([
    [adjustmentsKey("gemini:m", server.url), { reasoningEffort: "low" }],
  ]);
  for (const reasoningEffort of ["none", "high"]) {
    const { model } = await openModel(
      "gemini:m",
      { baseUrl: server.url, reasoningEffort, adjustments },
      [],
      () => undefined,
    );
    await model.complete({ messages });
  }
  expect(server.requests.map(({ body }) => thinkingOf(body).thinkingLevel)).toEqual([
    "LOW",
    "HIGH",
  ]);
});

it("a server that closes a stream in place of refusing the prompt is asked again without one", async () => {
  const { call, requests } = await connect(
    "openai:m",
    unless((body) => !body.stream, 400, VLLM_CONTEXT, events()),
  );
  const results = [await call(), await call(), await call()];
  expect(results.map(({ kind }) => kind)).toEqual(["unavailable", "unavailable", "too-long"]);
  await call({ messages: [...messages] });
  expect(requests.map(({ isStreamed }) => isStreamed)).toEqual([true, true, false, false, true]);
});

it("a prompt that Ollama has cut is an error that names the remedy", async () => {
  const { call } = await connect("ollama:m", chat("hi", "stop", 2050));
  const ask = (words: number) =>
    call({ messages: [{ role: "user", content: "word ".repeat(words) }] });
  expect([await ask(1800), await ask(5000)]).toMatchObject([
    { text: "hi" },
    { kind: "too-long", message: expect.stringContaining("OLLAMA_CONTEXT_LENGTH") },
  ]);
});

it.each([
  ["gemini-2.5-flash", "none", { thinkingBudget: 0 }],
  ["gemini-2.5-flash", "max", { thinkingBudget: 24576, includeThoughts: true }],
  ["gemini-2.5-pro", "none", { thinkingBudget: 128, includeThoughts: true }],
  ["gemini-3-flash", "none", { thinkingLevel: "MINIMAL", includeThoughts: true }],
  ["gemini-3-flash", undefined, { includeThoughts: true }],
  ["gemini-2.0-flash", undefined, {}],
])("%s at the effort %s is sent %j", async (name, reasoningEffort, expected) => {
  const { call, bodies } = await connect(`gemini:${name}`, () => "hi", { reasoningEffort });
  await call();
  expect(thinkingOf(bodies()[0])).toEqual(expected);
});

it("Claude gets its effort and no temperature, and its thinking and cache are counted", async () => {
  const usage = {
    input_tokens: 10,
    cache_read_input_tokens: 20,
    cache_creation_input_tokens: 30,
    output_tokens: 1,
  };
  const delta = (piece: object) => ({ type: "content_block_delta", delta: piece });
  const { call, requests } = await connect(
    "anthropic:m",
    events(
      { type: "message_start", message: { content: [], usage } },
      ...["a", "b"].map((thinking) => delta({ type: "thinking_delta", thinking })),
      { type: "content_block_start", content_block: { type: "redacted_thinking", data: "x" } },
      delta({ type: "text_delta", text: "hi" }),
      {
        type: "message_delta",
        delta: { stop_reason: "end_turn" },
        usage: { input_tokens: 10, output_tokens: 70 },
      },
      { type: "message_stop" },
    ),
    { reasoningEffort: "high" },
  );
  expect(await call()).toEqual({
    ...{ text: "hi", reasoning: "ab", finish: "stop", adjustments: { temperature: "omitted" } },
    usage: { input: 60, cachedInput: 20, cacheWriteInput: 30, output: 70 },
  });
  expect([requests[0].url, requests[0].body]).toEqual([
    "/v1/messages",
    {
      ...{ model: "m", system: "S", messages: [messages[1]], max_tokens: 32768, stream: true },
      ...{
        output_config: { effort: "high" },
        thinking: { type: "adaptive", display: "summarized" },
      },
    },
  ]);
});

it("cache writes and OpenRouter's charge are priced", async () => {
  const usage = {
    prompt_tokens: 1e5,
    completion_tokens: 0,
    prompt_tokens_details: { cache_write_tokens: 1e5 },
    cost: 0.25,
    is_byok: true,
    cost_details: { upstream_inference_cost: 2 },
  };
  const respond = json(200, { choices: [{ message: { content: "hi" } }], usage });
  const [routed, direct] = await Promise.all(
    ["openrouter:m", "openai:m"].map(
      async (id) => (await (await connect(id, respond)).call()).usage,
    ),
  );
  const costs = [
    (await findCostFunction(undefined, undefined, true))!(routed),
    (await findCostFunction(undefined, { input: 10, output: 1 }, true))!(routed),
    (await findCostFunction({ provider: "anthropic", name: "claude-sonnet-4-0" }, undefined))!(
      direct,
    ),
  ];
  expect([...costs, direct.costUsd]).toEqual([2.25, 1, expect.closeTo(0.375), undefined]);
});

it("a run of release 0.1 keeps its limits and its API", async () => {
  const sent = await Promise.all(
    ["anthropic:m", "openai:gpt-4o", "openai:o3"].map(async (id) => {
      const { call, requests } = await connect(id, () => "hi", { requestDefaults: "0.1" });
      await call();
      return [requests[0].protocol, requests[0].body.max_tokens];
    }),
  );
  expect(sent).toEqual([
    ["openai", 4096],
    ["openai", 4096],
    ["openai", 32768],
  ]);
});

describe.each<[Protocol, string, ModelOptions, object]>([
  [
    "openai",
    "openai:m",
    {},
    {
      error: { code: 429, message: "Slow down." },
      choices: [{ delta: {}, finish_reason: "error" }],
    },
  ],
  [
    "responses",
    "openai:m",
    { api: "responses" },
    {
      type: "response.failed",
      response: { status: "failed", error: { code: "rate_limit_exceeded", message: "Slow down." } },
    },
  ],
  [
    "anthropic",
    "anthropic:m",
    {},
    { type: "error", error: { type: "rate_limit_error", message: "Slow down." } },
  ],
  ["gemini", "gemini:m", {}, { error: { code: 429, message: "Slow down." } }],
])("a stream of %s", (protocol, id, options, failure) => {
  const TEXT = "é𝔸 ".repeat(60);
  const all = replyEvents(protocol, TEXT);

  it("may be answered with plain JSON, with no second request", async () => {
    const { call, requests } = await connect(id, json(200, replyBody(protocol, TEXT)), options);
    expect([await call(), requests.length]).toMatchObject([
      { text: TEXT, usage: { input: 1000, output: 500 } },
      1,
    ]);
  });

  it("is never graded in part, wherever it is cut", async () => {
    const bytes = Buffer.from(toEventText(all));
    const lengths = [...range(Math.floor(bytes.length / 23)).map((i) => 23 * i), bytes.length];
    const { call } = await connect(
      id,
      ({ index }, response) => {
        const part = bytes.subarray(0, lengths[index]);
        if (index % 2 && part.length < bytes.length)
          startStream(response).write(part, () => response.destroy());
        else startStream(response).end(part);
      },
      options,
    );
    const results = [];
    while (results.length < lengths.length) results.push(await call());
    for (const result of results)
      expect(result).toMatchObject(
        result instanceof ModelError ? { retryable: true, isIsolated: false } : { text: TEXT },
      );
    expect([results[9].partialText, results[9].usage, results.at(-1).usage]).toMatchObject([
      expect.any(String),
      undefined,
      { input: 1000, output: 500 },
    ]);
  });

  it("that fails after its 200 is classified by the error's body", async () => {
    const { call } = await connect(id, events(all[0], failure), options);
    expect(await call()).toMatchObject({ kind: "throttled", message: "Slow down." });
  });

  it("outlasts the time-out while content comes, but not on keep-alives alone", async () => {
    const long = replyEvents(protocol, "x".repeat(120 * 8));
    const { model } = await connect(
      id,
      async ({ index }, response) => {
        startStream(response);
        for (const event of long) {
          response.write(
            index === 0
              ? toEventText([event])
              : `: alive\n\n${protocol === "anthropic" ? toEventText([{ type: "ping" }]) : ""}`,
          );
          await sleep(20);
        }
        if (index === 0) response.end();
      },
      options,
    );
    let renewals = 0;
    expect((await model.complete({ messages, onContent: () => renewals++ })).text).toHaveLength(
      960,
    );
    expect(renewals).toBeGreaterThanOrEqual(8);
    renewals = 0;
    await expect(
      model.complete({ messages, signal: AbortSignal.timeout(400), onContent: () => renewals++ }),
    ).rejects.toThrow(ModelError);
    expect(renewals).toBe(0);
  });
});

it("joins every piece of streamed reasoning", async () => {
  const pieces = [{ reasoning_content: "a" }, { reasoning: "b" }, { content: "hi" }].map(
    (delta) => ({ choices: [{ delta }] }),
  );
  const { call } = await connect(
    "openai:m",
    events(...pieces, { choices: [{ delta: {}, finish_reason: "stop" }] }),
  );
  expect(await call()).toMatchObject({ text: "hi", reasoning: "ab", usage: undefined });
});

it.each([
  [
    {
      status: "incomplete",
      incomplete_details: { reason: "max_output_tokens" },
      output: [{ type: "reasoning", summary: [{ type: "summary_text", text: "r" }] }],
    },
    { text: "", finish: "length", reasoning: "r" },
  ],
  [
    { status: "incomplete", incomplete_details: { reason: "content_filter" }, output: [] },
    { finish: "filtered" },
  ],
  [
    {
      status: "completed",
      output: [{ type: "message", content: [{ type: "refusal", refusal: "No." }] }],
    },
    { finish: "refusal" },
  ],
  [
    {
      status: "in_progress",
      output: [{ type: "message", content: [{ type: "output_text", text: "half" }] }],
    },
    { retryable: true },
  ],
  [
    { status: "failed", error: { code: "server_error", message: "m" }, output: [] },
    { kind: "unavailable" },
  ],
])("reads the Responses body %#", async (body, expected) => {
  const { call } = await connect("openai:m", json(200, body), { api: "responses" });
  expect(await call()).toMatchObject(expected);
});
