import type { JSX } from "preact";
import { groupBy } from "../../../../support/collections.js";
import type { NodeWithEvaluations } from "../../../tree-view.js";
import { Figure } from "../parts/figure.js";

export function GrowthChart({ nodes }: { nodes: readonly NodeWithEvaluations[] }): JSX.Element {
  const depths = groupBy(
    nodes.toSorted((a, b) => a.depth - b.depth || a.phase - b.phase),
    ({ depth }) => String(depth),
  );
  const max = Math.max(...depths.map(({ length }) => length));
  return (
    <Figure name="growth" class="growth">
      <table>
        <caption>Growth: nodes by depth, and by the phase that made them</caption>
        <tbody>
          {depths.map((level) => (
            <tr key={level[0].depth}>
              <th scope="row">{level[0].depth}</th>
              <td>
                {groupBy(level, ({ phase }) => String(phase)).map(({ 0: { phase }, length }) => (
                  <i
                    key={phase}
                    title={`Phase ${phase}: ${length}`}
                    style={{
                      width: `${(85 * length) / max}%`,
                      background: `var(--phase-${phase})`,
                    }}
                  />
                ))}
                {level.length}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </Figure>
  );
}
