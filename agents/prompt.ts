/** The prompt registry. Every prompt is a template with an id, which settings can override. */

import { createHash } from "node:crypto";
import { z } from "zod";
import type { Message, ModelRequest, PromptVariables } from "../models/model.js";
import { InputError } from "../support/errors.js";
import { lookUpByName, unknownNameMessage } from "../support/names.js";

export const promptTemplateSchema = z.strictObject({
  system: z.string().optional(),
  user: z.string().optional(),
});
/** The text of a prompt's messages. `{{name}}` stands for a variable. */
export type PromptTemplate = z.infer<typeof promptTemplateSchema>;
export type PromptOverrides = Readonly<Record<string, PromptTemplate>>;

export interface Prompt {
  readonly id: string;
  readonly template: PromptTemplate;
}

const PLACEHOLDER = /\{\{(\w+)\}\}/g;
const registry = new Map<string, Prompt>();

/** Every built-in prompt, by id. Tasks and strategies add their prompts when they are loaded. */
export const PROMPTS: ReadonlyMap<string, Prompt> = registry;

export function definePrompt(id: string, template: PromptTemplate): Prompt {
  if (registry.has(id)) throw new Error(`Two prompts have the id "${id}".`);
  const prompt = { id, template };
  registry.set(id, prompt);
  return prompt;
}

/** Returns the system and the user message, or whichever of the two the prompt has. */
export function renderPrompt({ id, template }: Prompt, variables: PromptVariables = {}): Message[] {
  return (["system", "user"] as const).flatMap((role) => {
    const text = template[role];
    return text === undefined
      ? []
      : { role, content: fill(text, variables), source: { id, variables } };
  });
}

/**
 * Appends the model's reply and the next request to a conversation. An empty reply is replaced with
 * a placeholder, because some servers reject empty messages.
 */
export function followUp(
  messages: readonly Message[],
  reply: string,
  next: string | readonly Message[],
): Message[] {
  return [
    ...messages,
    { role: "assistant", content: reply.trim() || "(no answer)" },
    ...(typeof next === "string" ? [{ role: "user", content: next } as const] : next),
  ];
}

/** Applies any overrides. Returns the messages to send and the first prompt that they came from. */
export function finalizeMessages(
  messages: readonly Message[],
  overrides: PromptOverrides = {},
  system?: string,
): Pick<ModelRequest, "messages" | "prompt"> {
  const sent = messages.map(({ source, ...message }) => {
    const { role, content } = message;
    if (source === undefined || role === "assistant") return message;
    const [base, custom] = [PROMPTS.get(source.id)?.template[role], overrides[source.id]?.[role]];
    if (base === undefined || custom === undefined) return message;
    // A task may have added to the message since it was rendered.
    const reworded = content.replace(fill(base, source.variables), () =>
      fill(custom, source.variables),
    );
    return { role, content: reworded };
  });
  const source = messages.find((message) => message.source)?.source;
  const template = source && { ...PROMPTS.get(source.id)?.template, ...overrides[source.id] };
  return {
    messages: system === undefined ? sent : withSystemMessage(sent, system),
    prompt: source && { ...source, digest: templateDigest(template ?? {}) },
  };
}

/** Our own system message says how to answer, so it is kept, at the start of the first user message. */
function withSystemMessage(messages: readonly Message[], system: string): Message[] {
  const ours = messages.filter(({ role }) => role === "system");
  const [first, ...rest] = messages.filter(({ role }) => role !== "system");
  const content = [...ours, ...(first ? [first] : [])].map((each) => each.content).join("\n\n");
  return [{ role: "system", content: system }, { role: "user", content }, ...rest];
}

export function templateDigest({ system, user }: PromptTemplate): string {
  return createHash("sha256")
    .update(JSON.stringify([system, user]))
    .digest("hex")
    .slice(0, 12);
}

export function templateVariables({ system = "", user = "" }: PromptTemplate): string[] {
  return [...new Set([...`${system} ${user}`.matchAll(PLACEHOLDER)].map(([, name = ""]) => name))];
}

/** Throws an `InputError` if an override names an unknown prompt, message or variable. */
export function checkPromptOverrides(overrides: PromptOverrides = {}): void {
  for (const [id, override] of Object.entries(overrides)) {
    const { template } = lookUpByName("prompt", id, Object.fromEntries(PROMPTS));
    const extra = (["system", "user"] as const).find((role) => override[role] && !template[role]);
    if (extra)
      throw new InputError(`The prompt ${id} has no ${extra} message. Remove it from prompts.`);
    const own = templateVariables(template);
    // A prompt that is given the challenge is also given the name of its function.
    const known = own.includes("challenge") ? [...new Set([...own, "entryPoint"])] : own;
    const unknown = templateVariables(override).find((name) => !known.includes(name));
    if (unknown)
      throw new InputError(unknownNameMessage(`variable of the prompt ${id}`, unknown, known));
  }
}

/** Replaces each `{{name}}` in the template with its variable. */
export function fill(template: string, variables: PromptVariables): string {
  return template.replace(PLACEHOLDER, (_placeholder, name: string) => {
    const value = variables[name];
    if (value === undefined) throw new Error(`The prompt's variable "${name}" has no value.`);
    return String(value);
  });
}
