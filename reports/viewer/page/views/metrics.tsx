import type { JSX } from "preact";
import { capitalised } from "../../../format.js";
import { metricTables, tableLegend } from "../../../metrics/tables.js";
import { type PageContext, selectedPhase } from "../page-context.js";
import { PhaseChoice } from "../parts/choice.js";
import { MetricTableView } from "../parts/metric-table.js";

export function MetricsView(ctx: PageContext): JSX.Element {
  const { metrics, runs } = ctx.model;
  return (
    <>
      <div class="controls">
        <PhaseChoice {...ctx} />
        <p class="note">{tableLegend(runs.length)}</p>
      </div>
      {metricTables(metrics, selectedPhase(ctx), Infinity).map(({ family, sheets, missing }) => (
        <section key={family}>
          <h2>{capitalised(family)}</h2>
          <div class="sheets">
            {sheets.map((table) => (
              <MetricTableView key={table.title} {...table} />
            ))}
          </div>
          {missing && <p class="note">{missing}</p>}
        </section>
      ))}
    </>
  );
}
