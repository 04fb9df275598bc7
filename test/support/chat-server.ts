/** A loopback server that speaks each service's protocol, for the real SDKs to call. */

import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { PROMPTS } from "../../agents/prompt.js";
import type { Message, ModelRequest } from "../../models/model.js";
import { simulatedModel } from "../../models/simulated/simulated-model.js";
import "../../tasks/tasks.js"; // Loading the tasks defines their prompts.
import {
  messagesOf,
  type Protocol,
  protocolOf,
  replyBody,
  replyEvents,
  toEventText,
} from "./protocols.js";

export interface ChatRequest {
  readonly protocol: Protocol;
  readonly isStreamed: boolean;
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  readonly body: Record<string, unknown>;
  readonly messages: Message[];
  /** Counts from 0. */
  readonly index: number;
}

/** Returns the reply's text, or nothing if it has answered by itself. */
export type Responder = (
  request: ChatRequest,
  response: ServerResponse,
) => string | void | Promise<string | void>;

export interface ChatServer {
  readonly url: string;
  readonly requests: ChatRequest[];
  close(): Promise<void>;
}

const average = simulatedModel("average");

/** Answers from the messages alone, so equal requests get equal replies. */
export async function simulate({ messages }: ChatRequest): Promise<string> {
  return (await average.complete({ messages, prompt: identifyPrompt(messages) })).text;
}

export function sendJson(
  response: ServerResponse,
  status: number,
  body: unknown,
  headers: Record<string, string> = {},
): void {
  response
    .writeHead(status, { "content-type": "application/json", ...headers })
    .end(JSON.stringify(body));
}

export function startStream(response: ServerResponse): ServerResponse {
  return response.writeHead(200, { "content-type": "text/event-stream; charset=utf-8" });
}

export async function chatServer(respond: Responder = simulate): Promise<ChatServer> {
  const requests: ChatRequest[] = [];
  const server = createServer((incoming, response) => {
    const serve = async (): Promise<void> => {
      const body = JSON.parse(await text(incoming)) as Record<string, unknown>;
      const { url = "", headers } = incoming;
      const protocol = protocolOf(url);
      const isStreamed = body.stream === true || url.includes(":streamGenerateContent");
      const messages = messagesOf(protocol, body);
      const request = {
        protocol,
        isStreamed,
        url,
        headers,
        body,
        messages,
        index: requests.length,
      };
      requests.push(request);
      const reply = await respond(request, response);
      if (typeof reply !== "string") return;
      if (isStreamed) startStream(response).end(toEventText(replyEvents(protocol, reply)));
      else sendJson(response, 200, replyBody(protocol, reply));
    };
    serve().catch(() => response.destroy());
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    close: () => {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}

interface TemplatePattern {
  readonly id: string;
  readonly names: string[];
  readonly pattern: RegExp;
}

let patterns: TemplatePattern[] | undefined;

/** One for each prompt, with those that have the most fixed text first. */
function templatePatterns(): TemplatePattern[] {
  const all = [...PROMPTS.values()].map(({ id, template }) => {
    const parts = [template.system, template.user]
      .filter((part) => part !== undefined)
      .join("\0")
      .split(/\{\{(\w+)\}\}/);
    const source = parts.map((part, index) => {
      if (index % 2 === 0) return part.replace(/[^\w\s]/g, "\\$&");
      // A challenge has blank lines of its own, so it takes all that it can.
      return part === "challenge" ? "(.*)" : "(.*?)";
    });
    const names = parts.filter((_, index) => index % 2 === 1);
    return { id, names, pattern: new RegExp(`^${source.join("")}$`, "s") };
  });
  return all.sort((a, b) => b.pattern.source.length - a.pattern.source.length);
}

/** Only the text of a prompt reaches a server, so its id and variables are found by its template. */
function identifyPrompt(messages: readonly Message[]): ModelRequest["prompt"] {
  const text = messages
    .filter((message, index) => index === 0 || (index === 1 && message.role === "user"))
    .map(({ content }) => content)
    .join("\0");
  for (const { id, names, pattern } of (patterns ??= templatePatterns())) {
    const values = pattern.exec(text)?.slice(1);
    if (values === undefined) continue;
    const variables = Object.fromEntries(names.map((name, index) => [name, values[index] ?? ""]));
    return { id, variables, digest: "" };
  }
  return undefined;
}
