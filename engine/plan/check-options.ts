/** Checks a task's options and the roles that the settings name. */

import { InputError } from "../../support/errors.js";
import { unknownNameMessage } from "../../support/names.js";
import type { Task } from "../../tasks/task.js";
import type { TaskDefinition, TaskSetup } from "../../tasks/task-definition.js";
import { TASKS } from "../../tasks/tasks.js";

/**
 * Lists the task options that differ from their defaults, such as `samples 5`. Warns about options
 * that are set but have no effect on this run.
 */
export function changedOptions(def: TaskDefinition, setup: TaskSetup): string[] {
  const effective = (options: TaskSetup["options"]): TaskSetup["options"] =>
    def.effectiveOptions?.({ ...setup, options }) ?? options;
  const defaults = def.options.parse({});
  const [given, baseline] = [effective(setup.options), effective(defaults)];
  for (const [name, value] of Object.entries(setup.options)) {
    if (value !== defaults[name] && !(name in given))
      setup.warn(`The option ${name} has no part in this run, so it is not used.`);
  }
  return Object.entries(given)
    .filter(([name, value]) => value !== baseline[name])
    .map(([name, value]) => `${name} ${String(value)}`);
}

/**
 * Throws on an unknown role name. A role that only another task or strategy uses gets a warning
 * instead, because one config file may serve several.
 */
export async function checkRoleNames(
  given: readonly string[],
  task: Task,
  setup: TaskSetup,
): Promise<void> {
  const used = task.roles.map(({ name }) => name);
  const unused = given.filter((name) => !used.includes(name));
  const known = unused.length > 0 ? new Set([...used, ...(await allRoleNames(setup))]) : undefined;
  for (const name of unused) {
    if (!known?.has(name))
      throw new InputError(unknownNameMessage("role", name, [...(known ?? [])]));
    setup.warn(`The role ${name} has no part in this run, so its settings are not used.`);
  }
}

async function allRoleNames({ settings }: TaskSetup): Promise<string[]> {
  const tasks = Object.values(TASKS).flatMap((def) =>
    def.strategies.flatMap((strategy) =>
      def.sources.map(async (challenges) =>
        def.make({
          options: def.options.parse({}),
          concepts: def.concepts,
          flat: false,
          warn: () => undefined,
          settings: { ...settings, model: "sim:average", roles: {} },
          ...{ strategy, challenges },
        }),
      ),
    ),
  );
  return (await Promise.allSettled(tasks)).flatMap((each) =>
    each.status === "fulfilled" ? each.value.roles.map(({ name }) => name) : [],
  );
}
