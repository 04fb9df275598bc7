/** Helpers for tasks that have a fixed list of challenges (items). */

import { unscoredResult } from "../challenges/outcome.js";
import { hasStepsForConcept } from "../challenges/procedural/step-kinds.js";
import type { Concept } from "../concepts/concept.js";
import { DIFFICULTIES, type State, toCompleteState } from "../concepts/state.js";
import { groupBy } from "../support/collections.js";
import { InputError } from "../support/errors.js";
import { unknownNameMessage } from "../support/names.js";
import { type Random, randomStream } from "../support/random.js";
import type { Assignment, Task, TaskContext, TaskItem } from "./task.js";
import type { TaskSetup } from "./task-definition.js";

const MAX_IDS_SHOWN = 40;

export function itemFinder<Item extends TaskItem>(
  items: readonly Item[],
): (assignment: Assignment) => Item {
  const byId = new Map(items.map((item) => [item.id, item]));
  return ({ item = "" }) => {
    const found = byId.get(item);
    if (found === undefined) throw new Error(`The list has no challenge "${item}".`);
    return found;
  };
}

export function requireCompleteState(assignment: Assignment): State {
  const state = toCompleteState(assignment);
  if (state === undefined) throw new Error("A new challenge needs concepts and a difficulty.");
  return state;
}

/** Throws `InputError` if a requested concept is not one that the challenge source supports. */
export function checkSupportedConcepts(
  requested: readonly Concept[],
  supported: readonly Concept[],
  remedy = "This task supports no other concepts.",
): void {
  const names = supported.map(({ name }) => name);
  const unsupported = requested.find(({ name }) => !names.includes(name));
  if (unsupported)
    throw new InputError(`${unknownNameMessage("concept", unsupported.name, names)} ${remedy}`);
}

/**
 * Wraps a task so that a search skips its excluded items. A flat run records each as void, after
 * all the other items.
 */
export function withExclusions(task: Task, flat: boolean, warn: (message: string) => void): Task {
  const { items = [] } = task;
  const excluded = items.filter((item) => item.excluded);
  if (excluded.length === 0) return task;
  const usable = items.filter((item) => !item.excluded);
  const list = describeProblems(excluded, "excluded");
  if (usable.length === 0) throw new InputError(`None of the challenges can be used.\n${list}`);
  warn(`${excluded.length} of the ${items.length} challenges are left out of all rates.\n${list}`);

  const find = itemFinder(items);
  return {
    ...task,
    items: flat ? [...usable, ...excluded] : usable,
    evaluate(assignment, context) {
      const { id, excluded: exclusion } = find(assignment);
      if (exclusion === undefined) return task.evaluate(assignment, context);
      return Promise.resolve({
        ...unscoredResult("void"),
        challenge: id,
        title: id,
        ...exclusion,
        excluded: true,
        transcript: [],
      });
    },
  };
}

/** Warns about the items that have a caution, and labels their outcomes with its reason. */
export function withCautions(task: Task, warn: (message: string) => void): Task {
  const flagged = task.items?.filter(({ caution }) => caution) ?? [];
  if (flagged.length === 0) return task;
  warn(
    `A right answer may fail ${flagged.length} of the challenges.\n${describeProblems(flagged, "caution")}`,
  );
  const reasons = new Map(flagged.map(({ id, caution }) => [id, caution?.reason]));
  return {
    ...task,
    async evaluate(assignment, context) {
      const outcome = await task.evaluate(assignment, context);
      const reason = reasons.get(assignment.item ?? "");
      return reason ? { ...outcome, labels: { ...outcome.labels, caution: [reason] } } : outcome;
    },
  };
}

export function describeProblems(
  items: readonly Pick<TaskItem, "id" | "excluded" | "caution">[],
  kind: "excluded" | "caution",
): string {
  const lines = groupBy(items, (item) => JSON.stringify(item[kind])).map((group) => {
    const ids = group.slice(0, MAX_IDS_SHOWN).map(({ id }) => id);
    const more = group.length > MAX_IDS_SHOWN ? ` and ${group.length - MAX_IDS_SHOWN} more` : "";
    const { reason = "", explanation = "" } = group[0][kind] ?? {};
    return `  ${reason}: ${explanation} (${ids.join("; ")}${more})`;
  });
  return lines.join("\n");
}

export function warnOfUnsupportedConcepts({
  challenges,
  concepts,
  warn,
}: TaskSetup<unknown>): void {
  const unsupported = concepts.map(({ name }) => name).filter((name) => !hasStepsForConcept(name));
  if (challenges !== "procedural" || unsupported.length === 0) return;
  warn(
    `The procedural generator has no steps for ${unsupported.join(", ")}. It uses general steps instead, ` +
      "so the results say nothing of those concepts. Use --challenges designer to test them.",
  );
}

/**
 * Returns the items for a flat run without a data file: every concept at every difficulty. The
 * order rotates through both, so that a small budget does not cover only the easiest level.
 */
export function itemsAtEveryLevel(concepts: readonly Concept[]): TaskItem[] {
  return DIFFICULTIES.flatMap((first, round) =>
    concepts.map(({ name }, i) => {
      const difficulty = DIFFICULTIES[(round + i) % DIFFICULTIES.length] ?? first;
      return { id: `${name}, ${difficulty}`, concepts: [name], difficulty };
    }),
  );
}

/**
 * Returns the random stream that generates a challenge. A listed item's stream depends only on its
 * id, so the item is the same under every seed; a search gets a new challenge each time.
 */
export function instanceRandom({ item }: Assignment, { random }: TaskContext): Random {
  return item === undefined ? random : randomStream("item", item);
}
