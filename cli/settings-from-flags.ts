import { normalizeFieldName } from "../datasets/files/row.js";
import { lookUpByName } from "../support/names.js";
import { mergeConfigs, parseSettings } from "../engine/settings/parse-settings.js";
import { readConfig } from "../engine/settings/read-config.js";
import type { Config } from "../engine/settings/settings.js";
import { DEFAULT_TASK, TASKS } from "../tasks/tasks.js";
import { type JsonFlag, printWarning } from "./output.js";

export interface SettingFlags extends Config, JsonFlag {
  readonly config?: string;
  readonly redis?: string;
  readonly price?: Config["prices"];
  readonly taskOption?: object;
}

/** The config file with the flags over it. Each is checked alone, so that an error names its place. */
export async function configFromFlags(
  { config, price, taskOption, json, redis, ...rest }: SettingFlags,
  usualTask = (): Promise<string> => Promise.resolve(DEFAULT_TASK),
): Promise<Config> {
  const flags = {
    ...rest,
    prices: price,
    baseUrl: unwrapped(rest.baseUrl),
    apiKeyEnv: unwrapped(rest.apiKeyEnv),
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

  const task = flags.task ?? file.task ?? (await usualTask());
  const names = Object.keys(lookUpByName("task", task, TASKS).options.shape);
  const spelled = Object.entries(taskOption).map(([typed, value]): [string, unknown] => [
    names.find((name) => normalizeFieldName(name) === normalizeFieldName(typed)) ?? typed,
    value,
  ]);
  const options = { tasks: { [task]: Object.fromEntries(spelled) } };
  parseSettings(options, ([, , name]) => `--task-option ${String(name)} (of --task ${task})`);
  return mergeConfigs(file, flags, options);
}

/** A flag that may be repeated comes as a list, even when it was given once. */
function unwrapped(given: string | string[] | undefined): string | string[] | undefined {
  return Array.isArray(given) && given.length === 1 ? given[0] : given;
}
