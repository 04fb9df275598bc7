/** What has been changed in a model's requests because its service rejected the usual ones. */

import { z } from "zod";

const omitted = z.literal("omitted");

export const adjustmentsSchema = z
  .object({
    api: z.enum(["chat", "responses"]),
    temperature: omitted,
    tokenLimitField: z.enum(["max_tokens", "max_completion_tokens"]),
    /** The model's own cap on a reply. */
    maxTokens: z.union([z.int(), omitted]),
    /** The limit that fits the server's context. */
    maxTokensForContext: z.union([z.int(), omitted]),
    /** The limit that fits the account's tokens per minute. */
    maxTokensForQuota: z.int(),
    /** The effort that is sent in place of the one asked for, or `omitted`. */
    reasoningEffort: z.string(),
    /** How thinking is asked for: by a level of effort, by a budget of tokens, or not at all. */
    thinking: z.enum(["level", "budget", "omitted"]),
    thoughts: omitted,
    stream: omitted,
    streamOptions: omitted,
  })
  .partial();
export type Adjustments = z.infer<typeof adjustmentsSchema>;

const DESCRIPTIONS: Readonly<Record<keyof Adjustments, (value: string) => string>> = {
  api: (api) =>
    api === "responses"
      ? "needs the Responses API, which is used"
      : "has no Messages API at its address, so chat completions are used",
  temperature: () => "takes no temperature, so none is sent",
  tokenLimitField: (field) => `takes its token limit as ${field}`,
  maxTokens: (cap) =>
    cap === "omitted"
      ? "refuses the token limit, so none is sent"
      : `writes at most ${cap} tokens, so that is the limit`,
  maxTokensForContext: () =>
    "has too small a context for the token limit, so a reply gets the room that is left",
  maxTokensForQuota: () => "has too few tokens a minute for the token limit, so it is lowered",
  reasoningEffort: (effort) =>
    effort === "omitted"
      ? "refuses the reasoning effort, so none is sent"
      : `lacks that reasoning effort, so ${effort} is sent`,
  thinking: (way) =>
    way === "omitted"
      ? "refuses the settings for thinking, so none are sent"
      : `is asked to think by a ${way === "level" ? "level of effort" : "budget of tokens"}`,
  thoughts: () => "does not return its reasoning, so none is asked for",
  stream: () => "refuses to stream, so each reply is awaited whole",
  streamOptions: () => "refuses stream_options, so token counts may be missing",
};

/** Returns a sentence for each adjustment. */
export function describeAdjustments(model: string, adjustments: Adjustments = {}): string[] {
  return Object.entries(adjustments).map(
    ([name, value]) => `${model} ${DESCRIPTIONS[name as keyof Adjustments](String(value))}.`,
  );
}
