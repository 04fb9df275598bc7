/** Plans saved runs again for a resume, and refuses changes that would alter their results. */

import { conceptSchema } from "../../concepts/concept.js";
import { type Adjustments, adjustmentsSchema } from "../../models/adjustments.js";
import { readEnvironment } from "../../models/environment.js";
import { adjustmentsKey } from "../../models/open-model.js";
import { zip } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import type { TaskDefinition } from "../../tasks/task-definition.js";
import type { Manifest, RunProtocol } from "../../trees/manifest.js";
import { readSavedBank } from "../../trees/saved-run.js";
import type { LockedRun } from "../run/execute-batch.js";
import { contentDigest } from "../run/replay.js";
import { sandboxProvider } from "../sandbox-provider.js";
import { mergeConfigs, parseSettings } from "../settings/parse-settings.js";
import { withContextText } from "../settings/read-texts.js";
import { type ResolvedSettings, resolveTaskDefaults } from "../settings/resolve.js";
import { assignServers } from "../settings/servers.js";
import type { Config } from "../settings/settings.js";
import { itemsDigest } from "./bank-digest.js";
import { type Dataset, readDataset } from "./dataset.js";
import { type CustomParts, planRun, type RunPlan, withCalibration } from "./plan.js";
import { findRenames, withRenames } from "./rename-models.js";
import { resultAffectingChanges, withRequestChanges } from "./resume-changes.js";
import { type BindingContext, checkServerSettings, describeTestedModel } from "./role-bindings.js";

export class ChangedSettingsError extends InputError {}

type SavedRunFolder = Omit<LockedRun, "plan">;

/** What runs of format 1 did about the settings that did not exist yet. */
const FORMAT_1_SETTINGS: Config = { mcts: { balanceLevels: false }, requestDefaults: "0.1" };

/** Rebuilds the plans of one command's runs from their saved files, applying allowed changes. */
export async function planResume(
  batch: readonly SavedRunFolder[],
  changes: Config,
  custom: CustomParts,
  { warn, remote }: Pick<BindingContext, "remote" | "warn">,
): Promise<LockedRun[]> {
  const environment = await readEnvironment();
  const runs: LockedRun[] = [];
  const imported = batch.find(({ manifest }) => manifest.settings === null);
  if (imported)
    throw new InputError(`${imported.dir} was imported, so it cannot be resumed. Import it again.`);
  const dirs = batch.map(({ dir }) => dir);
  const present = [...new Set(batch.map(({ manifest }) => String(manifest.settings?.model)))];
  const firstSaved = parseSettings(batch[0]?.manifest.settings);
  const renames = await findRenames(dirs, firstSaved, present, changes);
  const renamed = batch.map((run) => ({
    ...run,
    manifest: withRenames(run.manifest, parseSettings(run.manifest.settings), renames),
  }));
  const models = modelsInOrder(renamed, changes);

  const adjustments = savedAdjustments(renamed);
  for (const run of renamed) {
    const { dir, manifest } = run;
    const { settings: saved, kind } = resolveTaskDefaults(
      parseSettings(
        mergeConfigs(
          manifest.formatVersion === 1 ? FORMAT_1_SETTINGS : {},
          manifest.settings ?? {},
        ),
      ),
      custom,
    );
    const item = kind.sources.includes(saved.challenges) ? undefined : kind.data?.item;
    const dataset: Dataset = {
      concepts: conceptSchema.array().parse(saved.concepts),
      bank: item && (await readSavedBank(dir, item)),
    };
    const merged = assignServers(parseSettings(mergeConfigs(saved, changes)), changes, models);
    const { settings: given } = resolveTaskDefaults(await withContextText(merged, warn), custom);
    const asked = await normalizeRepeatedSettings(saved, kind, dataset, given, custom, warn);
    const { budget = manifest.budget } = asked;
    if (budget < manifest.budget)
      throw new InputError(
        `${dir} has a budget of ${manifest.budget}, which can be raised but not lowered.`,
      );
    const allowed = { ...(await withRequestChanges(dirs, saved, asked)), budget: asked.budget };
    rejectChanges(dir, resultAffectingChanges(allowed, asked));
    if (kind.dependsOnPrices && contentDigest(saved.prices) !== contentDigest(asked.prices))
      rejectChanges(dir, ["prices"]);
    checkRivalsPresent(run, batch);

    const settings = { ...asked, model: String(saved.model) };
    const context = { environment, warn, remote, adjustments, dryRun: run.complete };
    const plan = withCalibration(
      await planRun(settings, kind, dataset, custom, context),
      manifest.calibration,
    );
    const extended = budget > manifest.budget ? withBudget(manifest, plan) : manifest;
    checkSameAsSaved({ ...run, manifest: extended }, plan, changes, new Set(renames.values()));
    const tested = describeTestedModel(settings.model, plan.bindings);
    runs.push({ ...run, manifest: { ...extended, ...tested }, plan });
  }
  const [first] = runs;
  if (first)
    checkServerSettings(
      runs.map(({ plan }) => plan.bindings),
      first.plan.settings,
    );
  return runs;
}

