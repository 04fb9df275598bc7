/** Resolves the task's defaults and options from the settings. */

import { z } from "zod";
import { BUILT_IN_CONCEPTS } from "../../concepts/concept.js";
import { InputError } from "../../support/errors.js";
import { lookUpByName } from "../../support/names.js";
import type { TaskDefinition } from "../../tasks/task-definition.js";
import type { Task } from "../../tasks/task.js";
import { TASKS } from "../../tasks/tasks.js";
import { SEARCHES } from "../search/searches.js";
import type { Settings } from "./settings.js";

export type ResolvedSettings = Settings &
  Required<Pick<Settings, "strategy" | "challenges" | "judge" | "audit">>;

export function resolveTaskDefaults(
  settings: Settings,
  custom?: Task,
): { settings: ResolvedSettings; kind: TaskDefinition } {
  const kind = custom ? customTaskDefinition(custom) : lookUpByName("task", settings.task, TASKS);
  const { isFlat } = lookUpByName("search", settings.search, SEARCHES);
  const source = (isFlat ? kind.flatSource : undefined) ?? kind.sources[0];
  const { strategy = kind.strategies[0], challenges = source } = settings;
  // Runs of format 1 have `audit` and no `judge`, so this also resumes them under their protocol.
  const { audit = "on", judge = settings.audit ? "tester" : "designer" } = settings;
  if (judge === "designer" && audit === "off")
    throw new InputError(
      "--audit off lets unchecked tests give the verdict, so it needs --judge tester. Drop one of the two.",
    );
  const { languages = ["python"] } = kind;
  if (settings.language !== undefined && !languages.includes(settings.language))
    throw new InputError(
      `--task ${settings.task} cannot be set in ${settings.language}. Give --language ${languages.join(" or ")}, or leave it out.`,
    );
  return { settings: { ...settings, strategy, challenges, judge, audit }, kind };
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
      check: task.check?.bind(task),
      evaluate: (assignment, context) => task.evaluate(assignment, context),
    }),
  };
}
