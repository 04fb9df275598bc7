import type { Reply } from "../../models/model.js";
import { stripReasoning } from "./reasoning.js";

export type ReplyText = Pick<Reply, "text" | "finish">;

/** Why a reply holds no code. Each is reported apart from wrong code. */
export type NoCodeReason = "truncated" | "refused" | "no-code";

export type ExtractedCode = { readonly code: string } | { readonly absence: NoCodeReason };

export function extractCode(
  reply: ReplyText,
  find: (text: string, cutOff: boolean) => string | undefined,
): ExtractedCode {
  const text = stripReasoning(reply.text);
  const code = text === undefined ? undefined : find(text, reply.finish === "length");
  if (code !== undefined) return { code };
  if (reply.finish === "refusal" || reply.finish === "filtered") return { absence: "refused" };
  return { absence: text === undefined || reply.finish === "length" ? "truncated" : "no-code" };
}
