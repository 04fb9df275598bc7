/** Turns a call, a model's settings and its adjustments into the request to send. */

import type { Adjustments } from "./adjustments.js";
import type { Api, ApiRequest, ModelConnection } from "./connection.js";
import type { ModelRequest } from "./model.js";

/** Many models think by default, and their thoughts count against the limit. */
export const DEFAULT_MAX_TOKENS = 32_768;

const BUDGET_OF_EFFORT: Readonly<Record<string, number>> = {
  none: 0,
  minimal: 512,
  low: 1024,
  medium: 8192,
  high: 24_576,
};
const MOST_BUDGET = 32_768;

/** Returns the limit that the user set, or else the default. */
export function wantedMaxTokens(
  connection: ModelConnection,
  ownApi: Api,
  { maxTokens }: ModelRequest,
): number {
  if (maxTokens !== undefined) return maxTokens;
  return connection.requestDefaults === "0.1" && !thoughtLongInFirstRelease(connection, ownApi)
    ? 4096
    : DEFAULT_MAX_TOKENS;
}

/** Release 0.1 chose the limit by a model's name, and its stopped runs must keep that limit. */
function thoughtLongInFirstRelease({ name, reasoningEffort }: ModelConnection, api: Api): boolean {
  if (api === "gemini") return !WITHOUT_THINKING.test(name);
  return (
    reasoningEffort !== undefined ||
    /^(?:openai\/)?(?:o\d|gpt-(?:[5-9]|[1-9]\d)(?!5-turbo|.*-chat))/.test(name)
  );
}

const WITHOUT_THINKING = /^(?:gemini-(?:1|2\.0)|gemma)/;

/**
 * Returns the adjustments that are known without asking. Names are only hints here: if one is wrong,
 * the service's rejection corrects it.
 */
export function knownAdjustments(
  { name, reasoningEffort, thinkingBudget }: ModelConnection,
  api: Api,
  { temperature }: ModelRequest,
): Adjustments {
  if (api === "messages") return temperature === undefined ? {} : { temperature: "omitted" };
  if (api !== "gemini" || reasoningEffort === undefined || thinkingBudget !== undefined) return {};
  if (name.includes("gemini-2.5")) return { thinking: "budget" };
  return reasoningEffort === "none" ? { reasoningEffort: "minimal" } : {};
}

export function buildRequest(
  connection: ModelConnection,
  api: Api,
  request: ModelRequest,
  adjustments: Adjustments,
): ApiRequest {
  const { messages, signal, onContent } = request;
  const { name, thinkingBudget } = connection;
  // Roles share a model's adjustments, and a replacement stands only for the lowest efforts.
  const isReplaced =
    adjustments.reasoningEffort === "omitted" ||
    /^(?:none|minimal)$/.test(connection.reasoningEffort ?? "");
  const effort =
    (isReplaced ? adjustments.reasoningEffort : undefined) ?? connection.reasoningEffort;
  const wantsThinking = (connection.reasoningEffort ?? thinkingBudget) !== undefined;
  const thinking = wantsThinking
    ? (adjustments.thinking ?? (thinkingBudget === undefined ? "level" : "budget"))
    : "omitted";
  const limits = [
    wantedMaxTokens(connection, api, request),
    adjustments.maxTokens,
    adjustments.maxTokensForQuota,
    adjustments.maxTokensForContext,
  ];
  const isUnlimited = limits.includes("omitted") && adjustments.maxTokensForQuota === undefined;
  const stream = (connection.stream ?? true) && !adjustments.stream;
  return {
    api,
    messages,
    signal,
    onContent,
    stream,
    temperature: adjustments.temperature ? undefined : request.temperature,
    maxTokens: isUnlimited
      ? undefined
      : Math.min(...limits.filter((limit) => typeof limit === "number")),
    tokenLimitField: adjustments.tokenLimitField ?? connection.tokenLimitField ?? "max_tokens",
    reasoningEffort: effort === "omitted" ? undefined : effort,
    thinking: thinking === "omitted" ? undefined : thinking,
    thinkingBudget:
      thinkingBudget ??
      budgetOfEffort(connection.reasoningEffort ?? "", api === "gemini" ? name : ""),
    thoughts: !adjustments.thoughts && !(api === "gemini" && WITHOUT_THINKING.test(name)),
    streamOptions: stream && !adjustments.streamOptions,
  };
}

function budgetOfEffort(effort: string, geminiName: string): number {
  const budget = BUDGET_OF_EFFORT[effort] ?? MOST_BUDGET;
  if (geminiName === "") return budget;
  return geminiName.includes("pro") ? Math.max(128, budget) : Math.min(24_576, budget);
}
