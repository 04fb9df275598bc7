import type { Model } from "../../agents/models/model.js";
import type { Strategy } from "../../agents/strategies/strategy.js";
import { LIMITS } from "../../concepts/files/limits.js";
import { InputError } from "../../concepts/input-error.js";
import { stateOf } from "../../concepts/state.js";
import { lookUp, unknownName } from "../../concepts/unknown-name.js";
import { withCautions, withExclusions } from "../../tasks/items.js";
import type { Item, Task } from "../../tasks/task.js";
import type { Setup, TaskKind } from "../../tasks/task-kind.js";
import type { Protocol } from "../../trees/manifest.js";
import type { Search } from "../search/search.js";
import { SEARCHES } from "../search/searches.js";
import { DEFAULT_CONCURRENCY } from "../settings/settings.js";
import { optionsOfTask, type Settled } from "../settings/settle.js";
import { type Cast, type CastingContext, castRoles } from "./cast.js";
import { changedOptions } from "./changed-options.js";
import type { Material } from "./material.js";
import { digest } from "./replay.js";
import { checkRoleNames } from "./role-names.js";

const DEFAULT_BUDGET = 250;

/** What a user of the library brings in place of a name. */
export interface OwnParts {
  readonly models: readonly Model[];
  readonly strategy?: Strategy;
  readonly task?: Task;
}

/** One run, with every name resolved and checked. Making it calls no model and writes nothing. */
export interface Plan extends Material {
  /** With one model, its seed and its budget filled in. */
  readonly settings: Settled & { model: string; budget: number };
  readonly task: Task;
  readonly search: Search;
  /** How many evaluations are open at once. */
  readonly lookahead: number;
  readonly cast: Cast;
  readonly protocol: Protocol;
}

export async function makePlan(
  settings: Settled & { model: string },
  kind: TaskKind,
  material: Material,
  own: OwnParts,
  context: Omit<CastingContext, "ownModels">,
): Promise<Plan> {
  const { concepts, bank } = material;
  const { warn } = context;
  const { search, walksList, fewestConcepts = 0 } = lookUp("search", settings.search, SEARCHES);
  if (!kind.strategies.includes(settings.strategy) && !(own.strategy && kind.takesOwnStrategy))
    throw new InputError(
      unknownName(`${settings.task} strategy`, settings.strategy, kind.strategies),
    );
  const setup: Setup = {
    options: optionsOfTask(settings),
    strategy: settings.strategy,
    challenges: bank ?? settings.challenges,
    flat: walksList,
    ownStrategy: own.strategy,
    ...{ concepts, settings, warn },
  };
  const task = withExclusions(
    withCautions({ ...(await kind.make(setup)), name: settings.task }, warn),
    walksList,
    warn,
  );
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
  await checkRoleNames(Object.keys(settings.roles), task, setup);

  const cast = await castRoles(task.roles, settings, { ...context, ownModels: own.models });
  const designer = [...cast.values()].find(({ role }) => role.playedBy === "designer");
  const budget = settings.budget ?? (walksList ? task.items?.length : undefined) ?? DEFAULT_BUDGET;
  const { strategy = settings.strategy, attempts = 1, audit = true } = task.terms ?? {};
  const changes = changedOptions(kind, setup);
  const posed = task.items?.filter(({ excluded }) => !excluded).length ?? 0;
  if (walksList && budget < posed)
    warn(
      `The budget covers only the first ${budget} of the ${posed} challenges, and so does the score.`,
    );
  return {
    ...material,
    settings: { ...settings, budget, concepts: [...concepts] },
    task,
    search,
    lookahead: lookaheadOf(settings, walksList, warn),
    cast,
    protocol: {
      task: task.name,
      strategy: changes.length > 0 ? `${strategy} (${changes.join(", ")})` : strategy,
      attempts,
      flat: walksList,
      concepts: task.items?.every((item) => item.concepts.length === 0)
        ? []
        : concepts.map(({ name }) => name).sort(),
      challenges: task.items
        ? describeList(task.items, walksList ? budget : Infinity)
        : settings.challenges,
      designer: designer?.model.id ?? null,
      // Only what a designer poses is audited, so for other challenges the setting makes no difference.
      audit: audit && designer !== undefined,
    },
  };
}

/** A flat run chooses nothing, so it can open as many evaluations as it has calls in flight. */
function lookaheadOf(
  { lookahead, concurrency }: Settled,
  walksList: boolean,
  warn: (message: string) => void,
): number {
  if (concurrency <= lookahead || concurrency === DEFAULT_CONCURRENCY) return lookahead;
  if (walksList) return concurrency;
  warn(
    `--concurrency ${concurrency} may not be reached, since only ${lookahead} evaluations are open at once. ` +
      `In a new run, --lookahead ${concurrency} opens more, and the search then chooses on older results.`,
  );
  return lookahead;
}

/** A flat run that stops short is comparable only with one that stops at the same place. */
function describeList(items: readonly Item[], visited: number): string {
  const bank = `bank ${digest(items.map(({ caution, ...item }) => item))}`;
  return visited < items.length ? `the first ${visited} of ${bank}` : bank;
}

function checkItems({ items }: Task, walksList: boolean, { search, challenges }: Settled): void {
  if (walksList && items === undefined) {
    throw new InputError(
      `--search ${search} visits each challenge of a fixed list, and "${challenges}" has none. Add --challenges FILE.`,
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
