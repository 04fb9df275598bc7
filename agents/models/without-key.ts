import type { Model } from "./model.js";
import { ModelError } from "./model-error.js";

const MESSAGE_LIMIT = 400;
/** A shorter key may be a dummy such as "password", which a program is entitled to contain. */
const SHORTEST_REAL_KEY = 16;

/** Servers echo keys. Nothing that leaves this wrapper holds one, so nothing saved or shown can. */
export function withoutKey(model: Model, key: string | undefined): Model {
  const hide = (text: string, shortest: number): string =>
    key !== undefined && key.length >= shortest ? text.replaceAll(key, "[key]") : text;
  return {
    ...model,
    async complete(request) {
      try {
        const reply = await model.complete(request);
        const reasoning = reply.reasoning && hide(reply.reasoning, SHORTEST_REAL_KEY);
        return { ...reply, text: hide(reply.text, SHORTEST_REAL_KEY), reasoning };
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
        const message = hide(error.message, 4).replace(/\s+/g, " ").slice(0, MESSAGE_LIMIT);
        throw new ModelError(error.kind, message, error);
      }
    },
  };
}
