import { describe, expect, it, onTestFinished, vi } from "vitest";
import { type ModelOptions, openModel } from "../../models/open-model.js";
import { findCostFunction } from "../../models/prices.js";
import { type Responder, sendJson } from "../support/chat-server.js";
import { serve } from "../support/serve.js";

const messages = [
  { role: "system", content: "S" },
  { role: "user", content: "U" },
] as const;
const KEY = "sk-test-0123456789abcdef";

async function call(
  id: string,
  respond: Responder,
  options: ModelOptions = {},
  places: Record<string, string>[] = [],
) {
  const server = await serve(respond);
  const warnings: string[] = [];
  const environment = places.map((place) =>
    JSON.parse(JSON.stringify(place).replace("SERVER", server.url)),
  );
  const { model } = await openModel(id, { baseUrl: server.url, ...options }, environment, (line) =>
    warnings.push(line),
  );
  const result = await model.complete({ messages, temperature: 0.8 }).catch((error) => error);
  return { result, request: server.requests[0], requests: server.requests, warnings };
}
const json =
  (status: number, body: unknown, headers?: Record<string, string>): Responder =>
  (_request, response) =>
    sendJson(response, status, body, headers);

describe("openai:", () => {
  const choice = (message: object, finish_reason = "stop", usage?: object) =>
    json(200, { choices: [{ message, finish_reason }], usage });

  it("sends only what is set, with the token limit that the server knows", async () => {
    expect((await call("openai:org/m:7b", () => "hi")).request.body).toEqual({
      model: "org/m:7b",
      messages,
      temperature: 0.8,
      max_tokens: 32768,
      stream: true,
      stream_options: { include_usage: true },
    });
    expect((await call("azure:m", () => "hi")).request.body).toMatchObject({
      max_completion_tokens: 32768,
    });
  });

  it.each([
    [choice({ content: null }, "length"), { text: "", finish: "length", usage: undefined }],
    [choice({ content: null, refusal: "No." }), { finish: "refusal" }],
    [
      choice({ content: "a", reasoning_content: "r" }, "eos"),
      { text: "a", reasoning: "r", finish: "stop" },
    ],
    [choice({ content: "a" }, "novel"), { finish: "other" }],
    [
      choice({ content: "a" }, "stop", {
        prompt_tokens: 10,
        completion_tokens: 5,
        total_tokens: 40,
        prompt_tokens_details: { cached_tokens: 4 },
      }),
      { usage: { input: 10, output: 30, cachedInput: 4 } },
    ],
    [
      json(400, { error: { code: "content_filter", message: "m" } }),
      { text: "", finish: "filtered" },
    ],
    [
      json(
        429,
        { error: { code: "rate_limit_exceeded" } },
        { "retry-after": "9", "retry-after-ms": "1500" },
      ),
      { kind: "throttled", retryable: true, retryAfterMs: 1500 },
    ],
    [json(503, {}, { "retry-after": "9" }), { kind: "unavailable", retryAfterMs: 9000 }],
    [json(429, { error: { type: "insufficient_quota" } }), { kind: "quota", retryable: false }],
    [json(429, { error: { code: "project_spend_limit_exceeded" } }), { kind: "quota" }],
    [json(401, { error: { message: "bad" } }), { kind: "key", retryable: false }],
    [json(404, { error: { message: "none" } }), { kind: "unknown-model" }],
    [json(400, { error: { message: "odd" } }), { kind: "rejected", message: "HTTP 400: odd" }],
    [json(400, {}, { "x-should-retry": "true" }), { retryable: true }],
    [json(200, { error: { code: 429, message: "slow" } }), { kind: "throttled" }],
    [json(200, { error: { code: 402, message: "pay" } }), { kind: "quota" }],
    [json(200, { id: "warming-up" }), { kind: "unavailable" }],
    [choice({ content: "half" }, "insufficient_system_resource"), { kind: "unavailable" }],
  ])("reads answer %#", async (respond, expected) => {
    const { result, requests } = await call("openai:m", respond);
    expect(result).toMatchObject(expected);
    expect(requests).toHaveLength(1);
  });
});

describe("gemini:", () => {
  const failure = (code: number, details: object[] = []) =>
    json(code, { error: { code, message: "m", details } });

  it("sends the system prompt apart", async () => {
    const { request } = await call("gemini:gemini-2.5-pro", () => "hi", { thinkingBudget: 0 });
    expect(request.url).toBe("/v1beta/models/gemini-2.5-pro:streamGenerateContent?alt=sse");
    expect(request.messages).toEqual(messages);
    expect(request.body.generationConfig).toEqual({
      temperature: 0.8,
      maxOutputTokens: 32768,
      thinkingConfig: { thinkingBudget: 0 },
    });
  });

  it.each([
    [
      json(200, {
        candidates: [
          {
            content: { parts: [{ text: "r", thought: true }, { text: "a" }] },
            finishReason: "STOP",
          },
        ],
        usageMetadata: { promptTokenCount: 10, candidatesTokenCount: 5, thoughtsTokenCount: 7 },
      }),
      { text: "a", reasoning: "r", usage: { input: 10, output: 12 } },
    ],
    [
      json(200, { candidates: [{ finishReason: "MAX_TOKENS" }] }),
      { text: "", finish: "length", usage: undefined },
    ],
    [
      json(200, {
        candidates: [{ content: { parts: [{ text: "a" }] }, finishReason: "CONTINUATION" }],
      }),
      { finish: "length" },
    ],
    [json(200, { candidates: [{ finishReason: "RECITATION" }] }), { finish: "filtered" }],
    [json(200, { promptFeedback: { blockReason: "SAFETY" } }), { finish: "filtered" }],
    [json(200, {}), { kind: "unavailable" }],
    [json(200, { error: { code: 429 } }), { kind: "throttled" }],
    [failure(429, [{ retryDelay: "34s" }]), { kind: "throttled", retryAfterMs: 34000 }],
    [
      failure(429, [
        { retryDelay: "2s" },
        { violations: [{ quotaId: "GenerateRequestsPerDayPerProject" }] },
      ]),
      { kind: "quota" },
    ],
    [failure(400, [{ reason: "API_KEY_INVALID" }]), { kind: "key" }],
    [failure(503), { kind: "unavailable" }],
  ])("reads answer %#", async (respond, expected) => {
    const { result, requests } = await call("gemini:m", respond);
    expect(result).toMatchObject(expected);
    expect(requests).toHaveLength(1);
  });
});

