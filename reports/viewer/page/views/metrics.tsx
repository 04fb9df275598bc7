import type { JSX } from "preact";
import { capitalised } from "../../../format.js";
import { keyToFigures, type Sheet, sheetsOf } from "../../../metrics/sheets.js";
import { PhaseChoice } from "../parts/choice.js";
import { PagedTable } from "../parts/paged.js";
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
          <div class="sheets">{sheets.map(sheet)}</div>
          {missing && <p class="note">{missing}</p>}
        </section>
      ))}
    </>
  );
}

function sheet({ title, columns, rows, numeric, note }: Sheet): JSX.Element {
  const row = ([name, ...cells]: readonly string[]): JSX.Element => (
    <tr key={name}>
      <th scope="row">{name}</th>
      {cells.map((cell, i) => (
        <td key={i}>{cell}</td>
      ))}
    </tr>
  );
  return (
    <section key={title} class={numeric ? "sheet numeric" : "sheet"}>
      <h3>{title}</h3>
      <PagedTable columns={columns.map(capitalised)} items={rows} row={row} />
      {note && <p class="note">{note}</p>}
    </section>
  );
}
