/** What an API adapter is given: a model's address and settings, and one request to send. */

import type { Adjustments } from "./adjustments.js";
import type { Message, ModelRequest, Reply } from "./model.js";

export interface ModelConnection {
  /** `provider:name` */
  readonly id: string;
  readonly name: string;
  readonly baseUrl: string;
  readonly key?: string;
  /** Whether `baseUrl` is the provider's own server, which may be sent the provider's key. */
  readonly isProviderHost: boolean;
  readonly reportsCost?: boolean;
  /** The API to use, where a provider has several. By default it is worked out. */
  readonly api?: "chat" | "responses";
  readonly stream?: boolean;
  readonly tokenLimitField?: "max_tokens" | "max_completion_tokens";
  readonly reasoningEffort?: string;
  readonly thinkingBudget?: number;
  /** Set for a run that began under release 0.1, whose token limits and APIs it keeps. */
  readonly requestDefaults?: "0.1";
  /** What is known of this model at this address. It is updated in place as more is learned. */
  readonly adjustments: Adjustments;
}

export type Api = "chat" | "responses" | "messages" | "gemini";

/** One request, with the settings and adjustments applied. What is undefined is not sent. */
export interface ApiRequest extends Pick<
  ModelRequest,
  "messages" | "temperature" | "maxTokens" | "signal" | "onContent"
> {
  readonly api: Api;
  readonly tokenLimitField: "max_tokens" | "max_completion_tokens";
  readonly reasoningEffort?: string;
  /** For Messages and Gemini: whether to send `reasoningEffort` as a level, or `thinkingBudget`. */
  readonly thinking?: "level" | "budget";
  readonly thinkingBudget: number;
  /** Whether to ask for the model's reasoning text. */
  readonly thoughts: boolean;
  readonly stream: boolean;
  readonly streamOptions: boolean;
}

/** Sends one request. Rejects with a `ModelError`. */
export type ApiClient = (request: ApiRequest) => Promise<Reply>;

export function systemText(messages: readonly Message[]): string | undefined {
  return (
    messages.flatMap(({ role, content }) => (role === "system" ? content : [])).join("\n\n") ||
    undefined
  );
}
