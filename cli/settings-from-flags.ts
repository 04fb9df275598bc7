import { mergeConfigs, parseSettings } from "../engine/settings/parse-settings.js";
import { readConfig } from "../engine/settings/read-config.js";
import type { Config } from "../engine/settings/settings.js";
import { type JsonFlag, warn } from "./output.js";

export interface SettingFlags extends Config, JsonFlag {
  readonly config?: string;
  readonly price?: Config["prices"];
}

/** The config file with the flags over it. Each is checked alone, so that an error names its place. */
export async function configFromFlags({
  config,
  price,
  json,
  ...rest
}: SettingFlags): Promise<Config> {
  const flags = { ...rest, prices: price };
  parseSettings(flags, ([key]) => {
    const name = String(key === "prices" ? "price" : key);
    return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  });
  const file =
    config === undefined ? {} : await readConfig(config, { encoding: rest.encoding, warn });
  return mergeConfigs(file, flags);
}
