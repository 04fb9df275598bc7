/** Resolves the task's defaults and options from the settings. */

import { z } from "zod";
import { BUILT_IN_CONCEPTS } from "../../concepts/concept.js";
import { lookUpByName } from "../../support/names.js";
import type { Task } from "../../tasks/task.js";
import type { TaskDefinition } from "../../tasks/task-definition.js";
import { TASKS } from "../../tasks/tasks.js";
import { SEARCHES } from "../search/searches.js";
import type { Settings } from "./settings.js";

export type ResolvedSettings = Settings & {
  readonly strategy: string;
  readonly challenges: string;
};

export function resolveTaskDefaults(
  settings: Settings,
  custom?: Task,
): { settings: ResolvedSettings; kind: TaskDefinition } {
  const kind = custom ? customTaskDefinition(custom) : lookUpByName("task", settings.task, TASKS);
  const { isFlat } = lookUpByName("search", settings.search, SEARCHES);
  const source = (isFlat ? kind.flatSource : undefined) ?? kind.sources[0];
  const { strategy = kind.strategies[0], challenges = source } = settings;
  return { settings: { ...settings, strategy, challenges }, kind };
}

export function taskOptions({ task, tasks }: Settings): Record<string, unknown> {
  return new Map(Object.entries(tasks)).get(task) ?? {};
}

function customTaskDefinition(task: Task): TaskDefinition {
  return {
    options: z.object({}),
    strategies: ["none"],
    sources: ["own"],
    concepts: BUILT_IN_CONCEPTS,
    // Spreading a class instance would lose the method and its `this`.
    make: () => ({
      ...task,
      evaluate: (assignment, context) => task.evaluate(assignment, context),
    }),
  };
}
