/** What a failed request means, whichever SDK made it. */

import { codeOf, messageOf } from "../../concepts/input-error.js";
import { ModelError, type ModelErrorKind } from "./model-error.js";
import type { Usage } from "./model.js";

const UNREACHABLE = /^(ECONNREFUSED|ENOTFOUND|EHOSTUNREACH|ENETUNREACH|EAI_AGAIN)$|CERT|SSL/;
const TOO_LONG = /context.(length|window|size)|(prompt|input) is too long|input token count/i;

export function kindOfStatus(status: number, message: string): ModelErrorKind {
  if (status === 429) return "throttled";
  if (status === 408 || status === 409 || status >= 500) return "unavailable";
  if (status === 402 || /credit balance/i.test(message)) return "quota";
  if (status === 401 || (status === 403 && !/moderation|flagged/i.test(message))) return "key";
  if (status === 404) return "unknown-model";
  return status === 413 || TOO_LONG.test(message) ? "too-long" : "rejected";
}

export function retryAfterMs(headers: Pick<Headers, "get"> | undefined): number | undefined {
  const header = headers?.get("retry-after") ?? "";
  return [
    parseFloat(headers?.get("retry-after-ms") ?? ""),
    /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now(),
  ].find((ms) => ms >= 0);
}

/** For an error without an HTTP status: a lost connection, or a body that was cut off. */
export function transportFailure(error: unknown): ModelError {
  let root = error;
  while (root instanceof Error && root.cause instanceof Error) root = root.cause;
  const code = codeOf(root) ?? "";
  return new ModelError(
    UNREACHABLE.test(code) ? "unreachable" : "unavailable",
    messageOf(root) || code,
  );
}

export function notAReply(body: unknown, usage?: Usage): ModelError {
  const shown = typeof body === "string" ? body : JSON.stringify(body ?? null);
  return new ModelError("unavailable", `the answer is not a chat reply: ${shown}`, { usage });
}
