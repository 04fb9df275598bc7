/** Helpers for reading datasets that are published as a folder of files. */

import { statSync } from "node:fs";
import type { z } from "zod";
import { InputError } from "../../support/errors.js";
import { INPUT_LIMITS } from "./limits.js";
import { parseJson } from "./parse-document.js";
import { type ReadOptions, readText } from "./read-text.js";

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function readDataFile(path: string, options?: ReadOptions): Promise<string> {
  return readText(path, INPUT_LIMITS.dataBytes, options);
}

export async function readJsonFile<T>(
  path: string,
  schema: z.ZodType<T>,
  options?: ReadOptions,
): Promise<T> {
  const parsed = schema.safeParse(parseJson(await readDataFile(path, options), path));
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const location = issue?.path.length ? `, at ${issue.path.join(".")}` : "";
  throw new InputError(
    `${path}${location}: ${issue?.message.replace(/\.$/, "") ?? ""}. Fix it there.`,
  );
}