/** Returns what the runs have learned of each model at its address. */
function savedAdjustments(batch: readonly SavedRunFolder[]): Map<string, Adjustments> {
  const entries = batch.flatMap(({ manifest }) =>
    Object.values(manifest.roles).flatMap(({ model, baseUrl }) => {
      // The room in a context or a quota may have been raised since, so it is found out again.
      const { maxTokensForContext, maxTokensForQuota, ...lasting } =
        adjustmentsSchema.safeParse(manifest.adjustments?.[model]).data ?? {};
      return Object.keys(lasting).length > 0
        ? [[adjustmentsKey(model, baseUrl), lasting] as const]
        : [];
    }),
  );
  return new Map(entries);
}

function withBudget(manifest: Manifest, { settings, protocol }: RunPlan): Manifest {
  // A flat run's protocol says how much of its bank it covers.
  const bankOf = ({ challenges }: RunProtocol): string =>
    challenges.replace(/^the first \d+ of /, "");
  const { challenges } =
    bankOf(protocol) === bankOf(manifest.protocol) ? protocol : manifest.protocol;
  return {
    ...manifest,
    budget: settings.budget,
    initialBudget: manifest.initialBudget ?? manifest.budget,
    protocol: { ...manifest.protocol, challenges },
  };
}

/** Returns the command's models in the order that pairs them with repeated --base-url flags. */
function modelsInOrder(
  batch: readonly SavedRunFolder[],
  { model, baseUrl, apiKeyEnv }: Config,
): string[] {
  const present = [...new Set(batch.map(({ manifest }) => String(manifest.settings?.model)))];
  const isPaired = [baseUrl, apiKeyEnv].some((given) => Array.isArray(given) && given.length > 1);
  const known = isPaired && model ? [model].flat() : batch[0]?.manifest.models;
  if (known === undefined && isPaired && present.length > 1) {
    throw new InputError(
      "These runs do not record the order of their models. Give a --model before each --base-url.",
    );
  }
  return known ?? present;
}

/**
 * Replaces requested settings with their saved, resolved form where the two are equivalent, so that
 * repeating the original command's flags does not count as a change.
 */
async function normalizeRepeatedSettings(
  saved: ResolvedSettings,
  def: TaskDefinition,
  dataset: Dataset,
  asked: ResolvedSettings,
  custom: CustomParts,
  warn: (message: string) => void,
): Promise<ResolvedSettings> {
  const result = { ...asked };
  if (saved.calibrate ?? saved.ids) result.search = saved.search;
  if ([asked.model].flat().includes(String(saved.model))) result.model = saved.model;
  if (saved.seed >= asked.seed && saved.seed < asked.seed + saved.runs) result.seed = saved.seed;
  if (
    contentDigest([asked.concepts, asked.challenges]) !==
    contentDigest([saved.concepts, saved.challenges])
  ) {
    const sandboxes = sandboxProvider(asked, custom.sandbox);
    const current = await readDataset(asked, def, undefined, sandboxes, warn).finally(() =>
      sandboxes.close(),
    );
    if (contentDigest(current.concepts) === contentDigest(dataset.concepts))
      result.concepts = saved.concepts;
    if (current.bank && itemsDigest(current.bank) === itemsDigest(dataset.bank ?? [])) {
      result.challenges = saved.challenges;
      // A bank that was too large to copy may have moved.
      for (const [item, { sourceFile }] of zip(dataset.bank ?? [], current.bank))
        if (sourceFile !== undefined) Object.assign(item, { sourceFile });
    }
  }
  return result;
}

/**
 * Throws if the plan's protocol, models or servers differ from the saved run's. The environment or
 * custom objects can change them even when the settings are the same.
 */
function checkSameAsSaved(
  { dir, manifest }: SavedRunFolder,
  { bindings, protocol }: RunPlan,
  changes: Config,
  newNames: ReadonlySet<string>,
): void {
  const keys = Object.keys(protocol) as (keyof typeof protocol)[];
  rejectChanges(
    dir,
    keys.filter(
      (key) => contentDigest([protocol[key]]) !== contentDigest([manifest.protocol[key]]),
    ),
  );
  for (const [role, before] of Object.entries(manifest.roles)) {
    const now = bindings.get(role);
    rejectChanges(dir, now?.model.id === before.model ? [] : [`the model of the ${role}`]);
    const newUrl =
      changes.baseUrl ?? changes.servers?.[before.model] ?? changes.roles?.[role]?.baseUrl;
    if (newUrl === undefined && !newNames.has(before.model) && now?.baseUrl !== before.baseUrl) {
      throw new InputError(
        `${dir} used ${before.model} at ${before.baseUrl}, and the environment now points to ` +
          `${now?.baseUrl ?? ""}. If the same model has moved, say so with --base-url.`,
      );
    }
  }
}

function checkRivalsPresent(
  { dir, manifest, complete }: SavedRunFolder,
  batch: readonly SavedRunFolder[],
): void {
  const present = batch.filter((other) => other.manifest.seed === manifest.seed).length - 1;
  if (complete || present >= (manifest.rivals?.length ?? 0)) return;
  throw new InputError(
    `${dir} plays against ${manifest.rivals?.join(", ") ?? ""}. Resume the folder that holds all their runs.`,
  );
}

function rejectChanges(dir: string, changed: readonly string[]): void {
  if (changed.length === 0) return;
  throw new ChangedSettingsError(
    `Changing ${changed.join(", ")} would change what ${dir} measures. ` +
      "Resume it as it was, or start a new run." +
      (changed.includes("model")
        ? " A model that has not replied yet can be renamed, by naming all the models again."
        : ""),
  );
}
