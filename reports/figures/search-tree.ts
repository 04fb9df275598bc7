/** The PrismBench paper's Figures 24 to 30: one run's search tree. */

import { isScored } from "../../challenges/outcome.js";
import type { SavedRun } from "../../trees/saved-run.js";
import { formatCount, shortId } from "../format.js";
import { toSafeLine } from "../safe-text.js";
import { type NodeWithEvaluations, viewTree } from "../tree-view.js";
import { type Figure, missingFigure } from "./figure.js";
import { whyNoTree } from "./subjects.js";

const PHASE_COLOURS = { 1: "#fff3b0", 2: "#c5ecc0", 3: "#c3def7" };
/** The paper marks a significant fall in value, and does not say how large one is. */
const FALL = 0.1;
const EDGES = {
  falls: { label: `value falls by more than ${FALL}`, colour: "#d7261e" },
  holds: { label: "value holds or rises", colour: "#2f9e57" },
  unknown: { label: "an end has no value", colour: "#b4b9c1" },
};

export function searchTreeFigure(id: string, name: string, run: SavedRun): Figure {
  const title = `Search tree: ${name}`;
  const noTree = whyNoTree([run]);
  if (noTree) return missingFigure(id, title, noTree);
  const { nodes } = viewTree(run);
  if (nodes.length === 0) return missingFigure(id, title, "The run has made no node so far.");

  const values = nodes.map(valueOf);
  const indices = new Map(nodes.map((node, i) => [node.id, i]));
  const edges = nodes.flatMap(({ parents }, to) =>
    parents
      .flatMap((parent) => indices.get(parent) ?? [])
      .map((from) => ({ from, to, colour: edgeColour(values[from], values[to]) })),
  );
  const boxes = nodes.map((node, i) => ({
    column: node.depth,
    heading: toSafeLine(node.concepts.join(" + ")) || "unlabelled",
    detail: [
      toSafeLine(shortId(node.id)),
      node.difficulty ?? [],
      values[i] === undefined ? "no value" : `value ${values[i].toFixed(2)}`,
      formatCount(node.visits, "visit"),
    ]
      .flat()
      .join(" · "),
    colour: PHASE_COLOURS[node.phase],
  }));
  return {
    id,
    title,
    chart: { kind: "graph", columnTitle: "Depth", nodes: boxes, edges },
    legend: [
      ...([1, 2, 3] as const).map((phase) => ({
        label: `made in phase ${phase} (${nodes.filter((node) => node.phase === phase).length})`,
        colour: PHASE_COLOURS[phase],
        mark: "box" as const,
      })),
      ...Object.values(EDGES).map((entry) => ({ ...entry, mark: "line" as const })),
    ],
    notes: [
      `n = ${formatCount(nodes.length, "node")} and ${formatCount(edges.length, "edge")}. A solid edge leads to a child one level deeper. Any other edge is dashed, and points at the child.`,
      "A node's value and visits are from the phase that first evaluated it. Phase 1 rewards success and the later phases reward failure, so values of different phases are not alike.",
    ],
  };
}

/** A value of 0 means nothing until the node is scored. An imported node may have one without. */
function valueOf({ value, evaluations }: NodeWithEvaluations): number | undefined {
  return value !== 0 || evaluations.some((each) => isScored(each) || each.recordedVerdict)
    ? value
    : undefined;
}

function edgeColour(parent: number | undefined, child: number | undefined): string {
  if (parent === undefined || child === undefined) return EDGES.unknown.colour;
  return (parent - child > FALL ? EDGES.falls : EDGES.holds).colour;
}
