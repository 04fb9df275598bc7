import type { JSX } from "preact";
import { useCallback, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { describeState } from "../../../../concepts/state.js";
import { shortId } from "../../../format.js";
import type { NodeWithEvaluations } from "../../../tree-view.js";
import type { ViewerRun } from "../../data.js";
import { routeHref } from "../route.js";
import { layOutGraph, type PositionedNode } from "./layout.js";
import { useZoom, type ZoomAction } from "./use-zoom.js";

interface Props {
  readonly run: ViewerRun;
  readonly matching: ReadonlySet<NodeWithEvaluations>;
  /** Returns a node's fill colour, or undefined to draw it hollow. */
  readonly colourOf: (node: NodeWithEvaluations) => string | undefined;
  readonly isWeak: (node: NodeWithEvaluations) => boolean;
}

const HEIGHT = 520;
const MARGIN = 50;
/** Node labels are always rendered, but stay hidden until zoomed to at least this size. */
const LEGIBLE_PX = 8;
const MAX_ROOT_LABELS = 12;
const KEYS: Partial<Record<string, ZoomAction>> = {
  ArrowLeft: [80, 0],
  ArrowRight: [-80, 0],
  ArrowUp: [0, 80],
  ArrowDown: [0, -80],
  "+": "in",
  "=": "in",
  "-": "out",
  "0": "fit",
};

export function GraphDrawing({ run, matching, colourOf, isWeak }: Props): JSX.Element {
  const svg = useRef<SVGSVGElement>(null);
  const [width, setWidth] = useState(1000);
  useLayoutEffect(() => {
    const measure = (): void => setWidth(svg.current?.clientWidth ?? 1000);
    measure();
    addEventListener("resize", measure);
    return () => removeEventListener("resize", measure);
  }, []);
  const { placed, radius, rows } = useMemo(
    () => layOutGraph(run.nodes, width - 1.6 * MARGIN, HEIGHT),
    [run, width],
  );

  const [zoomedIn, setZoomedIn] = useState(false);
  const nameSize = 0.45 * radius;
  const move = useZoom(
    svg,
    useCallback((scale) => setZoomedIn(scale * nameSize >= LEGIBLE_PX), [nameSize]),
  );
  const roots = [...placed.values()].filter(({ node }) => node.parents.length === 0);

  const edges = (main: boolean): string =>
    [...placed.values()]
      .flatMap((to) =>
        to.node.parents
          .filter((id) => (id === to.layoutParent) === main)
          .map((id) => curve(placed.get(id), to)),
      )
      .join("");
  const onKeyDown = (event: KeyboardEvent): void => {
    const action = KEYS[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    move(action);
  };
  return (
    <div
      class={zoomedIn ? "graph near" : "graph"}
      tabIndex={0}
      role="group"
      aria-label="Search graph. Arrow keys pan, plus and minus zoom, and zero fits."
      onKeyDown={onKeyDown}
    >
      <svg ref={svg} height={HEIGHT}>
        <g>
          {rows.map((y, depth) => (
            <text key={depth} x={8} y={y + 4}>
              {depth}
            </text>
          ))}
          <g transform={`translate(${MARGIN})`}>
            <path class="edge faint" d={edges(false)} />
            <path class="edge" d={edges(true)} />
            {roots.length <= MAX_ROOT_LABELS &&
              roots.map(({ node, x, y }, i) => (
                <text key={node.id} class="root" x={x} y={y - radius - (i % 2 ? 4 : 16)}>
                  {node.concepts.join(" + ")}
                </text>
              ))}
            {[...placed.values()].map(({ node, x, y }) => (
              <a
                key={node.id}
                href={routeHref({ view: "node", run: run.id, node: node.id })}
                tabindex={-1}
                class={matching.has(node) ? undefined : "dimmed"}
              >
                <title>{`${shortId(node.id)}: ${describeState(node)}\nPhase ${node.phase}, value ${node.value.toFixed(2)}`}</title>
                <circle
                  cx={x}
                  cy={y}
                  r={radius}
                  class={isWeak(node) ? "weak" : undefined}
                  style={{ fill: colourOf(node) ?? "var(--paper)" }}
                />
                <text
                  class="name"
                  style={{ fontSize: `${nameSize}px` }}
                  transform={`translate(${x} ${y + 1.3 * radius}) rotate(40)`}
                >
                  {node.variation ? shortId(node.id) : describeState(node)}
                </text>
              </a>
            ))}
          </g>
        </g>
      </svg>
      <div class="zoom">
        <button type="button" aria-label="Zoom in" onClick={() => move("in")}>
          +
        </button>
        <button type="button" aria-label="Zoom out" onClick={() => move("out")}>
          −
        </button>
        <button type="button" onClick={() => move("fit")}>
          Fit
        </button>
      </div>
    </div>
  );
}

function curve(from: PositionedNode | undefined, to: PositionedNode): string {
  if (from === undefined) return "";
  const middle = (from.y + to.y) / 2;
  return `M${from.x},${from.y}C${from.x},${middle} ${to.x},${middle} ${to.x},${to.y}`;
}
