import type { JSX } from "preact";
import { countVerdicts } from "../../../../challenges/outcome.js";
import { describeState } from "../../../../concepts/state.js";
import { formatCount, formatVerdictCounts, shortId } from "../../../format.js";
import {
  matchesFilters,
  matchesStateFilter,
  type PageContext,
  runsOfModel,
} from "../page-context.js";
import { Filters } from "../parts/filters.js";
import { PagedTable } from "../parts/paged.js";
import { StatusBadge } from "../parts/status.js";
import { routeHref } from "../route.js";

const ORDER = ["failed", "passed", "void", "error"];

/** Lists the challenges in a heat map cell, across all the model's runs, failures first. */
export function CellView(ctx: PageContext): JSX.Element {
  const { route } = ctx;
  const found = runsOfModel(ctx)
    .flatMap((run) =>
      run.nodes
        .filter((node) => matchesStateFilter(route, node))
        .flatMap((node) =>
          node.evaluations.map((each) => ({ ...each, run: run.id, state: describeState(node) })),
        ),
    )
    .filter((each) => matchesFilters(route, each))
    .sort((a, b) => ORDER.indexOf(a.verdict) - ORDER.indexOf(b.verdict) || a.number - b.number);
  return (
    <>
      <div class="controls">
        <Filters {...ctx} />
      </div>
      <p role="status">
        {formatCount(found.length, "challenge")}: {formatVerdictCounts(countVerdicts(found))}.
      </p>
      <PagedTable
        columns={["Verdict", "Challenge", "State", "Phase", "Node"]}
        items={found}
        row={({ run, node, number, title, verdict, reason, state, phase }) => (
          <tr key={`${run} ${number}`}>
            <td>
              <StatusBadge status={verdict} />
              <small>{reason}</small>
            </td>
            <th scope="row">
              <a href={routeHref({ view: "node", run, node, evaluation: String(number) })}>
                {title || `Evaluation ${number}`}
              </a>
            </th>
            <td>{state}</td>
            <td>{phase}</td>
            <td>{shortId(node)}</td>
          </tr>
        )}
      />
    </>
  );
}
