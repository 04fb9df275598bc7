/** Deals with a machine that cannot run C++, for banks in which only some items need it. */

import { findLanguageProblem, requireLanguages } from "../languages/languages.js";
import type { Sandbox } from "../sandbox/sandbox.js";
import type { TaskItem } from "./task.js";

/** Excludes the items that need C++, with the remedy, if the sandbox cannot run it. */
export async function excludeUnlessCppRuns<Item extends TaskItem>(
  items: Item[],
  needsCpp: (item: Item) => boolean,
  sandbox: () => Promise<Sandbox>,
): Promise<Item[]> {
  const isAffected = (item: Item): boolean => !item.excluded && needsCpp(item);
  const explanation = items.some(isAffected) && (await findLanguageProblem(await sandbox(), "cpp"));
  if (!explanation) return items;
  const excluded = { reason: "unsupported", explanation };
  return items.map((item) => (isAffected(item) ? { ...item, excluded } : item));
}

/** A `Task.check`, since a resume or a worker may be on another machine than the one that read the bank. */
export function requireCpp(sandbox: Sandbox): Promise<void> {
  return requireLanguages(sandbox, ["cpp"]);
}
