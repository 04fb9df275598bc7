import { entryName } from "./comparability.js";
import { renderFindings } from "./findings/render.js";
import {
  capitalised,
  formatCount,
  formatScore,
  formatSpending,
  formatVerdictCounts,
} from "./format.js";
import { renderLeaderboard } from "./leaderboard.js";
import { type MetricTable, metricTables, type PhaseFilter, tableLegend } from "./metrics/tables.js";
import { renderProfile } from "./profile/render.js";
import type { ModelReport, Report } from "./report.js";
import { toSafeLine } from "./safe-text.js";
import { strategyTable } from "./strategies/table.js";
import { renderTable, wrapParagraph } from "./table.js";

const ROWS_SHOWN = 40;
const PAIRS_SHOWN = 12;
const LABELS_SHOWN = 4;

/** Renders a report for the terminal: each model's profile, and with `scope` the long tables too. */
export function renderReport(report: Report, scope?: PhaseFilter): string {
  const { models } = report;
  const name = (model: ModelReport): string => entryName(report, model);
  const entries = models.map((model) => ({ ...model, runs: model.runs.length }));
  const isRanked = scope !== undefined || models.length > 1;
  const answers = [
    ...models.flatMap((model) => [
      `${banner(name(model))}\n${renderProfile(model.profile)}`,
      ...(scope || model.findings.length > 0 ? [renderFindings(model)] : []),
      ...(isRanked ? [] : model.warnings.map((warning) => wrapParagraph(toSafeLine(warning)))),
    ]),
    ...(isRanked ? [`${banner("Scores")}\n${renderLeaderboard({ ...report, entries })}`] : []),
    ...report.strategies
      .map(strategyTable)
      .map((table) => renderMetricTable({ ...table, title: banner(toSafeLine(table.title)) })),
  ];
  if (scope === undefined) return answers.join("\n\n");
  return [
    ...answers,
    ...models
      .filter(({ metrics }) => metrics[scope])
      .flatMap((model) => [
        `${banner(`Metrics of ${name(model)}${scope === "all" ? "" : `, phase ${scope}`}`)}\n${overview(report, model)}`,
        ...metricTables(model.metrics, scope, LABELS_SHOWN).flatMap(
          ({ family, sheets, missing }) => [
            `── ${capitalised(family)}`,
            ...sheets.map(renderMetricTable),
            ...(missing ? [wrapParagraph(missing)] : []),
          ],
        ),
      ]),
  ].join("\n\n");
}

function banner(title: string): string {
  return wrapParagraph(`━━ ${title}`);
}

function overview({ groups }: Report, model: ModelReport): string {
  const { task = "", strategy = "" } = groups[model.group - 1]?.conditions ?? {};
  const { runs, evaluations, verdicts, seconds, calls, firstAttempt } = model;
  return [
    toSafeLine(
      `${formatCount(runs.length, "run")} of the task ${task}, under the strategy ${strategy}.`,
    ),
    `In all phases, ${formatCount(evaluations, "evaluation")}: ${formatVerdictCounts(verdicts)}.`,
    `Score ${formatScore(model)}, at the first attempt ${formatScore(firstAttempt)}.`,
    ...(calls > 0 ? [`${formatSpending(model)}, ${Math.round(seconds)} s.`] : []),
    tableLegend(runs.length),
  ]
    .map(wrapParagraph)
    .join("\n");
}

function renderMetricTable({ title, columns, rows, numeric, note }: MetricTable): string {
  const limit = columns[0] === "pair" ? PAIRS_SHOWN : ROWS_SHOWN;
  const table = renderTable(
    columns.map((name, i) => ({
      title: capitalised(toSafeLine(name)),
      align: numeric && i > 0 ? "right" : "left",
    })),
    rows.slice(0, limit),
  );
  const more = rows.length > limit && `${rows.length - limit} more rows are in --json and --html.`;
  return [title, table, more, note && wrapParagraph(note)].filter(Boolean).join("\n");
}
