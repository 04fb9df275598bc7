/** Reads the files that hold a user's text for prompts. A run saves the text, and not the path. */

import {
  PROMPTS,
  type PromptTemplate,
  promptTemplateSchema,
  templateVariables,
} from "../../agents/prompt.js";
import { INPUT_LIMITS } from "../../datasets/files/limits.js";
import { parseYaml } from "../../datasets/files/parse-document.js";
import { type ReadOptions, readText } from "../../datasets/files/read-text.js";
import { isRecord } from "../../datasets/files/row.js";
import { InputError } from "../../support/errors.js";
import { lookUpByName } from "../../support/names.js";
import type { Settings } from "./settings.js";

/** Returns the settings with the text of `context` in place of its path. */
export async function withContextText<T extends Settings>(
  settings: T,
  warn: ReadOptions["warn"],
): Promise<T> {
  const { context, encoding } = settings;
  if (typeof context !== "string") return settings;
  return { ...settings, context: { text: await readPromptText(context, { encoding, warn }) } };
}

/**
 * Reads the file of `--prompt ID=FILE`: YAML as `faultline prompts ID` prints it, or plain text. The
 * text replaces the user message if it has one of that message's variables, and else the system one.
 */
export async function readPromptFile(
  id: string,
  path: string,
  options: ReadOptions,
): Promise<PromptTemplate> {
  const { template } = lookUpByName("prompt", id, Object.fromEntries(PROMPTS));
  const text = await readPromptText(path, options);
  if (/^(?:#.*\n|---|\s)*(?:\{\s*)?"?(?:prompts|system|user)"?:/.test(text)) {
    const { value } = await parseYaml(text.replaceAll(":\u00A0", ": "), path);
    const own = isRecord(value) && isRecord(value.prompts) ? value.prompts[id] : value;
    const parsed = promptTemplateSchema.safeParse(own);
    if (parsed.success) return parsed.data;
    throw new InputError(
      `${path} has no wording for the prompt ${id}. Give it "system", "user" or both, as "faultline prompts ${id}" prints them.`,
    );
  }
  const [used, inSystem] = [{ user: text }, { system: template.system }].map(templateVariables);
  const isUserMessage = templateVariables({ user: template.user }).some(
    (name) => used?.includes(name) && !inSystem?.includes(name),
  );
  return isUserMessage || template.system === undefined ? { user: text } : { system: text };
}

async function readPromptText(path: string, options: ReadOptions): Promise<string> {
  const text = (await readText(path, INPUT_LIMITS.promptBytes, options)).trim();
  if (text === "") throw new InputError(`${path} is empty. Put the text in it, or leave it out.`);
  return text;
}
