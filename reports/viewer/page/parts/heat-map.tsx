import type { JSX } from "preact";
import { DIFFICULTIES } from "../../../../concepts/state.js";
import type { MetricValue } from "../../../metrics/metric.js";
import { formatMetricValue } from "../../../metrics/tables.js";
import { type PageContext, selectedMetrics, selectedPhase } from "../page-context.js";
import { type Route, routeHref } from "../route.js";
import { Figure } from "./figure.js";

interface Props {
  readonly title: string;
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  readonly slanted?: boolean;
  /** Returns a cell's value and link, or undefined to leave the cell blank. */
  readonly cellAt: (
    row: string,
    column: string,
  ) => { metric?: MetricValue; route: Route } | undefined;
}

export function DifficultyMap(ctx: PageContext): JSX.Element {
  const { successByConcept, successByConceptAndDifficulty: both } = selectedMetrics(ctx).mastery;
  const cells = new Map(both.cells.map((cell) => [cell.at.join(" "), cell]));
  return (
    <HeatMap
      title="Success by concept and difficulty"
      rows={successByConcept.cells.flatMap(({ at }) => at)}
      columns={DIFFICULTIES}
      cellAt={(concepts, difficulty) => ({
        metric: cells.get(`${concepts} ${difficulty}`),
        route: { ...cellRoute(ctx), concepts, difficulty },
      })}
    />
  );
}

/** A heat map of concept pairs. The diagonal covers all challenges that include the concept. */
export function PairMap(ctx: PageContext): JSX.Element {
  const { successByConcept, successByPair } = selectedMetrics(ctx).mastery;
  const cells = new Map(
    [...successByConcept.cells, ...successByPair.cells].map((cell) => [cell.at[0], cell]),
  );
  const names = successByConcept.cells.flatMap(({ at }) => at);
  return (
    <HeatMap
      title="Success by pair of concepts"
      rows={names}
      columns={names}
      slanted
      cellAt={(row, column) => {
        const concepts = row === column ? row : `${column} + ${row}`;
        return column > row
          ? undefined
          : { metric: cells.get(concepts), route: { ...cellRoute(ctx), concepts } };
      }}
    />
  );
}

function cellRoute(ctx: PageContext): Route {
  return { view: "cell", run: ctx.run.id, phase: selectedPhase(ctx).replace("all", "") };
}

function HeatMap({ title, rows, columns, slanted, cellAt }: Props): JSX.Element {
  if (rows.length === 0) return <p class="note">{title}: the challenges have no concept labels.</p>;
  return (
    <Figure name={title.toLowerCase().replaceAll(" ", "-")}>
      <div class="scrolls">
        <table class={slanted ? "heat slanted" : "heat"} onKeyDown={moveFocus}>
          <caption>{title}</caption>
          <thead>
            <tr>
              <td />
              {columns.map((column) => (
                <th key={column} scope="col">
                  <span title={column}>{column}</span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row}>
                <th scope="row" title={row}>
                  {row}
                </th>
                {columns.map((column) => {
                  const cell = cellAt(row, column);
                  return (
                    <td key={column}>
                      {cell && <HeatCell name={`${row}, ${column}`} {...cell} />}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Figure>
  );
}

/** A cell with fewer outcomes is paler, so that thin evidence does not catch the eye. */
const FULL_COLOUR_COUNT = 10;

function HeatCell({
  name,
  metric,
  route,
}: {
  name: string;
  metric?: MetricValue;
  route: Route;
}): JSX.Element {
  if (metric?.value == null)
    return <span class="cell empty" role="img" aria-label={`${name}: no outcome`} />;
  const strength = Math.round(100 * Math.min(1, Math.sqrt(metric.count / FULL_COLOUR_COUNT)));
  const label = `${name}: ${formatMetricValue(metric, "rate")}`;
  return (
    <a
      class="cell"
      href={routeHref(route)}
      title={label}
      aria-label={label}
      style={{
        background: `color-mix(in oklab, ${rateColour(metric.value)} ${strength}%, var(--paper))`,
      }}
    >
      {Math.round(100 * metric.value)}
      <small>{metric.count}</small>
    </a>
  );
}

/** Maps a rate to a colour from orange to blue, a scale safe for common colour blindness. */
export function rateColour(rate: number): string {
  const end = rate < 0.5 ? "--low" : "--high";
  return `color-mix(in oklab, var(${end}) ${Math.abs(200 * rate - 100).toFixed(0)}%, var(--middle))`;
}

export function HeatLegend(): JSX.Element {
  return (
    <p class="legend">
      <span>
        0% <i class="ramp" /> 100% passed, with the count below
      </span>
      <span>paler with fewer than {FULL_COLOUR_COUNT} outcomes</span>
      <span>
        <i class="swatch empty" /> no outcome
      </span>
    </p>
  );
}

const STEPS: Partial<Record<string, readonly [number, number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** Moves focus to the next non-empty cell in the direction of the arrow key. */
function moveFocus(event: KeyboardEvent): void {
  const [step, cell] = [STEPS[event.key], (event.target as Element).closest("td")];
  const rows = cell?.closest("table")?.rows;
  if (!step || !cell || !rows || event.altKey) return;
  event.preventDefault();
  const row = (cell.parentElement as HTMLTableRowElement).rowIndex;
  for (let n = 1; ; n++) {
    const next = rows[row + n * step[0]]?.cells[cell.cellIndex + n * step[1]];
    const link = next?.querySelector("a");
    link?.focus();
    if (link || !next) return;
  }
}
