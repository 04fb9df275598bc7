import { InputError } from "../../support/errors.js";
import { nearestName } from "../../support/names.js";
import type { Task } from "../../tasks/task.js";

/** Keeps the items that `--ids` names. Each entry is one id, or several with commas between. */
export function withChosenItems(task: Task, ids: string | readonly string[] | undefined): Task {
  if (ids === undefined) return task;
  const { items } = task;
  if (items === undefined) {
    throw new InputError(
      '--ids chooses from a bank. Add --challenges FILE; "faultline export --format bank" makes one of a run\'s challenges.',
    );
  }
  const known = new Set(items.map(({ id }) => id));
  const wanted = new Set(
    [ids]
      .flat()
      .flatMap((entry) => (known.has(entry) ? entry : entry.split(",").map((id) => id.trim()))),
  );
  wanted.delete("");
  const unknown = wanted.size === 0 ? "" : [...wanted].find((id) => !known.has(id));
  if (unknown !== undefined) {
    const nearest = nearestName(unknown, [...known]);
    const hint = nearest
      ? `Did you mean "${nearest}"?`
      : `Its ids look like "${items[0]?.id ?? ""}".`;
    throw new InputError(`The bank has no challenge "${unknown}". ${hint}`);
  }
  return { ...task, items: items.filter(({ id }) => wanted.has(id)) };
}
