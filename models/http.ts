/** Shared by the model adapters: the HTTP client, and the reading of bodies and streams. */

import { Agent, fetch as undiciFetch, type RequestInit } from "undici";
import { tryParseJson } from "../datasets/files/parse-document.js";
import { isRecord } from "../datasets/files/row.js";
import { errorCode, errorMessage } from "../support/errors.js";
import { readFailure } from "./failures.js";
import { ModelError, type Usage, withHints } from "./model.js";

const dispatcher = new Agent({ headersTimeout: 0, bodyTimeout: 0 });

/**
 * Node's own fetch gives up after 300 s, which a reasoning model can exceed; the caller's signal
 * is the only deadline here. Redirects are not followed, since a key would travel with them.
 */
export const fetchWithoutTimeout = ((url: string | URL, init?: RequestInit) =>
  undiciFetch(url, { ...init, dispatcher, redirect: "manual" })) as unknown as typeof fetch;

const UNREACHABLE = /^(ECONNREFUSED|ENOTFOUND|EHOSTUNREACH|ENETUNREACH|EAI_AGAIN)$|CERT|SSL/;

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

/** Replaces all of a request's headers, since the SDKs add some from the environment. */
export function fetchWithHeaders(
  headersOf: (own: Headers) => Record<string, string>,
): typeof fetch {
  return (url, init) =>
    fetchWithoutTimeout(url, {
      ...init,
      headers: {
        "content-type": "application/json",
        accept: "application/json",
        ...headersOf(new Headers(init?.headers)),
      },
    });
}

/**
 * Has an SDK send a request, and returns the response unread. A failure is read from its raw body
 * here, because the SDKs drop a message without an `error` key, and any billed usage.
 */
export async function sendThroughSdk(
  baseFetch: typeof fetch,
  send: (fetcher: typeof fetch) => Promise<Response>,
  usageOf: (body: unknown) => Usage | undefined,
): Promise<Response> {
  let failure: ModelError | undefined;
  const recordingFetch: typeof fetch = async (url, init) => {
    const response = await baseFetch(url, init);
    if (response.ok) return response;
    const text = await response.clone().text();
    const body = tryParseJson(text) ?? text;
    failure = readFailure(body, {
      status: response.status,
      headers: response.headers,
      usage: usageOf(body),
    });
    return response;
  };
  try {
    return await send(recordingFetch);
  } catch (error) {
    throw failure ?? transportError(error);
  }
}

export function isEventStream(response: Response): boolean {
  return response.headers.get("content-type")?.includes("text/event-stream") ?? false;
}

export async function readJsonBody(response: Response): Promise<unknown> {
  const text = await response.text().catch((error: unknown) => {
    throw brokenStreamError(transportError(error), "");
  });
  return tryParseJson(text) ?? text;
}

/** Collects a stream's events. `error` is set if it broke, and is a service's own if it sent one. */
export async function readEvents<T>(
  stream: AsyncIterable<T>,
  onEvent: (event: T) => void,
): Promise<{ error?: ModelError; isReported?: boolean }> {
  try {
    for await (const event of stream) onEvent(event);
    return {};
  } catch (error) {
    // Both SDKs throw an event that holds an error, and keep its body under `error`.
    const body = isRecord(error) ? error.error : undefined;
    return body === undefined
      ? { error: transportError(error) }
      : { error: readFailure(body), isReported: true };
  }
}

/** Returns the error for a stream that lacks its ending. Part of a reply is never graded. */
export function brokenStreamError(
  cause: ModelError | undefined,
  partialText: string,
  usage?: Usage,
): ModelError {
  const error = cause ?? new ModelError("unavailable", "the stream ended before the reply did");
  return withHints(error, { partialText, usage: usage ?? error.usage });
}

/** Returns the error for a reply that the service says it did not finish. */
export function droppedReplyError(reason: string, partialText: string, usage?: Usage): ModelError {
  return new ModelError("unavailable", `the server dropped the reply (${reason})`, {
    usage,
    partialText,
    isIsolated: true,
  });
}

export function contextFullError(partialText: string, usage?: Usage): ModelError {
  const remedy =
    "Give the server a larger context, or set a --max-tokens that fits, at which a cut counts as the model's failure.";
  return new ModelError("too-long", `the reply was cut because the context was full. ${remedy}`, {
    usage,
    partialText,
    isIsolated: true,
  });
}
