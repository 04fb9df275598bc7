/** Lays out metrics as rows of text, which the terminal and the viewer each render. */

import { groupBy } from "../../support/collections.js";
import type { Metrics, MetricsByPhase } from "./measure.js";
import type { ComputedMetric, MetricCell, MetricValue } from "./metric.js";
import { cellKey } from "./tabulate.js";

export interface MetricTable {
  readonly title: string;
  /** Column headings. The first column holds the row names. */
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** Whether the cells are numbers rather than lists. */
  readonly numeric: boolean;
  readonly note?: string;
}

export type PhaseFilter = "all" | "1" | "2" | "3";

const HINTS: Partial<Record<keyof Metrics, string>> = {
  diagnostic: " Labels come from --analyst, in phase 3.",
};
const MARKS: Record<string, string> = { "most nodes": "†", mastered: "✓", "beyond reach": "✗" };
const MARKS_NOTE = "† has the most nodes, ✓ is mastered (under 1%), ✗ is beyond reach (over 99%).";

/**
 * Returns the tables of each metric family. If `scope` is "all", metrics with at most one dimension
 * also get a column for each phase.
 */
export function metricTables(
  byPhase: MetricsByPhase,
  scope: PhaseFilter,
  maxLabels: number,
): { family: string; sheets: MetricTable[]; missing?: string }[] {
  const phases = (["1", "2", "3"] as const).filter((phase) => byPhase[phase]);
  const scopes: PhaseFilter[] = scope === "all" && phases.length > 1 ? ["all", ...phases] : [scope];
  const columns = scopes.map((each) => (each === "all" ? "All" : `Phase ${each}`));
  const metricsIn = (each: PhaseFilter, family: keyof Metrics): ComputedMetric[] =>
    Object.values<ComputedMetric>(byPhase[each]?.[family] ?? {});

  return (Object.keys(byPhase.all) as (keyof Metrics)[]).map((family) => {
    const metrics = metricsIn(scope, family).map((metric, i) => ({
      metric,
      rows: rowsAcross(
        metric,
        scopes.map((each) => metricsIn(each, family)[i]),
      ),
    }));
    const scalars = metrics
      .filter(({ metric }) => metric.by.length === 0)
      .flatMap(({ rows }) => rows);
    const sheets = metrics.flatMap(({ metric, rows }): MetricTable[] => {
      const {
        title,
        by: [first, second],
      } = metric;
      // Skip metrics split by phase: the other tables already have a column for each phase.
      if (first === undefined || second === "phase") return [];
      // Few banks have ratings, so their absence is not worth a note.
      if (first === "rating" && metric.cells.length === 0) return [];
      if (second === undefined)
        return [{ title, columns: [first, ...columns], rows, numeric: true }];
      return [second === "label" ? labelTable(metric, maxLabels) : gridTable(metric)];
    });
    const overall = { title: "Overall", columns: ["", ...columns], rows: scalars, numeric: true };
    const empty = sheets.filter(isBlank).map(({ title }) => title.toLowerCase());
    return {
      family,
      sheets: [overall, ...sheets].filter((table) => !isBlank(table)),
      missing:
        empty.length > 0
          ? `Nothing to count for: ${empty.join("; ")}.${HINTS[family] ?? ""}`
          : undefined,
    };
  });
}

function isBlank({ rows }: MetricTable): boolean {
  return rows.every((row) => row.slice(1).every((cell) => cell === "–"));
}

export function tableLegend(runs: number): string {
  const pooled = runs > 1 ? " Figures are means over the runs, and ± is a 95% t interval." : "";
  return `A figure's count is in brackets, and – has nothing to measure.${pooled}`;
}

function valueText({ value }: MetricValue, unit: ComputedMetric["unit"]): string {
  if (value === null) return "–";
  if (unit === "number") return value.toFixed(Math.abs(value) < 100 ? 2 : 0);
  if (unit === "tally") return String(Number(value.toFixed(1)));
  return `${(100 * value).toFixed(value > 0 && value < 0.0995 ? 1 : 0)}%`;
}

/** Formats a value with its interval and count, such as `45% ±8 (120)`. */
export function formatMetricValue(metric: MetricValue, unit: ComputedMetric["unit"]): string {
  const { value, count, interval, marks = [] } = metric;
  const margin = interval && value !== null ? { ...metric, value: interval[1] - value } : undefined;
  return [
    valueText(metric, unit),
    margin && `±${valueText(margin, unit).replace("%", "")}`,
    unit !== "tally" && value !== null && `(${count})`,
    marks.map((mark) => MARKS[mark]).join(""),
  ]
    .filter(Boolean)
    .join(" ");
}

function rowsAcross(
  metric: ComputedMetric,
  scopes: readonly (ComputedMetric | undefined)[],
): string[][] {
  if (metric.by.length > 1) return [];
  const lookups = scopes.map(
    (each) => new Map(each?.cells.map((cell) => [cellKey(cell.at), cell])),
  );
  const absent = { value: metric.unit === "tally" ? 0 : null, count: 0 };
  return sortedCells(metric).map(({ at }) => [
    at[0] ?? metric.title,
    ...lookups.map((cells) => formatMetricValue(cells.get(cellKey(at)) ?? absent, metric.unit)),
  ]);
}

/** Sorts cells for display: pairs worst first, omitting empty ones; labels most common first. */
function sortedCells({ by, cells }: ComputedMetric): readonly MetricCell[] {
  if (by[0] === "label") return cells.toSorted((a, b) => b.count - a.count);
  if (by[0] === "rating") return cells.toSorted((a, b) => Number(a.at[0]) - Number(b.at[0]));
  if (by[0] !== "pair") return cells;
  return cells
    .filter(({ count }) => count > 0)
    .sort((a, b) => (a.value ?? 0) - (b.value ?? 0) || b.count - a.count);
}

function gridTable({ title, unit, by: [first = "concept"], cells }: ComputedMetric): MetricTable {
  const rows = groupBy(cells, ({ at }) => at[0] ?? "");
  const names = (rows[0] ?? []).map(({ at: [, name = ""] }) => name);
  return {
    title,
    columns: [first, ...names],
    rows: rows.map((row) => [
      row[0].at[0] ?? "",
      ...row.map((cell) => formatMetricValue(cell, unit)),
    ]),
    numeric: true,
    note: cells.some(({ marks }) => marks) ? MARKS_NOTE : undefined,
  };
}

function labelTable(
  { title, unit, by: [first = "concept"], cells }: ComputedMetric,
  limit: number,
): MetricTable {
  const rows = groupBy(
    cells.toSorted((a, b) => b.count - a.count),
    ({ at }) => at[0] ?? "",
  ).map((row) => {
    const shown = row
      .slice(0, unit === "number" ? undefined : limit)
      .map((cell) => `${cell.at[1] ?? ""} ${formatMetricValue(cell, unit)}`);
    const more = row.length > shown.length ? [`${row.length - limit} more`] : [];
    return [row[0].at[0] ?? "", [...shown, ...more].join(", ")];
  });
  return {
    title,
    columns: [first, unit === "number" ? "figures" : "labels, the commonest first"],
    rows: rows.sort(),
    numeric: false,
  };
}
