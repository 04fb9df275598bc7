/** The adapter for Google's Gemini API. */

import { Readable } from "node:stream";
import { type GenerateContentParameters, GoogleGenAI, type ThinkingLevel } from "@google/genai";
import { createParser } from "eventsource-parser";
import { z } from "zod";
import { tryParseJson } from "../datasets/files/parse-document.js";
import { type ApiClient, type ApiRequest, type ModelConnection, systemText } from "./connection.js";
import { readFailure } from "./failures.js";
import {
  brokenStreamError,
  droppedReplyError,
  fetchWithoutTimeout,
  isEventStream,
  malformedReplyError,
  readEvents,
  readJsonBody,
  sendThroughSdk,
} from "./http.js";
import type { Reply, Usage } from "./model.js";

export function geminiClient({ name, baseUrl, key = "none" }: ModelConnection): ApiClient {
  // The SDK fills any option left undefined from the environment.
  const client = new GoogleGenAI({
    vertexai: false,
    apiKey: key,
    httpOptions: { baseUrl: baseUrl.replace(/\/v1beta$/, "") },
  });

  /** Has the SDK send the request. The body is kept from it, as it drops an error inside a 200. */
  async function send(request: ApiRequest, fetcher: typeof fetch): Promise<Response> {
    let unread = new Response();
    const parameters = toParameters(name, request, async (url, init) => {
      unread = await fetcher(url, init);
      return unread.ok ? new Response(request.stream ? "" : "{}") : unread;
    });
    await (request.stream
      ? client.models.generateContentStream(parameters)
      : client.models.generateContent(parameters));
    return unread;
  }

  return async (request) => {
    // The SDK's own signal ends with its part of the request, before the body is read.
    const baseFetch: typeof fetch = (url, init) =>
      fetchWithoutTimeout(url, { ...init, signal: request.signal });
    const response = await sendThroughSdk(
      baseFetch,
      (fetcher) => send(request, fetcher),
      readUsage,
    );
    return isEventStream(response)
      ? readStream(response, request)
      : toReply([await readJsonBody(response)].flat().map(toChunk));
  };
}

function toParameters(
  model: string,
  request: ApiRequest,
  fetcher: typeof fetch,
): GenerateContentParameters {
  const { messages, temperature, maxTokens, reasoningEffort, thinking, thinkingBudget, thoughts } =
    request;
  const thinkingConfig = {
    ...(thinking === "level" && {
      thinkingLevel: reasoningEffort?.toUpperCase() as unknown as ThinkingLevel | undefined,
    }),
    ...(thinking === "budget" && { thinkingBudget }),
    ...(thoughts && !(thinking === "budget" && thinkingBudget === 0) && { includeThoughts: true }),
  };
  return {
    model,
    contents: messages
      .filter(({ role }) => role !== "system")
      .map(({ role, content }) => ({
        role: role === "assistant" ? "model" : "user",
        parts: [{ text: content }],
      })),
    config: {
      systemInstruction: systemText(messages),
      temperature,
      maxOutputTokens: maxTokens,
      thinkingConfig: Object.keys(thinkingConfig).length > 0 ? thinkingConfig : undefined,
      // Each continuation would be a request that is billed but neither limited nor journalled.
      automaticContinuation: false,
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

const chunkSchema = z.object({
  error: z.unknown().optional(),
  promptFeedback: z.object({ blockReason: z.string().optional() }).optional(),
  candidates: z
    .array(
      z.object({
        finishReason: z.string().optional(),
        content: z
          .object({
            parts: z
              .array(z.object({ text: z.string().optional(), thought: z.boolean().optional() }))
              .optional(),
          })
          .optional(),
      }),
    )
    .optional(),
});

function readUsage(body: unknown): Usage | undefined {
  const counts = usageSchema.safeParse(body).data?.usageMetadata;
  return (
    counts && {
      input: counts.promptTokenCount,
      output: counts.candidatesTokenCount + counts.thoughtsTokenCount,
      cachedInput: counts.cachedContentTokenCount,
    }
  );
}

/** `parsed` is undefined if `raw` does not have the form of a chunk. */
interface Chunk {
  readonly raw: unknown;
  readonly parsed: z.infer<typeof chunkSchema> | undefined;
}

function toChunk(raw: unknown): Chunk {
  return { raw, parsed: chunkSchema.safeParse(raw).data };
}

function textOf(chunks: readonly Chunk[], thought?: boolean): string {
  const parts = chunks.flatMap(({ parsed }) => parsed?.candidates?.[0]?.content?.parts ?? []);
  return parts
    .map((part) => (thought === undefined || (part.thought ?? false) === thought ? part.text : ""))
    .join("");
}

async function readStream({ body }: Response, { onContent }: ApiRequest): Promise<Reply> {
  const chunks: Chunk[] = [];
  // An error in mid-stream comes as plain JSON, outside any event.
  let stray = "";
  const parser = createParser({
    onEvent({ data }) {
      chunks.push(toChunk(tryParseJson(data) ?? data));
      if (textOf(chunks.slice(-1)) !== "") onContent?.();
    },
    onError: ({ line = "" }) => (stray += line),
  });
  const { error } = await readEvents(
    body?.pipeThrough(new TextDecoderStream()) ?? Readable.from([]),
    (text: string) => parser.feed(text),
  );
  parser.feed("\n");

  const parsed = [...chunks, toChunk(tryParseJson(stray) ?? {})].map((chunk) => chunk.parsed);
  const failure = parsed.find((chunk) => chunk?.error);
  const hasEnded = parsed.some(
    (chunk) => chunk?.candidates?.[0]?.finishReason ?? chunk?.promptFeedback?.blockReason,
  );
  if (failure || !hasEnded || parsed.includes(undefined))
    throw brokenStreamError(failure ? readFailure(failure) : error, textOf(chunks));
  return toReply(chunks);
}

/** Reads a whole body, or all the chunks of a stream. */
function toReply(chunks: readonly Chunk[]): Reply {
  const usage = chunks.map(({ raw }) => readUsage(raw)).findLast((each) => each !== undefined);
  const parsed = chunks.map((chunk) => chunk.parsed);
  const failure = parsed.find((chunk) => chunk?.error);
  if (failure) throw readFailure(failure, { usage });
  if (parsed.some((chunk) => chunk?.promptFeedback?.blockReason))
    return { text: "", finish: "filtered", usage };
  const candidates = parsed.flatMap((chunk) => chunk?.candidates?.[0] ?? []);
  const reason = candidates.findLast(({ finishReason }) => finishReason)?.finishReason;
  if (!reason && !candidates.some(({ content }) => content))
    throw malformedReplyError(chunks[0]?.raw, usage);

  const [text, finish] = [textOf(chunks, false), FINISH_REASONS[reason ?? "STOP"]];
  if (finish === undefined) throw droppedReplyError(reason ?? "", textOf(chunks), usage);
  if (text === "" && finish === "stop" && (!reason || usage?.output === 0))
    throw droppedReplyError("it is empty", "", usage);
  return { text, finish, reasoning: textOf(chunks, true) || undefined, usage };
}
