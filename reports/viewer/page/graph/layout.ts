import { hierarchy, tree } from "d3-hierarchy";
import type { NodeWithEvaluations } from "../../../tree-view.js";

export interface PositionedNode {
  readonly node: NodeWithEvaluations;
  readonly x: number;
  readonly y: number;
  /** The id of the parent that the node is drawn under. Edges to other parents are fainter. */
  readonly layoutParent?: string;
}

export interface GraphLayout {
  readonly placed: ReadonlyMap<string, PositionedNode>;
  readonly radius: number;
  /** The y coordinate of each depth. */
  readonly rows: readonly number[];
}

/** The nodes of a crowded depth are staggered over at most this many lines. */
const MAX_LINES = 6;
/** Space at the top for the root labels. */
const HEADROOM = 20;

/** Lays out a tidy tree using one parent per node. Unlike a layered layout, it is linear-time. */
export function layOutGraph(
  nodes: readonly NodeWithEvaluations[],
  width: number,
  height: number,
): GraphLayout {
  const depths = new Map(nodes.map(({ id, depth }) => [id, depth]));
  const children = new Map<string | undefined, NodeWithEvaluations[]>();
  const childCount = (id: string): number => children.get(id)?.length ?? 0;
  for (const node of nodes) {
    const [under] = node.parents.toSorted(
      (a, b) =>
        Math.abs(node.depth - 1 - (depths.get(a) ?? 0)) -
          Math.abs(node.depth - 1 - (depths.get(b) ?? 0)) || childCount(a) - childCount(b),
    );
    children.set(under, [...(children.get(under) ?? []), node]);
  }
  const root = hierarchy<NodeWithEvaluations | undefined>(undefined, (node) =>
    children.get(node?.id),
  );
  const points = tree<NodeWithEvaluations | undefined>()
    .size([width, 1])
    .separation(() => 1)(root)
    .descendants();

  const count = nodes.reduce((deepest, { depth }) => Math.max(deepest, depth), 0) + 1;
  const rowHeight = Math.min((height - HEADROOM) / count, 180);
  const rows = Array.from(
    { length: count },
    (_, depth) => (height + HEADROOM - count * rowHeight) / 2 + (depth + 0.5) * rowHeight,
  );
  const spacing = width / root.leaves().length;
  const radius = Math.min(8, Math.max(1.2, Math.sqrt((spacing * rowHeight) / 20)));
  const lines = Math.min(MAX_LINES, Math.ceil((2.4 * radius) / spacing));

  const placed = new Map<string, PositionedNode>();
  const last = new Map<number, { x: number; line: number }>();
  for (const { data: node, x, parent } of points.sort((a, b) => a.x - b.x)) {
    if (node === undefined) continue;
    const previous = last.get(node.depth);
    const line = previous && x - previous.x < 2.2 * radius ? (previous.line + 1) % lines : 0;
    last.set(node.depth, { x, line });
    const y = (rows[node.depth] ?? 0) + 2.2 * radius * (line - (lines - 1) / 2);
    placed.set(node.id, { node, x, y, layoutParent: parent?.data?.id });
  }
  return { placed, radius, rows };
}
