import { readEnvironment } from "../../agents/models/environment.js";
import { conceptSchema } from "../../concepts/concept.js";
import { InputError } from "../../concepts/input-error.js";
import type { TaskKind } from "../../tasks/task-kind.js";
import type { Item } from "../../tasks/task.js";
import { readSavedBank } from "../../trees/saved-run.js";
import { changesOfMeaning } from "../settings/meaning.js";
import { mergeConfigs, parseSettings } from "../settings/parse-settings.js";
import { assignServers } from "../settings/servers.js";
import type { Config } from "../settings/settings.js";
import { settle, type Settled } from "../settings/settle.js";
import { type CastingContext, checkAddressing, describeTested } from "./cast.js";
import type { LockedRun } from "./conduct-batch.js";
import { type Material, readMaterial } from "./material.js";
import { makePlan, type OwnParts, type Plan } from "./plan.js";
import { findRenames, withRenames } from "./rename-models.js";
import { digest } from "./replay.js";

type Found = Omit<LockedRun, "plan">;

/** Plans the runs of one command again from what they saved, with the changes that are allowed. */
export async function replan(
  batch: readonly Found[],
  changes: Config,
  own: OwnParts,
  { warn, remote }: Pick<CastingContext, "remote" | "warn">,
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
    const { settings: saved, kind } = settle(parseSettings(manifest.settings), own.task);
    const item = kind.sources.includes(saved.challenges) ? undefined : kind.data?.item;
    const material: Material = {
      concepts: conceptSchema.array().parse(saved.concepts),
      bank: item && (await readSavedBank(dir, item)),
    };
    const merged = assignServers(parseSettings(mergeConfigs(saved, changes)), changes, models);
    const { settings: given } = settle(merged, own.task);
    const asked = await sameInOtherWords(saved, kind, material, given, warn);
    refuse(dir, changesOfMeaning(saved, asked));
    if (kind.heedsPrices && digest(saved.prices) !== digest(asked.prices)) refuse(dir, ["prices"]);
    checkRivalsPresent(found, batch);

    const settings = { ...asked, model: String(saved.model) };
    const context = { environment, warn, remote, dryRun: found.complete };
    const plan = await makePlan(settings, kind, material, own, context);
    checkSameAsSaved(found, plan, changes, new Set(renames.values()));
    const tested = describeTested(settings.model, plan.cast);
    runs.push({ ...found, manifest: { ...manifest, ...tested }, plan });
  }
  const [first] = runs;
  if (first)
    checkAddressing(
      runs.map(({ plan }) => plan.cast),
      first.plan.settings,
    );
  return runs;
}

/** The command's models, which a repeated --base-url pairs up with. */
function modelsInOrder(batch: readonly Found[], { model, baseUrl, apiKeyEnv }: Config): string[] {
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
async function sameInOtherWords(
  saved: Settled,
  kind: TaskKind,
  material: Material,
  asked: Settled,
  warn: (message: string) => void,
): Promise<Settled> {
  const same = { ...asked };
  if ([asked.model].flat().includes(String(saved.model))) same.model = saved.model;
  if (saved.seed >= asked.seed && saved.seed < asked.seed + saved.runs) same.seed = saved.seed;
  if (digest([asked.concepts, asked.challenges]) !== digest([saved.concepts, saved.challenges])) {
    const now = await readMaterial(asked, kind, undefined, warn);
    if (digest(now.concepts) === digest(material.concepts)) same.concepts = saved.concepts;
    if (now.bank && contentOf(now.bank) === contentOf(material.bank ?? []))
      same.challenges = saved.challenges;
  }
  return same;
}

/** Without the exclusions and cautions, which depend on the machine and the version that read the file. */
function contentOf(bank: readonly Item[]): string {
  return digest(bank.map(({ excluded, caution, ...item }) => item));
}

/** The environment, or the user's own parts, can change a run without a change of settings. */
function checkSameAsSaved(
  { dir, manifest }: Found,
  { cast, protocol }: Plan,
  changes: Config,
  newNames: ReadonlySet<string>,
): void {
  const keys = Object.keys(protocol) as (keyof typeof protocol)[];
  refuse(
    dir,
    keys.filter((key) => digest(protocol[key]) !== digest(manifest.protocol[key])),
  );
  for (const [role, before] of Object.entries(manifest.roles)) {
    const now = cast.get(role);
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

function checkRivalsPresent({ dir, manifest, complete }: Found, batch: readonly Found[]): void {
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
