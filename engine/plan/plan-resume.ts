/** Plans saved runs again for a resume, and refuses changes that would alter their results. */

import { isDeepStrictEqual } from "node:util";
import { conceptSchema } from "../../concepts/concept.js";
import { readEnvironment } from "../../models/environment.js";
import { InputError } from "../../support/errors.js";
import type { TaskItem } from "../../tasks/task.js";
import type { TaskDefinition } from "../../tasks/task-definition.js";
import { readSavedBank } from "../../trees/saved-run.js";
import type { LockedRun } from "../run/execute-batch.js";
import { contentDigest } from "../run/replay.js";
import { sandboxProvider } from "../sandbox-provider.js";
import { mergeConfigs, parseSettings } from "../settings/parse-settings.js";
import { type ResolvedSettings, resolveTaskDefaults } from "../settings/resolve.js";
import { assignServers } from "../settings/servers.js";
import type { Config, RoleSettings, Settings } from "../settings/settings.js";
import { type Dataset, readDataset } from "./dataset.js";
import { type CustomParts, planRun, type RunPlan } from "./plan.js";
import { findRenames, withRenames } from "./rename-models.js";
import { type BindingContext, checkServerSettings, describeTestedModel } from "./role-bindings.js";

type SavedRunFolder = Omit<LockedRun, "plan">;

/** Plans the runs of one command again from what they saved, with the changes that are allowed. */
export async function planResume(
  batch: readonly SavedRunFolder[],
  changes: Config,
  own: CustomParts,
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
  const renamed = batch.map((found) => ({
    ...found,
    manifest: withRenames(found.manifest, parseSettings(found.manifest.settings), renames),
  }));
  const models = modelsInOrder(renamed, changes);

  for (const found of renamed) {
    const { dir, manifest } = found;
    const { settings: saved, kind } = resolveTaskDefaults(
      parseSettings(manifest.settings),
      own.task,
    );
    const item = kind.sources.includes(saved.challenges) ? undefined : kind.data?.item;
    const dataset: Dataset = {
      concepts: conceptSchema.array().parse(saved.concepts),
      bank: item && (await readSavedBank(dir, item)),
    };
    const merged = assignServers(parseSettings(mergeConfigs(saved, changes)), changes, models);
    const { settings: given } = resolveTaskDefaults(merged, own.task);
    const asked = await normalizeRepeatedSettings(saved, kind, dataset, given, own, warn);
    refuse(dir, resultAffectingChanges(saved, asked));
    if (kind.heedsPrices && contentDigest(saved.prices) !== contentDigest(asked.prices))
      refuse(dir, ["prices"]);
    checkRivalsPresent(found, batch);

    const settings = { ...asked, model: String(saved.model) };
    const context = { environment, warn, remote, dryRun: found.complete };
    const plan = await planRun(settings, kind, dataset, own, context);
    checkSameAsSaved(found, plan, changes, new Set(renames.values()));
    const tested = describeTestedModel(settings.model, plan.bindings);
    runs.push({ ...found, manifest: { ...manifest, ...tested }, plan });
  }
  const [first] = runs;
  if (first)
    checkServerSettings(
      runs.map(({ plan }) => plan.bindings),
      first.plan.settings,
    );
  return runs;
}

/** The command's models, which a repeated --base-url pairs up with. */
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

/** A user may repeat the first command's settings, which a run saved in their resolved form. */
async function normalizeRepeatedSettings(
  saved: ResolvedSettings,
  kind: TaskDefinition,
  dataset: Dataset,
  asked: ResolvedSettings,
  own: CustomParts,
  warn: (message: string) => void,
): Promise<ResolvedSettings> {
  const same = { ...asked };
  if ([asked.model].flat().includes(String(saved.model))) same.model = saved.model;
  if (saved.seed >= asked.seed && saved.seed < asked.seed + saved.runs) same.seed = saved.seed;
  if (
    contentDigest([asked.concepts, asked.challenges]) !==
    contentDigest([saved.concepts, saved.challenges])
  ) {
    const sandboxes = sandboxProvider(asked, own.sandbox);
    const now = await readDataset(asked, kind, undefined, sandboxes, warn).finally(() =>
      sandboxes.close(),
    );
    if (contentDigest(now.concepts) === contentDigest(dataset.concepts))
      same.concepts = saved.concepts;
    if (now.bank && contentOf(now.bank) === contentOf(dataset.bank ?? []))
      same.challenges = saved.challenges;
  }
  return same;
}

/** Without the exclusions and cautions, which depend on the machine and the version that read the file. */
function contentOf(bank: readonly TaskItem[]): string {
  return contentDigest(bank.map(({ excluded, caution, ...item }) => item));
}

/** The environment, or the user's own parts, can change a run without a change of settings. */
function checkSameAsSaved(
  { dir, manifest }: SavedRunFolder,
  { bindings, protocol }: RunPlan,
  changes: Config,
  newNames: ReadonlySet<string>,
): void {
  const keys = Object.keys(protocol) as (keyof typeof protocol)[];
  refuse(
    dir,
    keys.filter(
      (key) => contentDigest([protocol[key]]) !== contentDigest([manifest.protocol[key]]),
    ),
  );
  for (const [role, before] of Object.entries(manifest.roles)) {
    const now = bindings.get(role);
    refuse(dir, now?.model.id === before.model ? [] : [`the model of the ${role}`]);
    const moved =
      changes.baseUrl ?? changes.servers?.[before.model] ?? changes.roles?.[role]?.baseUrl;
    if (moved === undefined && !newNames.has(before.model) && now?.baseUrl !== before.baseUrl) {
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

function refuse(dir: string, changed: readonly string[]): void {
  if (changed.length === 0) return;
  throw new InputError(
    `Changing ${changed.join(", ")} would change what ${dir} measures. ` +
      "Resume it as it was, or start a new run." +
      (changed.includes("model")
        ? " A model that has not replied yet can be renamed, by naming all the models again."
        : ""),
  );
}

/** These decide how fast and how far a run goes, or where its servers are, but not what it finds. */
const ADJUSTABLE = [
  "maxCost",
  "maxCalls",
  "prices",
  "concurrency",
  "requestTimeout",
  "retry",
  "skipFailingCalls",
  "baseUrl",
  "apiKeyEnv",
  "servers",
  "encoding",
  "failUnder",
  "out",
  "$schema",
] as const satisfies (keyof Settings)[];

/** The settings in which two differ so that they would not give the same run. */
export function resultAffectingChanges(saved: Settings, asked: Settings): string[] {
  const meaningOf = ({ roles, strategies, tasks, ...rest }: Settings): Record<string, unknown> =>
    JSON.parse(
      JSON.stringify({
        ...rest,
        strategies: Object.entries(strategies).filter(([name]) => name === rest.strategy),
        tasks: Object.entries(tasks).filter(([name]) => name === rest.task),
        roles: Object.entries(roles).flatMap(roleMeaning).sort(),
      }),
    ) as Record<string, unknown>;
  const [before, after] = [meaningOf(saved), meaningOf(asked)];
  return Object.keys({ ...before, ...after }).filter(
    (key) =>
      !ADJUSTABLE.some((name) => name === key) && !isDeepStrictEqual(before[key], after[key]),
  );
}

function roleMeaning([name, { baseUrl, apiKeyEnv, ...rest }]: [string, RoleSettings]): string[] {
  return Object.entries(rest).map(([key, value]) => `${name}.${key}=${value}`);
}
