import type { Concept } from "../concepts/concept.js";
import { InputError } from "../concepts/input-error.js";
import { unscored } from "../concepts/outcome.js";
import { type State, stateOf } from "../concepts/state.js";
import { unknownName } from "../concepts/unknown-name.js";
import { groupBy } from "../stats/group-by.js";
import type { Assignment, Item, Task } from "./task.js";

const IDS_SHOWN = 40;

export function finderOf<Own extends Item>(items: readonly Own[]): (assignment: Assignment) => Own {
  const byId = new Map(items.map((item) => [item.id, item]));
  return ({ item = "" }) => {
    const found = byId.get(item);
    if (found === undefined) throw new Error(`The list has no challenge "${item}".`);
    return found;
  };
}

export function fullState(assignment: Assignment): State {
  const state = stateOf(assignment);
  if (state === undefined) throw new Error("A new challenge needs concepts and a difficulty.");
  return state;
}

/** For a source that can pose only its own concepts. */
export function checkOwnConcepts(
  given: readonly Concept[],
  own: readonly Concept[],
  remedy = "This task takes no others.",
): void {
  const names = own.map(({ name }) => name);
  const foreign = given.find(({ name }) => !names.includes(name));
  if (foreign) throw new InputError(`${unknownName("concept", foreign.name, names)} ${remedy}`);
}

/** A search never meets an excluded item. A flat run records each as void, after all the others. */
export function withExclusions(task: Task, flat: boolean, warn: (message: string) => void): Task {
  const { items = [] } = task;
  const excluded = items.filter((item) => item.excluded);
  if (excluded.length === 0) return task;
  const usable = items.filter((item) => !item.excluded);
  const list = describeFaults(excluded, "excluded");
  if (usable.length === 0) throw new InputError(`None of the challenges can be posed.\n${list}`);
  warn(`${excluded.length} of the ${items.length} challenges are left out of all rates.\n${list}`);

  const find = finderOf(items);
  return {
    ...task,
    items: flat ? [...usable, ...excluded] : usable,
    evaluate(assignment, context) {
      const { id, excluded: why } = find(assignment);
      if (why === undefined) return task.evaluate(assignment, context);
      return Promise.resolve({
        ...unscored("void"),
        challenge: id,
        title: id,
        ...why,
        excluded: true,
        transcript: [],
      });
    },
  };
}

/** Warns of the items that have a caution, and labels their outcomes with it. */
export function withCautions(task: Task, warn: (message: string) => void): Task {
  const doubtful = task.items?.filter(({ caution }) => caution) ?? [];
  if (doubtful.length === 0) return task;
  warn(
    `A right answer may fail ${doubtful.length} of the challenges.\n${describeFaults(doubtful, "caution")}`,
  );
  const reasons = new Map(doubtful.map(({ id, caution }) => [id, caution?.reason]));
  return {
    ...task,
    async evaluate(assignment, context) {
      const outcome = await task.evaluate(assignment, context);
      const reason = reasons.get(assignment.item ?? "");
      return reason ? { ...outcome, labels: { ...outcome.labels, caution: [reason] } } : outcome;
    },
  };
}

function describeFaults(items: readonly Item[], kind: "excluded" | "caution"): string {
  const lines = groupBy(items, (item) => JSON.stringify(item[kind])).map((same) => {
    const ids = same.slice(0, IDS_SHOWN).map(({ id }) => id);
    const more = same.length > IDS_SHOWN ? ` and ${same.length - IDS_SHOWN} more` : "";
    const { reason = "", explanation = "" } = same[0][kind] ?? {};
    return `  ${reason}: ${explanation} (${ids.join("; ")}${more})`;
  });
  return lines.join("\n");
}
