import { existsSync, statSync } from "node:fs";
import { parseEnv } from "node:util";
import { INPUT_LIMITS } from "../datasets/files/limits.js";
import { readText } from "../datasets/files/read-text.js";

export type EnvironmentVariables = Readonly<Record<string, string | undefined>>;

/** Sources of environment variables, in order of precedence. */
export type Environment = readonly EnvironmentVariables[];

/** Returns the process's variables, then those of `.env`. Does not modify `process.env`. */
export async function readEnvironment(path = ".env"): Promise<Environment> {
  // A Python virtual environment is sometimes a folder of this name.
  if (!existsSync(path) || statSync(path).isDirectory()) return [process.env];
  const text = await readText(path, INPUT_LIMITS.documentBytes, { encoding: "latin1" });
  return [process.env, parseEnv(text.replace(/^[ \t]+|[ \t]+$/gm, ""))];
}

export function findVariable(
  environment: Environment,
  names: readonly string[],
): { name: string; value: string; place: EnvironmentVariables } | undefined {
  for (const place of environment) {
    for (const name of names) {
      const value = place[name]?.trim();
      if (value) return { name, value, place };
    }
  }
  return undefined;
}
