/** Ollama speaks chat completions, but queues its requests, and cuts a long prompt without a word. */

import type { ModelConnection } from "./connection.js";
import { hostedModel } from "./hosted-model.js";
import { type Model, ModelError } from "./model.js";

/** Text and code have about four characters a token, so more than this means that some were cut. */
const MOST_CHARACTERS_PER_TOKEN = 7;
/** A cut prompt keeps at least half of the context. A smaller count is an old version's cache at work. */
const LEAST_KEPT_TOKENS = 500;

export async function ollamaModel(connection: ModelConnection): Promise<Model> {
  const model = await hostedModel(connection, "chat");
  return {
    ...model,
    serialServer: connection.baseUrl,
    async complete(request) {
      const reply = await model.complete(request);
      // A run of spaces or dashes may be a single token.
      const { length: characters } = request.messages
        .map(({ content }) => content)
        .join("")
        .replace(/(\W)\1+/g, "$1");
      const kept = reply.usage?.input ?? 0;
      if (kept < LEAST_KEPT_TOKENS || characters <= MOST_CHARACTERS_PER_TOKEN * kept) return reply;
      throw new ModelError(
        "too-long",
        `Ollama cut the prompt to ${kept} tokens, as its context is too small. Start it with a larger OLLAMA_CONTEXT_LENGTH.`,
        { usage: reply.usage, isIsolated: true },
      );
    },
  };
}
