import type { JSX } from "preact";
import { describeState } from "../../../../concepts/state.js";
import { formatCount, shortId } from "../../../format.js";
import type { NodeWithEvaluations as Node } from "../../../tree-view.js";
import { StatusBadge } from "../parts/status.js";
import type { PageContext } from "../page-context.js";
import { routeHref } from "../route.js";
import type { DataSource } from "../source.js";
import { EvaluationView } from "../transcript/evaluation.js";

const MAX_OPEN_RELATIVES = 4;

/** Shows a node and its phase 3 variations, with one challenge open at a time. */
export function NodeView({
  site,
  run,
  route,
  source,
}: PageContext & { source: DataSource }): JSX.Element {
  const node = run.nodes.find(({ id }) => id === route.node);
  if (node === undefined) return <p>This run has no such node.</p>;
  const children = run.nodes.filter(({ parents }) => parents.includes(node.id));
  const evaluations = [node, ...children.filter(({ variation }) => variation)].flatMap(
    (each) => each.evaluations,
  );
  const open =
    evaluations.find(({ number }) => String(number) === route.evaluation) ?? evaluations[0];
  const relatives = (title: string, nodes: readonly Node[]): JSX.Element | false =>
    nodes.length > 0 && (
      <details class="note relatives" open={nodes.length <= MAX_OPEN_RELATIVES}>
        <summary>
          {title} ({nodes.length})
        </summary>
        {nodes.map((each) => (
          <a key={each.id} href={routeHref({ view: "node", run: run.id, node: each.id })}>
            {describeState(each)}
          </a>
        ))}
      </details>
    );
  const facts = [
    `Node ${shortId(node.id)}`,
    `depth ${node.depth}`,
    ...Object.entries(node.byPhase).map(
      ([phase, { value, visits }]) =>
        `phase ${phase}: value ${value.toFixed(2)}, ${formatCount(visits, "visit")}`,
    ),
  ];
  return (
    <>
      <h2>{describeState(node)}</h2>
      <p class="note">{facts.join(" · ")}</p>
      {relatives(
        "Parents",
        run.nodes.filter(({ id }) => node.parents.includes(id)),
      )}
      {relatives(
        "Children",
        children.filter(({ variation }) => !variation),
      )}
      {open ? (
        <div class="node">
          <nav aria-label="Challenges">
            {evaluations.map(({ number, title, verdict }) => (
              <a
                key={number}
                href={routeHref({ ...route, evaluation: String(number) })}
                aria-current={number === open.number && "page"}
              >
                <StatusBadge status={verdict} /> {title || `Evaluation ${number}`}
              </a>
            ))}
          </nav>
          <EvaluationView
            key={`${run.id} ${open.number}`}
            evaluation={open}
            load={() => source.texts(site, run, open.number)}
          />
        </div>
      ) : (
        <p>It was never evaluated.</p>
      )}
    </>
  );
}
