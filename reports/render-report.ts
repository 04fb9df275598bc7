import { nameAmong } from "./comparability.js";
import { renderFindings } from "./findings/render.js";
import { capitalised, counted, spendingLine, verdictCounts, withInterval } from "./format.js";
import { renderLeaderboard } from "./leaderboard.js";
import { keyToFigures, type Scope, type Sheet, sheetsOf } from "./metrics/sheets.js";
import { plainLine } from "./plain-text.js";
import type { ModelReport, Report } from "./report.js";
import { strategySheet } from "./strategies/sheet.js";
import { paragraph, table } from "./table.js";

const ROWS_SHOWN = 40;
const PAIRS_SHOWN = 12;
const LABELS_SHOWN = 4;

/** Every model's findings come first, since the tables are long. */
export function renderReport(report: Report, scope: Scope): string {
  const { models } = report;
  const name = (model: ModelReport): string => nameAmong(report, model);
  const entries = models.map((model) => ({ ...model, runs: model.runs.length }));
  return [
    ...models.map((model) => `${banner(name(model))}\n${renderFindings(model)}`),
    `${banner("Scores")}\n${renderLeaderboard({ ...report, entries })}`,
    ...report.strategies
      .map(strategySheet)
      .map((sheet) => renderSheet({ ...sheet, title: banner(plainLine(sheet.title)) })),
    ...models
      .filter(({ metrics }) => metrics[scope])
      .flatMap((model) => [
        `${banner(`Metrics of ${name(model)}${scope === "all" ? "" : `, phase ${scope}`}`)}\n${overview(report, model)}`,
        ...sheetsOf(model.metrics, scope, LABELS_SHOWN).flatMap(({ family, sheets, missing }) => [
          `── ${capitalised(family)}`,
          ...sheets.map(renderSheet),
          ...(missing ? [paragraph(missing)] : []),
        ]),
      ]),
  ].join("\n\n");
}

function banner(title: string): string {
  return paragraph(`━━ ${title}`);
}

function overview({ groups }: Report, model: ModelReport): string {
  const { task = "", strategy = "" } = groups[model.group - 1]?.conditions ?? {};
  const { runs, evaluations, verdicts, seconds, calls, firstAttempt } = model;
  return [
    plainLine(
      `${counted(runs.length, "run")} of the task ${task}, under the strategy ${strategy}.`,
    ),
    `In all phases, ${counted(evaluations, "evaluation")}: ${verdictCounts(verdicts)}.`,
    `Score ${withInterval(model)}, at the first attempt ${withInterval(firstAttempt)}.`,
    ...(calls > 0 ? [`${spendingLine(model)}, ${Math.round(seconds)} s.`] : []),
    keyToFigures(runs.length),
  ]
    .map(paragraph)
    .join("\n");
}

function renderSheet({ title, columns, rows, numeric, note }: Sheet): string {
  const most = columns[0] === "pair" ? PAIRS_SHOWN : ROWS_SHOWN;
  const drawn = table(
    columns.map((name, i) => ({
      title: capitalised(plainLine(name)),
      align: numeric && i > 0 ? "right" : "left",
    })),
    rows.slice(0, most),
  );
  const more = rows.length > most && `${rows.length - most} more rows are in --json and --html.`;
  return [title, drawn, more, note && paragraph(note)].filter(Boolean).join("\n");
}
