/** The requests and replies of each service. Every reply reports 1,000 tokens in and 500 out. */

import type { Message } from "../../models/model.js";

export type Protocol = "openai" | "responses" | "anthropic" | "gemini";

export function protocolOf(url: string): Protocol {
  if (/generateContent/i.test(url)) return "gemini";
  if (url.endsWith("/responses")) return "responses";
  return url.endsWith("/messages") ? "anthropic" : "openai";
}

export function messagesOf(protocol: Protocol, body: Record<string, unknown>): Message[] {
  if (protocol === "gemini") return fromGemini(body);
  const system =
    typeof body.system === "string" ? [{ role: "system", content: body.system } as const] : [];
  return [...system, ...((body.messages ?? body.input) as Message[])];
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

const CHAT_USAGE = { prompt_tokens: 1000, completion_tokens: 500, total_tokens: 1500 };
const GEMINI_USAGE = { promptTokenCount: 1000, candidatesTokenCount: 500 };

export function replyBody(protocol: Protocol, text: string): object {
  const usage = { input_tokens: 1000, output_tokens: 500 };
  return {
    openai: {
      choices: [{ message: { role: "assistant", content: text }, finish_reason: "stop" }],
      usage: CHAT_USAGE,
    },
    responses: {
      status: "completed",
      error: null,
      output: [{ type: "message", content: [{ type: "output_text", text }] }],
      usage,
    },
    anthropic: {
      type: "message",
      content: [{ type: "text", text }],
      stop_reason: "end_turn",
      usage,
    },
    gemini: {
      candidates: [{ content: { role: "model", parts: [{ text }] }, finishReason: "STOP" }],
      usageMetadata: GEMINI_USAGE,
    },
  }[protocol];
}

export function replyEvents(protocol: Protocol, text: string): (object | string)[] {
  const pieces = text.match(/[^]{1,120}/gu) ?? [];
  return {
    openai: [
      { choices: [{ delta: { role: "assistant", content: "" }, finish_reason: null }] },
      ...pieces.map((content) => ({ choices: [{ delta: { content }, finish_reason: null }] })),
      { choices: [{ delta: {}, finish_reason: "stop" }] },
      { choices: [], usage: CHAT_USAGE },
      "[DONE]",
    ],
    responses: [
      { type: "response.created", response: { status: "in_progress", output: [] } },
      ...pieces.map((delta) => ({ type: "response.output_text.delta", delta })),
      { type: "response.completed", response: replyBody(protocol, text) },
    ],
    anthropic: [
      {
        type: "message_start",
        message: {
          content: [],
          stop_reason: null,
          usage: { input_tokens: 1000, output_tokens: 1 },
        },
      },
      { type: "content_block_start", index: 0, content_block: { type: "text", text: "" } },
      { type: "ping" },
      ...pieces.map((piece) => ({
        type: "content_block_delta",
        index: 0,
        delta: { type: "text_delta", text: piece },
      })),
      { type: "content_block_stop", index: 0 },
      { type: "message_delta", delta: { stop_reason: "end_turn" }, usage: { output_tokens: 500 } },
      { type: "message_stop" },
    ],
    gemini: [
      ...pieces.map((piece) => ({
        candidates: [{ content: { parts: [{ text: piece }] } }],
        usageMetadata: { promptTokenCount: 1000 },
      })),
      {
        candidates: [{ content: { parts: [{ text: "" }] }, finishReason: "STOP" }],
        usageMetadata: GEMINI_USAGE,
      },
    ],
  }[protocol];
}

export function toEventText(events: readonly (object | string)[]): string {
  return events
    .map((event) => {
      if (typeof event === "string") return `data: ${event}\n\n`;
      return `${"type" in event ? `event: ${String(event.type)}\n` : ""}data: ${JSON.stringify(event)}\n\n`;
    })
    .join("");
}
