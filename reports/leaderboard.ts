import { countVerdicts } from "../concepts/outcome.js";
import type { SavedRun } from "../trees/saved-run.js";
import { conditionsOf, differences, groupBy } from "./comparability.js";
import { modelName, percent } from "./format.js";
import { plainLine } from "./plain-text.js";
import { rawSuccessRate } from "./rates.js";
import { table } from "./table.js";

export interface Entry {
  readonly model: string;
  readonly simulated: boolean;
  /** Counts from 1. Only entries of one group are ranked against each other. */
  readonly group: number;
  readonly rank: number | null;
  readonly rawSuccessRate: number | null;
  readonly evaluations: number;
  readonly verdicts: ReturnType<typeof countVerdicts>;
  readonly runs: number;
}

export interface Leaderboard {
  readonly schemaVersion: 1;
  readonly groups: readonly { group: number; conditions: Record<string, string> }[];
  readonly entries: readonly Entry[];
}

/** Pools each model's runs, and ranks by the raw success rate. */
export function makeLeaderboard(runs: readonly SavedRun[]): Leaderboard {
  const groups = groupBy(runs, ({ manifest }) => JSON.stringify(conditionsOf(manifest)));
  const entries = groups.flatMap((members, index) => {
    const pooled = groupBy(members, ({ manifest }) => manifest.model).map((own) => {
      const evaluations = own.flatMap(({ tree }) => tree.evaluations);
      const { model, simulated } = own[0].manifest;
      const counts = {
        evaluations: evaluations.length,
        verdicts: countVerdicts(evaluations),
        runs: own.length,
      };
      return {
        model,
        simulated,
        group: index + 1,
        rawSuccessRate: rawSuccessRate(evaluations),
        ...counts,
      };
    });
    const rates = pooled.map((entry) => entry.rawSuccessRate ?? -1);
    return pooled
      .map((entry) => {
        const own = entry.rawSuccessRate;
        return {
          ...entry,
          rank: own === null ? null : 1 + rates.filter((rate) => rate > own).length,
        };
      })
      .sort((a, b) => (b.rawSuccessRate ?? -1) - (a.rawSuccessRate ?? -1));
  });
  const described = groups.map(([first], index) => ({
    group: index + 1,
    conditions: conditionsOf(first.manifest),
  }));
  return { schemaVersion: 1, groups: described, entries };
}

export function renderLeaderboard({ groups, entries }: Leaderboard): string {
  const differing = differences(groups.map(({ conditions }) => conditions));
  const tables = groups.map(({ group, conditions }) => {
    const named = differing.map((name) => `${name}: ${conditions[name] ?? ""}`).join("; ");
    const rows = entries
      .filter((entry) => entry.group === group)
      .map((entry) => [
        entry.rank ?? "–",
        modelName(entry),
        percent(entry.rawSuccessRate),
        entry.evaluations,
      ]);
    const columns = ["Rank", "Model", "Raw success rate", "Evaluations"].map((title) => ({
      title,
    }));
    return (named ? `Group ${group} (${plainLine(named)})\n` : "") + table(columns, rows);
  });
  return `${tables.join("\n\n")}\nA search asks each model different questions, so raw rates compare only roughly.`;
}
