/** Checks a task's options and the roles that the settings name. */

import { InputError } from "../../support/errors.js";
import { unknownNameMessage } from "../../support/names.js";
import type { Task } from "../../tasks/task.js";
import type { TaskDefinition, TaskSetup } from "../../tasks/task-definition.js";
import { TASKS } from "../../tasks/tasks.js";

/** The options that make this run another than the usual one, such as `samples 5`. It warns of idle ones. */
export function changedOptions(kind: TaskDefinition, setup: TaskSetup): string[] {
  const inForce = (options: TaskSetup["options"]): TaskSetup["options"] =>
    kind.inForce?.({ ...setup, options }) ?? options;
  const defaults = kind.options.parse({});
  const [given, usual] = [inForce(setup.options), inForce(defaults)];
  for (const [name, value] of Object.entries(setup.options)) {
    if (value !== defaults[name] && !(name in given))
      setup.warn(`The option ${name} has no part in this run, so it is not used.`);
  }
  return Object.entries(given)
    .filter(([name, value]) => value !== usual[name])
    .map(([name, value]) => `${name} ${String(value)}`);
}

/** One config file may serve several tasks and strategies, so a role that another would use is no error. */
export async function checkRoleNames(
  given: readonly string[],
  task: Task,
  setup: TaskSetup,
): Promise<void> {
  const used = task.roles.map(({ name }) => name);
  const unused = given.filter((name) => !used.includes(name));
  const known = unused.length > 0 ? new Set([...used, ...(await everyRoleName(setup))]) : undefined;
  for (const name of unused) {
    if (!known?.has(name))
      throw new InputError(unknownNameMessage("role", name, [...(known ?? [])]));
    setup.warn(`The role ${name} has no part in this run, so its settings are not used.`);
  }
}

async function everyRoleName({ settings }: TaskSetup): Promise<string[]> {
  const tasks = Object.values(TASKS).flatMap((kind) =>
    kind.strategies.flatMap((strategy) =>
      kind.sources.map(async (challenges) =>
        kind.make({
          options: kind.options.parse({}),
          concepts: kind.concepts,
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
