/** Resolves and checks everything that a run needs, before any call. */

import { checkPromptOverrides } from "../../agents/prompt.js";
import type { Strategy } from "../../agents/strategies/strategy.js";
import { toCompleteState } from "../../concepts/state.js";
import { INPUT_LIMITS } from "../../datasets/files/limits.js";
import type { Adjustments } from "../../models/adjustments.js";
import { readEnvironment } from "../../models/environment.js";
import type { Model } from "../../models/model.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { InputError } from "../../support/errors.js";
import { lookUpByName, unknownNameMessage } from "../../support/names.js";
import { withCautions, withExclusions } from "../../tasks/items.js";
import type { TaskDefinition, TaskSetup } from "../../tasks/task-definition.js";
import type { Task, TaskItem } from "../../tasks/task.js";
import type { RunProtocol } from "../../trees/manifest.js";
import { contentDigest } from "../run/replay.js";
import type { SandboxProvider } from "../sandbox-provider.js";
import type { Search } from "../search/search.js";
import { SEARCHES } from "../search/searches.js";
import { type ResolvedSettings, resolveTaskDefaults, taskOptions } from "../settings/resolve.js";
import { assignServers } from "../settings/servers.js";
import { DEFAULT_CONCURRENCY, type Settings } from "../settings/settings.js";
import { changedOptions, checkRoleNames } from "./check-options.js";
import { type Dataset, readDataset } from "./dataset.js";
import {
  type BindingContext,
  bindRoles,
  checkServerSettings,
  type RoleBindings,
} from "./role-bindings.js";

const DEFAULT_BUDGET = 250;

/** Objects that a library user passes instead of the names of built-in ones. */
export interface CustomParts {
  readonly models: readonly Model[];
  readonly strategy?: Strategy;
  readonly task?: Task;
  readonly sandbox?: Sandbox;
}

/** One run, with every name resolved and checked. Planning calls no model and writes nothing. */
export interface RunPlan extends Dataset {
  /** The settings with this run's single model, seed and budget filled in. */
  readonly settings: ResolvedSettings & { model: string; budget: number };
  readonly task: Task;
  readonly search: Search;
  /** How many evaluations are open at once. */
  readonly lookahead: number;
  readonly bindings: RoleBindings;
  readonly protocol: RunProtocol;
}

export async function planRun(
  settings: ResolvedSettings & { model: string },
  def: TaskDefinition,
  dataset: Dataset,
  custom: CustomParts,
  context: Omit<BindingContext, "customModels">,
): Promise<RunPlan> {
  const { concepts, bank } = dataset;
  const { warn } = context;
  const { search, isFlat, minConcepts = 0 } = lookUpByName("search", settings.search, SEARCHES);
  if (
    !def.strategies.includes(settings.strategy) &&
    !(custom.strategy && def.acceptsCustomStrategy)
  )
    throw new InputError(
      unknownNameMessage(`${settings.task} strategy`, settings.strategy, def.strategies),
    );
  const setup: TaskSetup = {
    options: taskOptions(settings),
    strategy: settings.strategy,
    challenges: bank ?? settings.challenges,
    flat: isFlat,
    customStrategy: custom.strategy,
    ...{ concepts, settings, warn },
  };
  const task = withExclusions(
    withCautions({ ...(await def.make(setup)), name: settings.task }, warn),
    isFlat,
    warn,
  );
  checkItems(task, isFlat, settings);
  if (!isFlat && concepts.length > INPUT_LIMITS.concepts) {
    throw new InputError(
      `A search takes up to ${INPUT_LIMITS.concepts} concepts, and the bank has ${concepts.length}. Choose some with --concepts.`,
    );
  }
  if (concepts.length < minConcepts) {
    throw new InputError(
      `--search ${settings.search} compares concepts with each other, so it needs ${minConcepts} or more. Add some, or use another search.`,
    );
  }
  checkPromptOverrides(settings.prompts);
  await checkRoleNames(Object.keys(settings.roles), task, setup);

  const bindings = await bindRoles(task.roles, settings, {
    ...context,
    customModels: custom.models,
  });
  const designer = [...bindings.values()].find(({ role }) => role.playedBy === "designer");
  const budget = settings.budget ?? (isFlat ? task.items?.length : undefined) ?? DEFAULT_BUDGET;
  const { strategy = settings.strategy, attempts = 1, audit = true } = task.terms ?? {};
  const changes = changedOptions(def, setup);
  const available = task.items?.filter(({ excluded }) => !excluded).length ?? 0;
  if (isFlat && budget < available)
    warn(
      `The budget covers only the first ${budget} of the ${available} challenges, and so does the score.`,
    );
  return {
    ...dataset,
    settings: { ...settings, budget, concepts: [...concepts] },
    task,
    search,
    lookahead: resolveLookahead(settings, isFlat, warn),
    bindings,
    protocol: {
      task: task.name,
      strategy: changes.length > 0 ? `${strategy} (${changes.join(", ")})` : strategy,
      attempts,
      flat: isFlat,
      concepts: task.items?.every((item) => item.concepts.length === 0)
        ? []
        : concepts.map(({ name }) => name).sort(),
      challenges: task.items
        ? describeBank(task.items, isFlat ? budget : Infinity)
        : settings.challenges,
      designer: designer?.model.id ?? null,
      prompts:
        Object.keys(settings.prompts ?? {}).length > 0
          ? contentDigest(settings.prompts)
          : undefined,
      // Only designer-written challenges are audited, so the setting has no effect on others.
      audit: audit && designer !== undefined,
      judge: task.terms?.judge,
      language: task.terms?.language,
    },
  };
}

