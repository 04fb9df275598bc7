import type { Message, Reply, SimulatedReply } from "../../models/model.js";

export interface Role {
  /** Its key under `roles` in the config file. */
  readonly name: string;
  /** Which of the command's models plays it, unless the config file names another. */
  readonly playedBy: "model" | "designer" | "analyst";
  /** A call may give the role another. One in the config file wins over both. Without any, none is sent. */
  readonly temperature?: number;
}

/** Calls the role's model. The call is retried, journalled and paid for behind this. */
export type AskModel = (
  role: Role,
  messages: readonly Message[],
  script?: SimulatedReply,
) => Promise<Reply>;
