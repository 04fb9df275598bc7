/** What follows from the settings: the task's defaults and options. */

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
  own?: Task,
): { settings: ResolvedSettings; kind: TaskDefinition } {
  const kind = own ? kindOfOwn(own) : lookUpByName("task", settings.task, TASKS);
  const { isFlat } = lookUpByName("search", settings.search, SEARCHES);
  const source = (isFlat ? kind.flatSource : undefined) ?? kind.sources[0];
  const { strategy = kind.strategies[0], challenges = source } = settings;
  return { settings: { ...settings, strategy, challenges }, kind };
}

export function taskOptions({ task, tasks }: Settings): Record<string, unknown> {
  return new Map(Object.entries(tasks)).get(task) ?? {};
}

function kindOfOwn(task: Task): TaskDefinition {
  return {
    options: z.object({}),
    strategies: ["none"],
    sources: ["own"],
    concepts: BUILT_IN_CONCEPTS,
    // A method of a class would lose its object in a spread.
    make: () => ({
      ...task,
      evaluate: (assignment, context) => task.evaluate(assignment, context),
    }),
  };
}