describe.each([
  ["openai:m", "OPENAI_API_KEY", "OPENAI_BASE_URL"],
  ["gemini:m", "GEMINI_API_KEY", "GOOGLE_GEMINI_BASE_URL"],
  ["anthropic:m", "ANTHROPIC_API_KEY", undefined],
])("the key of %s", (id, variable, urlVariable) => {
  const sent = ({ request }) => JSON.stringify(request).includes(KEY);

  it("does not go to another server, by any of the SDK's own ways", async () => {
    for (const name of [
      variable,
      "OPENAI_ORG_ID",
      "OPENAI_PROJECT_ID",
      "OPENAI_ADMIN_KEY",
      "ANTHROPIC_AUTH_TOKEN",
    ])
      vi.stubEnv(name, KEY);
    vi.stubEnv("OPENAI_CUSTOM_HEADERS", `X-Secret: ${KEY}`);
    vi.stubEnv("ANTHROPIC_CUSTOM_HEADERS", `X-Secret: ${KEY}`);
    onTestFinished(() => void vi.unstubAllEnvs());
    const called = await call(id, () => "hi", {}, [{ [variable]: KEY }]);
    expect(sent(called)).toBe(false);
    expect(called.warnings.join()).toContain(`--api-key-env ${variable}`);
  });

  it("goes to a server that it is named for, or that is set beside it", async () => {
    expect(sent(await call(id, () => "hi", { apiKeyEnv: "MINE" }, [{ MINE: KEY }]))).toBe(true);
    if (urlVariable === undefined) return;
    expect(
      sent(
        await call(id, () => "hi", { baseUrl: undefined }, [
          { [variable]: KEY, [urlVariable]: "SERVER" },
        ]),
      ),
    ).toBe(true);
    expect(
      sent(
        await call(id, () => "hi", { baseUrl: undefined }, [
          { [variable]: KEY },
          { [urlVariable]: "SERVER" },
        ]),
      ),
    ).toBe(false);
  });

  it("does not follow a redirect", async () => {
    const other = await serve(() => "hi");
    const { result } = await call(
      id,
      json(307, {}, { location: other.url }),
      { apiKeyEnv: "MINE" },
      [{ MINE: KEY }],
    );
    expect([result.kind, other.requests]).toEqual(["rejected", []]);
  });

  it("is hidden where a server echoes it", async () => {
    const keyed = (respond: Responder) => call(id, respond, { apiKeyEnv: "MINE" }, [{ MINE: KEY }]);
    expect((await keyed(json(401, { error: { message: `Bad ${KEY}` } }))).result.message).toBe(
      "HTTP 401: Bad [key]",
    );
    expect((await keyed(() => `Your ${KEY}`)).result.text).toBe("Your [key]");
  });
});

it.each([
  ["groq:m", "GROQ_API_KEY", "https://api.groq.com/openai/v1"],
  ["together:m", "TOGETHER_API_KEY", "https://api.together.xyz/v1"],
  ["openrouter:m", "OPENROUTER_API_KEY", "https://openrouter.ai/api/v1"],
  ["deepseek:m", "DEEPSEEK_API_KEY", "https://api.deepseek.com"],
  ["anthropic:m", "ANTHROPIC_API_KEY", "https://api.anthropic.com/v1"],
])("%s asks for %s, and no other key", async (id, variable, baseUrl) => {
  const open = (place: Record<string, string>) => openModel(id, {}, [place], () => undefined);
  await expect(open({ OPENAI_API_KEY: KEY })).rejects.toThrow(`Set ${variable}`);
  expect(await open({ [variable]: KEY })).toMatchObject({ baseUrl });
});

it("prices come from the user, else from the list, else are unknown", async () => {
  const usage = { input: 1e6, output: 1e6, cachedInput: 5e5 };
  expect(
    (await findCostFunction(undefined, { input: 2, output: 10, cachedInput: 1 }))?.(usage),
  ).toBe(11.5);
  expect(
    (await findCostFunction({ provider: "openai", name: "gpt-4o-mini" }, undefined))?.(usage),
  ).toBeCloseTo(0.075 + 0.0375 + 0.6);
  expect(
    await findCostFunction({ provider: "openai", name: "no-such-model" }, undefined),
  ).toBeUndefined();
  expect(
    (await openModel("openai:gpt-4o", { baseUrl: "http://127.0.0.1:1" }, [], () => undefined))
      .listing,
  ).toBeUndefined();
});
