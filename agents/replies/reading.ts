import type { Reply } from "../models/model.js";
import { afterReasoning } from "./reasoning.js";

export type Answer = Pick<Reply, "text" | "finish">;

/** Why a reply holds no code. Each is reported apart from wrong code. */
export type Absence = "truncated" | "refused" | "no-code";

export type Reading = { readonly code: string } | { readonly absence: Absence };

export function readAnswer(
  reply: Answer,
  find: (text: string, cutOff: boolean) => string | undefined,
): Reading {
  const text = afterReasoning(reply.text);
  const code = text === undefined ? undefined : find(text, reply.finish === "length");
  if (code !== undefined) return { code };
  if (reply.finish === "refusal" || reply.finish === "filtered") return { absence: "refused" };
  return { absence: text === undefined || reply.finish === "length" ? "truncated" : "no-code" };
}
