import { groupBy } from "../support/collections.js";
import type { Manifest } from "../trees/manifest.js";
import type { SavedRun } from "../trees/saved-run.js";
import { formatModelName } from "./format.js";
import { toSafeLine } from "./safe-text.js";

/** Returns the conditions that runs must share to be ranked together, as display text. */
export function runConditions({ protocol, simulated, settings }: Manifest): Record<string, string> {
  return {
    models: simulated ? "simulated" : "real",
    task: protocol.task,
    language: protocol.language ?? "python",
    strategy: protocol.strategy,
    attempts: String(protocol.attempts),
    search: protocol.flat ? "flat" : "tree",
    challenges: protocol.challenges,
    designer: protocol.designer ?? "none",
    judge: protocol.judge ?? "tests",
    audit: protocol.audit ? "on" : "off",
    concepts: protocol.concepts.join(", ") || "none",
    prompts: protocol.prompts ? `overridden (${protocol.prompts})` : "built in",
    context: protocol.context ?? "none",
    packages: protocol.packages?.join(", ") ?? "none",
    timeout: formatLimit(settings?.timeout, "s"),
    memory: formatLimit(settings?.memoryMiB, "MiB"),
    scratch: formatLimit(settings?.scratchMiB, "MiB"),
  };
}

function formatLimit(value: unknown, unit: string): string {
  return typeof value === "number" ? `${value} ${unit}` : "unknown";
}

type Runs = [SavedRun, ...SavedRun[]];

export function manifestsOf(runs: readonly SavedRun[]): Manifest[] {
  return runs.map(({ manifest }) => manifest);
}

/** Splits runs into leaderboard groups, in order of group number. */
export function groupByConditions(runs: readonly SavedRun[]): Runs[] {
  return groupBy(runs, ({ manifest }) => JSON.stringify(runConditions(manifest)));
}

/** Groups the runs to pool: those of one model under the same conditions. */
export function groupByModelAndConditions(runs: readonly SavedRun[]): Runs[] {
  return groupBy(runs, ({ manifest }) => JSON.stringify([manifest.model, runConditions(manifest)]));
}

/** Returns the keys whose values are not the same in every record. */
export function differingKeys(all: readonly Record<string, string>[]): string[] {
  return Object.keys(all[0] ?? {}).filter(
    (name) => new Set(all.map((each) => each[name])).size > 1,
  );
}

/** Returns a model's display name, with its strategy, language and group number where those vary. */
export function entryName(
  {
    groups,
    differences: differing,
  }: { groups: readonly { conditions: Record<string, string> }[]; differences: readonly string[] },
  entry: { model: string; simulated: boolean; group: number },
): string {
  const varying = ["strategy", "language"]
    .filter((name) => differing.includes(name))
    .flatMap((name) => groups[entry.group - 1]?.conditions[name] ?? []);
  return toSafeLine(
    [formatModelName(entry), varying, groups.length > 1 ? `group ${entry.group}` : []]
      .flat()
      .join(", "),
  );
}

/** Returns the settings that can affect verdicts, but too rarely or too little to split a group. */
function setUpOf({ faultlineVersion, sandbox, settings }: Manifest): Record<string, string> {
  return {
    "Faultline's version": faultlineVersion,
    "the sandbox": sandbox?.backend ?? "unknown",
    "Python's version": sandbox?.python.split(".", 2).join(".") ?? "unknown",
    ...settingsOf(settings, ["python", "outputKiB", "maxTokens"]),
  };
}

/** Returns the per-model settings, which are expected to differ between models. */
function samplingOf({ settings }: Manifest): Record<string, string> {
  return settingsOf(settings, ["temperature", "reasoningEffort", "thinkingBudget", "roles"]);
}

function settingsOf(settings: Manifest["settings"], keys: string[]): Record<string, string> {
  return Object.fromEntries(
    keys.map((key) => [
      key,
      settings?.[key] === undefined ? "the default" : JSON.stringify(settings[key]),
    ]),
  );
}

/** Lists each differing key with its values, such as `the sandbox (native, wasm)`. */
function describeDifferences(all: readonly Record<string, string>[]): string[] {
  return differingKeys(all).map(
    (name) => `${name} (${[...new Set(all.map((each) => each[name]))].join(", ")})`,
  );
}

/** Describes each model that the runs called in the same role but at different base URLs. */
function serverDifferences(manifests: readonly Manifest[]): string[] {
  const uses = manifests.flatMap(({ roles }) =>
    Object.entries(roles).map(([role, config]) => ({ ...config, role })),
  );
  const differing = groupBy(uses, ({ role, model }) => `${role} ${model}`).flatMap((group) => {
    const servers = [...new Set(group.map(({ baseUrl }) => baseUrl))].sort();
    return servers.length > 1 ? `the server of ${group[0].model} (${servers.join(", ")})` : [];
  });
  return [...new Set(differing)];
}

/** Describes how ranked or compared runs differ in set-up, apart from their `runConditions`. */
export function setUpDifferences(manifests: readonly Manifest[]): string[] {
  return [...describeDifferences(manifests.map(setUpOf)), ...serverDifferences(manifests)];
}

/** Like `setUpDifferences`, but for runs of one model, so sampling settings count too. */
export function runDifferences(manifests: readonly Manifest[]): string[] {
  return [...describeDifferences(manifests.map(samplingOf)), ...setUpDifferences(manifests)];
}

/** Warns of set-up differences among one model's runs (`own`) and across its leaderboard group. */
export function poolingWarnings(
  own: readonly Manifest[],
  group: readonly Manifest[] = own,
): string[] {
  const within = runDifferences(own);
  const between = setUpDifferences(group).filter((each) => !within.includes(each));
  return [
    within.length > 0 && `Its runs differ in ${within.join(", ")}, and are pooled all the same.`,
    between.length > 0 &&
      `The runs of its group differ in ${between.join(", ")}, and are ranked together all the same.`,
  ].filter((warning) => warning !== false);
}
