import type { JSX } from "preact";
import { countVerdicts } from "../../../../challenges/outcome.js";
import { describeState } from "../../../../concepts/state.js";
import { formatCount, shortId } from "../../../format.js";
import type { NodeWithEvaluations } from "../../../tree-view.js";
import { GraphDrawing } from "../graph/drawing.js";
import { GrowthChart } from "../graph/growth.js";
import { matchesFilters, matchesStateFilter, type PageContext, runIds } from "../page-context.js";
import { Choice } from "../parts/choice.js";
import { Figure } from "../parts/figure.js";
import { Filters } from "../parts/filters.js";
import { rateColour } from "../parts/heat-map.js";
import { PagedTable } from "../parts/paged.js";
import { routeHref } from "../route.js";

export function GraphView(ctx: PageContext): JSX.Element {
  const { model, run, route } = ctx;
  const { colour } = route;
  const matching = run.nodes.filter(
    (node) =>
      matchesStateFilter(route, node) &&
      (node.evaluations.some((each) => matchesFilters(route, each)) ||
        (!route.verdict && (!route.phase || route.phase === String(node.phase)))),
  );
  const colourOf = (node: NodeWithEvaluations): string | undefined => {
    if (node.evaluations.length === 0) return undefined;
    if (colour === "phase") return `var(--phase-${node.phase})`;
    if (colour === "value") return rateColour(successLevel(node));
    const { passed, failed } = countVerdicts(node.evaluations);
    return passed + failed === 0 ? "var(--hatch)" : rateColour(passed / (passed + failed));
  };
  return (
    <>
      <div class="controls">
        {model.runs.length > 1 && (
          <Choice label="Run" route={route} name="run" options={runIds(model)} />
        )}
        <Choice
          label="Colour"
          route={route}
          name="colour"
          options={[["", "verdict"], "phase", "value"]}
        />
        <Filters {...ctx} />
      </div>
      <Figure name="search-graph">
        <GraphDrawing
          key={run.id}
          run={run}
          matching={new Set(matching)}
          colourOf={colourOf}
          isWeak={(node) =>
            model.findings.some(({ concepts }) =>
              concepts.every((name) => node.concepts.includes(name)),
            )
          }
        />
        <p class="legend">
          {colour !== "phase" ? (
            <span>
              {colour === "value" ? "struggled" : "all failed"} <i class="ramp" />{" "}
              {colour === "value" ? "did well" : "all passed"}
            </span>
          ) : (
            [1, 2, 3].map((phase) => (
              <span key={phase}>
                <i class="swatch dot" style={{ background: `var(--phase-${phase})` }} /> phase{" "}
                {phase}
              </span>
            ))
          )}
          <span>
            <i class="swatch dot" /> never evaluated
          </span>
          {model.findings.length > 0 && (
            <span>A thick ring marks a state that holds a finding.</span>
          )}
        </p>
      </Figure>
      <p class="note">Rows are depths. Drag to pan, scroll to zoom, and click a node to open it.</p>
      <GrowthChart nodes={run.nodes} />
      <h2 aria-live="polite">
        {matching.length} of {formatCount(run.nodes.length, "node")}
      </h2>
      <PagedTable
        columns={["Node", "State", "Phase", "Depth", "Value", "Passed"]}
        items={matching}
        row={(node) => {
          const { passed, failed } = countVerdicts(node.evaluations);
          return (
            <tr key={node.id}>
              <th scope="row">
                <a href={routeHref({ view: "node", run: run.id, node: node.id })}>
                  {shortId(node.id)}
                </a>
              </th>
              <td>{describeState(node)}</td>
              <td>{node.phase}</td>
              <td>{node.depth}</td>
              <td>
                {node.evaluations.length > 0 && node.difficulty !== null
                  ? node.value.toFixed(2)
                  : "–"}
              </td>
              <td>{passed + failed > 0 ? `${passed} of ${passed + failed}` : "–"}</td>
            </tr>
          );
        }}
      />
    </>
  );
}

/**
 * Returns how well the model did at a node, from 0 to 1. Values from phases 2 and 3 are inverted,
 * since they are high where the model struggles.
 */
function successLevel({ value, evaluations }: NodeWithEvaluations): number {
  const share = Math.min(1, Math.max(0, value));
  return evaluations[0]?.phase === 1 ? share : 1 - share;
}
