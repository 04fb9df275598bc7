/** Classifies a service's failure from its body, whichever API or gateway it came through. */

import { z } from "zod";
import { isRecord } from "../datasets/files/row.js";
import { ModelError, type ModelErrorKind, type Usage } from "./model.js";

const text = z.string().nullish().catch(undefined);
const errorSchema = z.object({
  message: z.unknown().optional(),
  detail: z.unknown().optional(),
  type: text,
  param: text,
  code: z.union([z.string(), z.number()]).nullish().catch(undefined),
  details: z.unknown().optional(),
  metadata: z
    .object({ raw: z.unknown().optional(), limit_source: text })
    .nullish()
    .catch(undefined),
});
const anthropicDetailsSchema = z.object({ error_code: z.string() });
const googleDetailsSchema = z.array(
  z.object({ reason: text, retryDelay: text, violations: z.array(z.unknown()).optional() }),
);

const QUOTA =
  /\b(?:insufficient_quota|credit_balance_exhausted|billing_error|\w+_(?:spend|usage)_limit_exceeded|\w*spend_limit_reached)\b/;
const QUOTA_MESSAGE = /credit balance|reached your specified[\w ]{0,30} usage limits/i;
export const CONTEXT_MESSAGE =
  /context.(?:length|window|size|limit)|max_model_len|tokens \+ .?max_new_tokens|(?:prompt|input) is too long|input token count/i;

/** The status that a code stands for, where an error comes inside a 200. */
const STATUS_OF_CODE: Readonly<Record<string, number>> = {
  invalid_request_error: 400,
  authentication_error: 401,
  permission_error: 403,
  not_found_error: 404,
};

export function readFailure(
  body: unknown,
  http: { status?: number; headers?: Headers; usage?: Usage } = {},
): ModelError {
  const { headers, usage } = http;
  const inner = isRecord(body) && body.error ? body.error : body;
  const error = errorSchema.safeParse(inner).data;
  const message = plainText(error?.message ?? error?.detail ?? inner) || "no message";
  const google = googleDetailsSchema.safeParse(error?.details).data ?? [];
  const codes = [
    error?.code,
    error?.type,
    anthropicDetailsSchema.safeParse(error?.details).data?.error_code,
    ...google.map(({ reason }) => reason),
  ].flatMap((code) => (code == null ? [] : String(code)));
  const status =
    http.status ??
    codes
      .map((code) => (/^[45]\d\d$/.test(code) ? Number(code) : STATUS_OF_CODE[code]))
      .find((each) => typeof each === "number") ??
    500;
  const words = [codes.join(" "), message, plainText(error?.metadata?.raw ?? "")].join(" ").trim();
  const has = (pattern: RegExp): boolean => codes.some((code) => pattern.test(code));
  const limitSource = error?.metadata?.limit_source;
  const isFiltered =
    has(/^(?:cyber_policy|invalid_prompt|content_filter)$/) ||
    (status === 403 && /moderation|flagged/i.test(words));

  let kind = kindOfStatus(status, words);
  if (limitSource === "openrouter_in_flight_budget") kind = "throttled";
  else if (has(QUOTA) || QUOTA_MESSAGE.test(message) || (limitSource && status === 403))
    kind = "quota";
  // An exhausted daily quota also carries a short retry hint, but retrying cannot help.
  else if (google.some(({ violations }) => /per.?day/i.test(JSON.stringify(violations ?? []))))
    kind = "quota";
  else if (has(/^(?:rate_limit|slow_down)/)) kind = "throttled";
  else if (
    has(/^(?:invalid_api_key$|API_KEY)/) ||
    (kind === "rejected" && /API key/i.test(message))
  )
    kind = "key";
  else if (has(/^model_not_found$/)) kind = "unknown-model";
  else if (has(/^context_length_exceeded$/)) kind = "too-long";
  else if (isFiltered) kind = "rejected";
  else if (kind === "rejected" && headers?.get("x-should-retry") === "true") kind = "unavailable";
  else if (kind === "unavailable" && headers?.get("x-should-retry") === "false") kind = "rejected";

  const delay = parseFloat(google.find(({ retryDelay }) => retryDelay)?.retryDelay ?? "");
  const prefix = http.status === undefined ? "" : `HTTP ${http.status}: `;
  return new ModelError(
    kind,
    `${prefix}${message}${isFiltered ? " (the service's prompt filter)" : ""}`,
    {
      retryAfterMs: delay >= 0 ? delay * 1000 : retryAfterMs(headers),
      usage,
      isIsolated: isFiltered,
      failure: { status, param: error?.param ?? undefined, text: words },
    },
  );
}

function kindOfStatus(status: number, words: string): ModelErrorKind {
  if (status === 429) return "throttled";
  if (status === 408 || status === 409 || status >= 500) return "unavailable";
  if (status === 402) return "quota";
  if (status === 401 || status === 403) return "key";
  if (status === 404) return "unknown-model";
  return status === 413 || CONTEXT_MESSAGE.test(words) ? "too-long" : "rejected";
}

/** A message may be an object. A validator's echo of the request is left out of it. */
function plainText(value: unknown): string {
  return typeof value === "string"
    ? value
    : JSON.stringify(value ?? null, (key, inner: unknown) => (key === "input" ? undefined : inner));
}

function retryAfterMs(headers: Pick<Headers, "get"> | undefined): number | undefined {
  const header = headers?.get("retry-after") ?? "";
  return [
    parseFloat(headers?.get("retry-after-ms") ?? ""),
    /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now(),
  ].find((ms) => ms >= 0);
}
