import type { Model } from "./model.js";

export interface Provider {
  /** Absent where each user has their own. */
  readonly baseUrl?: string;
  /** The variable that may point it elsewhere. */
  readonly baseUrlVariable?: string;
  /** The variables that may hold its key, the one that wins first. */
  readonly keyVariables?: readonly string[];
  readonly keyOptional?: boolean;
  /** Its id in the price list. */
  readonly priceListId?: string;
  readonly open: (connection: Connection) => Promise<Model>;
}

export interface Connection {
  /** `provider:name` */
  readonly id: string;
  readonly name: string;
  readonly baseUrl: string;
  readonly key?: string;
  /** Whether `baseUrl` is the provider's own, and so may be told what the environment holds. */
  readonly official: boolean;
  readonly tokenLimitField?: "max_tokens" | "max_completion_tokens";
  readonly reasoningEffort?: string;
  readonly thinkingBudget?: number;
  readonly warn: (message: string) => void;
}
