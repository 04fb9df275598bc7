import { Agent, fetch as undiciFetch, type RequestInit } from "undici";

const dispatcher = new Agent({ headersTimeout: 0, bodyTimeout: 0 });

/**
 * Node's own fetch gives up after 300 s, which a reasoning model can exceed; the caller's signal
 * is the only deadline here. Redirects are not followed, since a key would travel with them.
 */
export const patientFetch = ((url: string | URL, init?: RequestInit) =>
  undiciFetch(url, { ...init, dispatcher, redirect: "manual" })) as unknown as typeof fetch;
