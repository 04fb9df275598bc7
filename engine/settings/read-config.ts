import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { isCoreBank } from "../../datasets/banks/core-bank.js";
import { INPUT_LIMITS } from "../../datasets/files/limits.js";
import { parseYaml } from "../../datasets/files/parse-document.js";
import { type ReadOptions, readText } from "../../datasets/files/read-text.js";
import { isRecord, normalizeFieldName } from "../../datasets/files/row.js";
import { InputError } from "../../support/errors.js";
import { BUILT_IN_SOURCES } from "../../tasks/tasks.js";
import { configJsonSchema, dottedPath, parseSettings } from "./parse-settings.js";
import type { Config } from "./settings.js";

/** Reads and checks a YAML or JSON config file. Relative paths resolve against its folder. */
export async function readConfig(path: string, options?: ReadOptions): Promise<Config> {
  const text = await readText(path, INPUT_LIMITS.documentBytes, options);
  const { value, lineOf } = await parseYaml(text.replaceAll("\u00A0", " "), path);
  if (value !== null && !isRecord(value)) {
    throw new InputError(`${path} holds no settings. Write them as lines like "budget: 100".`);
  }
  const config = normalize(value ?? {}, configJsonSchema(), path) as Config;
  parseSettings(config, (keys) => {
    const line = lineOf(keys);
    return `${path}${line === undefined ? "" : `, line ${line}`}: ${dottedPath(keys)}`;
  });

  const { challenges, concepts, context, calibrate } = config;
  if (challenges !== undefined && !BUILT_IN_SOURCES.includes(challenges)) {
    const file = relativeTo(path, challenges);
    config.challenges = isCoreBank(challenges, file) ? challenges : file;
  }
  if (typeof context === "string") config.context = relativeTo(path, context);
  if (calibrate) config.calibrate = [calibrate].flat().map((runs) => relativeTo(path, runs));
  if (typeof concepts === "string" && existsSync(relativeTo(path, concepts)))
    config.concepts = relativeTo(path, concepts);
  return config;
}

/**
 * Normalises a config value against its schema: max-cost and "Max Cost" become maxCost, "5" becomes
 * 5, paths are resolved, and keys with no value are dropped.
 */
function normalize(value: unknown, schema: unknown, path: string): unknown {
  if (!isRecord(schema)) return value;
  const wantsNumber = schema.type === "number" || schema.type === "integer";
  if (wantsNumber && typeof value === "string" && /^-?\d+(?:\.\d+)?$/.test(value))
    return Number(value);
  if (schema.format === "path" && typeof value === "string") return relativeTo(path, value);
  if (!isRecord(value)) return value;
  const properties = isRecord(schema.properties) ? schema.properties : {};
  const normalized = new Map<string, unknown>();
  for (const [rawKey, inner] of Object.entries(value)) {
    const key =
      Object.keys(properties).find(
        (name) => normalizeFieldName(name) === normalizeFieldName(rawKey),
      ) ?? rawKey;
    if (normalized.has(key)) throw new InputError(`${path} sets ${key} twice. Remove one.`);
    if (inner !== null) {
      normalized.set(key, normalize(inner, properties[key] ?? schema.additionalProperties, path));
    }
  }
  return Object.fromEntries(normalized);
}

function relativeTo(config: string, name: string): string {
  return isAbsolute(name) ? name : join(dirname(config), name);
}
