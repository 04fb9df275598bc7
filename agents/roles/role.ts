import type { Message, Reply, ReplySimulator } from "../../models/model.js";

export interface Role {
  /** The role's key under `roles` in the config file. */
  readonly name: string;
  /** Which of the run's models takes this role, unless the config file names another. */
  readonly playedBy: "model" | "designer" | "analyst";
  /**
   * The default temperature. A call may override it, and the config file overrides both. If none is
   * set, the request has no temperature.
   */
  readonly temperature?: number;
}

/** Calls the role's model. The implementation handles retries, journalling and cost accounting. */
export type AskModel = (
  role: Role,
  messages: readonly Message[],
  script?: ReplySimulator,
) => Promise<Reply>;
