import { join } from "node:path";
import { onTestFinished } from "vitest";
import type { Model } from "../../models/model.js";
import { type ChatRequest, chatServer, type Responder, sendJson } from "./chat-server.js";
import { jsonLines, tempDir, tempFile } from "./files.js";

export const RIGHT = "```python\ndef double(n):\n    return 2 * n\n```";
export const WRONG = "```python\ndef double(n):\n    return n\n```";

export function doubling(i: number, changes: object = {}) {
  return {
    id: `p${i}`,
    statement: `Write double(n), twice n. This is number ${i}.`,
    entry_point: "double",
    tests: "assert double(2) == 4",
    ...changes,
  };
}

export function bankOf(records: object[] | number) {
  const all = Array.isArray(records) ? records : [...Array(records).keys()].map((i) => doubling(i));
  return tempFile("bank.jsonl", jsonLines(all));
}

export function numberOf({ messages }: ChatRequest) {
  return Number(/This is number (\d+)/.exec(messages.map(({ content }) => content).join())?.[1]);
}

/** A server that lasts as long as the test. */
export async function serve(respond: Responder) {
  const server = await chatServer(respond);
  onTestFinished(() => server.close());
  return server;
}

export const overflow: Responder = (_request, response) =>
  sendJson(response, 400, {
    error: { code: "context_length_exceeded", message: "maximum context length exceeded" },
  });

/** The arguments of a flat run, and its folder. */
export function flatRun(bank: string, ...flags: string[]) {
  const out = join(tempDir(), "run");
  return { out, args: ["run", "--search", "flat", "--challenges", bank, "--out", out, ...flags] };
}

/** A model in this process, which answers each prompt and keeps them. */
export function replying(answer: (prompt: string) => string) {
  const prompts: string[] = [];
  const model: Model = {
    id: "own:scripted",
    async complete({ messages }) {
      prompts.push(messages.map(({ content }) => content).join("\n"));
      return { text: answer(prompts.at(-1)!), finish: "stop" };
    },
  };
  return Object.assign(model, { prompts });
}
