/** A model behind an HTTP API. It adapts its requests to what the service accepts. */

import { getOrCreate } from "../support/collections.js";
import type { Adjustments } from "./adjustments.js";
import { buildRequest, knownAdjustments, wantedMaxTokens } from "./build-request.js";
import type { Api, ApiClient, ModelConnection } from "./connection.js";
import { findAdjustment, isTooLargeForQuota } from "./find-adjustment.js";
import { contextFullError } from "./http.js";
import { type Model, ModelError, type ModelRequest, type Reply, withHints } from "./model.js";

/** The SDKs are slow to load, so each is loaded when a request needs it. */
const CLIENTS: Readonly<Record<Api, (connection: ModelConnection) => Promise<ApiClient>>> = {
  chat: async (connection) => (await import("./openai.js")).chatClient(connection),
  responses: async (connection) =>
    (await import("./openai-responses.js")).responsesClient(connection),
  messages: async (connection) => (await import("./anthropic.js")).messagesClient(connection),
  gemini: async (connection) => (await import("./gemini.js")).geminiClient(connection),
};

const MAX_RESENDS = 8;
/** Some servers close a stream to refuse a prompt, and give the reason only to an unstreamed request. */
const MAX_EMPTY_STREAMS = 2;

/** `ownApi` is the provider's usual API, which the settings or a rejection can replace. */
export async function hostedModel(connection: ModelConnection, ownApi: Api): Promise<Model> {
  const clients = new Map<Api, Promise<ApiClient>>();
  /** By the messages of a call, which its retries share. */
  const emptyStreams = new WeakMap<ModelRequest["messages"], number>();
  const clientFor = (api: Api): Promise<ApiClient> =>
    getOrCreate(clients, api, () => CLIENTS[api](connection));
  const apiUnder = ({ api }: Adjustments): Api => {
    if (ownApi === "gemini") return ownApi;
    return connection.api ?? api ?? (connection.requestDefaults === "0.1" ? "chat" : ownApi);
  };
  await clientFor(apiUnder(connection.adjustments));

  return {
    id: connection.id,
    async complete(request) {
      let own = { ...connection.adjustments };
      // A limit that the user set is dropped only from the requests that it does not fit.
      if (request.maxTokens !== undefined) delete own.maxTokensForContext;
      const unconfirmed: Adjustments = {};
      let beforeSwitch: ModelError | undefined;
      for (let resends = 0; ; resends++) {
        const api = apiUnder(own);
        const adjustments = { ...knownAdjustments(connection, api, request), ...own };
        const emptyCount = emptyStreams.get(request.messages) ?? 0;
        const stream = emptyCount < MAX_EMPTY_STREAMS ? adjustments.stream : "omitted";
        const sent = buildRequest(connection, api, request, { ...adjustments, stream });
        let reply: Reply;
        try {
          reply = await (await clientFor(api))(sent);
        } catch (error) {
          if (!(error instanceof ModelError)) throw error;
          const wasEmpty = error.partialText === "" && !error.failure && !request.signal?.aborted;
          if (sent.stream) emptyStreams.set(request.messages, wasEmpty ? emptyCount + 1 : 0);
          const proposal =
            resends < MAX_RESENDS
              ? findAdjustment(error, sent, adjustments, connection)
              : undefined;
          if (proposal === undefined) throw finalError(error, beforeSwitch);
          const { changes, remember } = proposal;
          own = { ...own, ...changes };
          beforeSwitch = changes.api ? error : beforeSwitch;
          if (remember !== "never")
            Object.assign(remember === "always" ? connection.adjustments : unconfirmed, changes);
          if (error.usage === undefined && !error.partialText) continue;
          // A billed failure must be journalled, so it is retried by the caller.
          Object.assign(connection.adjustments, unconfirmed);
          if (remember === "never") throw error;
          throw withHints(error, { isIsolated: true }, error.message, "unavailable");
        }
        emptyStreams.delete(request.messages);
        Object.assign(connection.adjustments, unconfirmed);
        checkRoom(reply, wantedMaxTokens(connection, api, request), adjustments);
        return Object.keys(adjustments).length > 0 ? { ...reply, adjustments } : reply;
      }
    },
  };
}

function finalError(error: ModelError, beforeSwitch: ModelError | undefined): ModelError {
  if (isTooLargeForQuota(error))
    return withHints(
      error,
      {},
      `one request exceeds the account's tokens per minute. ${error.message}`,
      "quota",
    );
  // If the other API is missing too, the first failure says more.
  return error.kind === "unknown-model" && beforeSwitch ? beforeSwitch : error;
}

/** Throws if a reply was cut for want of room in a context or a quota, which is not the model's doing. */
function checkRoom({ finish, usage, text }: Reply, wanted: number, adjustments: Adjustments): void {
  const { maxTokens: cap, maxTokensForContext, maxTokensForQuota } = adjustments;
  const allowed = Math.min(wanted, typeof cap === "number" ? cap : Infinity);
  if (finish !== "length" || (usage?.output ?? 0) >= allowed) return;
  // Some servers stop at a full context without a word. Contexts are multiples of 1,024 tokens.
  const fillsContext =
    usage !== undefined &&
    isNearMultiple(usage.input + usage.output) &&
    !isNearMultiple(usage.output);
  const hints = { usage, partialText: text, isIsolated: true };
  if (maxTokensForQuota !== undefined && maxTokensForQuota < allowed) {
    const cause = `the reply was cut at ${maxTokensForQuota} tokens, all that the account's tokens per minute allow`;
    throw new ModelError("too-long", `${cause}. Raise that quota.`, hints);
  }
  if (maxTokensForContext !== undefined || fillsContext) throw contextFullError(text, usage);
}

function isNearMultiple(tokens: number): boolean {
  return tokens >= 1020 && (tokens + 2) % 1024 <= 4;
}
