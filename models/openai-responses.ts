/** The adapter for OpenAI's Responses API, which some models need. */

import type OpenAI from "openai";
import { z } from "zod";
import type { ApiClient, ApiRequest, ModelConnection } from "./connection.js";
import { readFailure } from "./failures.js";
import { brokenStreamError, droppedReplyError, malformedReplyError, readEvents } from "./http.js";
import { ModelError, type Reply, type Usage } from "./model.js";
import { openAiSender } from "./openai.js";

export function responsesClient(connection: ModelConnection): ApiClient {
  const send = openAiSender(connection, readUsage);
  return async (request) => {
    const { messages, temperature, maxTokens, reasoningEffort, thoughts, stream, signal } = request;
    const effort = reasoningEffort as OpenAI.ReasoningEffort | undefined;
    const body = {
      model: connection.name,
      input: messages.map(({ role, content }) => ({ role, content })),
      temperature,
      max_output_tokens: maxTokens,
      reasoning:
        effort || thoughts
          ? { effort, summary: thoughts ? ("auto" as const) : undefined }
          : undefined,
      store: false, // Otherwise the service keeps the prompt.
      stream: stream || undefined,
    };
    const answer = await send((client) => client.responses.create(body, { signal }));
    return "body" in answer ? readResponse(answer.body) : readStream(answer.events, request);
  };
}

const text = z.string().nullish();
const partsSchema = z.array(z.object({ type: text, text, refusal: text })).nullish();
const responseSchema = z.object({
  status: text,
  error: z.unknown().optional(),
  incomplete_details: z.object({ reason: text }).nullish(),
  output: z
    .array(z.object({ type: z.string(), content: partsSchema, summary: partsSchema }))
    .nullish(),
});
const count = z.number().nonnegative();
const usageSchema = z.object({
  usage: z.object({
    input_tokens: count,
    output_tokens: count,
    input_tokens_details: z
      .object({ cached_tokens: count.nullish(), cache_write_tokens: count.nullish() })
      .nullish(),
  }),
});
const eventSchema = z.object({
  type: z.string(),
  delta: z.string().catch(""),
  response: z.unknown().optional(),
});

function readUsage(body: unknown): Usage | undefined {
  const usage = usageSchema.safeParse(body).data?.usage;
  return (
    usage && {
      input: usage.input_tokens,
      output: usage.output_tokens,
      cachedInput: usage.input_tokens_details?.cached_tokens ?? undefined,
      cacheWriteInput: usage.input_tokens_details?.cache_write_tokens ?? undefined,
    }
  );
}

/** The last event carries the whole response, so the pieces before it only show progress. */
async function readStream(
  events: AsyncIterable<unknown>,
  { onContent }: ApiRequest,
): Promise<Reply> {
  const seen: { partialText: string; response?: unknown; failure?: ModelError } = {
    partialText: "",
  };
  const { error } = await readEvents(events, (raw) => {
    const { type = "", delta = "", response } = eventSchema.safeParse(raw).data ?? {};
    seen.partialText += delta;
    if (delta !== "" || type.startsWith("response.output_item.")) onContent?.();
    if (type === "error") seen.failure = readFailure(raw);
    if (/^response\.(?:completed|incomplete|failed)$/.test(type)) seen.response = response;
  });
  if (seen.response === undefined) throw brokenStreamError(seen.failure ?? error, seen.partialText);
  try {
    return readResponse(seen.response);
  } catch (failure) {
    throw failure instanceof ModelError ? brokenStreamError(failure, seen.partialText) : failure;
  }
}

function readResponse(raw: unknown): Reply {
  const [response, usage] = [responseSchema.safeParse(raw).data, readUsage(raw)];
  if (response?.error) throw readFailure(response.error, { usage });
  if (!response?.output) throw malformedReplyError(raw, usage);
  const { status, output, incomplete_details: details } = response;
  const partsOf = (type: string): NonNullable<z.infer<typeof partsSchema>> =>
    output.flatMap((item) =>
      item.type === type ? [...(item.summary ?? []), ...(item.content ?? [])] : [],
    );
  const answer = partsOf("message")
    .map((part) => (part.type === "output_text" ? part.text : ""))
    .join("");
  const refusal = partsOf("message")
    .map((part) => part.refusal)
    .join("");
  const reasoning =
    partsOf("reasoning")
      .map((part) => part.text)
      .join("\n\n") || undefined;

  const cut = { max_output_tokens: "length", content_filter: "filtered" } as const;
  const finish =
    status === "completed"
      ? "stop"
      : Object.entries(cut).find(
          ([reason]) => status === "incomplete" && reason === details?.reason,
        )?.[1];
  if (finish === undefined)
    throw droppedReplyError(details?.reason ?? status ?? "it has no status", answer, usage);
  if (finish === "stop" && partsOf("message").length === 0)
    throw droppedReplyError("it is empty", "", usage);
  return { text: answer || refusal, finish: refusal ? "refusal" : finish, reasoning, usage };
}
