/** Resolves and checks everything that a run needs, before any call. */

import { checkPromptOverrides } from "../../agents/prompt.js";
import { designerRole } from "../../agents/roles/designer.js";
import type { Strategy } from "../../agents/strategies/strategy.js";
import { toCompleteState } from "../../concepts/state.js";
import { INPUT_LIMITS } from "../../datasets/files/limits.js";
import type { Model } from "../../models/model.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { InputError } from "../../support/errors.js";
import { lookUpByName, unknownNameMessage } from "../../support/names.js";
import { withCautions, withExclusions } from "../../tasks/items.js";
import type { TaskDefinition, TaskSetup } from "../../tasks/task-definition.js";
import type { Task } from "../../tasks/task.js";
import type { Calibration, RunProtocol } from "../../trees/manifest.js";
import { contentDigest } from "../run/replay.js";
import { CALIBRATED_BUDGET, calibratedSearch } from "../search/calibrated.js";
import type { Search } from "../search/search.js";
import { SEARCHES } from "../search/searches.js";
import { type CustomTask, type ResolvedSettings, taskOptions } from "../settings/resolve.js";
import { DEFAULT_CONCURRENCY, type Settings } from "../settings/settings.js";
import { describeBank } from "./bank-digest.js";
import { changedOptions, checkRoleNames } from "./check-options.js";
import { withChosenItems } from "./choose-items.js";
import type { Dataset } from "./dataset.js";
import { type BindingContext, bindRoles, type RoleBindings } from "./role-bindings.js";

const DEFAULT_BUDGET = 250;

/** Objects that a library user passes instead of the names of built-in ones. */
export interface CustomParts extends CustomTask {
  readonly models: readonly Model[];
  readonly strategy?: Strategy;
  readonly search?: Search;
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
  readonly calibration?: Calibration;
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
    withCautions(
      withChosenItems({ ...(await def.make(setup)), name: settings.task }, settings.ids),
      warn,
    ),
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
  const budget = settings.budget ?? defaultBudget(settings, task, isFlat);
  const isInOrder = isFlat && settings.calibrate === undefined;
  const { strategy = settings.strategy, attempts = 1, audit = true } = task.terms ?? {};
  const changes = changedOptions(def, setup);
  const available = task.items?.filter(({ excluded }) => !excluded).length ?? 0;
  if (isInOrder && budget < available)
    warn(
      `The budget covers only the first ${budget} of the ${available} challenges, and so does the score.`,
    );
  return {
    ...dataset,
    settings: { ...settings, budget, concepts: [...concepts] },
    task,
    search: custom.search ?? search,
    lookahead: resolveLookahead(settings, isInOrder, warn),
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
        ? describeBank(task.items, isInOrder ? budget : Infinity)
        : settings.challenges,
      designer: designer?.model.id ?? null,
      prompts: promptsDigest(settings),
      context:
        bindings.has(designerRole.name) && settings.context
          ? contentDigest(settings.context)
          : undefined,
      packages: settings.packages,
      // Only designer-written challenges are audited, so the setting has no effect on others.
      audit: audit && designer !== undefined,
      judge: task.terms?.judge,
      language: task.terms?.language,
    },
  };
}

function defaultBudget(
  { calibrate, precision }: Settings,
  { items }: Task,
  isFlat: boolean,
): number {
  if (items === undefined) return DEFAULT_BUDGET;
  if (calibrate !== undefined)
    return Math.min(items.length, precision ? Infinity : CALIBRATED_BUDGET);
  return isFlat ? items.length : DEFAULT_BUDGET;
}

function promptsDigest({ prompts = {}, system }: Settings): string | undefined {
  if (system !== undefined) return contentDigest([prompts, system]);
  return Object.keys(prompts).length > 0 ? contentDigest(prompts) : undefined;
}

/** Has the plan's challenges chosen by the calibration, if there is one. */
export function withCalibration(plan: RunPlan, calibration: Calibration | undefined): RunPlan {
  if (calibration === undefined) return plan;
  return { ...plan, calibration, search: calibratedSearch(calibration, plan.settings.precision) };
}

/** Returns the lookahead. A flat run ignores earlier results, so it can match the concurrency. */
function resolveLookahead(
  { lookahead, concurrency = DEFAULT_CONCURRENCY }: ResolvedSettings,
  isInOrder: boolean,
  warn: (message: string) => void,
): number {
  if (concurrency <= lookahead || concurrency === DEFAULT_CONCURRENCY) return lookahead;
  if (isInOrder) return concurrency;
  warn(
    `--concurrency ${concurrency} may not be reached, since only ${lookahead} evaluations are open at once. ` +
      `In a new run, --lookahead ${concurrency} opens more, and the search then chooses on older results.`,
  );
  return lookahead;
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
