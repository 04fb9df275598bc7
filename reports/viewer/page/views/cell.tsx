import type { JSX } from "preact";
import { countVerdicts } from "../../../../concepts/verdict.js";
import { describeState } from "../../../../concepts/state.js";
import { counted, shortId, verdictCounts } from "../../../format.js";
import { Filters } from "../parts/filters.js";
import { PagedTable } from "../parts/paged.js";
import { Status } from "../parts/status.js";
import { isAtState, isWanted, type Place, runsOf } from "../place.js";
import { href } from "../route.js";

const ORDER = ["failed", "passed", "void", "error"];

/** The challenges behind a cell of a heat map, in all the model's runs. Failures come first. */
export function CellView(place: Place): JSX.Element {
  const { route } = place;
  const found = runsOf(place)
    .flatMap((run) =>
      run.nodes
        .filter((node) => isAtState(route, node))
        .flatMap((node) =>
          node.evaluations.map((each) => ({ ...each, run: run.id, state: describeState(node) })),
        ),
    )
    .filter((each) => isWanted(route, each))
    .sort((a, b) => ORDER.indexOf(a.verdict) - ORDER.indexOf(b.verdict) || a.number - b.number);
  return (
    <>
      <div class="controls">
        <Filters {...place} />
      </div>
      <p role="status">
        {counted(found.length, "challenge")}: {verdictCounts(countVerdicts(found))}.
      </p>
      <PagedTable
        columns={["Verdict", "Challenge", "State", "Phase", "Node"]}
        items={found}
        row={({ run, node, number, title, verdict, reason, state, phase }) => (
          <tr key={`${run} ${number}`}>
            <td>
              <Status status={verdict} />
              <small>{reason}</small>
            </td>
            <th scope="row">
              <a href={href({ view: "node", run, node, evaluation: String(number) })}>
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
