import { z } from "zod";
import { isRecord } from "../../datasets/files/row.js";
import { InputError } from "../../support/errors.js";
import { nearestName } from "../../support/names.js";
import { paperLayers } from "./paper-preset.js";
import { type Config, type Settings, settingsSchema } from "./settings.js";

/** Formats a setting's location, such as "--budget" or "faultline.yaml, line 3: budget". */
export type SettingLocator = (keys: readonly PropertyKey[]) => string;

export const dottedPath: SettingLocator = (keys) => keys.map(String).join(".") || "settings";

export function parseSettings(config: unknown, locate: SettingLocator = dottedPath): Settings {
  const given = settingsSchema.safeParse(config);
  const parsed =
    given.data?.preset === "paper"
      ? settingsSchema.safeParse(mergeConfigs(...paperLayers(config as Config), config as Config))
      : given;
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.flatMap((issue) => {
    if (issue.code !== "unrecognized_keys") return `${locate(issue.path)}: ${explain(issue)}.`;
    return issue.keys.map(
      (key) => `${locate([...issue.path, key])} is not a setting. ${keyHint(key, issue.path)}`,
    );
  });
  throw new InputError(problems.slice(0, 10).join("\n"));
}

/** Merges configs; later layers win. Objects merge key by key, and `undefined` is ignored. */
export function mergeConfigs(...layers: readonly object[]): Record<string, unknown> {
  const merged = new Map<string, unknown>();
  for (const [key, value] of layers.flatMap(
    (layer) => Object.entries(layer) as [string, unknown][],
  )) {
    const previous = merged.get(key);
    if (value === undefined) continue;
    merged.set(key, isRecord(previous) && isRecord(value) ? mergeConfigs(previous, value) : value);
  }
  return Object.fromEntries(merged);
}

export function configJsonSchema(): z.core.JSONSchema.JSONSchema {
  return { ...z.toJSONSchema(settingsSchema, { io: "input" }), title: "Faultline configuration" };
}

const TYPE_NAMES = new Map([
  ["int", "a whole number"],
  ["boolean", "true or false"],
]);

function explain(issue: z.core.$ZodIssue): string {
  const bound = (inclusive: boolean | undefined, words: [string, string]): string =>
    `it must be ${words[inclusive ? 0 : 1]}`;
  if (issue.code === "invalid_value") return `it must be one of ${issue.values.join(", ")}`;
  if (issue.code === "invalid_type" && issue.path.at(-2) === "roles")
    return "it must be a map, such as { model: openai:gpt-4o }";
  if (issue.code === "invalid_type") {
    return `it must be ${TYPE_NAMES.get(issue.expected) ?? `of type ${issue.expected}`}`;
  }
  if (issue.code === "too_small" && issue.origin === "number") {
    return `${bound(issue.inclusive, ["at least", "above"])} ${String(issue.minimum)}`;
  }
  if (issue.code === "too_big" && issue.origin === "number") {
    return `${bound(issue.inclusive, ["at most", "below"])} ${String(issue.maximum)}`;
  }
  return issue.message === "Invalid input" ? "it must be text or a list" : issue.message;
}

function keyHint(key: string, path: readonly PropertyKey[]): string {
  if (/^(?:api)?.?key$/i.test(key)) return "Keys stay out of files: name a variable in apiKeyEnv.";
  let schema: unknown = configJsonSchema();
  const child = (name: string): unknown => (isRecord(schema) ? schema[name] : undefined);
  for (const step of path) {
    const properties = child("properties");
    schema = isRecord(properties) ? properties[String(step)] : child("additionalProperties");
  }
  const known = Object.keys(child("properties") ?? {});
  if (known.length === 0) return "There are none here.";
  const nearest = nearestName(key, known);
  return nearest ? `Did you mean "${nearest}"?` : `Choose from: ${known.join(", ")}.`;
}
