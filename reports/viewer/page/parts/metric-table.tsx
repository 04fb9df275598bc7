import type { JSX } from "preact";
import { capitalised } from "../../../format.js";
import type { MetricTable } from "../../../metrics/tables.js";
import { PagedTable } from "./paged.js";

export function MetricTableView({ title, columns, rows, numeric, note }: MetricTable): JSX.Element {
  const row = ([name, ...cells]: readonly string[]): JSX.Element => (
    <tr key={name}>
      <th scope="row">{name}</th>
      {cells.map((cell, i) => (
        <td key={i}>{cell}</td>
      ))}
    </tr>
  );
  return (
    <section class={numeric ? "sheet numeric" : "sheet"}>
      <h3>{title}</h3>
      <PagedTable columns={columns.map(capitalised)} items={rows} row={row} />
      {note && <p class="note">{note}</p>}
    </section>
  );
}
