import { groupBy } from "../stats/group-by.js";
import type { Manifest } from "../trees/manifest.js";
import type { SavedRun } from "../trees/saved-run.js";
import { modelName } from "./format.js";
import type { Leaderboard } from "./leaderboard.js";
import { plainLine } from "./plain-text.js";

/** All that runs must share to be ranked together, in words. */
export function conditionsOf({ protocol, simulated }: Manifest): Record<string, string> {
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
  };
}

type Runs = [SavedRun, ...SavedRun[]];

/** The groups of a leaderboard, in the order of their numbers. */
export function byConditions(runs: readonly SavedRun[]): Runs[] {
  return groupBy(runs, ({ manifest }) => JSON.stringify(conditionsOf(manifest)));
}

/** The runs that are pooled: those of one model under the same conditions. */
export function byModelAndConditions(runs: readonly SavedRun[]): Runs[] {
  return groupBy(runs, ({ manifest }) => JSON.stringify([manifest.model, conditionsOf(manifest)]));
}

/** The names of the conditions on which these do not all agree. */
export function differences(all: readonly Record<string, string>[]): string[] {
  return Object.keys(all[0] ?? {}).filter(
    (name) => new Set(all.map((each) => each[name])).size > 1,
  );
}

/** A model's name, with what sets its group apart if there are several. */
export function nameAmong(
  { groups, differences: differing }: Pick<Leaderboard, "groups" | "differences">,
  entry: { model: string; simulated: boolean; group: number },
): string {
  const strategy = differing.includes("strategy")
    ? groups[entry.group - 1]?.conditions.strategy
    : undefined;
  return plainLine(
    [modelName(entry), strategy ?? [], groups.length > 1 ? `group ${entry.group}` : []]
      .flat()
      .join(", "),
  );
}

/** These change what a model answers, but do not part the groups. */
const SAMPLING = ["temperature", "maxTokens", "reasoningEffort", "thinkingBudget", "roles"];

export function poolingCautions(manifests: readonly Manifest[]): string[] {
  const differing = differences(
    manifests.map(({ settings }) =>
      Object.fromEntries(SAMPLING.map((key) => [key, JSON.stringify(settings?.[key] ?? null)])),
    ),
  );
  return differing.length > 0
    ? [`Its runs differ in ${differing.join(", ")}, and are pooled all the same.`]
    : [];
}
