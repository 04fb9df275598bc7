import { hierarchy, tree } from "d3-hierarchy";
import type { NodeWithEvaluations } from "../../../tree-view.js";

export interface PositionedNode {
  readonly node: NodeWithEvaluations;
  readonly x: number;
  readonly y: number;
  /** The parent that it hangs under. Its other parents are joined to it more faintly. */
  readonly under?: string;
}

export interface GraphLayout {
  readonly placed: ReadonlyMap<string, PositionedNode>;
  readonly radius: number;
  /** The height of each depth. */
  readonly rows: readonly number[];
}

/** Where a depth is crowded, its nodes take turns on up to this many lines. */
const MOST_LINES = 6;
/** For the roots' names. */
const HEADROOM = 20;

/** A tidy tree through one parent of each node. It takes linear time, which a layered layout does not. */
export function layOutGraph(
  nodes: readonly NodeWithEvaluations[],
  width: number,
  height: number,
): GraphLayout {
  const depths = new Map(nodes.map(({ id, depth }) => [id, depth]));
  const children = new Map<string | undefined, NodeWithEvaluations[]>();
  const load = (id: string): number => children.get(id)?.length ?? 0;
  for (const node of nodes) {
    const [under] = node.parents.toSorted(
      (a, b) =>
        Math.abs(node.depth - 1 - (depths.get(a) ?? 0)) -
          Math.abs(node.depth - 1 - (depths.get(b) ?? 0)) || load(a) - load(b),
    );
    children.set(under, [...(children.get(under) ?? []), node]);
  }
  const top = hierarchy<NodeWithEvaluations | undefined>(undefined, (node) =>
    children.get(node?.id),
  );
  const points = tree<NodeWithEvaluations | undefined>()
    .size([width, 1])
    .separation(() => 1)(top)
    .descendants();

  const count = nodes.reduce((deepest, { depth }) => Math.max(deepest, depth), 0) + 1;
  const band = Math.min((height - HEADROOM) / count, 180);
  const rows = Array.from(
    { length: count },
    (_, depth) => (height + HEADROOM - count * band) / 2 + (depth + 0.5) * band,
  );
  const spacing = width / top.leaves().length;
  const radius = Math.min(8, Math.max(1.2, Math.sqrt((spacing * band) / 20)));
  const lines = Math.min(MOST_LINES, Math.ceil((2.4 * radius) / spacing));

  const placed = new Map<string, PositionedNode>();
  const last = new Map<number, { x: number; line: number }>();
  for (const { data: node, x, parent } of points.sort((a, b) => a.x - b.x)) {
    if (node === undefined) continue;
    const before = last.get(node.depth);
    const line = before && x - before.x < 2.2 * radius ? (before.line + 1) % lines : 0;
    last.set(node.depth, { x, line });
    const y = (rows[node.depth] ?? 0) + 2.2 * radius * (line - (lines - 1) / 2);
    placed.set(node.id, { node, x, y, under: parent?.data?.id });
  }
  return { placed, radius, rows };
}
