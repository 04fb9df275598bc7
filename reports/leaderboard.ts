import { z } from "zod";
import { groupBy } from "../support/collections.js";
import type { SavedRun } from "../trees/saved-run.js";
import {
  differingKeys,
  entryName,
  groupByConditions,
  manifestsOf,
  poolingWarnings,
  runConditions,
} from "./comparability.js";
import { formatModelName, formatPercent, formatScore } from "./format.js";
import { adviceToMatch } from "./matching-command.js";
import { toSafeLine } from "./safe-text.js";
import { differenceDirection, scoreDifference } from "./score/difference.js";
import { gatherEvidence } from "./score/evidence.js";
import { scoreRuns, scoreSchema } from "./score/score.js";
import { renderTable, wrapParagraph } from "./table.js";

const entrySchema = z.object({
  model: z.string(),
  simulated: z.boolean(),
  group: z.int().describe("Only the entries of one group are ranked against each other."),
  rank: z.int().nullable().describe("From 1 in each group. Null without a score."),
  tiedWithNext: z.boolean().describe("The 95% interval of its lead over the next entry holds 0."),
  runs: z.int(),
  finished: z.boolean().describe("Whether all of its runs are done."),
  ...scoreSchema.shape,
  advice: z
    .string()
    .optional()
    .describe("How to run the model so that it is ranked in the first group."),
});
export type LeaderboardEntry = z.infer<typeof entrySchema>;

const leaderboardSchema = z.object({
  schemaVersion: z.literal(1),
  groups: z.array(z.object({ group: z.int(), conditions: z.record(z.string(), z.string()) })),
  differences: z.array(z.string()).describe("The conditions that set the groups apart."),
  entries: z.array(entrySchema),
});
export type Leaderboard = z.infer<typeof leaderboardSchema>;

/** Returns the leaderboard's JSON Schema. Extra fields are allowed, for later releases. */
export function leaderboardJsonSchema(): object {
  return { ...z.toJSONSchema(leaderboardSchema, { io: "input" }), title: "Faultline leaderboard" };
}

/** Pools each model's runs, and ranks those that were made under the same conditions. */
export function makeLeaderboard(runs: readonly SavedRun[]): Leaderboard {
  const members = groupByConditions(runs);
  const groups = members.map(([first], i) => ({
    group: i + 1,
    conditions: runConditions(first.manifest),
  }));
  return {
    schemaVersion: 1,
    groups,
    differences: differingKeys(groups.map(({ conditions }) => conditions)),
    entries: members.flatMap((each, i) => rankGroup(each, i + 1, members[0])),
  };
}

function rankGroup(
  runs: readonly SavedRun[],
  group: number,
  firstGroup: readonly SavedRun[] = [],
): LeaderboardEntry[] {
  const models = groupBy(runs, ({ manifest }) => manifest.model)
    .map((pooled) => {
      const evidence = gatherEvidence(pooled);
      return { pooled, evidence, score: scoreRuns(pooled, evidence) };
    })
    .sort((a, b) => (b.score.score ?? -1) - (a.score.score ?? -1));
  return models.map(({ pooled, evidence, score }, i) => {
    const next = models[i + 1];
    const diff = next && scoreDifference(evidence, next.evidence);
    const [{ manifest }] = pooled;
    const [target] = firstGroup.some((run) => run.manifest.model === manifest.model)
      ? []
      : firstGroup;
    return {
      model: manifest.model,
      simulated: manifest.simulated,
      group,
      rank:
        score.score === null
          ? null
          : 1 + models.findIndex((other) => other.score.score === score.score),
      tiedWithNext: diff !== undefined && differenceDirection(diff.overall) === "unclear",
      runs: pooled.length,
      finished: pooled.every(({ manifest }) => manifest.status === "done"),
      ...score,
      warnings: [...score.warnings, ...poolingWarnings(manifestsOf(pooled), manifestsOf(runs))],
      advice: target && adviceToMatch(manifest, target.manifest),
    };
  });
}

export function renderLeaderboard({
  groups,
  differences: differing,
  entries,
}: Leaderboard): string {
  const columns = ["Rank", "Model", "Score (95%)", "First try", "Raw", "n"].map((title) => ({
    title,
  }));
  const tables = groups.map(({ group, conditions }) => {
    const label = differing.map((name) => `${name}: ${conditions[name] ?? ""}`).join("; ");
    const rows = entries
      .filter((entry) => entry.group === group)
      .map((entry) => [
        `${entry.rank ?? "–"}${entry.tiedWithNext ? " ≈" : ""}`,
        formatModelName(entry) + (entry.finished ? "" : " (unfinished)"),
        formatScore(entry),
        formatPercent(entry.firstAttempt.score),
        formatPercent(entry.rawSuccessRate),
        entry.verdicts.passed + entry.verdicts.failed,
      ]);
    return (
      (label ? `${wrapParagraph(toSafeLine(`Group ${group}. ${label}`))}\n` : "") +
      renderTable(columns, rows)
    );
  });
  const notes = [
    "n counts passed and failed outcomes. Raw rates of searches cannot be compared.",
    ...(entries.some(({ tiedWithNext }) => tiedWithNext)
      ? ["≈ cannot be told apart from the next."]
      : []),
    ...(differing.length > 0
      ? [`The groups differ in ${differing.join(", ")}, so they are ranked apart.`]
      : []),
    ...entries.flatMap((entry) =>
      entry.warnings.map((warning) =>
        toSafeLine(`${entryName({ groups, differences: differing }, entry)}: ${warning}`),
      ),
    ),
  ];
  // A command is never wrapped, so that it can be copied.
  const advice = entries.flatMap((entry) => (entry.advice ? toSafeLine(entry.advice) : []));
  return `${tables.join("\n\n")}\n${[...notes.map(wrapParagraph), ...advice].join("\n")}`;
}
