/** Shared by the model adapters: the HTTP client and the classification of failed requests. */

import { Agent, fetch as undiciFetch, type RequestInit } from "undici";
import { errorCode, errorMessage } from "../support/errors.js";
import { ModelError, type ModelErrorKind, type Usage } from "./model.js";

const dispatcher = new Agent({ headersTimeout: 0, bodyTimeout: 0 });

/**
 * Node's own fetch gives up after 300 s, which a reasoning model can exceed; the caller's signal
 * is the only deadline here. Redirects are not followed, since a key would travel with them.
 */
export const fetchWithoutTimeout = ((url: string | URL, init?: RequestInit) =>
  undiciFetch(url, { ...init, dispatcher, redirect: "manual" })) as unknown as typeof fetch;

const UNREACHABLE = /^(ECONNREFUSED|ENOTFOUND|EHOSTUNREACH|ENETUNREACH|EAI_AGAIN)$|CERT|SSL/;
const TOO_LONG = /context.(length|window|size)|(prompt|input) is too long|input token count/i;

export function errorKindForStatus(status: number, message: string): ModelErrorKind {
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

/** Wraps an error that has no HTTP status, such as a lost connection or a truncated body. */
export function transportError(error: unknown): ModelError {
  let root = error;
  while (root instanceof Error && root.cause instanceof Error) root = root.cause;
  const code = errorCode(root) ?? "";
  return new ModelError(
    UNREACHABLE.test(code) ? "unreachable" : "unavailable",
    errorMessage(root) || code,
  );
}

export function malformedReplyError(body: unknown, usage?: Usage): ModelError {
  const shown = typeof body === "string" ? body : JSON.stringify(body ?? null);
  return new ModelError("unavailable", `the answer is not a chat reply: ${shown}`, { usage });
}

export interface ModelConnection {
  /** `provider:name` */
  readonly id: string;
  readonly name: string;
  readonly baseUrl: string;
  readonly key?: string;
  /** Whether `baseUrl` is the provider's own server, which may be sent the provider's key. */
  readonly isProviderHost: boolean;
  readonly tokenLimitField?: "max_tokens" | "max_completion_tokens";
  readonly reasoningEffort?: string;
  readonly thinkingBudget?: number;
  readonly warn: (message: string) => void;
}
