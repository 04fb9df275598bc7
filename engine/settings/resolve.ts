/** Resolves the task's defaults and options from the settings. */

import { z } from "zod";
import { BUILT_IN_CONCEPTS } from "../../concepts/concept.js";
import { InputError } from "../../support/errors.js";
import { lookUpByName } from "../../support/names.js";
import { OPTIONAL_SETTINGS, type TaskDefinition } from "../../tasks/task-definition.js";
import type { Task } from "../../tasks/task.js";
import { TASKS } from "../../tasks/tasks.js";
import { CALIBRATED_LOOKAHEAD } from "../search/calibrated.js";
import { SEARCHES } from "../search/searches.js";
import { DEFAULT_LOOKAHEAD, type Settings } from "./settings.js";

export type ResolvedSettings = Settings &
  Required<Pick<Settings, "strategy" | "challenges" | "judge" | "audit" | "lookahead">>;

/** A task in place of the one that the settings name: a library user's, or that of a command. */
export interface CustomTask {
  readonly task?: Task;
  readonly definition?: TaskDefinition;
}

export function resolveTaskDefaults(
  settings: Settings,
  { task, definition = task && customTaskDefinition(task) }: CustomTask = {},
): { settings: ResolvedSettings; kind: TaskDefinition } {
  const kind = definition ?? lookUpByName("task", settings.task, TASKS);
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
  const { lookahead = settings.calibrate ? CALIBRATED_LOOKAHEAD : DEFAULT_LOOKAHEAD } = settings;
  for (const name of OPTIONAL_SETTINGS) {
    if (settings[name] === undefined || kind.accepts?.includes(name)) continue;
    const remedy = name in kind.options.shape ? `Use --task-option ${name}=N` : "Leave it out";
    throw new InputError(`--${name} has no part in --task ${settings.task}. ${remedy}.`);
  }
  return { settings: { ...settings, strategy, challenges, judge, audit, lookahead }, kind };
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
