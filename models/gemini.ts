/** The adapter for Google's Gemini API. */

import {
  type GenerateContentParameters,
  type GenerateContentResponse,
  GoogleGenAI,
  type ThinkingLevel,
} from "@google/genai";
import { z } from "zod";
import { tryParseJson } from "../datasets/files/parse-document.js";
import {
  errorKindForStatus,
  fetchWithoutTimeout,
  malformedReplyError,
  type ModelConnection,
  retryAfterMs,
  transportError,
} from "./http.js";
import { type Model, ModelError, type ModelRequest, type Reply, type Usage } from "./model.js";

/** Models that do not think. Later ones do, and their thoughts count against the token limit. */
const WITHOUT_THINKING = /^(?:gemini-(?:1|2\.0)|gemma)/;

export function geminiModel(connection: ModelConnection): Model {
  // The SDK fills any option left undefined from the environment.
  const client = new GoogleGenAI({
    vertexai: false,
    apiKey: connection.key ?? "none",
    httpOptions: { baseUrl: connection.baseUrl.replace(/\/v1beta$/, "") },
  });
  return {
    id: connection.id,
    async complete(request) {
      // The SDK drops the headers of a failure, and an error that comes inside a 200.
      const captured: { response?: Response; body: string } = { body: "" };
      const recordingFetch: typeof fetch = async (url, init) => {
        const response = await fetchWithoutTimeout(url, init);
        captured.response = response;
        captured.body = await response.text();
        return new Response(captured.body || null, response);
      };
      const parameters = toParameters(connection, request, recordingFetch);
      const response = await client.models.generateContent(parameters).catch((error: unknown) => {
        if (captured.response === undefined || captured.response.ok) throw transportError(error);
        throw readGeminiFailure(captured.body, captured.response.status, captured.response.headers);
      });
      return readGeminiResponse(response, captured.body);
    },
  };
}

function toParameters(
  { name, reasoningEffort, thinkingBudget }: ModelConnection,
  { messages, temperature, maxTokens, signal }: ModelRequest,
  fetcher: typeof fetch,
): GenerateContentParameters {
  const system = messages.filter(({ role }) => role === "system").map(({ content }) => content);
  const thinkingLevel = reasoningEffort?.toUpperCase() as unknown as ThinkingLevel | undefined;
  const thinks = thinkingLevel !== undefined || thinkingBudget !== undefined;
  return {
    model: name,
    contents: messages
      .filter(({ role }) => role !== "system")
      .map(({ role, content }) => ({
        role: role === "assistant" ? "model" : "user",
        parts: [{ text: content }],
      })),
    config: {
      systemInstruction: system.join("\n\n") || undefined,
      temperature,
      maxOutputTokens: maxTokens ?? (WITHOUT_THINKING.test(name) ? 4096 : 32_768),
      thinkingConfig: thinks ? { thinkingLevel, thinkingBudget } : undefined,
      // Each continuation would be a request that is billed but neither limited nor journalled.
      automaticContinuation: false,
      abortSignal: signal,
      httpOptions: { fetch: fetcher },
    },
  };
}

const FINISH_REASONS: Readonly<Record<string, Reply["finish"]>> = {
  STOP: "stop",
  MAX_TOKENS: "length",
  CONTINUATION: "length",
  SAFETY: "filtered",
  RECITATION: "filtered",
  BLOCKLIST: "filtered",
  PROHIBITED_CONTENT: "filtered",
  SPII: "filtered",
};

const usageSchema = z.object({
  usageMetadata: z.object({
    promptTokenCount: z.number(),
    candidatesTokenCount: z.number().catch(0),
    thoughtsTokenCount: z.number().catch(0),
    cachedContentTokenCount: z.number().optional().catch(undefined),
  }),
});

/** Returns the token usage reported in the body of a reply or a failure. */
function parseUsage(body: string): Usage | undefined {
  const counts = usageSchema.safeParse(tryParseJson(body)).data?.usageMetadata;
  return (
    counts && {
      input: counts.promptTokenCount,
      output: counts.candidatesTokenCount + counts.thoughtsTokenCount,
      cachedInput: counts.cachedContentTokenCount,
    }
  );
}

export function readGeminiResponse(response: GenerateContentResponse, body: string): Reply {
  const usage = parseUsage(body);
  if (response.promptFeedback?.blockReason) return { text: "", finish: "filtered", usage };
  const candidate = response.candidates?.[0];
  if (!candidate?.content && !candidate?.finishReason) {
    throw parseFailure(body) ? readGeminiFailure(body) : malformedReplyError(body, usage);
  }
  const textOf = (thought: boolean): string =>
    (candidate.content?.parts ?? [])
      .map((part) => ((part.thought ?? false) === thought ? part.text : ""))
      .join("");
  return {
    text: textOf(false),
    finish: FINISH_REASONS[candidate.finishReason ?? "STOP"] ?? "other",
    reasoning: textOf(true) || undefined,
    usage,
  };
}

const failureSchema = z.object({
  code: z.number().optional(),
  message: z.string().optional(),
  details: z
    .array(
      z.object({
        reason: z.string().optional(),
        retryDelay: z.string().optional(),
        violations: z.array(z.unknown()).optional(),
      }),
    )
    .catch([]),
});

function parseFailure(body: string): z.infer<typeof failureSchema> | undefined {
  return z.object({ error: failureSchema }).safeParse(tryParseJson(body)).data?.error;
}

export function readGeminiFailure(
  body: string,
  httpStatus?: number,
  headers?: Headers,
): ModelError {
  const { code, message = body, details = [] } = parseFailure(body) ?? {};
  const status = httpStatus ?? code ?? 500;
  let kind = errorKindForStatus(status, message);
  // An exhausted daily quota also carries a short retry hint, but retrying cannot help.
  if (details.some(({ violations }) => /per.?day/i.test(JSON.stringify(violations ?? [])))) {
    kind = "quota";
  } else if (details.some(({ reason }) => reason?.startsWith("API_KEY"))) kind = "key";
  else if (kind === "rejected" && /API key/i.test(message)) kind = "key";
  const delay = parseFloat(details.find(({ retryDelay }) => retryDelay)?.retryDelay ?? "");
  return new ModelError(kind, `HTTP ${status}: ${message}`, {
    retryAfterMs: delay >= 0 ? delay * 1000 : retryAfterMs(headers),
    usage: parseUsage(body),
  });
}
