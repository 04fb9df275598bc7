import type { ProgramTarget } from "../../languages/language.js";
import { languageOf } from "../../languages/languages.js";
import { extractSuite } from "../../languages/python/extract-suite.js";
import type { Reply } from "../../models/model.js";
import { stripReasoning } from "./reasoning.js";

export type ReplyText = Pick<Reply, "text" | "finish">;

/** Why a reply contains no code. These cases are reported separately from wrong code. */
export type NoCodeReason = "truncated" | "refused" | "no-code";

export type ExtractedCode = { readonly code: string } | { readonly absence: NoCodeReason };

/** Extracts the program from a reply, in the challenge's language. */
export function readProgram(reply: ReplyText, target: ProgramTarget): ExtractedCode {
  if (target.stdio) return readScript(reply, languageOf(target));
  return extractCode(reply, (text, cutOff) =>
    languageOf(target).extractFunction(text, cutOff, target),
  );
}

export function readSuite(reply: ReplyText): ExtractedCode {
  return extractCode(reply, extractSuite);
}

export function readScript(reply: ReplyText, language = languageOf({})): ExtractedCode {
  return extractCode(reply, (text, cutOff) => language.extractScript(text, cutOff));
}

function extractCode(
  reply: ReplyText,
  find: (text: string, cutOff: boolean) => string | undefined,
): ExtractedCode {
  const text = stripReasoning(reply.text);
  const code = text === undefined ? undefined : find(text, reply.finish === "length");
  if (code !== undefined) return { code };
  if (reply.finish === "refusal" || reply.finish === "filtered") return { absence: "refused" };
  return { absence: text === undefined || reply.finish === "length" ? "truncated" : "no-code" };
}
