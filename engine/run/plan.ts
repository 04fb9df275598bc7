import type { Model } from "../../agents/models/model.js";
import { makeStrategy } from "../../agents/strategies/strategies.js";
import type { Strategy } from "../../agents/strategies/strategy.js";
import type { Challenge } from "../../concepts/challenge.js";
import type { Concept } from "../../concepts/concept.js";
import { LIMITS } from "../../concepts/files/limits.js";
import { InputError } from "../../concepts/input-error.js";
import { stateOf } from "../../concepts/state.js";
import { lookUp, unknownName } from "../../concepts/unknown-name.js";
import type { Task } from "../../tasks/task.js";
import { roleNames, TASKS } from "../../tasks/tasks.js";
import type { Protocol } from "../../trees/manifest.js";
import type { Search } from "../search/search.js";
import { SEARCHES } from "../search/searches.js";
import type { Settings } from "../settings/settings.js";
import { type Cast, type CastingContext, castRoles } from "./cast.js";
import { digest } from "./replay.js";

const DEFAULT_BUDGET = 250;

/** What a user of the library brings in place of a name. */
export interface OwnParts {
  readonly models: readonly Model[];
  readonly strategy?: Strategy;
  readonly task?: Task;
}

/** What the files that the settings name hold. */
export interface Material {
  readonly concepts: readonly Concept[];
  readonly bank?: readonly Challenge[];
}

/** One run, with every name resolved and checked. Making it calls no model and writes nothing. */
export interface Plan extends Material {
  /** With one model, its seed and its budget filled in. */
  readonly settings: Settings & { model: string; budget: number };
  readonly task: Task;
  readonly search: Search;
  readonly cast: Cast;
  readonly protocol: Protocol;
}

export async function makePlan(
  settings: Settings & { model: string },
  material: Material,
  own: OwnParts,
  context: Omit<CastingContext, "ownModels">,
): Promise<Plan> {
  const { concepts, bank } = material;
  const { search, walksList, fewestConcepts = 0 } = lookUp("search", settings.search, SEARCHES);
  const strategy = own.strategy ?? (await makeStrategy(settings.strategy, settings));
  const generated = settings.challenges === "procedural" ? "procedural" : "designer";
  const audit = settings.audit === "on";
  const task =
    own.task ??
    lookUp(
      "task",
      settings.task,
      TASKS,
    )({ concepts, strategy, challenges: bank ?? generated, audit, warn: context.warn });
  checkItems(task, walksList, settings);
  if (!walksList && concepts.length > LIMITS.concepts) {
    throw new InputError(
      `A search takes up to ${LIMITS.concepts} concepts, and the bank has ${concepts.length}. Choose some with --concepts.`,
    );
  }
  if (concepts.length < fewestConcepts) {
    throw new InputError(
      `--search ${settings.search} sets concepts against each other, so it needs ${fewestConcepts} or more. Add some, or use another search.`,
    );
  }
  await checkRoleNames(task, settings, context.warn);

  const cast = await castRoles(task.roles, settings, { ...context, ownModels: own.models });
  const designer = [...cast.values()].find(({ role }) => role.playedBy === "designer");
  const budget = settings.budget ?? (walksList ? task.items?.length : undefined) ?? DEFAULT_BUDGET;
  return {
    ...material,
    settings: { ...settings, budget, concepts: [...concepts] },
    task,
    search,
    cast,
    protocol: {
      task: task.name,
      strategy: strategy.variant ? `${strategy.name} (${strategy.variant})` : strategy.name,
      attempts: strategy.attemptsAllowed,
      flat: walksList,
      concepts: concepts.map(({ name }) => name).sort(),
      challenges: task.items
        ? `bank ${digest(walksList ? task.items.slice(0, budget) : task.items)}`
        : generated,
      designer: designer?.model.id ?? null,
      // Only what a designer poses is audited, so for other challenges the setting makes no difference.
      audit: audit && designer !== undefined,
    },
  };
}

function checkItems({ items }: Task, walksList: boolean, { search, challenges }: Settings): void {
  if (walksList && items === undefined) {
    throw new InputError(
      `--search ${search} visits each challenge of a bank. Add --challenges FILE.`,
    );
  }
  const unlabelled = walksList ? [] : (items ?? []).filter((item) => stateOf(item) === undefined);
  if (unlabelled.length > 0) {
    throw new InputError(
      `A tree search needs "concepts" and "difficulty" labels, which ${unlabelled.length} of the ` +
        `challenges in ${challenges} lack (the first is "${unlabelled[0]?.id ?? ""}"). ` +
        "Add them, or use --search flat.",
    );
  }
}

/** One config file may serve several strategies, so a role that another would use is no error. */
async function checkRoleNames(
  task: Task,
  settings: Settings,
  warn: (message: string) => void,
): Promise<void> {
  const used = task.roles.map(({ name }) => name);
  for (const name of Object.keys(settings.roles).filter((each) => !used.includes(each))) {
    const known = new Set([...used, ...(await roleNames(settings))]);
    if (!known.has(name)) throw new InputError(unknownName("role", name, [...known]));
    warn(`The role ${name} has no part in this run, so its settings are not used.`);
  }
}
