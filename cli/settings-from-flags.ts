import { normalizeFieldName } from "../datasets/files/row.js";
import { mergeConfigs, parseSettings } from "../engine/settings/parse-settings.js";
import { readConfig } from "../engine/settings/read-config.js";
import { readPromptFile } from "../engine/settings/read-texts.js";
import type { Config } from "../engine/settings/settings.js";
import { lookUpByName } from "../support/names.js";
import { DEFAULT_TASK, TASKS } from "../tasks/tasks.js";
import { type JsonFlag, printWarning } from "./output.js";

export interface SettingFlags extends Config, JsonFlag {
  readonly config?: string;
  readonly redis?: string;
  readonly price?: Config["prices"];
  readonly taskOption?: object;
  /** The path of a file for each prompt's id. */
  readonly prompt?: Readonly<Record<string, string>>;
}

/**
 * Returns the config file's settings, overridden by the flags. Each source is validated separately,
 * so that an error names the flag or file at fault.
 */
export async function configFromFlags(
  { config, price, taskOption, prompt, json, redis, ...rest }: SettingFlags,
  defaultTask = (): Promise<string> => Promise.resolve(DEFAULT_TASK),
): Promise<Config> {
  const flags = {
    ...rest,
    prices: price,
    prompts: prompt && (await readPromptFiles(prompt, rest.encoding)),
    baseUrl: unwrapSingle(rest.baseUrl),
    apiKeyEnv: unwrapSingle(rest.apiKeyEnv),
  };
  parseSettings(flags, ([key]) => {
    const name = String(key === "prices" ? "price" : key);
    return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  });
  const file: Config =
    config === undefined
      ? {}
      : await readConfig(config, { encoding: rest.encoding, warn: printWarning });
  if (taskOption === undefined) return mergeConfigs(file, flags);

  const task = flags.task ?? file.task ?? (await defaultTask());
  const names = Object.keys(lookUpByName("task", task, TASKS).options.shape);
  const entries = Object.entries(taskOption).map(([typed, value]): [string, unknown] => [
    names.find((name) => normalizeFieldName(name) === normalizeFieldName(typed)) ?? typed,
    value,
  ]);
  const options = { tasks: { [task]: Object.fromEntries(entries) } };
  parseSettings(options, ([, , name]) => `--task-option ${String(name)} (of --task ${task})`);
  return mergeConfigs(file, flags, options);
}

async function readPromptFiles(
  paths: Readonly<Record<string, string>>,
  encoding: string | undefined,
): Promise<Config["prompts"]> {
  const prompts: Config["prompts"] = {};
  for (const [id, path] of Object.entries(paths))
    prompts[id] = await readPromptFile(id, path, { encoding, warn: printWarning });
  return prompts;
}

/** Unwraps a one-item list. A repeatable flag is parsed as a list even when given once. */
function unwrapSingle(value: string | string[] | undefined): string | string[] | undefined {
  return Array.isArray(value) && value.length === 1 ? value[0] : value;
}