/** Returns the lookahead. A flat run ignores earlier results, so it can match the concurrency. */
function resolveLookahead(
  { lookahead, concurrency = DEFAULT_CONCURRENCY }: ResolvedSettings,
  isFlat: boolean,
  warn: (message: string) => void,
): number {
  if (concurrency <= lookahead || concurrency === DEFAULT_CONCURRENCY) return lookahead;
  if (isFlat) return concurrency;
  warn(
    `--concurrency ${concurrency} may not be reached, since only ${lookahead} evaluations are open at once. ` +
      `In a new run, --lookahead ${concurrency} opens more, and the search then chooses on older results.`,
  );
  return lookahead;
}

/**
 * Identifies a bank by its digest. A flat run that covers only part of the bank also records the
 * count, because it is comparable only with runs that cover the same part.
 */
function describeBank(items: readonly TaskItem[], visited: number): string {
  const bank = `bank ${contentDigest(items.map(({ caution, sourceFile, ...item }) => item))}`;
  return visited < items.length ? `the first ${visited} of ${bank}` : bank;
}

function checkItems(
  { items }: Task,
  isFlat: boolean,
  { search, challenges }: ResolvedSettings,
): void {
  if (isFlat && items === undefined) {
    throw new InputError(
      `--search ${search} visits each challenge of a fixed list, and "${challenges}" has none. Add --challenges FILE.`,
    );
  }
  const unlabelled = isFlat
    ? []
    : (items ?? []).filter((item) => toCompleteState(item) === undefined);
  if (unlabelled.length > 0) {
    throw new InputError(
      `A tree search needs "concepts" and "difficulty" labels, which ${unlabelled.length} of the ` +
        `challenges in ${challenges} lack (the first is "${unlabelled[0]?.id ?? ""}"). ` +
        "Add them, or use --search flat.",
    );
  }
}

/** Returns a plan for each model and seed. All models share the same designer and seeds. */
export async function planBatch(
  given: Settings,
  custom: CustomParts,
  sandboxes: SandboxProvider,
  context: Pick<BindingContext, "dryRun" | "remote" | "warn">,
): Promise<RunPlan[]> {
  const named = [given.model].flat();
  const models = [...new Set(named)];
  for (const model of named.filter((each, i) => named.indexOf(each) < i))
    context.warn(`${model} is named twice, and is evaluated once. For repeats, use --runs.`);
  const { settings, kind } = resolveTaskDefaults(assignServers(given, given, named), custom.task);
  const designer = settings.designer ?? models[0];
  const dataset = await readDataset(settings, kind, custom.task?.items, sandboxes, context.warn);
  const environment = await readEnvironment();
  const adjustments = new Map<string, Adjustments>();
  const plans: RunPlan[] = [];
  for (const model of models) {
    const plan = await planRun({ ...settings, model, designer }, kind, dataset, custom, {
      ...context,
      environment,
      adjustments,
    });
    for (let run = 0; run < settings.runs; run++) {
      plans.push({ ...plan, settings: { ...plan.settings, seed: settings.seed + run } });
    }
  }
  const task = plans[0]?.task;
  if (task?.check) await task.check(await sandboxes.get());
  const allBindings = plans.flatMap(({ bindings }) => [...bindings.values()]);
  for (const player of ["designer", "analyst"] as const) {
    if (given[player] !== undefined && !allBindings.some(({ role }) => role.playedBy === player))
      context.warn(`The ${player} has no part in this run, so ${given[player]} is not called.`);
  }
  checkServerSettings(
    plans.map(({ bindings }) => bindings),
    settings,
  );
  return plans;
}
