/** The built-in bank. Its source is in banks/core, which the build packs into one file. */

import { statSync } from "node:fs";
import { createRequire } from "node:module";

export const CORE_BANK = "core";

/** A file of the user's own at `path` wins over the built-in name. */
export function isCoreBank(name: string, path = name): boolean {
  return name === CORE_BANK && statSync(path, { throwIfNoEntry: false })?.isFile() !== true;
}

export function coreBankPath(): string {
  return createRequire(import.meta.url).resolve("#built/banks/core.jsonl");
}
