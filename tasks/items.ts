/** The fixed lists of challenges that tasks pose. */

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

const IDS_SHOWN = 40;

export function itemFinder<Own extends TaskItem>(
  items: readonly Own[],
): (assignment: Assignment) => Own {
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

/** For a source that can pose only its own concepts. */
export function checkSupportedConcepts(
  given: readonly Concept[],
  own: readonly Concept[],
  remedy = "This task takes no others.",
): void {
  const names = own.map(({ name }) => name);
  const foreign = given.find(({ name }) => !names.includes(name));
  if (foreign)
    throw new InputError(`${unknownNameMessage("concept", foreign.name, names)} ${remedy}`);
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

  const find = itemFinder(items);
  return {
    ...task,
    items: flat ? [...usable, ...excluded] : usable,
    evaluate(assignment, context) {
      const { id, excluded: why } = find(assignment);
      if (why === undefined) return task.evaluate(assignment, context);
      return Promise.resolve({
        ...unscoredResult("void"),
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

function describeFaults(items: readonly TaskItem[], kind: "excluded" | "caution"): string {
  const lines = groupBy(items, (item) => JSON.stringify(item[kind])).map((same) => {
    const ids = same.slice(0, IDS_SHOWN).map(({ id }) => id);
    const more = same.length > IDS_SHOWN ? ` and ${same.length - IDS_SHOWN} more` : "";
    const { reason = "", explanation = "" } = same[0][kind] ?? {};
    return `  ${reason}: ${explanation} (${ids.join("; ")}${more})`;
  });
  return lines.join("\n");
}

export function warnOfUnsupportedConcepts({
  challenges,
  concepts,
  warn,
}: TaskSetup<unknown>): void {
  const foreign = concepts.map(({ name }) => name).filter((name) => !hasStepsForConcept(name));
  if (challenges !== "procedural" || foreign.length === 0) return;
  warn(
    `The procedural generator has no steps for ${foreign.join(", ")}. General ones stand in, ` +
      "so the results say nothing of those concepts. --challenges designer does.",
  );
}

/**
 * The list of a flat run that has no file: each concept at each difficulty. Both rotate, so that a
 * small budget does not get the easiest alone.
 */
export function itemsAtEveryLevel(concepts: readonly Concept[]): TaskItem[] {
  return DIFFICULTIES.flatMap((first, round) =>
    concepts.map(({ name }, i) => {
      const difficulty = DIFFICULTIES[(round + i) % DIFFICULTIES.length] ?? first;
      return { id: `${name}, ${difficulty}`, concepts: [name], difficulty };
    }),
  );
}

/** An item of a fixed list is the same under every seed, and a search's challenge is new. */
export function instanceRandom({ item }: Assignment, { random }: TaskContext): Random {
  return item === undefined ? random : randomStream("item", item);
}
