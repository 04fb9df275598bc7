import { stringify } from "csv-stringify/sync";
import { isScored } from "../../challenges/outcome.js";
import type { SavedRun } from "../../trees/saved-run.js";
import { passedFirstAttempt, taskMetrics } from "../rates.js";
import { toSafeLine } from "../safe-text.js";
import { labelledEvaluations } from "../score/evidence.js";
import type { ExportResult } from "./exporter.js";

const COLUMNS = [
  ...["run", "model", "simulated", "task", "strategy", "seed"],
  ...["evaluation", "phase", "node", "concepts", "difficulty", "challenge", "title"],
  ...["verdict", "reason", "explanation", "attempts", "attemptsAllowed", "fixerRan"],
  ...["firstAttemptPassed", "passedShare", "erroredShare"],
];

/** Matches a formula's start: first in a cell, or after ";", a separator in some locales. */
const FORMULA = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;

/** Exports one row per evaluation, with an extra column for each task metric and label family. */
export function exportCsv(runs: readonly SavedRun[]): ExportResult {
  const rows = runs.flatMap((run) => {
    const { model, simulated, seed, protocol } = run.manifest;
    return labelledEvaluations(run).map(
      (each) =>
        new Map<string, unknown>([
          ...Object.entries({
            ...each,
            ...{
              run: run.dir,
              model,
              simulated,
              seed,
              task: protocol.task,
              strategy: protocol.strategy,
            },
            evaluation: each.number,
            concepts: each.concepts.join(", "),
            firstAttemptPassed: isScored(each) ? passedFirstAttempt(each) : null,
          }),
          ...taskMetrics(each).map(([name, value]) => [`metrics.${name}`, value] as const),
          ...Object.entries(each.labels ?? {}).map(
            ([name, labels]) => [`labels.${name}`, labels.join(", ")] as const,
          ),
        ]),
    );
  });
  const extra = new Set(rows.flatMap((row) => [...row.keys()].filter((key) => key.includes("."))));
  const columns = [...COLUMNS, ...[...extra].sort()];
  const content = stringify([columns, ...rows.map((row) => columns.map((name) => row.get(name)))], {
    record_delimiter: "windows",
    cast: { boolean: String, string: (text) => toSafeLine(text).replace(FORMULA, "$1'") },
  });
  return { content, count: rows.length, noun: "evaluation" };
}
