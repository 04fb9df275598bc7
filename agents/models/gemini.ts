import { type GenerateContentParameters, GoogleGenAI, type ThinkingLevel } from "@google/genai";
import { transportFailure } from "./classify-failure.js";
import { readFailure, readResponse } from "./gemini-reply.js";
import type { Model, ModelRequest } from "./model.js";
import { patientFetch } from "./patient-fetch.js";
import type { Connection } from "./provider.js";

/** Later models think, and thoughts count against the token limit. */
const WITHOUT_THINKING = /^(?:gemini-(?:1|2\.0)|gemma)/;

export function geminiModel(connection: Connection): Model {
  // Whatever is left undefined here, the SDK takes from the environment.
  const client = new GoogleGenAI({
    vertexai: false,
    apiKey: connection.key ?? "none",
    httpOptions: { baseUrl: connection.baseUrl.replace(/\/v1beta$/, "") },
  });
  return {
    id: connection.id,
    async complete(request) {
      // The SDK drops the headers of a failure, and an error that comes inside a 200.
      const seen: { response?: Response; body: string } = { body: "" };
      const watchedFetch: typeof fetch = async (url, init) => {
        const response = await patientFetch(url, init);
        seen.response = response;
        seen.body = await response.text();
        return new Response(seen.body || null, response);
      };
      const parameters = toParameters(connection, request, watchedFetch);
      const response = await client.models.generateContent(parameters).catch((error: unknown) => {
        if (seen.response === undefined || seen.response.ok) throw transportFailure(error);
        throw readFailure(seen.body, seen.response.status, seen.response.headers);
      });
      return readResponse(response, seen.body);
    },
  };
}

function toParameters(
  { name, reasoningEffort, thinkingBudget }: Connection,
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
