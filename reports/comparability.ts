import { groupBy } from "../support/collections.js";
import type { Manifest } from "../trees/manifest.js";
import type { SavedRun } from "../trees/saved-run.js";
import { formatModelName } from "./format.js";
import { toSafeLine } from "./safe-text.js";

/** All that runs must share to be ranked together, in words. */
export function runConditions({ protocol, simulated, settings }: Manifest): Record<string, string> {
  return {
    models: simulated ? "simulated" : "real",
    task: protocol.task,
    strategy: protocol.strategy,
    attempts: String(protocol.attempts),
    search: protocol.flat ? "flat" : "tree",
    challenges: protocol.challenges,
    designer: protocol.designer ?? "none",
    audit: protocol.audit ? "on" : "off",
    concepts: protocol.concepts.join(", ") || "none",
    prompts: protocol.prompts ? `overridden (${protocol.prompts})` : "built in",
    timeout: limit(settings?.timeout, "s"),
    memory: limit(settings?.memoryMiB, "MiB"),
    scratch: limit(settings?.scratchMiB, "MiB"),
  };
}

function limit(value: unknown, unit: string): string {
  return typeof value === "number" ? `${value} ${unit}` : "unknown";
}

type Runs = [SavedRun, ...SavedRun[]];

export function manifestsOf(runs: readonly SavedRun[]): Manifest[] {
  return runs.map(({ manifest }) => manifest);
}

/** The groups of a leaderboard, in the order of their numbers. */
export function groupByConditions(runs: readonly SavedRun[]): Runs[] {
  return groupBy(runs, ({ manifest }) => JSON.stringify(runConditions(manifest)));
}

/** The runs that are pooled: those of one model under the same conditions. */
export function groupByModelAndConditions(runs: readonly SavedRun[]): Runs[] {
  return groupBy(runs, ({ manifest }) => JSON.stringify([manifest.model, runConditions(manifest)]));
}

/** The names of the conditions on which these do not all agree. */
export function differingKeys(all: readonly Record<string, string>[]): string[] {
  return Object.keys(all[0] ?? {}).filter(
    (name) => new Set(all.map((each) => each[name])).size > 1,
  );
}

/** A model's name, with what sets its group apart if there are several. */
export function entryName(
  {
    groups,
    differences: differing,
  }: { groups: readonly { conditions: Record<string, string> }[]; differences: readonly string[] },
  entry: { model: string; simulated: boolean; group: number },
): string {
  const strategy = differing.includes("strategy")
    ? groups[entry.group - 1]?.conditions.strategy
    : undefined;
  return toSafeLine(
    [formatModelName(entry), strategy ?? [], groups.length > 1 ? `group ${entry.group}` : []]
      .flat()
      .join(", "),
  );
}

/** What can change any model's verdicts, but too seldom or too little to part the groups. */
function setUpOf({ faultlineVersion, sandbox, settings }: Manifest): Record<string, string> {
  return {
    "Faultline's version": faultlineVersion,
    "the sandbox": sandbox?.backend ?? "unknown",
    "Python's version": sandbox?.python.split(".", 2).join(".") ?? "unknown",
    ...settingsOf(settings, ["python", "outputKiB", "maxTokens"]),
  };
}

/** What is a model's own, and so is expected to differ between models. */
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

/** Each difference with its values, such as `the sandbox (native, wasm)`. */
function describeDifferences(all: readonly Record<string, string>[]): string[] {
  return differingKeys(all).map(
    (name) => `${name} (${[...new Set(all.map((each) => each[name]))].join(", ")})`,
  );
}

/** The models of one name that these runs reached at different addresses. */
function serverDifferences(manifests: readonly Manifest[]): string[] {
  const uses = manifests.flatMap(({ roles }) =>
    Object.entries(roles).map(([role, player]) => ({ ...player, role })),
  );
  const differing = groupBy(uses, ({ role, model }) => `${role} ${model}`).flatMap((same) => {
    const servers = [...new Set(same.map(({ baseUrl }) => baseUrl))].sort();
    return servers.length > 1 ? `the server of ${same[0].model} (${servers.join(", ")})` : [];
  });
  return [...new Set(differing)];
}

/** How runs that are ranked or compared differ, beside their conditions. */
export function setUpDifferences(manifests: readonly Manifest[]): string[] {
  return [...describeDifferences(manifests.map(setUpOf)), ...serverDifferences(manifests)];
}

/** The same for the runs of one model. */
export function runDifferences(manifests: readonly Manifest[]): string[] {
  return [...describeDifferences(manifests.map(samplingOf)), ...setUpDifferences(manifests)];
}

/** Warnings for one model's runs, among all the runs of their group. */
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
  ].filter((caution) => caution !== false);
}
