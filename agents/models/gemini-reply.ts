/** Reads what Gemini sent. */

import type { GenerateContentResponse } from "@google/genai";
import { z } from "zod";
import { parseOrUndefined } from "../../concepts/files/parse-document.js";
import { kindOfStatus, notAReply, retryAfterMs } from "./classify-failure.js";
import type { Reply, Usage } from "./model.js";
import { ModelError } from "./model-error.js";

const FINISHES: Readonly<Record<string, Reply["finish"]>> = {
  STOP: "stop",
  MAX_TOKENS: "length",
  CONTINUATION: "length",
  SAFETY: "filtered",
  RECITATION: "filtered",
  BLOCKLIST: "filtered",
  PROHIBITED_CONTENT: "filtered",
  SPII: "filtered",
};

const billSchema = z.object({
  usageMetadata: z.object({
    promptTokenCount: z.number(),
    candidatesTokenCount: z.number().catch(0),
    thoughtsTokenCount: z.number().catch(0),
    cachedContentTokenCount: z.number().optional().catch(undefined),
  }),
});

/** The tokens that a body reports, whether it is a reply or a failure. */
function usageIn(body: string): Usage | undefined {
  const counts = billSchema.safeParse(parseOrUndefined(body)).data?.usageMetadata;
  return (
    counts && {
      input: counts.promptTokenCount,
      output: counts.candidatesTokenCount + counts.thoughtsTokenCount,
      cachedInput: counts.cachedContentTokenCount,
    }
  );
}

export function readResponse(response: GenerateContentResponse, body: string): Reply {
  const usage = usageIn(body);
  if (response.promptFeedback?.blockReason) return { text: "", finish: "filtered", usage };
  const candidate = response.candidates?.[0];
  if (!candidate?.content && !candidate?.finishReason) {
    throw parseFailure(body) ? readFailure(body) : notAReply(body, usage);
  }
  const textOf = (thought: boolean): string =>
    (candidate.content?.parts ?? [])
      .map((part) => ((part.thought ?? false) === thought ? part.text : ""))
      .join("");
  return {
    text: textOf(false),
    finish: FINISHES[candidate.finishReason ?? "STOP"] ?? "other",
    reasoning: textOf(true) || undefined,
    usage,
  };
}

const failureSchema = z.object({
  code: z.number().optional(),
  message: z.string().optional(),
  details: z
    .array(
      z.object({
        reason: z.string().optional(),
        retryDelay: z.string().optional(),
        violations: z.array(z.unknown()).optional(),
      }),
    )
    .catch([]),
});

function parseFailure(body: string): z.infer<typeof failureSchema> | undefined {
  return z.object({ error: failureSchema }).safeParse(parseOrUndefined(body)).data?.error;
}

export function readFailure(body: string, httpStatus?: number, headers?: Headers): ModelError {
  const { code, message = body, details = [] } = parseFailure(body) ?? {};
  const status = httpStatus ?? code ?? 500;
  let kind = kindOfStatus(status, message);
  // A spent daily quota comes with a short retry hint all the same.
  if (details.some(({ violations }) => /per.?day/i.test(JSON.stringify(violations ?? [])))) {
    kind = "quota";
  } else if (details.some(({ reason }) => reason?.startsWith("API_KEY"))) kind = "key";
  else if (kind === "rejected" && /API key/i.test(message)) kind = "key";
  const delay = parseFloat(details.find(({ retryDelay }) => retryDelay)?.retryDelay ?? "");
  return new ModelError(kind, `HTTP ${status}: ${message}`, {
    retryAfterMs: delay >= 0 ? delay * 1000 : retryAfterMs(headers),
    usage: usageIn(body),
  });
}
