import type { JSX } from "preact";
import { capitalised } from "../../../format.js";
import { metricTables, tableLegend } from "../../../metrics/tables.js";
import { type PageContext, selectedPhase } from "../page-context.js";
import { PhaseChoice } from "../parts/choice.js";
import { MetricTableView } from "../parts/sheet.js";

export function MetricsView(place: PageContext): JSX.Element {
  const { metrics, runs } = place.model;
  return (
    <>
      <div class="controls">
        <PhaseChoice {...place} />
        <p class="note">{tableLegend(runs.length)}</p>
      </div>
      {metricTables(metrics, selectedPhase(place), Infinity).map(({ family, sheets, missing }) => (
        <section key={family}>
          <h2>{capitalised(family)}</h2>
          <div class="sheets">
            {sheets.map((sheet) => (
              <MetricTableView key={sheet.title} {...sheet} />
            ))}
          </div>
          {missing && <p class="note">{missing}</p>}
        </section>
      ))}
    </>
  );
}
