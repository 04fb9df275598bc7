/** A loopback server that speaks OpenAI's and Gemini's protocols, for the real SDKs to call. */

import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { PROMPTS } from "../../agents/prompt.js";
import type { Message, ModelRequest } from "../../models/model.js";
import { simulatedModel } from "../../models/simulated/simulated-model.js";

export interface ChatRequest {
  readonly protocol: "openai" | "gemini";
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

export async function chatServer(respond: Responder = simulate): Promise<ChatServer> {
  const requests: ChatRequest[] = [];
  const server = createServer((incoming, response) => {
    const serve = async (): Promise<void> => {
      const body = JSON.parse(await text(incoming)) as Record<string, unknown>;
      const { url = "", headers } = incoming;
      const protocol = url.includes(":generateContent") ? "gemini" : "openai";
      const messages = protocol === "gemini" ? fromGemini(body) : (body.messages as Message[]);
      const request = { protocol, url, headers, body, messages, index: requests.length } as const;
      requests.push(request);
      const reply = await respond(request, response);
      if (typeof reply === "string") sendJson(response, 200, replyBody(protocol, reply));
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

/** Every reply reports 1,000 tokens in and 500 out. */
function replyBody(protocol: ChatRequest["protocol"], content: string): unknown {
  return protocol === "openai"
    ? {
        choices: [{ message: { role: "assistant", content }, finish_reason: "stop" }],
        usage: { prompt_tokens: 1000, completion_tokens: 500, total_tokens: 1500 },
      }
    : {
        candidates: [
          { content: { role: "model", parts: [{ text: content }] }, finishReason: "STOP" },
        ],
        usageMetadata: { promptTokenCount: 1000, candidatesTokenCount: 500 },
      };
}

function fromGemini(body: Record<string, unknown>): Message[] {
  type Content = { role: string; parts: { text: string }[] };
  const textOf = ({ parts }: Content): string => parts.map((part) => part.text).join("");
  const system = body.systemInstruction as Content | undefined;
  return [
    ...(system ? [{ role: "system" as const, content: textOf(system) }] : []),
    ...(body.contents as Content[]).map((content) => ({
      role: content.role === "model" ? ("assistant" as const) : ("user" as const),
      content: textOf(content),
    })),
  ];
}

/** Only the text of a prompt reaches a server, so its id and variables are found by its template. */
export function identifyPrompt(messages: readonly Message[]): ModelRequest["prompt"] {
  const text = messages
    .filter((message, index) => index === 0 || (index === 1 && message.role === "user"))
    .map(({ content }) => content)
    .join("\0");
  const matches = [...PROMPTS.values()].flatMap(({ id, template }) => {
    const parts = [template.system, template.user]
      .filter((part) => part !== undefined)
      .join("\0")
      .split(/\{\{(\w+)\}\}/);
    const [names = [], literals = []] = [1, 0].map((rest) =>
      parts.filter((_, index) => index % 2 === rest),
    );
    const pattern = literals
      .map((part) => part.replace(/[^\w\s]/g, "\\$&"))
      // A challenge has blank lines of its own, so it takes all that it can.
      .reduce(
        (all, part, index) => `${all}(.*${names[index - 1] === "challenge" ? "" : "?"})${part}`,
      );
    const found = new RegExp(`^${pattern}$`, "s").exec(text);
    if (!found) return [];
    const variables = Object.fromEntries(
      names.map((name, index) => [name, found[index + 1] ?? ""]),
    );
    return { id, variables, digest: "", fixedLength: literals.join("").length };
  });
  return matches.sort((a, b) => b.fixedLength - a.fixedLength)[0];
}
