/** The table of providers, and what each needs to open a model. */

import type { ModelConnection } from "./connection.js";
import { hostedModel } from "./hosted-model.js";
import type { Model } from "./model.js";
import { ollamaModel } from "./ollama.js";

export interface Provider {
  /** The default address. Absent where each user has their own, as with Azure. */
  readonly baseUrl?: string;
  /** The environment variable that overrides `baseUrl`. */
  readonly baseUrlVariable?: string;
  /** The environment variables that may hold the key, in order of precedence. */
  readonly keyVariables?: readonly string[];
  readonly keyOptional?: boolean;
  /** The provider's id in the price list. */
  readonly priceListId?: string;
  /** Whether each reply says what it cost. */
  readonly reportsCost?: boolean;
  readonly open: (connection: ModelConnection) => Promise<Model>;
}

function openAi(connection: ModelConnection): Promise<Model> {
  return hostedModel(connection, "chat");
}

function hosted(baseUrl: string, keyVariable: string, priceListId: string): Provider {
  return { baseUrl, keyVariables: [keyVariable], priceListId, open: openAi };
}

function local(baseUrl: string, keyVariable: string): Provider {
  return { baseUrl, keyVariables: [keyVariable], keyOptional: true, open: openAi };
}

export const PROVIDERS: Readonly<Record<string, Provider>> = {
  sim: {
    baseUrl: "",
    open: async ({ name }) => (await import("./simulated/simulated-model.js")).simulatedModel(name),
  },
  openai: {
    ...hosted("https://api.openai.com/v1", "OPENAI_API_KEY", "openai"),
    baseUrlVariable: "OPENAI_BASE_URL",
    open: (connection) =>
      openAi({
        ...connection,
        tokenLimitField:
          connection.tokenLimitField ??
          (connection.isProviderHost ? "max_completion_tokens" : undefined),
      }),
  },
  gemini: {
    baseUrl: "https://generativelanguage.googleapis.com",
    baseUrlVariable: "GOOGLE_GEMINI_BASE_URL",
    keyVariables: ["GOOGLE_API_KEY", "GEMINI_API_KEY"],
    priceListId: "google",
    open: (connection) => hostedModel(connection, "gemini"),
  },
  anthropic: {
    ...hosted("https://api.anthropic.com/v1", "ANTHROPIC_API_KEY", "anthropic"),
    open: (connection) => hostedModel(connection, "messages"),
  },
  azure: {
    baseUrlVariable: "AZURE_OPENAI_BASE_URL",
    keyVariables: ["AZURE_OPENAI_API_KEY"],
    open: (connection) =>
      openAi({
        ...connection,
        tokenLimitField: connection.tokenLimitField ?? "max_completion_tokens",
      }),
  },
  deepseek: hosted("https://api.deepseek.com", "DEEPSEEK_API_KEY", "deepseek"),
  groq: hosted("https://api.groq.com/openai/v1", "GROQ_API_KEY", "groq"),
  openrouter: {
    ...hosted("https://openrouter.ai/api/v1", "OPENROUTER_API_KEY", "openrouter"),
    reportsCost: true,
  },
  together: hosted("https://api.together.xyz/v1", "TOGETHER_API_KEY", "together"),
  llamacpp: local("http://127.0.0.1:8080/v1", "LLAMA_API_KEY"),
  ollama: { baseUrl: "http://localhost:11434/v1", open: ollamaModel },
  vllm: local("http://localhost:8000/v1", "VLLM_API_KEY"),
};
