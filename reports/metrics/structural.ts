import { childrenOf } from "../../trees/children.js";
import type { TreeNode } from "../../trees/tree.js";
import type { Labelled } from "../score/evidence.js";
import type { Metric, Slice } from "./metric.js";
import { type Axis, CONCEPT, DIFFICULTY, howMany, meanOf, tabulated } from "./tabulate.js";

const DEPTH: Axis<Pick<TreeNode, "depth">> = {
  dimension: "depth",
  namesOf: ({ depth }) => [String(depth)],
  all: ({ allNodes }) =>
    [...new Set(allNodes.map(({ depth }) => depth))].sort((a, b) => a - b).map(String),
};
const PHASE: Axis<TreeNode> = {
  dimension: "phase",
  namesOf: ({ phase }) => [String(phase)],
  all: () => ["1", "2", "3"],
};

const nodes = (slice: Slice): readonly TreeNode[] => slice.nodes;

/** A node's children as a share of all nodes, averaged. */
function branching(some: readonly TreeNode[], { allNodes }: Slice): number {
  const children = childrenOf(allNodes);
  return meanOf(({ id }: TreeNode) => (children.get(id)?.length ?? 0) / allNodes.length)(some);
}

/** The scored outcomes at a node that already had one. An imported run did not record their effect. */
function reEvaluations({ scored }: Slice): Labelled[] {
  return scored.filter(({ valueChange }) => valueChange !== undefined);
}
const movement = meanOf(({ valueChange = 0 }: Labelled) => Math.abs(valueChange));

export const STRUCTURAL = {
  nodesByConcept: tabulated("Nodes by concept", "tally", nodes, [CONCEPT], howMany),
  nodesByDifficulty: tabulated("Nodes by difficulty", "tally", nodes, [DIFFICULTY], howMany),
  nodesByDepth: tabulated("Nodes by depth", "tally", nodes, [DEPTH], howMany),
  growth: tabulated("Growth by depth and phase", "tally", nodes, [DEPTH, PHASE], howMany),
  branching: tabulated(
    "Branching: a node's children, of all nodes",
    "rate",
    nodes,
    [DEPTH],
    branching,
  ),
  convergence: tabulated(
    "Change of value per re-evaluation",
    "number",
    reEvaluations,
    [],
    movement,
  ),
} satisfies Record<string, Metric>;
