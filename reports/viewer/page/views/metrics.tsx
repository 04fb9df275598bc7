import type { JSX } from "preact";
import { capitalised } from "../../../format.js";
import { keyToFigures, sheetsOf } from "../../../metrics/sheets.js";
import { PhaseChoice } from "../parts/choice.js";
import { SheetView } from "../parts/sheet.js";
import { type Place, scopeOf } from "../place.js";

export function MetricsView(place: Place): JSX.Element {
  const { metrics, runs } = place.model;
  return (
    <>
      <div class="controls">
        <PhaseChoice {...place} />
        <p class="note">{keyToFigures(runs.length)}</p>
      </div>
      {sheetsOf(metrics, scopeOf(place), Infinity).map(({ family, sheets, missing }) => (
        <section key={family}>
          <h2>{capitalised(family)}</h2>
          <div class="sheets">
            {sheets.map((sheet) => (
              <SheetView key={sheet.title} {...sheet} />
            ))}
          </div>
          {missing && <p class="note">{missing}</p>}
        </section>
      ))}
    </>
  );
}
