import OpenAI, { APIError } from "openai";
import { transportFailure } from "./classify-failure.js";
import type { Model, ModelRequest } from "./model.js";
import { readBody, readFailure, usageIn } from "./openai-reply.js";
import { patientFetch } from "./patient-fetch.js";
import type { Connection } from "./provider.js";

/** These refuse a temperature, and spend their token limit on reasoning first. */
const REASONING_MODEL = /^(?:o\d|gpt-(?:[5-9]|[1-9]\d)(?!5-turbo|.*-chat))/;

/** Serves OpenAI and every server that speaks its chat completions. */
export function openAiModel(connection: Connection): Model {
  const isOpenAi = new URL(connection.baseUrl).hostname === "api.openai.com";
  const send = isOpenAi ? patientFetch : withOnlyKey(connection.key ?? "none");
  const client = new OpenAI({
    baseURL: connection.baseUrl,
    // Whatever is left undefined here, the SDK takes from the environment and sends to any server.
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
      // Of a failure's body the SDK keeps only the error, and not what was billed.
      let failure: unknown;
      const watchedFetch: typeof fetch = async (url, init) => {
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
          .withOptions({ fetch: watchedFetch })
          .chat.completions.create(toBody(connection, request), {
            signal: request.signal,
          });
      } catch (error) {
        if (!isHttpError(error)) throw transportFailure(error);
        return readFailure(
          error.error ?? error.message,
          usageIn(failure),
          error.status,
          error.headers,
        );
      }
      return readBody(body);
    },
  };
}

/** OPENAI_CUSTOM_HEADERS cannot be switched off in the SDK, so its headers are replaced. */
function withOnlyKey(key: string): typeof fetch {
  const json = "application/json";
  const headers = { authorization: `Bearer ${key}`, "content-type": json, accept: json };
  return (url, init) => patientFetch(url, { ...init, headers });
}

function toBody(
  { id, name, tokenLimitField, reasoningEffort, warn }: Connection,
  { messages, temperature, maxTokens }: ModelRequest,
): OpenAI.ChatCompletionCreateParamsNonStreaming {
  const reasons = REASONING_MODEL.test(name.replace(/^openai\//, "")) && reasoningEffort !== "none";
  if (reasons && temperature !== undefined) warn(`${id} takes no temperature, so none is sent.`);
  return {
    model: name,
    messages: [...messages],
    temperature: reasons ? undefined : temperature,
    reasoning_effort: reasoningEffort as OpenAI.ReasoningEffort | undefined,
    [tokenLimitField ?? "max_tokens"]: maxTokens ?? (reasons || reasoningEffort ? 32_768 : 4096),
  };
}

function isHttpError(error: unknown): error is APIError<number, Headers> {
  return error instanceof APIError && typeof error.status === "number";
}
